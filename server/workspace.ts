import { URI } from 'langium';
import { dirname } from 'node:path';
import { TextDocuments, type Connection } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { messageOf } from '../formats/format-error.js';
import { isRevision, Snapshot } from './snapshot.js';

/** Looking at the files that are in use works in every editor, and outside the workspace too. */
const POLL_MILLISECONDS = 500;

export interface WorkspaceListener {
  /** Comes at once with every edit, before the new text is compiled. */
  outdated(uri: string): void;
  compiled(snapshot: Snapshot): void;
  /** Compiling threw. The document has no snapshot until its next edit. */
  failed(uri: string, cause: string): void;
  closed(uri: string): void;
}

/** The open documents, each compiled when it or a file that it uses changes. */
export class Workspace {
  /** Where the paths of a document start from when it is not a file. */
  fallbackFolder = process.cwd();
  private readonly documents = new TextDocuments(TextDocument);
  private readonly snapshots = new Map<string, Snapshot>();
  private readonly outdated = new Set<string>();

  constructor(
    connection: Connection,
    private readonly listener: WorkspaceListener,
  ) {
    this.documents.onDidChangeContent(({ document }) => this.invalidate(document.uri));
    this.documents.onDidClose(({ document: { uri } }) => {
      this.snapshots.delete(uri);
      this.outdated.delete(uri);
      listener.closed(uri);
    });
    this.documents.listen(connection);
    setInterval(() => {
      for (const [uri, { compilation }] of this.snapshots)
        if (compilation.assets.isStale) this.invalidate(uri);
    }, POLL_MILLISECONDS).unref();
  }

  /** The document as it is now. */
  current(uri: string): Snapshot | undefined {
    const document = this.documents.get(uri);
    if (document && this.outdated.delete(uri)) {
      const { scheme, fsPath } = URI.parse(uri);
      const previous = this.snapshots.get(uri)?.compilation;
      this.snapshots.delete(uri);
      try {
        const snapshot = new Snapshot(
          document,
          scheme === 'file' || isRevision(uri) ? dirname(fsPath) : this.fallbackFolder,
          previous,
        );
        this.snapshots.set(uri, snapshot);
        this.listener.compiled(snapshot);
      } catch (error) {
        this.listener.failed(uri, messageOf(error));
      }
    }
    return this.snapshots.get(uri);
  }

  private invalidate(uri: string): void {
    this.listener.outdated(uri);
    if (this.outdated.has(uri)) return;
    this.outdated.add(uri);
    // Edits that are already on their way are taken in first, so a burst is compiled once.
    setTimeout(() => this.current(uri), 4);
  }
}
