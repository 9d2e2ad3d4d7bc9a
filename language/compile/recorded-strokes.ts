/**
 * Carrying out a stroke again gives other cells after any change to the rules. So a file that Freeze wrote records what each
 * did, and the map begins after the last stroke that both the record and the text have.
 */
import { diffArrays } from 'diff';
import type { TileArt } from '../../formats/art.js';
import type { DrawnMap } from '../../formats/samples/drawn-map.js';
import type { RecordedStroke, StrokeRecord } from '../../formats/stroke-record.js';
import { inputsOfMap, listTiles, mapsBelow, strokeOrder } from '../../solver/index.js';
import { fingerprint } from '../fingerprint.js';
import type * as ast from '../generated/ast.js';
import { textOf } from '../syntax/source.js';
import type { OpenRecord, WrittenMap } from './model.js';

/** Comparing takes time with the square of the lines that differ. Past so many, the strokes are carried out again. */
const MOST_DIFFERENCES = 1000;

/** The record counts tiles and cells as the map did when it was frozen, and takes new strokes only while it still does. */
export const writtenFor = (art: readonly TileArt[], { name, problem }: WrittenMap): string =>
  fingerprint([art.map((tile) => tile.name), problem.size, name]);

function lineOf(node: ast.RetouchLine): string {
  const region = node.region ? textOf(node.region).replace(/\s/g, '') : '*';
  if (node.$type === 'Reroll') return `reroll ${node.seed} ${region}`;
  return `${node.$type === 'Erase' ? 'erase ' : ''}${node.kind} ${region}`;
}

/** The strokes on a map and on all that it needs, in the order in which they are carried out. */
function strokesOn(map: WrittenMap, maps: readonly WrittenMap[]): Map<ast.RetouchLine, RecordedStroke> {
  const stack = [
    ...mapsBelow(map, maps, ({ problem }) => inputsOfMap(problem)).map((lower) => lower.map),
    map,
  ];
  const marks = new Map(
    stack.flatMap((each) => each.marks).map((mark) => [mark.node as ast.RetouchLine, mark]),
  );
  const order = strokeOrder(stack.map(({ name, problem }) => ({ name, layout: problem })));
  return new Map(
    order.map((placed) => {
      const node = stack[placed.map].origins.retouching[placed.line];
      const tiles = marks.get(node)?.tiles;
      return [node, { line: lineOf(node), tile: tiles && listTiles(tiles).at(0) }];
    }),
  );
}

/** For each of the written lines, the index of the recorded one that it is, or -1. */
function alignment(written: readonly string[], recorded: readonly string[]): number[] {
  const differing = written.findIndex((line, at) => line !== recorded[at]);
  const same = differing < 0 ? written.length : differing;
  const found = written.map((_, at) => (at < same ? at : -1));
  if (same === written.length || same === recorded.length) return found;
  const runs = diffArrays(recorded.slice(same), written.slice(same), { maxEditLength: MOST_DIFFERENCES });
  let [inWritten, inRecorded] = [same, same];
  for (const { added, count, removed } of runs ?? []) {
    if (!added && !removed) for (let at = 0; at < count; at++) found[inWritten + at] = inRecorded + at;
    if (!removed) inWritten += count;
    if (!added) inRecorded += count;
  }
  return found;
}

/** By file. Most edits leave the same strokes standing, and later stages remember what they made of the same cells. */
const latestCells = new WeakMap<DrawnMap, { readonly strokes: string; readonly cells: Int32Array }>();

function cellsAfter(drawn: DrawnMap, { lines }: StrokeRecord, indices: readonly number[]): Int32Array {
  const [latest, strokes] = [latestCells.get(drawn), indices.join()];
  if (latest?.strokes === strokes) return latest.cells;
  const cells = drawn.cells.slice();
  for (const { changes = [] } of indices.map((index) => lines[index]))
    for (let at = 0; at < changes.length; at += 2) cells[changes[at]] = changes[at + 1];
  latestCells.set(drawn, { strokes, cells });
  return cells;
}

/**
 * A stroke that was taken out of the text loses its changes, and a pin or ban that was put in between holds by repair. A
 * redraw that was put in between has to be carried out, and so has all that follows it.
 */
export function openRecord(
  art: readonly TileArt[],
  map: WrittenMap,
  maps: readonly WrittenMap[],
  drawn: DrawnMap,
  record: StrokeRecord,
): OpenRecord {
  const strokes = strokesOn(map, maps);
  const [nodes, written] = [[...strokes.keys()], [...strokes.values()]];
  const found = alignment(
    written.map(({ line, tile }) => `${line} ${tile === undefined ? '' : art[tile]?.name}`),
    record.lines.map(({ line, tile }) => `${line} ${tile === undefined ? '' : drawn.kinds[tile].text}`),
  );
  const redraw = nodes.findIndex((node, at) => node.$type !== 'Setup' && found[at] < 0);
  const usable = redraw < 0 ? found : found.slice(0, redraw);
  const doneCount = 1 + usable.findLastIndex((index) => index >= 0 && record.lines[index].changes);

  const standingCount = doneCount > 0 ? usable[doneCount - 1] + 1 : 0;
  return {
    cells: cellsAfter(
      drawn,
      record,
      usable.slice(0, doneCount).filter((index) => index >= 0),
    ),
    done: new Set(nodes.slice(0, doneCount)),
    standing: record.lines.slice(0, standingCount),
    hasUndone: standingCount < record.lines.length,
    unrecorded: written.slice(doneCount),
    isCurrent: record.writtenFor === writtenFor(art, map),
  };
}
