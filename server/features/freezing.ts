import { mapJson } from '../../formats/export/map-json.js';
import type { Host } from '../../formats/host.js';
import { type FileId, resolveBeside, stemOf } from '../../formats/paths.js';
import type { Edit } from '../../language/base/diagnostic.js';
import type { CompiledMap } from '../../language/compile/model.js';
import { freeze, startsOf, thaw } from '../../language/editor/freezing.js';
import { mapToEdit } from '../../language/editor/map-edits.js';
import { nodesOf } from '../../language/editor/occurrences.js';
import { pathsOf } from '../../language/syntax/grammar.js';
import { inputsOfMap, mapsBelow } from '../../solver/index.js';
import type { EditAnswer, FreezeRequest } from '../protocol.js';
import type { Snapshot } from '../snapshot.js';
import { cellsFrom, editAnswer, mapAsShown } from './edit-answer.js';

/** As Freeze names its files: after the document and a map, with a number if that name was taken. */
function isFreezesOwn({ main }: Snapshot, path: string): boolean {
  const stem = `${stemOf(main)}.`;
  return path.startsWith(stem) && /^[\p{L}\p{N}_-]+(\.\d+)?\.json$/u.test(path.slice(stem.length));
}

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

/** The layers of one map share a file. A map that only gives regions has another size, and so a file of its own. */
export async function freezeMaps(
  snapshot: Snapshot,
  request: FreezeRequest,
  host: Host,
): Promise<EditAnswer> {
  const { compilation, main } = snapshot;
  if (snapshot.uriOf(main).startsWith('untitled:'))
    return { refusal: 'Save the file first: the map is frozen beside it.' };
  const shown = request.maps.map((each) => ({
    ...each,
    compiled: mapAsShown(compilation, each),
    cells: cellsFrom(each.cells),
  }));
  const deleted = filesLeftBy(
    snapshot,
    shown.map(({ compiled }) => compiled),
  );
  const created = new Map<FileId, string>();
  // The editor cannot undo a deletion and a creation under one name, so a new file never has that of the old.
  const isFree = async (file: FileId): Promise<boolean> =>
    !created.has(file) && !deleted.includes(file) && (await host.stamps([file]))[0] === undefined;
  const edits: Edit[] = [];
  for (let left = shown; left.length > 0;) {
    const top = left[left.length - 1];
    const names = mapsBelow(top.compiled, compilation.maps, () => []).map(({ map }) => map.name);
    const under = left.filter(({ map }) => names.includes(map));
    const path = await freeName(snapshot, top.map, isFree);
    const json = mapJson({
      status: 'solved',
      size: top.compiled.problem.size,
      seed: top.seed,
      tiles: compilation.art,
      cells: top.cells,
      under: under.map(({ cells, map }) => ({ name: map, cells })),
    });
    created.set(resolveBeside(main, path), [...json].join(''));
    for (const each of [...under, top])
      edits.push(...freeze(compilation.sources.main, each.compiled, path, each));
    left = left.filter((each) => each !== top && !under.includes(each));
  }
  return {
    ...editAnswer(snapshot, edits),
    deleted: deleted.map(snapshot.uriOf),
    created: [...created].map(([file, text]) => ({ uri: snapshot.uriOf(file), text })),
  };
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
