import { URI } from 'langium';
import {
  CodeActionKind,
  MessageType,
  ShowMessageNotification,
  TextDocumentSyncKind,
  type Connection,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { isOnDisk } from '../formats/paths.js';
import { warmUpParser } from '../language/syntax/parse.js';
import { AnalysisProgress } from './analysis-progress.js';
import { abilitiesOf } from './capabilities.js';
import { DeepAnalysis } from './deep-analysis.js';
import { editorHost, routedHost } from './editor-host.js';
import { serveEditing } from './features/editing.js';
import { serveNavigation, TOKEN_LEGEND } from './features/navigation.js';
import { servePreview } from './features/preview.js';
import type { Platform } from './platform.js';
import { Publisher } from './publisher.js';
import type { Snapshot } from './snapshot.js';
import { idOfUri } from './uris.js';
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

export function serve(connection: Connection, platform: Platform): void {
  let abilities = abilitiesOf({ capabilities: {} });
  const progress = new AnalysisProgress(connection);
  const publisher = new Publisher(connection, platform.manual);
  const publish = ({ compilation }: Snapshot): void =>
    publisher.publish(workspace, compilation.sources.byFile.keys());

  const analysis = new DeepAnalysis(platform, {
    found(snapshot) {
      const { next, maps } = snapshot.findings;
      if (next) progress.show(next);
      publish(snapshot);
      if (abilities.hintRefresh && maps.some(({ glance, taccl }) => taccl ?? glance))
        connection.languages.inlayHint.refresh().catch(() => undefined);
    },
    failed(snapshot, cause) {
      const message = `Tilewright's deep analysis stopped: ${cause}. Errors are still reported, and it starts again with the next edit.`;
      void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
      publish(snapshot);
    },
    idle: () => progress.hide(),
  });

  const throughEditor = editorHost(connection);
  const host = routedHost((file) => (isOnDisk(file) && platform.disk) || throughEditor);
  const workspace: Workspace = new Workspace(connection, host, platform, {
    opened: (text) => analysis.parseAhead(text),
    outdated: (main) => analysis.cancel(main),
    updated(compiled, files) {
      publisher.publish(workspace, files);
      for (const snapshot of compiled) if (snapshot.findings.next) analysis.request(snapshot);
    },
    failed: (main, cause) => publisher.publishFailure(workspace, main, cause),
  });

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri, rootPath }) => {
    abilities = abilitiesOf({ capabilities });
    const { documents } = workspace;
    documents.hasVirtualFiles = abilities.files;
    const root = rootUri ?? (rootPath ? URI.file(rootPath).toString() : undefined);
    const roots = [...(workspaceFolders?.map(({ uri }) => uri) ?? []), ...(root ? [root] : [])];
    workspace.folders = [...new Set(roots.filter((uri) => documents.isFile(uri)).map(idOfUri))];
    documents.fallbackFolder = workspace.folders.at(0) ?? platform.workingFolder;
    analysis.warmUp();
    const codeLensProvider = abilities.preview ? {} : undefined;
    return { capabilities: { ...CAPABILITIES, codeLensProvider }, serverInfo: { name: 'Tilewright' } };
  });
  connection.onInitialized(warmUpParser);
  serveEditing(connection, workspace, () => abilities, platform.manual);
  serveNavigation(connection, workspace);
  servePreview(connection, workspace);
  connection.listen();
}
