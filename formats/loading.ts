import type { Files } from './files.js';
import { attempt, FormatError } from './format-error.js';
import { NO_SUCH_FILE, unreadable, type Host, type LoadedFile } from './host.js';
import type { FileId } from './paths.js';
import { decodeText } from './text.js';

/** Files in memory. Work that reads them is pure: it does no I/O, and only notes what it asked for in vain. */
export class FileSet implements Files {
  /** The files that were asked for, whether or not they exist. */
  readonly used = new Map<FileId, LoadedFile>();
  /** Those that were asked for but are not loaded yet. They count as missing. */
  readonly lacking = new Set<FileId>();

  constructor(private readonly loaded: ReadonlyMap<FileId, LoadedFile>) {}

  /** Tells apart every state of a file, including not being loaded. */
  stateOf(file: FileId): string {
    return this.get(file).stamp ?? (this.lacking.has(file) ? 'lacking' : 'missing');
  }

  /** The one id of a file that several spellings lead to. */
  spellingOf(file: FileId): FileId {
    return this.get(file).spelling ?? file;
  }

  exists(file: FileId): boolean {
    return this.get(file).stamp !== undefined;
  }

  read(file: FileId): Uint8Array {
    const content = this.contentOf(file);
    return typeof content === 'string' ? new TextEncoder().encode(content) : content;
  }

  readText(file: FileId): string {
    const content = this.contentOf(file);
    return typeof content === 'string' ? content : decodeText(content);
  }

  private contentOf(file: FileId): Uint8Array | string {
    const { content, fault } = this.get(file);
    if (content === undefined) throw new FormatError(fault?.message ?? NO_SUCH_FILE, fault?.code);
    return content;
  }

  private get(file: FileId): LoadedFile {
    const loaded = this.loaded.get(file);
    if (loaded) this.used.set(file, loaded);
    else this.lacking.add(file);
    return loaded ?? unreadable(NO_SUCH_FILE);
  }
}

/** Pure work on files. It may stop early, with nothing, once it knows that it lacks some. */
export type FileWork<T> = (files: FileSet) => T | undefined;

/** Files name other files, so work runs in rounds, until one lacks nothing. Yields what the next round needs. */
function* rounds<T>(work: FileWork<T>, loaded: ReadonlyMap<FileId, LoadedFile>): Generator<FileId[], T> {
  for (;;) {
    const files = new FileSet(loaded);
    const result = attempt(() => work(files));
    if (files.lacking.size > 0) yield [...files.lacking];
    else if (result instanceof FormatError) throw result;
    else return result as T;
  }
}

/** How many files are open at a time. */
const BATCH = 64;

/** The load phase: gathers what `work` reads, and returns what it makes of that. `known` files are not loaded again. */
export async function withFiles<T>(
  host: Pick<Host, 'load'>,
  work: FileWork<T>,
  known: ReadonlyMap<FileId, LoadedFile> = new Map(),
): Promise<T> {
  const loaded = new Map(known);
  for (const steps = rounds(work, loaded); ;) {
    const step = steps.next();
    if (step.done) return step.value;
    for (let first = 0; first < step.value.length; first += BATCH)
      await Promise.all(
        step.value.slice(first, first + BATCH).map(async (file) => loaded.set(file, await host.load(file))),
      );
  }
}

/** The same, for the library's synchronous calls. */
export function withFilesSync<T>(load: (file: FileId) => LoadedFile, work: FileWork<T>): T {
  const loaded = new Map<FileId, LoadedFile>();
  for (const steps = rounds(work, loaded); ;) {
    const step = steps.next();
    if (step.done) return step.value;
    for (const file of step.value) loaded.set(file, load(file));
  }
}
