import { isNothing } from '../../formats/art.js';
import { LIMITS, tooLarge } from '../../formats/limits.js';
import { type FrozenMap, frozenOf, NO_KIND } from '../../solver/index.js';
import * as ast from '../generated/ast.js';
import type { MapParts } from './map-parts.js';
import { loadDrawnMap } from './pin-from.js';
import { TileFinder } from './tile-finder.js';

/** A cell that no tile matches is no error: the rules may have lost its tile since, and it is made anew. */
export function compileFrozen(
  parts: MapParts,
  statements: readonly ast.MapStatement[],
): FrozenMap | undefined {
  const { catalog, context } = parts;
  const [node, ...others] = statements.filter(ast.isFrozen).reverse();
  for (const other of others)
    context.report('bad-value', other, 'A map is frozen by one file, and a later line names another.');
  const drawn = node && !parts.isEndless ? loadDrawnMap(parts, node, [0, 0, 0]) : undefined;
  if (!drawn) return undefined;
  const finder = new TileFinder(catalog);
  const used = new Set(drawn.cells);
  const kinds = drawn.kinds.map((kind, index) =>
    used.has(index) ? finder.find(kind).map(({ id }) => id) : [],
  );
  // A level editor's empty cells are the air of a side view, where the rules have such a tile.
  const air = catalog.variants
    .slice(0, catalog.tileCount)
    .flatMap(({ art, id }) => (drawn.isFromEditor && isNothing(art) && !art.objects ? id : []));
  const emptyKind = air.length > 0 && used.has(NO_KIND) ? kinds.push(air) - 1 : NO_KIND;
  if (kinds.length > LIMITS.tiles)
    context.report(
      'too-large',
      [node, 'path'],
      tooLarge('The file', kinds.length, LIMITS.tiles, 'different cells'),
    );
  return frozenOf(
    drawn.size,
    kinds,
    drawn.cells.map((kind) => (kind === NO_KIND ? emptyKind : kind)),
  );
}
