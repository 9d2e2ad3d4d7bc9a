import type { Files } from '../../formats/files.js';
import { attempt, type FormatError } from '../../formats/format-error.js';
import type { FileSet } from '../../formats/loading.js';
import type { FileId } from '../../formats/paths.js';

interface Entry {
  /** Every file that was asked for, with its state then. */
  readonly states: ReadonlyMap<FileId, string>;
  readonly result: unknown;
}

const MAX_SPARE = 8;

/** What one compilation made from files. The next compilation takes over all that is still up to date. */
export class Assets {
  private readonly entries = new Map<string, Entry>();
  private inherited: ReadonlyMap<string, Entry>;

  constructor(
    private readonly files: FileSet,
    previous?: Assets,
  ) {
    this.inherited = new Map(previous ? [...previous.inherited, ...previous.entries] : []);
  }

  /** `key` must say everything that `make` depends on, apart from the content of the files it reads. */
  get<T>(key: string, make: (files: Files) => T): T | FormatError {
    const entry = this.entries.get(key) ?? this.takeOver(key) ?? this.create(make);
    this.entries.set(key, entry);
    return entry.result as T | FormatError;
  }

  /** Ends the compilation. A broken text keeps the earlier work, since its statement may be whole again after one key. */
  finish(keepUnused: boolean): void {
    const unused = [...this.inherited].filter(([key]) => !this.entries.has(key));
    this.inherited = new Map(keepUnused ? unused.slice(-MAX_SPARE) : []);
  }

  private takeOver(key: string): Entry | undefined {
    const earlier = this.inherited.get(key);
    if (!earlier) return undefined;
    const changed = [...earlier.states]
      .filter(([file, state]) => this.files.stateOf(file) !== state)
      .map(([file]) => file);
    // While a file is only not loaded yet, the entry stands in, and the next round decides.
    return changed.every((file) => this.files.lacking.has(file)) ? earlier : undefined;
  }

  private create(make: (files: Files) => unknown): Entry {
    const states = new Map<FileId, string>();
    const noted = (file: FileId): FileId => {
      states.set(file, this.files.stateOf(file));
      return file;
    };
    const files: Files = {
      read: (file) => this.files.read(noted(file)),
      exists: (file) => this.files.exists(noted(file)),
    };
    return { states, result: attempt(() => make(files)) };
  }
}
