import { URI } from 'langium';
import {
  CodeActionKind,
  createConnection,
  DiagnosticSeverity,
  MessageType,
  ShowMessageNotification,
  TextDocumentSyncKind,
  type Connection,
  type ServerCapabilities,
} from 'vscode-languageserver/node.js';
import { AnalysisProgress } from './analysis-progress.js';
import { abilitiesOf } from './capabilities.js';
import { DeepAnalysis } from './deep-analysis.js';
import { publishable } from './features/diagnostics.js';
import { serveEditing } from './features/editing.js';
import { serveNavigation, TOKEN_LEGEND } from './features/navigation.js';
import { servePreview } from './features/preview.js';
import { CHANGED_NOTIFICATION, type ChangedParams } from './protocol.js';
import type { Snapshot } from './snapshot.js';
import { Workspace } from './workspace.js';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: TextDocumentSyncKind.Incremental,
  completionProvider: { triggerCharacters: ['@', '"', '/', '.', ':'] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  colorProvider: true,
  documentLinkProvider: {},
  documentFormattingProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },

  inlayHintProvider: true,
  semanticTokensProvider: { legend: TOKEN_LEGEND, full: true },
};

/** `workerScript` is for running from source, where the worker is not beside this file. */
export function serve(connection: Connection, workerScript?: URL): void {
  let abilities = abilitiesOf({ capabilities: {} });
  const warn = (message: string): void =>
    void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
  const progress = new AnalysisProgress(connection);
  const publish = (snapshot: Snapshot): void => {
    const { uri, version } = snapshot;
    void connection.sendDiagnostics({ uri, version, diagnostics: publishable(snapshot) });
    void connection.sendNotification(CHANGED_NOTIFICATION, { uri } satisfies ChangedParams);
  };

  const analysis = new DeepAnalysis(
    {
      found(snapshot) {
        const { next, maps } = snapshot.findings;
        if (next) progress.show(next);
        publish(snapshot);
        if (abilities.hintRefresh && maps.some(({ taccl }) => taccl))
          connection.languages.inlayHint.refresh().catch(() => undefined);
      },
      failed(snapshot, cause) {
        warn(
          `Tilewright's deep analysis stopped: ${cause}. Errors are still reported, and it starts again with the next edit.`,
        );
        if (workspace.current(snapshot.uri) === snapshot) publish(snapshot);
      },
      idle: () => progress.hide(),
    },
    workerScript,
  );

  const workspace: Workspace = new Workspace(connection, {
    outdated: (uri) => analysis.cancel(uri),
    compiled(snapshot) {
      publish(snapshot);
      if (snapshot.findings.next) analysis.request(snapshot);
    },
    failed(uri, cause) {
      const message = `Tilewright failed on this text, which is a fault of its own: ${cause}. It tries again with the next edit.`;
      const start = { line: 0, character: 0 };
      void connection.sendDiagnostics({
        uri,
        diagnostics: [
          { message, source: 'tilewright', severity: DiagnosticSeverity.Error, range: { start, end: start } },
        ],
      });
      void connection.sendNotification(CHANGED_NOTIFICATION, { uri } satisfies ChangedParams);
    },
    closed(uri) {
      analysis.cancel(uri);
      void connection.sendDiagnostics({ uri, diagnostics: [] });
    },
  });

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri, rootPath }) => {
    abilities = abilitiesOf({ capabilities });
    const roots = [...(workspaceFolders?.map(({ uri }) => uri) ?? []), ...(rootUri ? [rootUri] : [])];
    const root =
      roots.map((uri) => URI.parse(uri)).find(({ scheme }) => scheme === 'file')?.fsPath ?? rootPath;
    if (root) workspace.fallbackFolder = root;
    analysis.warmUp();
    const codeLensProvider = abilities.preview ? {} : undefined;
    return { capabilities: { ...CAPABILITIES, codeLensProvider }, serverInfo: { name: 'Tilewright' } };
  });
  serveEditing(connection, workspace, () => abilities);
  serveNavigation(connection, workspace);
  servePreview(connection, workspace);
  connection.listen();
}

export function serveOnStdio(): void {
  serve(createConnection(process.stdin, process.stdout));
}
