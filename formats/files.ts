import { readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { checkLimit, FormatError, messageOf } from './format-error.js';
import { LIMITS } from './limits.js';

/** Where readers get their bytes. Paths are absolute. */
export interface Files {
  /** Throws a FormatError that names the cause. */
  read(path: string): Uint8Array;
  /** Changes when the file does; undefined when there is none. */
  stamp(path: string): string | undefined;
}

/** What a reader works with. Whatever it does not carry over, it names in `warnings`. */
export interface Reading {
  readonly path: string;
  readonly files: Files;
  readonly warnings: string[];
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  ENAMETOOLONG: 'the name is too long',
};

export function causeOf(error: unknown): string {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  return CAUSES[code] ?? messageOf(error);
}

export const diskFiles: Files = {
  read(path) {
    try {
      const stats = statSync(path);
      // Reading a device or a pipe might never end.
      if (!stats.isFile()) throw new Error(stats.isDirectory() ? CAUSES.EISDIR : 'it is not a regular file');
      checkLimit('The file', stats.size, LIMITS.fileBytes, 'bytes');
      return readFileSync(path);
    } catch (error) {
      if (error instanceof FormatError) throw error;
      throw new FormatError(`It cannot be read: ${causeOf(error)}.`, 'missing-file');
    }
  },
  stamp(path) {
    try {
      const { mtimeMs, ctimeMs, size } = statSync(path);
      return `${mtimeMs}/${ctimeMs}/${size}`;
    } catch {
      return undefined;
    }
  },
};

/** A path as it stands in a file, which may come from Windows. */
export const resolveIn = (folder: string, written: string): string =>
  resolve(folder, written.replaceAll('\\', '/'));
export const resolveBeside = (file: string, written: string): string => resolveIn(dirname(file), written);

/** How to write `target` in `file`. */
export const pathFrom = (file: string, target: string): string =>
  relative(dirname(file), target).split(sep).join('/');

/** Finds the file that `referrer` names. Such a path is often stale, so its end is also tried beside the referrer, and in `folders` there. */
export function locate(
  files: Files,
  referrer: string,
  written: string,
  folders: readonly string[] = [],
): string | undefined {
  const parts = written.split(/[\\/]/);
  const [name] = parts.slice(-1);
  return [written, parts.slice(-2).join('/'), name, ...folders.map((folder) => `${folder}/${name}`)]
    .filter(() => name !== '')
    .map((candidate) => resolveBeside(referrer, candidate))
    .find((candidate) => files.stamp(candidate) !== undefined);
}

/** Reads a file that another one refers to, and names it in any error. */
export function readReferred<T>(files: Files, path: string, parse: (bytes: Uint8Array) => T): T {
  try {
    return parse(files.read(path));
  } catch (error) {
    throw error instanceof FormatError ? new FormatError(`${path}: ${error.message}`, error.code) : error;
  }
}
