import { attempt, FormatError } from './format-error.js';
import { resolveBeside, type FileId } from './paths.js';

/** Where readers get their bytes. */
export interface Files {
  /** Throws a FormatError that names the cause. */
  read(file: FileId): Uint8Array;
  exists(file: FileId): boolean;
}

/** What a reader works with. Whatever it does not carry over, it names in `warnings`. */
export interface Reading {
  readonly path: FileId;
  readonly files: Files;
  readonly warnings: string[];
}

/** Finds the file that `referrer` names. Such a path is often stale, so its end is also tried beside the referrer, and in `folders` there. */
export function locate(
  files: Files,
  referrer: FileId,
  written: string,
  folders: readonly string[] = [],
): FileId | undefined {
  const parts = written.split(/[\\/]/);
  const [name] = parts.slice(-1);
  if (name === '') return undefined;
  return [written, parts.slice(-2).join('/'), name, ...folders.map((folder) => `${folder}/${name}`)]
    .map((candidate) => resolveBeside(referrer, candidate))
    .find((candidate) => files.exists(candidate));
}

/** Reads a file that another one refers to, and names it in any error. */
export function readReferred<T>(files: Files, file: FileId, parse: (bytes: Uint8Array) => T): T {
  const result = attempt(() => parse(files.read(file)));
  if (result instanceof FormatError) throw new FormatError(`${file}: ${result.message}`, result.code);
  return result;
}
