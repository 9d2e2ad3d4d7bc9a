import { TextDocuments, type Connection } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Host, LoadedFile } from '../formats/host.js';
import { folderOf, resolveIn, type FileId } from '../formats/paths.js';
import { withUnsavedFiles } from './unsaved-files.js';
import { idOfUri, isRevision, uriOfId } from './uris.js';

export interface DocumentListener {
  changed(file: FileId): void;
  openedOrClosed(file: FileId): void;
  /** A file of another kind was edited or saved. */
  otherChanged(file: FileId): void;
}

/** The editor's open documents by file id, and a host in which their unsaved texts come first. */
export class Documents implements Pick<Host, 'load' | 'stamps'> {
  /** Where the paths of an untitled document start from. */
  fallbackFolder: FileId = '/';
  /** Whether the editor serves the files of schemes other than `file`. */
  hasVirtualFiles = false;
  readonly host: Host;
  readonly open = new Map<FileId, TextDocument>();
  private readonly ids = new Map<string, FileId>();
  /** Versions start again when a document is opened again, so they cannot be stamps. */
  private readonly edits = new Map<FileId, number>();
  private editCount = 0;

  constructor(connection: Connection, saved: Host, listener: DocumentListener) {
    this.host = withUnsavedFiles(
      connection,
      saved,
      (uri) => this.idFor(uri),
      (file) => listener.otherChanged(file),
    );
    const documents = new TextDocuments(TextDocument);
    documents.onDidOpen(({ document }) => {
      const file = this.idFor(document.uri);
      this.ids.set(document.uri, file);
      listener.openedOrClosed(file);
    });
    documents.onDidChangeContent(({ document }) => {
      const file = this.idFor(document.uri);
      this.open.set(file, document);
      this.edits.set(file, ++this.editCount);
      listener.changed(file);
    });
    documents.onDidClose(({ document: { uri } }) => {
      const file = this.idFor(uri);
      listener.openedOrClosed(file);
      for (const map of [this.open, this.edits]) map.delete(file);
      this.ids.delete(uri);
      listener.changed(file);
    });
    documents.listen(connection);
  }

  /** A document that is no file gets a name that no file has, in the folder that its paths start from. */
  idFor(uri: string): FileId {
    const known = this.ids.get(uri);
    if (known !== undefined) return known;
    if (this.isFile(uri)) return idOfUri(uri);
    return resolveIn(
      isRevision(uri) ? folderOf(idOfUri(uri)) : this.fallbackFolder,
      `<${encodeURIComponent(uri)}>`,
    );
  }

  isFile(uri: string): boolean {
    return (
      uri.startsWith('file:') || (this.hasVirtualFiles && !uri.startsWith('untitled:') && !isRevision(uri))
    );
  }

  /** As the editor spells it, if it is open. */
  uriOf(file: FileId): string {
    return this.open.get(file)?.uri ?? uriOfId(file);
  }

  async load(file: FileId): Promise<LoadedFile> {
    const document = this.open.get(file);
    return document ? { stamp: this.bufferStamp(file), content: document.getText() } : this.host.load(file);
  }

  async stamps(files: readonly FileId[]): Promise<(string | undefined)[]> {
    const closed = files.filter((file) => !this.open.has(file));
    const stamps = new Map((await this.host.stamps(closed)).map((stamp, index) => [closed[index], stamp]));
    return files.map((file) => (stamps.has(file) ? stamps.get(file) : this.bufferStamp(file)));
  }

  private bufferStamp(file: FileId): string {
    return `edit ${this.edits.get(file)}`;
  }
}
