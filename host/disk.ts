import { existsSync, readdirSync, readFileSync, statSync, type Stats } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import nativePaths from 'node:path';
import { oversized, unreadable, type Host, type LoadedFile } from '../formats/host.js';
import { fileId, foldersAbove, otherCaseOf, respelled, type FileId } from '../formats/paths.js';
import { causeOf, irregularity } from './causes.js';
import { writeOutputs } from './write.js';

/** The id of a path as this system writes it. */
export const idOfPath = (path: string, paths = nativePaths): FileId =>
  fileId(paths.resolve(path).split(paths.sep).join('/'));

const stampOf = ({ mtimeMs, ctimeMs, size }: Stats): string => `${mtimeMs}/${ctimeMs}/${size}`;

function refusal(stats: Stats): LoadedFile | undefined {
  const cause = irregularity(stats);
  return cause ? unreadable(cause, stampOf(stats)) : oversized(stats.size, stampOf(stats));
}

function namesIn(folder: FileId): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function spellingOf(file: FileId): FileId | undefined {
  const other = otherCaseOf(file);
  return other !== undefined && existsSync(other)
    ? respelled(file, foldersAbove(file).map(namesIn))
    : undefined;
}

export function loadSync(file: FileId): LoadedFile {
  let stats: Stats | undefined;
  try {
    stats = statSync(file);
    return (
      refusal(stats) ?? { stamp: stampOf(stats), content: readFileSync(file), spelling: spellingOf(file) }
    );
  } catch (error) {
    return unreadable(causeOf(error), stats && stampOf(stats));
  }
}

export const disk: Host = {
  async load(file) {
    let stats: Stats | undefined;
    try {
      stats = await stat(file);
      return (
        refusal(stats) ?? { stamp: stampOf(stats), content: await readFile(file), spelling: spellingOf(file) }
      );
    } catch (error) {
      return unreadable(causeOf(error), stats && stampOf(stats));
    }
  },
  stamps: (files) => Promise.all(files.map((file) => stat(file).then(stampOf, () => undefined))),
  async list(folder) {
    const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
    return Promise.all(
      entries.map(async (entry) => {
        const isLink = entry.isSymbolicLink();
        const target = isLink ? await stat(`${folder}/${entry.name}`).catch(() => entry) : entry;
        return { name: entry.name, isFolder: target.isDirectory(), isLink };
      }),
    );
  },
  write: writeOutputs,
};
