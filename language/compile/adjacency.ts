import {
  addTile,
  addTiles,
  buildRules,
  difference,
  goesOn,
  hasTile,
  listTiles,
  noTiles,
  opposite,
  removeTiles,
  type Rules,
  type Side,
  type TileSet,
} from '../../solver/index.js';
import type { Catalog } from './catalog.js';
import { type CompiledRule, orientationCountOf } from './model.js';

/** Why two tiles may or may not touch. */
export interface PairReasons {
  readonly socketsFit: boolean;
  readonly allowedBy: readonly CompiledRule[];
  readonly forbiddenBy: readonly CompiledRule[];
}

/** Which variants may touch, boundary tiles included: those whose sockets fit or that are allowed, less the forbidden. */
export class Adjacency {
  /** For the solver. */
  readonly rules: Rules;
  /** By side and variant. Variants share a row until a rule tells them apart. */
  private readonly rows: TileSet[][];

  constructor(
    private readonly catalog: Catalog,
    readonly statements: readonly CompiledRule[],
  ) {
    this.rows = catalog.lattice.sides.map((side) => this.socketRows(side));
    const unshared = new Set<TileSet>();
    // No rule can cut a piece, or hold it together.
    const inner = catalog.lattice.sides.map((side) =>
      catalog.setOf(catalog.variants.filter(({ art }) => goesOn(art.piece, side))),
    );
    for (const [kind, apply] of [
      ['allow', addTiles],
      ['forbid', removeTiles],
    ] as const) {
      for (const { tiles, side, neighbors } of statements.flatMap((rule) =>
        rule.kind === kind ? rule.clauses : [],
      )) {
        const rows = this.rows[side];
        const outer = difference(neighbors, inner[opposite(side)]);
        for (const id of listTiles(difference(tiles, inner[side]))) {
          if (!unshared.has(rows[id])) unshared.add((rows[id] = rows[id].slice()));
          apply(rows[id], outer);
        }
      }
    }

    const insideRows = new Map<TileSet, TileSet>();
    const weights = catalog.variants
      .slice(0, catalog.tileCount)
      .map(({ tile }) => tile.weight / orientationCountOf(tile));
    const rules = buildRules(catalog.lattice, weights, (id, side) => {
      const row = this.rows[side][id];
      const inside = insideRows.get(row) ?? catalog.inside(row);
      insideRows.set(row, inside);
      return inside;
    });
    const pieces = catalog.variants.slice(0, catalog.tileCount).map(({ art }) => art.piece ?? null);
    this.rules = pieces.some(Boolean) ? { ...rules, pieces } : rules;
  }

  neighbors(id: number, side: Side): TileSet {
    return this.rows[side][id];
  }

  /** The tiles that may stand inside the map against a side that has one of `outside` beyond it. */
  fitsAgainst(outside: TileSet, side: Side): TileSet {
    const fits = noTiles(this.catalog.variants.length);
    for (const id of listTiles(outside)) addTiles(fits, this.neighbors(id, opposite(side)));
    return this.catalog.inside(fits);
  }

  /** The same with only some of the rules. */
  withRules(keep: (rule: CompiledRule) => boolean): Adjacency {
    const kept = this.statements.filter(keep);
    return kept.length === this.statements.length ? this : new Adjacency(this.catalog, kept);
  }

  reasons(id: number, side: Side, neighbor: number): PairReasons {
    const { variants } = this.catalog;
    const socket = variants[id].socketKeys[side];
    const covering = this.statements.filter(({ clauses }) =>
      clauses.some(
        (clause) => clause.side === side && hasTile(clause.tiles, id) && hasTile(clause.neighbors, neighbor),
      ),
    );
    return {
      socketsFit: socket !== undefined && socket === variants[neighbor].socketKeys[opposite(side)],
      allowedBy: covering.filter(({ kind }) => kind === 'allow'),
      forbiddenBy: covering.filter(({ kind }) => kind === 'forbid'),
    };
  }

  private socketRows(side: Side): TileSet[] {
    const { variants } = this.catalog;
    const facing = new Map<string | undefined, TileSet>();
    for (const { id, socketKeys } of variants) {
      const key = socketKeys[opposite(side)];
      if (key === undefined) continue;
      const row = facing.get(key) ?? noTiles(variants.length);
      addTile(row, id);
      facing.set(key, row);
    }
    const none = noTiles(variants.length);
    return variants.map(({ socketKeys }) => facing.get(socketKeys[side]) ?? none);
  }
}
