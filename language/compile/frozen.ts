import { isNothing, type TileArt } from '../../formats/art.js';
import { LIMITS, tooLarge } from '../../formats/limits.js';
import { endingOf } from '../../formats/paths.js';
import type { DrawnMap } from '../../formats/samples/drawn-map.js';
import { type FrozenMap, NO_KIND, packKinds, toAnalyze, withLinesDone } from '../../solver/index.js';
import { memoized } from '../base/memoized.js';
import * as ast from '../generated/ast.js';
import type { MapParts } from './map-parts.js';
import type { CompiledMap, WrittenMap } from './model.js';
import { loadDrawnMap } from './pin-from.js';
import { openRecord } from './recorded-strokes.js';
import { TileFinder } from './tile-finder.js';

type Parts = Pick<MapParts, 'catalog' | 'context'> & { readonly art: readonly TileArt[] };

const kindsIn = memoized((cells: Int32Array) => new Set(cells));
const packed = memoized(packKinds);

/** A cell that no tile matches is no error: the rules may have lost its tile since, and it is made anew. */
function frozenFrom({ catalog, context }: Parts, node: ast.Frozen, drawn: DrawnMap): FrozenMap {
  const finder = new TileFinder(catalog);
  const used = kindsIn(drawn.cells);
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
  const cells =
    emptyKind === NO_KIND ? drawn.cells : drawn.cells.map((kind) => (kind === NO_KIND ? emptyKind : kind));
  return { size: drawn.size, kinds, cells: packed(cells) };
}

function startOf(
  parts: Parts,
  map: WrittenMap,
  maps: readonly WrittenMap[],
): Pick<CompiledMap, 'problem' | 'record'> {
  const { art, context } = parts;
  const { origins, problem } = map;
  const [node, ...others] = (map.node?.statements ?? []).filter(ast.isFrozen).reverse();
  for (const other of others)
    context.report('bad-value', other, 'A map is frozen by one file, and a later line names another.');
  const drawn = node && !problem.isEndless ? loadDrawnMap(parts, node, [0, 0, 0]) : undefined;
  if (!drawn) return { problem };
  // Any text reads as a table, in which no cell would match a tile.
  if (endingOf(node.path) === 'json' && !drawn.placed)
    context.report(
      'bad-value',
      [node, 'path'],
      `"${node.path}": It does not begin as JSON does. A merge may have left its marks in it.`,
    );
  if (!drawn.strokes) return { problem: { ...problem, frozen: frozenFrom(parts, node, drawn) } };

  const record = openRecord(art, map, maps, drawn, drawn.strokes);
  const frozen = { ...frozenFrom(parts, node, { ...drawn, cells: record.cells }), recordsStrokes: true };
  const doneCount = origins.retouching.filter((line) => record.done.has(line)).length;
  return { record, problem: { ...withLinesDone(problem, doneCount), frozen } };
}

/** Makes the frozen maps begin as their files. That comes last, since a layer's file answers for the strokes below it too. */
export const withFrozenFiles = (parts: Parts, maps: readonly WrittenMap[]): CompiledMap[] =>
  maps.map((map) => {
    const start = startOf(parts, map, maps);
    return { ...map, ...start, retouching: map.problem.retouching, relaxed: toAnalyze(start.problem) };
  });
