import { LIMITS, tooLarge } from '../../formats/limits.js';
import { type FrozenMap, frozenOf } from '../../solver/index.js';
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
  if (kinds.length > LIMITS.tiles)
    context.report(
      'too-large',
      [node, 'path'],
      tooLarge('The file', kinds.length, LIMITS.tiles, 'different cells'),
    );
  return frozenOf(drawn.size, kinds, drawn.cells);
}
