/**
 * Names a file, whatever holds it: a root, then folders parted by `/`. The root is empty on a POSIX disk, a drive or a
 * share on Windows, and `scheme://authority` in a virtual workspace.
 */
export type FileId = string;

const ROOT = /^(?:[a-z][a-z\d+.-]+:\/\/[^/]*|[a-z]:(?=\/|$)|\/\/[^/]+\/[^/]+)?/i;

function split(path: string): { root: string; parts: string[] } {
  const [root] = ROOT.exec(path) ?? [''];
  const parts: string[] = [];
  for (const part of path.slice(root.length).split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  // Editors and shells disagree on the case of a drive's letter.
  return { root: /^[a-z]:$/.test(root) ? root.toUpperCase() : root, parts };
}

/** The one spelling of an absolute path. */
export function fileId(path: string): FileId {
  const { root, parts } = split(path);
  return `${root}/${parts.join('/')}`;
}

export const isOnDisk = (file: FileId): boolean => !split(file).root.includes('://');
export const folderOf = (file: FileId): FileId => fileId(`${file.replace(/\/$/, '')}/..`);
export const fileNameOf = (file: FileId): string => file.slice(file.lastIndexOf('/') + 1);

/** The file's name without its ending. */
export function stemOf(file: FileId): string {
  const name = fileNameOf(file);
  return name.lastIndexOf('.') > 0 ? name.slice(0, name.lastIndexOf('.')) : name;
}

export const endingOf = (file: FileId): string =>
  fileNameOf(file)
    .slice(stemOf(file).length + 1)
    .toLowerCase();

/** A path as it stands in a file, which may come from Windows. It is never a URL, and stays in its own kind of file system. */
export function resolveIn(folder: FileId, written: string): FileId {
  const path = written.replaceAll('\\', '/');
  const { root } = split(folder);
  const isWindows = root !== '' && isOnDisk(folder);
  if (isWindows && /^(?:[a-z]:\/|\/\/[^/])/i.test(path)) return fileId(path);
  return fileId(
    path.startsWith('/') ? `${root}/${path.replace(/^\/+/, '')}` : `${folder.replace(/\/$/, '')}/${path}`,
  );
}

export const resolveBeside = (file: FileId, written: string): FileId => resolveIn(folderOf(file), written);

/** How to write `target` in `file`. On another drive that is its whole path. */
export function pathFrom(file: FileId, target: FileId): string {
  const [from, to] = [split(folderOf(file)), split(target)];
  if (from.root !== to.root) return target;
  let shared = 0;
  while (shared < from.parts.length && from.parts[shared] === to.parts[shared]) shared++;
  return [...from.parts.slice(shared).map(() => '..'), ...to.parts.slice(shared)].join('/');
}

/** A file or a folder that gets another path. */
export interface Move {
  readonly from: FileId;
  readonly to: FileId;
}

export function movedBy(moves: readonly Move[], file: FileId): FileId {
  const move = moves.find(({ from }) => file === from || file.startsWith(`${from}/`));
  return move ? move.to + file.slice(move.from.length) : file;
}

/** The folders that hold a file, the outermost first. */
export function foldersAbove(file: FileId): FileId[] {
  const { root, parts } = split(file);
  return parts.map((_, depth) => `${root}/${parts.slice(0, depth).join('/')}`);
}

/** A path with each name as its folder lists it, for a disk that ignores case. `listings` are those of `foldersAbove`. */
export function respelled(file: FileId, listings: readonly (readonly string[])[]): FileId {
  const { root, parts } = split(file);
  const listed = (part: string, depth: number): string =>
    listings[depth].includes(part)
      ? part
      : (listings[depth].find((name) => name.toLowerCase() === part.toLowerCase()) ?? part);
  return `${root}/${parts.map(listed).join('/')}`;
}

/** For a `.tiles` file, another spelling that exists only on a disk that ignores case. Other files need no identity. */
export const otherCaseOf = (file: FileId): FileId | undefined =>
  endingOf(file) === 'tiles' ? file.slice(0, -1) + (file.endsWith('s') ? 'S' : 's') : undefined;
