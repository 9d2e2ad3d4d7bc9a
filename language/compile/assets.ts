import { diskFiles, type Files } from '../../formats/files.js';
import { FormatError } from '../../formats/format-error.js';

interface Entry {
  /** Every file that was read for it, with its stamp then. */
  readonly stamps: ReadonlyMap<string, string | undefined>;
  readonly value?: unknown;
  readonly error?: FormatError;
}

const MAX_SPARE = 8;

/** What one compilation made from files. The next compilation takes over all that is still up to date. */
export class Assets {
  private readonly entries = new Map<string, Entry>();
  private inherited: ReadonlyMap<string, Entry>;

  constructor(
    private readonly files: Files = diskFiles,
    previous?: Assets,
  ) {
    this.inherited = new Map(previous ? [...previous.inherited, ...previous.entries] : []);
  }

  /** `key` must say everything that `make` depends on, apart from the content of the files it reads. */
  get<T>(key: string, make: (files: Files) => T): T {
    let entry = this.entries.get(key);
    if (!entry) {
      const earlier = this.inherited.get(key);
      entry = earlier && this.isCurrent(earlier) ? earlier : this.create(make);
      this.entries.set(key, entry);
    }
    if (entry.error) throw entry.error;
    return entry.value as T;
  }

  /** Ends the compilation. A broken text keeps the earlier work, since its statement may be whole again after one key. */
  finish(keepUnused: boolean): void {
    const unused = [...this.inherited].filter(([key]) => !this.entries.has(key));
    this.inherited = new Map(keepUnused ? unused.slice(-MAX_SPARE) : []);
  }

  /** The files that were asked for, whether or not they exist. */
  get paths(): string[] {
    return [...new Set([...this.entries.values()].flatMap((entry) => [...entry.stamps.keys()]))];
  }

  get isStale(): boolean {
    return ![...this.entries.values()].every((entry) => this.isCurrent(entry));
  }

  /** Changes when any of the files does. */
  get stamp(): string {
    return JSON.stringify([...this.entries.values()].map((entry) => [...entry.stamps]));
  }

  private isCurrent({ stamps }: Entry): boolean {
    return [...stamps].every(([path, stamp]) => this.files.stamp(path) === stamp);
  }

  private create(make: (files: Files) => unknown): Entry {
    const stamps = new Map<string, string | undefined>();
    const stamp = (path: string): string | undefined => stamps.set(path, this.files.stamp(path)).get(path);
    const read = (path: string): Uint8Array => {
      stamp(path);
      return this.files.read(path);
    };
    try {
      return { stamps, value: make({ read, stamp }) };
    } catch (error) {
      if (error instanceof FormatError) return { stamps, error };
      throw error;
    }
  }
}
