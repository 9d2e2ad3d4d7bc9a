import { LIMITS } from '../../formats/limits.js';
import { addTile, addTiles, noTiles, removeTiles, type TileSet } from '../../solver/index.js';
import { nearestName, replaceWith } from '../base/fixes.js';
import { joinWords } from '../base/wording.js';
import type * as ast from '../generated/ast.js';
import { quoteName } from '../syntax/names.js';
import type { Catalog } from './catalog.js';
import type { Context, Place } from './context.js';
import type { LearnedSet, TileDefinition, Variant } from './model.js';
import type { Names } from './names.js';
import { tilesShowing } from './shown.js';
import { terrainTilesNamed } from './terrains.js';
import { variantSuffix } from './tiles.js';
import { tilesWhere } from './where.js';

/** What a reference asks of a declaration that it does not have. */
function misuseOf({ $type }: ast.TileName, reference: ast.TileReference): [Place, string] | undefined {
  if (reference.border && $type !== 'Learn')
    return [reference, 'is not learned from a sample, so it has no border'];
  if (reference.shown && $type !== 'Learn' && $type !== 'Terrain')
    return [reference, 'is not learned from a sample, so it has no places or values'];
  return reference.variant && ($type === 'Learn' || $type === 'Group')
    ? [[reference, 'variant'], 'is a group. Only a tile has variants']
    : undefined;
}

/** Evaluates sets of tiles. Each expression is evaluated once, so its errors are reported once. */
export class Sets {
  private readonly values = new Map<ast.TileSetExpression, TileSet>();
  /** The groups being evaluated, outermost first. */
  private readonly open: ast.Group[] = [];

  constructor(
    private readonly context: Context,
    private readonly names: Names,
    private readonly catalog: Catalog,
  ) {
    for (const group of context.statements('Group')) this.ofGroup(group, group);
  }

  of(expression: ast.TileSetExpression): TileSet {
    let value = this.values.get(expression);
    if (!value) {
      value = noTiles(this.catalog.variants.length);
      this.addTo(value, expression);
      this.values.set(expression, value);
    }
    return value;
  }

  /** The variants that an expression names one by one, as in `road@90`, rather than through their tile. */
  namedVariants(expression: ast.TileSetExpression): TileSet {
    const named = noTiles(this.catalog.variants.length);
    const reached = new Set([expression]);
    for (const part of reached) {
      if (part.$type === 'TileList') for (const item of part.items) reached.add(item);
      else if (part.$type === 'Except') reached.add(part.kept);
      else if (part.$type === 'TileReference') {
        const declaration = this.names.scope('TileName').get(part.target.$refText);
        if (declaration?.$type === 'Group') reached.add(declaration.tiles);
        else if (part.variant) addTiles(named, this.ofReference(part));
      }
    }
    return named;
  }

  private addTo(set: TileSet, expression: ast.TileSetExpression): void {
    switch (expression.$type) {
      case 'AnyTile':
        for (let id = 0; id < this.catalog.tileCount; id++) addTile(set, id);
        break;
      case 'TileList':
        for (const item of expression.items) this.addTo(set, item);
        break;
      case 'Except':
        addTiles(set, this.ofExcept(expression));
        break;
      case 'TileReference':
        if (expression.variant) addTiles(set, this.ofReference(expression));
        else this.addReference(set, expression);
    }
  }

  private ofReference(reference: ast.TileReference): TileSet {
    let value = this.values.get(reference);
    if (!value) this.addReference((value = noTiles(this.catalog.variants.length)), reference);
    this.values.set(reference, value);
    return value;
  }

  private ofExcept({ kept, removed }: ast.Except): TileSet {
    const set = this.of(kept).slice();
    for (const part of removed) removeTiles(set, this.of(part));
    return set;
  }

  private addReference(set: TileSet, reference: ast.TileReference): void {
    const { catalog, context } = this;
    const declaration = this.names.resolve('TileName', reference.target);
    if (!declaration) return;
    const misuse = misuseOf(declaration, reference);
    if (misuse) {
      context.report('bad-value', misuse[0], `${quoteName(reference.target.$refText)} ${misuse[1]}.`);
    } else if (declaration.$type === 'Group') {
      addTiles(set, this.ofGroup(declaration, reference));
    } else if (declaration.$type === 'Learn') {
      const learned = catalog.learned.get(declaration);
      for (const tile of learned ? this.learnedNamed(learned, reference) : [])
        addTile(set, tile.variants[0].id);
    } else {
      // All the tiles of a terrain have the same variants, so one error does for them all.
      for (const tile of this.socketedNamed(declaration, reference)) {
        const variants = this.variantsNamed(tile, reference);
        if (variants.length === 0) return;
        for (const { id } of variants) addTile(set, id);
      }
    }
  }

  private socketedNamed(declaration: ast.Tile | ast.Terrain, reference: ast.TileReference): TileDefinition[] {
    const { catalog, context } = this;
    if (declaration.$type === 'Tile') return [catalog.declared.get(declaration) ?? []].flat();
    const terrain = catalog.terrains.get(declaration);
    return terrain?.tiles.size ? terrainTilesNamed(context, terrain, reference) : [];
  }

  private ofGroup(group: ast.Group, usedAt: ast.TileReference | ast.Group): TileSet {
    const known = this.values.get(group.tiles);
    if (known) return known;
    if (this.open.includes(group)) {
      const cycle = [...this.open.slice(this.open.indexOf(group)), group].map(({ name }) => quoteName(name));
      this.context.report(
        'bad-value',
        usedAt,
        `The group ${cycle[0]} contains itself: ${cycle.join(' → ')}.`,
      );
    } else if (this.open.length >= LIMITS.nesting) {
      this.context.report(
        'too-large',
        usedAt,
        `Groups nest more than ${LIMITS.nesting} deep here, which is the limit.`,
      );
    } else {
      this.open.push(group);
      const value = group.filters.reduce(
        (set, filter) => tilesWhere(this.context, this.catalog, set, filter),
        this.of(group.tiles),
      );
      // From now on, the group's expression stands for the group.
      this.values.set(group.tiles, value);
      this.open.pop();
      return value;
    }
    return noTiles(this.catalog.variants.length);
  }

  private variantsNamed(tile: TileDefinition, reference: ast.TileReference): readonly Variant[] {
    if (!reference.variant) return tile.variants;
    const suffixes = [...new Set(tile.variants.map(({ art }) => variantSuffix(art.orientation)))];
    const named = tile.variants.filter(({ art }) => variantSuffix(art.orientation) === reference.variant);
    if (named.length > 0) return named;
    if (this.context.brokenWordsIn(tile.node).length > 0) return tile.variants;
    const nearest = nearestName(reference.variant, suffixes) ?? suffixes[0];
    const cure =
      Number(/^@m?(\d{1,3})$/.exec(reference.variant)?.[1]) % this.catalog.lattice.turn === 0
        ? ` \`rotate\` and \`mirror\` in the ${tile.node.$type.toLowerCase()} add variants.`
        : '';
    const message = `${quoteName(tile.node.name)} has no variant ${reference.variant}, only ${joinWords(suffixes, 'and', 8)}.${cure}`;
    const fixes = [replaceWith(this.context.spanOf([reference, 'variant']), nearest)];
    this.context.report('unknown-name', [reference, 'variant'], message, { fixes });
    return [];
  }

  private learnedNamed(learned: LearnedSet, reference: ast.TileReference): readonly TileDefinition[] {
    if (reference.shown) return tilesShowing(this.context, learned, reference, reference.shown);
    const tiles = learned.tiles.filter((tile) => tile.isBoundary === reference.border);
    if (tiles.length === 0)
      this.context.report(
        'unknown-name',
        reference,
        `${quoteName(reference.target.$refText)} has no border tile: only \`border hard\` declares one.`,
      );
    return tiles;
  }
}
