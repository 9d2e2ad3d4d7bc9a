import type { TileSet } from '../../solver/index.js';
import { joinWords } from '../base/wording.js';
import type { Catalog } from '../compile/catalog.js';
import type { TileDefinition, Variant } from '../compile/model.js';
import { tileText, variantText } from '../compile/tiles.js';

/** The shortest names for some variants: a tile whose variants are all there goes by its own name. */
export function namesOf(variants: readonly Variant[]): string[] {
  const counts = new Map<TileDefinition, number>();
  for (const { tile } of variants) counts.set(tile, (counts.get(tile) ?? 0) + 1);
  const isWhole = ({ tile }: Variant): boolean =>
    tile.node.$type !== 'Learn' && counts.get(tile) === tile.variants.length;
  return [
    ...new Set(variants.map((variant) => (isWhole(variant) ? tileText(variant.tile) : variantText(variant)))),
  ];
}

/** "water or sand" */
export function describeTiles(catalog: Catalog, tiles: TileSet, most = 4): string {
  return joinWords(namesOf(catalog.variantsIn(tiles)), 'or', most) || 'no tile';
}
