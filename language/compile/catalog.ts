import { LIMITS, tooLarge } from '../../formats/limits.js';
import { type Lattice, listTiles, type TileSet, tileSetOf, wordsFor } from '../../solver/index.js';
import type * as ast from '../generated/ast.js';
import { loosenEdges } from './art-edges.js';
import type { Context } from './context.js';
import { learnTiles } from './learn.js';
import type { Looks } from './looks.js';
import type { LearnedSet, TileDefinition, Variant } from './model.js';
import type { Names } from './names.js';
import { defineTerrain, type TerrainSet } from './terrains.js';
import { defineTile } from './tiles.js';

/** Every tile of a file, numbered. */
export class Catalog {
  readonly declared = new Map<ast.Tile, TileDefinition>();
  readonly terrains = new Map<ast.Terrain, TerrainSet>();
  readonly learned = new Map<ast.Learn, LearnedSet>();
  /** By id: those that can stand in a map, then the boundary tiles. */
  readonly variants: readonly Variant[];
  /** How many can stand in a map. */
  readonly tileCount: number;

  readonly lattice: Lattice;

  constructor(context: Context, names: Names, looks: Looks) {
    this.lattice = looks.lattice;
    const all: Variant[] = [];
    let refused = false;
    for (const node of names.scope('TileName').values()) {
      if (node.$type === 'Group' || refused) continue;
      const tiles = this.define(context, looks, node);
      const added = tiles.flatMap((tile) => tile.variants);
      refused = all.length + added.length > LIMITS.tiles;
      if (refused) {
        context.report(
          'too-large',
          [node, 'name'],
          tooLarge('Up to here, the file', all.length + added.length, LIMITS.tiles, 'tiles and variants'),
        );
        this.declared.clear();
        this.terrains.clear();
        this.learned.clear();
        all.length = 0;
      } else all.push(...added);
    }

    const inside = all.filter(({ tile }) => !tile.isBoundary);
    this.tileCount = inside.length;
    this.variants = [...inside, ...all.filter(({ tile }) => tile.isBoundary)];
    this.variants.forEach((variant, id) => (variant.id = id));
    loosenEdges(context, this.variants);
    this.checkOutputNames(context);
  }

  /** The tiles that have sockets: all but the learned ones. */
  get socketed(): TileDefinition[] {
    return [...new Set(this.variants.map(({ tile }) => tile))].filter(({ node }) => node.$type !== 'Learn');
  }

  /** A set over all variants, boundary tiles included. */
  setOf(variants: readonly Variant[]): TileSet {
    return tileSetOf(
      this.variants.length,
      variants.map(({ id }) => id),
    );
  }

  variantsIn(set: TileSet): Variant[] {
    return listTiles(set).map((id) => this.variants[id]);
  }

  /** The same set as the solver sees it: without boundary tiles. */
  inside(set: TileSet): TileSet {
    const kept = set.slice(0, wordsFor(this.tileCount));
    if (this.tileCount < 32 * kept.length) kept[kept.length - 1] &= 2 ** (this.tileCount & 31) - 1;
    return kept;
  }

  private define(context: Context, looks: Looks, node: TileDefinition['node']): readonly TileDefinition[] {
    if (node.$type === 'Tile') {
      const tile = defineTile(context, looks, node);
      this.declared.set(node, tile);
      return [tile];
    }
    if (node.$type === 'Terrain') {
      const terrain = defineTerrain(context, looks, node);
      if (terrain) this.terrains.set(node, terrain);
      return [...(terrain?.tiles.values() ?? [])].map(({ tile }) => tile);
    }
    const set = learnTiles(context, this.lattice, node);
    if (set) this.learned.set(node, set);
    return set?.tiles ?? [];
  }

  /** In backticks, a name can spell another tile's variant. */
  private checkOutputNames(context: Context): void {
    const byName = new Map<string, Variant>();
    for (const variant of this.variants) {
      const first = byName.get(variant.art.name);
      if (first)
        context.reportDuplicate([variant.tile.node, 'name'], [first.tile.node, 'name'], variant.art.name);
      byName.set(variant.art.name, variant);
    }
  }
}
