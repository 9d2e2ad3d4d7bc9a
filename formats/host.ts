import type { FormatError } from './format-error.js';
import { LIMITS, tooLarge } from './limits.js';
import type { FileId } from './paths.js';

/** A file as it was at one moment. It survives `structuredClone`. */
export interface LoadedFile {
  /** Changes when the file does; absent when there is none. */
  readonly stamp?: string;
  /** An editor's unsaved buffer is text already. */
  readonly content?: Uint8Array | string;
  /** On a disk that ignores case: how a `.tiles` file is really spelt. */
  readonly spelling?: FileId;
  /** Why there is no content. */
  readonly fault?: Pick<FormatError, 'message' | 'code'>;
}

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
  readonly isLink?: boolean;
}

export type Content =
  string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

export interface Output {
  readonly path: FileId;
  readonly content: Content;
}

/** All that Tilewright asks of a file system. */
export interface Host {
  load(file: FileId): Promise<LoadedFile>;
  stamps(files: readonly FileId[]): Promise<(string | undefined)[]>;
  /** Empty for a folder that cannot be read. */
  list(folder: FileId): Promise<FolderEntry[]>;
  /** Refuses to replace one of the `inputs`. */
  write(outputs: readonly Output[], inputs: readonly FileId[]): Promise<void>;
}

export const NO_SUCH_FILE = 'there is no such file or folder';
export const IS_AN_INPUT = 'it is one of the files that the result is made from';

export const unreadable = (cause: string, stamp?: string): LoadedFile => ({
  stamp,
  fault: { code: 'missing-file', message: `It cannot be read: ${cause}.` },
});

/** What to load in place of a file of this size, if it is past the limit. */
export function oversized(size: number, stamp: string): LoadedFile | undefined {
  return size > LIMITS.fileBytes
    ? { stamp, fault: { code: 'too-large', message: tooLarge('The file', size, LIMITS.fileBytes, 'bytes') } }
    : undefined;
}

/** An output that cannot be written. The message names it and the cause. */
export class OutputError extends Error {
  constructor(path: string, cause: string) {
    super(`Cannot write ${path}: ${cause}.`);
  }
}
