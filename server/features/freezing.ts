import { mapJson } from '../../formats/export/map-json.js';
import type { Host } from '../../formats/host.js';
import { LIMITS, tooLarge } from '../../formats/limits.js';
import { type FileId, resolveBeside, stemOf } from '../../formats/paths.js';
import { withStrokeRecords } from '../../formats/stroke-record.js';
import type { Compilation } from '../../language/compile/compile.js';
import type { CompiledMap } from '../../language/compile/model.js';
import { writtenFor } from '../../language/compile/recorded-strokes.js';
import { freeze, type Freezing, startsOf, thaw } from '../../language/editor/freezing.js';
import { mapToEdit } from '../../language/editor/map-edits.js';
import { nodesOf } from '../../language/editor/occurrences.js';
import { pathsOf } from '../../language/syntax/grammar.js';
import { quoteName } from '../../language/syntax/names.js';
import { inputsOfMap, keptTogether, mapsBelow } from '../../solver/index.js';
import type { EditAnswer, FileEdits, Keeping, SolvedMap, SolvedMaps } from '../protocol.js';
import type { Snapshot } from '../snapshot.js';
import { cellsFrom, editAnswer, mapAsShown } from './edit-answer.js';

const isUntitled = (snapshot: Snapshot): boolean => snapshot.uriOf(snapshot.main).startsWith('untitled:');

/** As Freeze names its files: after the document and a map, with a number if that name was taken. */
function isFreezesOwn({ main }: Snapshot, path: string): boolean {
  const stem = `${stemOf(main)}.`;
  return path.startsWith(stem) && /^[\p{L}\p{N}_-]+(\.\d+)?\.json$/u.test(path.slice(stem.length));
}

/** Writing into a file that a rename or the user has edited would spoil their undo, so such a map is frozen again. */
export function keepingOf(snapshot: Snapshot, map: CompiledMap): Keeping {
  const starts = startsOf(map);
  const isOwn = starts.every(({ path }) => isFreezesOwn(snapshot, path));
  if (map.problem.isEndless || isUntitled(snapshot) || !(isOwn || map.record)) return 'replays';
  const isSaved = starts.every(
    ({ path }) =>
      typeof snapshot.compilation.files.get(resolveBeside(snapshot.main, path))?.content !== 'string',
  );
  return map.record?.isCurrent && isOwn && isSaved ? 'records' : 'freezes';
}

/** The maps that are frozen with this one, as they must be for a stroke on `painted`. */
export const mapsKeptWith = ({ maps }: Compilation, map: CompiledMap, painted?: CompiledMap): CompiledMap[] =>
  keptTogether(
    map,
    maps,
    ({ problem }) => inputsOfMap(problem),
    (other) => other === painted || other.retouching !== undefined,
  );

/** Freeze's own files that these maps begin as, and that nothing else in the text names. */
function filesLeftBy(snapshot: Snapshot, maps: readonly CompiledMap[]): FileId[] {
  const starts = maps.flatMap(startsOf);
  const others = [...nodesOf(snapshot.compilation.sources.main)].filter(
    (node) => !starts.some((start) => start === node),
  );
  const stillNamed = new Set(
    others.flatMap((node) => pathsOf(node).map(({ written }) => resolveBeside(snapshot.main, written))),
  );
  const own = starts
    .filter(({ path }) => isFreezesOwn(snapshot, path))
    .map(({ path }) => resolveBeside(snapshot.main, path));
  return [...new Set(own)].filter((file) => !stillNamed.has(file));
}

async function freeName(
  { main }: Snapshot,
  map: string,
  isFree: (file: FileId) => Promise<boolean>,
): Promise<string> {
  const stem = `${stemOf(main)}.${map.replace(/[^\p{L}\p{N}_-]+/gu, '_')}`;
  let [name, copy] = [`${stem}.json`, 1];
  while (!(await isFree(resolveBeside(main, name)))) name = `${stem}.${++copy}.json`;
  return name;
}

/** Of a map and its layers, bottom first. No stroke is recorded yet. */
function frozenJson({ art }: Compilation, layers: readonly (readonly [CompiledMap, SolvedMap])[]): string {
  const [{ problem }, { cells, seed }] = layers[layers.length - 1];
  const json = mapJson({
    status: 'solved',
    size: problem.size,
    seed,
    tiles: art,
    cells: cellsFrom(cells),
    under: layers.slice(0, -1).map(([{ name }, layer]) => ({ name, cells: cellsFrom(layer.cells) })),
  });
  return withStrokeRecords(
    [...json].join(''),
    new Map(layers.map(([map]) => [map.name, { writtenFor: writtenFor(art, map), lines: [] }])),
  );
}

/**
 * The files that hold these maps, or why there can be none. The layers of one map share a file. A map that only gives
 * regions has another size, and so a file of its own.
 */
export async function planFreezing(
  snapshot: Snapshot,
  solved: ReadonlyMap<CompiledMap, SolvedMap>,
  host: Host,
): Promise<{ readonly files: FileEdits; readonly freezings: ReadonlyMap<CompiledMap, Freezing> } | string> {
  const { compilation, main } = snapshot;
  const deleted = filesLeftBy(snapshot, [...solved.keys()]);
  const created = new Map<FileId, string>();
  // The editor cannot undo a deletion and a creation under one name, so a new file never has that of the old.
  const isFree = async (file: FileId): Promise<boolean> =>
    !created.has(file) && !deleted.includes(file) && (await host.stamps([file]))[0] === undefined;
  const freezings = new Map<CompiledMap, Freezing>();
  for (const [top, own] of [...solved].reverse()) {
    if (freezings.has(top)) continue;
    const below = mapsBelow(top, compilation.maps, () => []).map(({ map }) => map);
    const layers = [...solved].filter(([map]) => below.includes(map) && !freezings.has(map));
    layers.push([top, own]);
    const [path, json] = [await freeName(snapshot, top.name, isFree), frozenJson(compilation, layers)];
    if (json.length > LIMITS.fileBytes)
      return tooLarge('The frozen map', json.length, LIMITS.fileBytes, 'bytes');
    created.set(resolveBeside(main, path), json);
    for (const [map, shown] of layers) freezings.set(map, { path, shown });
  }
  return {
    freezings,
    files: {
      deleted: deleted.map(snapshot.uriOf),
      created: [...created].map(([file, text]) => ({ uri: snapshot.uriOf(file), text })),
    },
  };
}

export async function freezeMaps(snapshot: Snapshot, { maps }: SolvedMaps, host: Host): Promise<EditAnswer> {
  const { compilation } = snapshot;
  if (isUntitled(snapshot)) return { refusal: 'Save the file first: the map is frozen beside it.' };
  const solved = new Map(maps.map((each) => [mapAsShown(compilation, each), each]));
  const lacking = [...solved.keys()]
    .flatMap((map) => mapsKeptWith(compilation, map))
    .find((map) => !solved.has(map));
  if (lacking)
    return {
      refusal: `The map ${quoteName(lacking.name)} must be frozen with this one, but is not solved on it.`,
    };
  const plan = await planFreezing(snapshot, solved, host);
  if (typeof plan === 'string') return { refusal: plan };
  const edits = [...plan.freezings].flatMap(([map, freezing]) =>
    freeze(compilation.sources.main, map, freezing),
  );
  return { ...editAnswer(snapshot, edits), ...plan.files };
}

/** Thaws a map and all that it needs. */
export function thawMaps(snapshot: Snapshot, name: string): EditAnswer {
  const { compilation } = snapshot;
  const top = mapToEdit(compilation, name);
  if (typeof top === 'string') return { refusal: top };
  const maps = [
    top,
    ...mapsBelow(top, compilation.maps, ({ problem }) => inputsOfMap(problem)).map(({ map }) => map),
  ];
  const edits = maps.flatMap((map) => thaw(compilation.sources.main, map));
  return { ...editAnswer(snapshot, edits), deleted: filesLeftBy(snapshot, maps).map(snapshot.uriOf) };
}
