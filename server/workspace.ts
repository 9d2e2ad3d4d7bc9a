import type { Connection } from 'vscode-languageserver';
import { FormatError, messageOf } from '../formats/format-error.js';
import type { Host, LoadedFile } from '../formats/host.js';
import { withFiles } from '../formats/loading.js';
import type { FileId } from '../formats/paths.js';
import type { FileText } from '../language/base/diagnostic.js';
import { compiling, type Compilation } from '../language/compile/compile.js';
import type { Source } from '../language/syntax/source.js';
import { parsed } from '../language/syntax/sources.js';
import { findTilesFiles, FOLDER_BUDGET, foldersAround, hasMap, UseGraph } from '../language/users.js';
import { Documents } from './documents.js';
import type { Platform } from './platform.js';
import { Snapshot, type DocumentView } from './snapshot.js';
import { isRevision } from './uris.js';

/** Looking at the files that are in use works in every editor, and outside the workspace too. */
const POLL_MILLISECONDS = 500;
/** Edits that are already on their way are taken in first, so a burst is compiled once. */
const BURST_MILLISECONDS = 4;

export interface WorkspaceListener {
  /** Comes before a text is first parsed. */
  opened(text: FileText): void;
  /** Comes at once with every edit, before the new text is compiled. */
  outdated(main: FileId): void;
  /** These snapshots are new, and these files are or were a part of one that was replaced or dropped. */
  updated(compiled: readonly Snapshot[], files: ReadonlySet<FileId>): void;
  /** Compiling threw. The file has no snapshot until its next edit. */
  failed(main: FileId, cause: string): void;
}

/**
 * Keeps a snapshot for the main file of each open document. That is the document itself, unless it has no map and a
 * file with one uses it: then it is judged, completed and previewed as a part of that file.
 */
export class Workspace {
  readonly documents: Documents;
  readonly snapshots = new Map<FileId, Snapshot>();
  private folders: readonly FileId[] = [];
  /** The main file that the preview last showed. Of those that use a file, it comes first. */
  previewed?: FileId;
  /** By open file without a map. Absent until it is looked for. */
  private readonly mains = new Map<FileId, FileId>();
  /** The latest parse of each open file. */
  private readonly sources = new Map<FileId, Source>();
  private readonly changed = new Set<FileId>();
  private readonly failures = new Set<FileId>();
  private readonly graph: UseGraph;
  private updating?: Promise<void>;
  private isPolling = false;

  constructor(
    connection: Connection,
    host: Host,
    platform: Platform,
    private readonly listener: WorkspaceListener,
  ) {
    this.documents = new Documents(connection, host, {
      changed: (file) => this.invalidate(file),
      openedOrClosed: () => this.mains.clear(),
      otherChanged: (file) => this.reload(file),
    });
    this.graph = new UseGraph(this.documents);
    platform.repeat(() => void this.poll(), POLL_MILLISECONDS);
  }

  setFolders(folders: readonly FileId[]): void {
    this.folders = folders;
    for (const file of [...this.mains.keys()]) this.reconsider(file);
  }

  /** From now on, the open files that this one uses count as its parts. */
  prefer({ compilation, main }: Snapshot): void {
    if (main === this.previewed) return;
    this.previewed = main;
    for (const file of compilation.sources.byFile.keys())
      if ((this.mains.get(file) ?? main) !== main) this.reconsider(file);
  }

  /** Those that are open, round these files, or in the workspace. */
  async tilesFiles(around: readonly FileId[]): Promise<FileId[]> {
    const { host, open } = this.documents;
    const nearby = await findTilesFiles(host, around.flatMap(foldersAround), FOLDER_BUDGET.nearby);
    const all = await findTilesFiles(host, this.folders, FOLDER_BUDGET.workspace);
    return [...new Set([...open.keys(), ...nearby, ...all])].filter(
      (file) => !isRevision(this.documents.uriOf(file)),
    );
  }

  /** The document as it is now. */
  async current(uri: string): Promise<DocumentView | undefined> {
    await this.settle();
    const file = this.documents.idFor(uri);
    const snapshot = this.documents.open.has(file)
      ? this.snapshots.get(this.mains.get(file) ?? file)
      : undefined;
    const source = snapshot?.compilation.sources.byFile.get(file);
    return snapshot && source && { snapshot, source, uri, compilation: snapshot.compilation };
  }

  /** A document's compilation, then those of all other files in the workspace that use one of its files. */
  async sharers({ compilation }: DocumentView): Promise<Compilation[]> {
    const { byFile, main } = compilation.sources;
    const candidates = await this.tilesFiles([main.file]);
    const users = new Set<FileId>();
    for (const file of byFile.keys())
      for (const user of await this.graph.usersOf(file, candidates)) users.add(user.file);
    const others = [...users].filter((user) => user !== main.file);
    return [
      compilation,
      ...(await Promise.all(
        others.map((user) => this.snapshots.get(user)?.compilation ?? this.compile(user)),
      )),
    ];
  }

  /** Reads a file again, if it is in use. */
  reload(file: FileId): void {
    if (this.loadedFiles().has(file)) this.invalidate(file);
  }

  private invalidate(file: FileId): void {
    for (const snapshot of this.snapshots.values())
      if (snapshot.dependsOn(file)) this.listener.outdated(snapshot.main);
    if (this.changed.size === 0) setTimeout(() => void this.settle(), BURST_MILLISECONDS);
    this.changed.add(file);
  }

  private async settle(): Promise<void> {
    while (this.updating ?? this.changed.size > 0)
      await (this.updating ??= this.update().finally(() => (this.updating = undefined)));
  }

  private async poll(): Promise<void> {
    if (this.isPolling) return;
    this.isPolling = true;
    const watched = [...this.loadedFiles()];
    const stamps = await this.documents.stamps(watched.map(([file]) => file)).catch(() => undefined);
    const now = this.loadedFiles();
    watched.forEach(
      ([file, loaded], index) =>
        stamps && now.get(file) === loaded && loaded.stamp !== stamps[index] && this.invalidate(file),
    );
    this.isPolling = false;
  }

  private loadedFiles(): Map<FileId, LoadedFile> {
    return new Map([...this.snapshots.values()].flatMap(({ compilation }) => [...compilation.files]));
  }

  private async update(): Promise<void> {
    const changed = [...this.changed];
    this.changed.clear();
    const loaded = this.loadedFiles();
    for (const file of changed) for (const known of [loaded, this.failures]) known.delete(file);
    const wanted = await this.findMains(changed);

    const [compiled, touched] = [[] as Snapshot[], new Set(changed)];
    for (const main of new Set([...this.snapshots.keys(), ...wanted])) {
      const before = this.snapshots.get(main);
      if (
        wanted.has(main) &&
        (before ? !changed.some((file) => before.dependsOn(file)) : this.failures.has(main))
      )
        continue;
      const after = wanted.has(main) ? await this.snapshotOf(main, loaded) : undefined;
      this.listener.outdated(main);
      if (after) compiled.push(after);
      if (after) this.snapshots.set(main, after);
      else this.snapshots.delete(main);
      const [earlier, later] = [before, after].map((snapshot) => [
        ...(snapshot?.compilation.sources.byFile.keys() ?? []),
      ]);
      for (const file of [...earlier, ...later]) touched.add(file);
      // An open file that has joined or left this one may now have another main file.
      for (const file of [...earlier, ...later]) {
        if (file === main || earlier.includes(file) === later.includes(file) || !wanted.has(main)) continue;
        if (this.mains.has(file) && (this.mains.get(file) === main) !== later.includes(file))
          this.reconsider(file);
      }
    }
    for (const main of this.failures) touched.delete(main);
    this.listener.updated(compiled, touched);
  }

  private reconsider(file: FileId): void {
    this.mains.delete(file);
    this.invalidate(file);
  }

  private async findMains(changed: readonly FileId[]): Promise<Set<FileId>> {
    const { documents, mains, sources } = this;
    for (const file of sources.keys()) if (!documents.open.has(file)) sources.delete(file);
    const wanted = new Set<FileId>();
    for (const [file, document] of [...documents.open]) {
      if (!this.knownSource(file)) this.listener.opened({ file, text: document.getText() });
      try {
        const source =
          changed.includes(file) || !sources.has(file)
            ? parsed(file, document.getText(), (id) => this.knownSource(id))
            : sources.get(file);
        if (source) sources.set(file, source);
        if (!source || hasMap(source) || !documents.isFile(document.uri)) mains.delete(file);
        else if (!mains.has(file)) mains.set(file, (await this.mainFileOf(file)) ?? file);
      } catch {
        // Compiling it alone meets the same fault, and reports it.
        mains.delete(file);
      }
      wanted.add(mains.get(file) ?? file);
    }
    return wanted;
  }

  private async mainFileOf(file: FileId): Promise<FileId | undefined> {
    const open = [...this.documents.open].flatMap(([id, { uri }]) => (isRevision(uri) ? [] : id));
    const nearby = await findTilesFiles(
      this.documents.host,
      [...foldersAround(file), ...this.folders],
      FOLDER_BUDGET.nearby,
    );
    return this.graph.mainFileOf(file, [...(this.previewed ? [this.previewed] : []), ...open, ...nearby]);
  }

  private knownSource(file: FileId): Source | undefined {
    return (
      this.sources.get(file) ??
      [...this.snapshots.values()]
        .map(({ compilation }) => compilation.sources.byFile.get(file))
        .find(Boolean)
    );
  }

  private compile(main: FileId, loaded = this.loadedFiles()): Promise<Compilation> {
    const options = {
      previous: this.snapshots.get(main)?.compilation,
      known: (file: FileId) => this.knownSource(file),
    };
    return withFiles(
      this.documents,
      compiling(main, this.documents.open.get(main)?.getText(), options),
      loaded,
    );
  }

  private async snapshotOf(main: FileId, loaded: Map<FileId, LoadedFile>): Promise<Snapshot | undefined> {
    const { documents } = this;
    const versions = new Map([...documents.open].map(([file, { version }]) => [file, version]));
    const uris = new Map([...documents.open].map(([file, { uri }]) => [file, uri]));
    try {
      const compilation = await this.compile(main, loaded);
      for (const [file, content] of compilation.files) loaded.set(file, content);
      return new Snapshot(compilation, (file) => uris.get(file) ?? documents.uriOf(file), versions);
    } catch (error) {
      // A main file that is not open may simply be gone.
      if (!documents.open.has(main) && error instanceof FormatError) return undefined;
      this.failures.add(main);
      this.listener.failed(main, messageOf(error));
      return undefined;
    }
  }
}
