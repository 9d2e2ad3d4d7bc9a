/**
 * A stroke is a line of the text, which is what undo takes back. The first one freezes its map. What each did is then
 * recorded in the frozen file, outside any undo step: a record counts only while the text has its line.
 */
import type { Host } from '../../formats/host.js';
import { FileSet } from '../../formats/loading.js';
import { type FileId, resolveBeside } from '../../formats/paths.js';
import { type RecordedStroke, type StrokeRecord, withStrokeRecords } from '../../formats/stroke-record.js';
import type { Compilation } from '../../language/compile/compile.js';
import type { CompiledMap, OpenRecord } from '../../language/compile/model.js';
import { writtenFor } from '../../language/compile/recorded-strokes.js';
import { startsOf } from '../../language/editor/freezing.js';
import { paint } from '../../language/editor/paint.js';
import { isFrozen } from '../../language/generated/ast.js';
import { NO_KIND, UNDECIDED } from '../../solver/index.js';
import type { EditAnswer, SolvedMap, SolvedMaps, Stroke } from '../protocol.js';
import type { Snapshot } from '../snapshot.js';
import { cellsFrom, editAnswer, findShown, OUT_OF_DATE, variantNamed } from './edit-answer.js';
import { keepingOf, mapsKeptWith, planFreezing } from './freezing.js';
import { artKey } from './scene-art.js';

/** The solved maps by what they are of, if the text still has them all as they were. */
function solvedOf(compilation: Compilation, maps: readonly SolvedMap[]): Map<CompiledMap, SolvedMap> {
  const found = maps.flatMap((each) => {
    const map = findShown(compilation, each);
    return map ? [[map, each] as const] : [];
  });
  return new Map(found.length === maps.length ? found : []);
}

/** Gives maps other records, unless a file has changed since it was read. */
async function rewrite(
  { compilation, main }: Snapshot,
  lines: ReadonlyMap<CompiledMap, readonly RecordedStroke[]>,
  host: Host,
): Promise<void> {
  const byFile = new Map<FileId, Map<string, StrokeRecord>>();
  for (const [map, own] of lines)
    for (const { path } of startsOf(map).filter(isFrozen)) {
      const file = resolveBeside(main, path);
      const record = { writtenFor: writtenFor(compilation.art, map), lines: own };
      byFile.set(file, new Map(byFile.get(file)).set(map.name, record));
    }
  if (byFile.size === 0) return;
  const [files, paths] = [new FileSet(compilation.files), [...byFile.keys()]];
  const stamps = await host.stamps(paths);
  if (paths.some((file, index) => files.stateOf(file) !== stamps[index])) return;
  await host.write(
    [...byFile].map(([path, records]) => ({
      path,
      content: withStrokeRecords(files.readText(path), records),
    })),
    [],
  );
}

function recordAfter({ cells, standing, unrecorded }: OpenRecord, solved: Uint16Array): RecordedStroke[] {
  const changes: number[] = [];
  for (let cell = 0; cell < solved.length; cell++) {
    const tile = solved[cell] === UNDECIDED ? NO_KIND : solved[cell];
    if (tile !== cells[cell]) changes.push(cell, tile);
  }
  return [...standing, ...unrecorded.slice(0, -1), { ...unrecorded[unrecorded.length - 1], changes }];
}

/** Records the strokes that made these maps what they are. If they are out of date, a later picture will serve. */
export async function recordStrokes(snapshot: Snapshot, { maps }: SolvedMaps, host: Host): Promise<void> {
  const solved = solvedOf(snapshot.compilation, maps);
  const together = [...solved.keys()].flatMap((map) => mapsKeptWith(snapshot.compilation, map));
  if (!together.every((map) => solved.has(map) && keepingOf(snapshot, map) === 'records')) return;
  const records = [...solved].flatMap(([map, { cells }]) =>
    map.record?.unrecorded.length ? [[map, recordAfter(map.record, cellsFrom(cells))] as const] : [],
  );
  await rewrite(snapshot, new Map(records), host);
}

/** A new stroke may read like one that was undone, but it is made on the map as it is now. */
function forgetUndone(snapshot: Snapshot, maps: readonly CompiledMap[], host: Host): Promise<void> {
  const records = maps.flatMap((map) =>
    map.record?.hasUndone && keepingOf(snapshot, map) === 'records'
      ? [[map, map.record.standing] as const]
      : [],
  );
  return rewrite(snapshot, new Map(records), host);
}

export async function paintMap(snapshot: Snapshot, request: Stroke, host: Host): Promise<EditAnswer> {
  const { compilation } = snapshot;
  const variant = variantNamed(snapshot, request.tile);
  if (variant?.tile.node.$type === 'Learn' && request.artKey !== artKey(compilation))
    return { refusal: OUT_OF_DATE };
  const stroke = { ...request, variant };
  const map = compilation.maps.find(({ name }) => name === stroke.map);
  const edits = paint(compilation, stroke);
  if (!map || typeof edits === 'string' || edits.length === 0) return editAnswer(snapshot, edits);

  const together = mapsKeptWith(compilation, map, map);
  const keepings = together.map((each) => keepingOf(snapshot, each));
  const solved = solvedOf(compilation, request.solved ?? []);
  const freezes =
    keepings.includes('freezes') &&
    !keepings.includes('replays') &&
    together.every((each) => solved.has(each));
  const plan = freezes ? await planFreezing(snapshot, solved, host) : undefined;
  if (typeof plan === 'object')
    return { ...editAnswer(snapshot, paint(compilation, stroke, plan.freezings)), ...plan.files };
  await forgetUndone(snapshot, together, host);
  return editAnswer(snapshot, edits);
}
