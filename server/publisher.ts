import { DiagnosticSeverity, type Connection, type Diagnostic } from 'vscode-languageserver';
import type { FileId } from '../formats/paths.js';
import { convertMark, marksIn, type ManualLink } from './features/diagnostics.js';
import { CHANGED_NOTIFICATION, type ChangedParams } from './protocol.js';
import type { Workspace } from './workspace.js';

/** Editors show no more than about this many for a file. */
const MAX_PUBLISHED = 1000;

/** Tells the editor what is known of each file, from all the snapshots that it is a part of. */
export class Publisher {
  /** The URI under which each file has diagnostics. */
  private readonly shown = new Map<FileId, string>();

  constructor(
    private readonly connection: Connection,
    private readonly linkTo: ManualLink,
  ) {}

  publish({ documents, snapshots }: Workspace, files: Iterable<FileId>): void {
    for (const file of files) {
      const document = documents.open.get(file);
      const owners = [...snapshots.values()].filter(({ compilation }) =>
        compilation.sources.byFile.has(file),
      );
      // An edit has overtaken one of them, and its successor will be published.
      if (document && owners.some(({ versions }) => versions.get(file) !== document.version)) continue;
      const found = owners.flatMap((snapshot) =>
        marksIn(snapshot, file)
          .slice(0, MAX_PUBLISHED)
          .map((mark) => convertMark(snapshot, mark, this.linkTo)),
      );
      const distinct =
        owners.length > 1
          ? [...new Map(found.map((each) => [JSON.stringify([each.range, each.message]), each])).values()]
          : found;
      this.send(
        file,
        document?.uri ?? (distinct.length > 0 ? documents.uriOf(file) : this.shown.get(file)),
        distinct,
        document?.version,
      );
      if (document) this.announce(document.uri);
    }
  }

  publishFailure({ documents }: Workspace, main: FileId, cause: string): void {
    const message = `Tilewright failed on this text, which is a fault of its own: ${cause}. It tries again with the next edit.`;
    const start = { line: 0, character: 0 };
    this.send(main, documents.uriOf(main), [
      { message, source: 'tilewright', severity: DiagnosticSeverity.Error, range: { start, end: start } },
    ]);
    this.announce(documents.uriOf(main));
  }

  private send(file: FileId, uri: string | undefined, diagnostics: Diagnostic[], version?: number): void {
    if (uri === undefined) return;
    if (diagnostics.length > 0) this.shown.set(file, uri);
    else this.shown.delete(file);
    void this.connection.sendDiagnostics({ uri, version, diagnostics });
  }

  private announce(uri: string): void {
    void this.connection.sendNotification(CHANGED_NOTIFICATION, { uri } satisfies ChangedParams);
  }
}
