import { attempt } from '../../formats/format-error.js';
import { FileSet } from '../../formats/loading.js';
import { endingOf, type FileId, resolveBeside } from '../../formats/paths.js';
import type { Edit } from '../base/diagnostic.js';
import type { Compilation } from '../compile/compile.js';
import * as ast from '../generated/ast.js';
import type { Occurrence } from './occurrences.js';

/** A file that holds a map by the names of its tiles, with the edits that a rename makes in it. */
export interface DrawnFileEdits {
  readonly file: FileId;
  readonly text: string;
  readonly edits: readonly Edit[];
}

const STRING_OR_KEY = /("(?:[^"\\]|\\.)*")(\s*:)?/gy;

/** In a map's JSON, the strings under this key. */
function* stringsUnder(key: string, text: string): Generator<[start: number, written: string]> {
  for (let at = text.indexOf('"'), current = ''; at >= 0;) {
    STRING_OR_KEY.lastIndex = at;
    const match = STRING_OR_KEY.exec(text);
    if (!match) return;
    if (match[2]) current = match[1];
    else if (current === `"${key}"`) yield [at, match[1]];
    at = text.indexOf('"', at + match[0].length);
  }
}

function editsIn(file: FileId, text: string, key: string, names: ReadonlyMap<string, string>): Edit[] {
  const edit = (start: number, written: string, replacement: string): Edit => ({
    span: { file, start, end: start + written.length },
    text: replacement,
  });
  if (endingOf(file) === 'json') {
    const byLiteral = new Map([...names].map(([from, to]) => [JSON.stringify(from), JSON.stringify(to)]));
    return [...stringsUnder(key, text)].flatMap(([start, written]) => {
      const renamed = byLiteral.get(written);
      return renamed === undefined ? [] : edit(start, written, renamed);
    });
  }
  if (endingOf(file) !== 'csv' || key !== 'tiles') return [];
  return [...text.matchAll(/"(?:[^"]|"")*"|[^,;\t\r\n"]+/g)].flatMap(({ 0: written, index }) => {
    const renamed = names.get(
      written.startsWith('"') ? written.slice(1, -1).replaceAll('""', '"') : written.trim(),
    );
    if (renamed === undefined) return [];
    return edit(index, written, /[,;\t"]/.test(renamed) ? `"${renamed.replaceAll('"', '""')}"` : renamed);
  });
}

/** Renaming a tile or a map reaches the JSON and CSV files that are frozen or pinned. Tiled's are matched by their pictures. */
export function renameInDrawnFiles(
  compilations: readonly Compilation[],
  { name, namespace }: Pick<Occurrence, 'name' | 'namespace'>,
  newName: string,
): DrawnFileEdits[] {
  if (namespace !== 'TileName' && namespace !== 'MapDeclaration') return [];
  const byFile = new Map<FileId, DrawnFileEdits>();
  for (const { catalog, files, maps, sources } of namespace === 'TileName'
    ? compilations
    : compilations.slice(0, 1)) {
    const variants =
      namespace === 'TileName' ? catalog.variants.filter(({ tile }) => tile.node.name === name) : [];
    const written = [name, ...variants.flatMap(({ art }) => [art.name, art.family ?? art.name])];
    const names = new Map(written.map((old) => [old, newName + old.slice(name.length)]));
    const nodes = maps
      .flatMap(({ node }) => node?.statements ?? [])
      .filter((node) => ast.isFrozen(node) || ast.isPinFrom(node));
    for (const { path } of namespace === 'TileName' && variants.length === 0 ? [] : nodes) {
      const file = resolveBeside(sources.main.file, path);
      const text = attempt(() => new FileSet(files).readText(file));
      const edits =
        typeof text === 'string'
          ? editsIn(file, text, namespace === 'TileName' ? 'tiles' : 'name', names)
          : [];
      if (typeof text === 'string' && edits.length > 0) byFile.set(file, { file, text, edits });
    }
  }
  return [...byFile.values()];
}
