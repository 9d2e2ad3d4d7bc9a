import { attempt } from '../formats/format-error.js';
import type { Host } from '../formats/host.js';
import { FileSet } from '../formats/loading.js';
import { endingOf, folderOf, isOnDisk, resolveIn, type FileId } from '../formats/paths.js';
import { cutIntoPieces } from './syntax/pieces.js';
import { Source } from './syntax/source.js';

/** Finds the files that use a file. Nothing in a file says so, so the folders round it are searched. */

/** How many folders one search lists: round a file, or in a whole workspace. */
export const FOLDER_BUDGET = { nearby: 200, workspace: 5000 };
/** How many folders above a file's own are nearby. */
const LEVELS_UP = 2;
const SKIPPED = /^(\.|node_modules$)/;

export const hasMap = ({ statements, errorSpans }: Source): boolean =>
  statements.some(({ $type }) => $type === 'MapDeclaration') ||
  errorSpans.some(({ statement, words }) => !statement && words[0] === 'map');

export function foldersAround(file: FileId): FileId[] {
  const folders = [folderOf(file)];
  while (folders.length <= LEVELS_UP) folders.push(folderOf(folders[folders.length - 1]));
  // The top of a disk holds nobody's project.
  return folders.filter((folder, index) => index === 0 || !isOnDisk(folder) || folderOf(folder) !== folder);
}

/** The `.tiles` files in these folders and under them, the nearest first. */
export async function findTilesFiles(
  host: Pick<Host, 'list'>,
  starts: readonly FileId[],
  budget: number,
): Promise<FileId[]> {
  const folders = new Set(starts);
  const files: FileId[] = [];
  for (let listed = 0; listed < folders.size;) {
    const level = [...folders].slice(listed);
    listed = folders.size;
    (await Promise.all(level.map((folder) => host.list(folder)))).forEach((entries, index) => {
      for (const { name, isFolder, isLink } of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
        const id = resolveIn(level[index], `./${name}`);
        // A link would lead to the same files again, under other names.
        if (isFolder && !isLink && !SKIPPED.test(name) && folders.size < budget) folders.add(id);
        else if (!isFolder && endingOf(name) === 'tiles') files.push(id);
      }
    });
  }
  return files;
}

/** Which file uses which. It reads a file again only when that has changed. */
export class UseGraph {
  private readonly entries = new Map<
    FileId,
    { stamp?: string; uses: readonly FileId[]; hasMap: boolean; isRespelling?: boolean }
  >();

  constructor(private readonly host: Pick<Host, 'load' | 'stamps'>) {}

  /** Those among the candidates that use the file, directly or through others: first those with a map. */
  async usersOf(file: FileId, candidates: readonly FileId[]): Promise<{ file: FileId; hasMap: boolean }[]> {
    const examined = new Set<FileId>();
    for (let next = [...new Set(candidates)]; next.length > 0;) {
      await this.refresh(next);
      for (const each of next) examined.add(each);
      next = [...new Set(next.flatMap((each) => this.entries.get(each)?.uses ?? []))].filter(
        (used) => !examined.has(used),
      );
    }
    const reaching = new Set([file]);
    for (const used of reaching)
      for (const user of examined) if (this.entries.get(user)?.uses.includes(used)) reaching.add(user);
    return [...examined]
      .filter((user) => user !== file && reaching.has(user) && !this.entries.get(user)?.isRespelling)
      .map((user) => ({ file: user, hasMap: this.entries.get(user)?.hasMap ?? false }))
      .sort((a, b) => Number(b.hasMap) - Number(a.hasMap));
  }

  /** The file whose maps a file without any is part of. */
  async mainFileOf(file: FileId, candidates: readonly FileId[]): Promise<FileId | undefined> {
    return (await this.usersOf(file, candidates)).find((user) => user.hasMap)?.file;
  }

  private async refresh(files: readonly FileId[]): Promise<void> {
    const stamps = await this.host.stamps(files);
    for (const [index, file] of files.entries()) {
      if (this.entries.has(file) && this.entries.get(file)?.stamp === stamps[index]) continue;
      const loaded = await this.host.load(file);
      const { spelling = file, stamp } = loaded;
      if (spelling !== file) {
        this.entries.set(file, { stamp, uses: [spelling], hasMap: false, isRespelling: true });
        continue;
      }
      const text = attempt(() => new FileSet(new Map([[file, loaded]])).readText(file));
      const source =
        typeof text === 'string' && /\buse\b/.test(text) ? new Source(file, outlineText(text)) : undefined;
      const uses =
        source?.statements.flatMap((statement) =>
          statement.$type === 'Use' ? source.filesNamedBy(statement) : [],
        ) ?? [];
      this.entries.set(file, { stamp, uses, hasMap: source !== undefined && hasMap(source) });
    }
  }
}

/** Only the statements that can matter here, since a file may hold thousands of tiles. */
function outlineText(text: string): string {
  const pieces = cutIntoPieces(text).pieces.map(({ start, end }) => text.slice(start, end));
  return pieces.filter((piece) => /\b(use|map)\b/.test(piece)).join('\n');
}
