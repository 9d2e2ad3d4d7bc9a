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
import type { ManualLink } from './features/diagnostics.js';
import { serveEditing } from './features/editing.js';
import { serveMovedFiles } from './features/moved-files.js';
import { serveNavigation, TOKEN_LEGEND } from './features/navigation.js';
import { servePreview } from './features/preview.js';
import type { Platform } from './platform.js';
import { EXPLAIN_COMMAND } from './protocol.js';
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
  workspace: {
    workspaceFolders: { supported: true, changeNotifications: true },
    fileOperations: { willRename: { filters: [{ pattern: { glob: '**/*' } }] } },
  },
};

export function serve(connection: Connection, platform: Platform): void {
  let abilities = abilitiesOf({ capabilities: {} });
  const progress = new AnalysisProgress(connection);
  const linkTo: ManualLink = (code) =>
    abilities.preview
      ? `command:${EXPLAIN_COMMAND}?${encodeURIComponent(JSON.stringify([code]))}`
      : platform.manual && `${platform.manual}#${code}`;
  const publisher = new Publisher(connection, linkTo);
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
      for (const snapshot of compiled)
        if (snapshot.findings.next) analysis.request(snapshot, snapshot.main === workspace.previewed);
    },
    failed: (main, cause) => publisher.publishFailure(workspace, main, cause),
  });

  let roots: readonly string[] = [];
  const setRoots = (uris: readonly string[]): void => {
    const { documents } = workspace;
    const folders = [...new Set((roots = uris).filter((uri) => documents.isFile(uri)).map(idOfUri))];
    documents.fallbackFolder = folders.at(0) ?? platform.workingFolder;
    workspace.setFolders(folders);
  };
  connection.onInitialized(() => {
    warmUpParser();
    if (abilities.workspaceFolders)
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) =>
        setRoots([
          ...roots.filter((root) => !removed.some(({ uri }) => uri === root)),
          ...added.map(({ uri }) => uri),
        ]),
      );
  });
  connection.onInitialize(({ capabilities, workspaceFolders, rootUri, rootPath }) => {
    abilities = abilitiesOf({ capabilities });
    workspace.documents.hasVirtualFiles = abilities.files;
    const root = rootUri ?? (rootPath ? URI.file(rootPath).toString() : undefined);
    setRoots([...(workspaceFolders?.map(({ uri }) => uri) ?? []), ...(root ? [root] : [])]);
    analysis.warmUp();
    const codeLensProvider = abilities.preview ? {} : undefined;
    return { capabilities: { ...CAPABILITIES, codeLensProvider }, serverInfo: { name: 'Tilewright' } };
  });
  serveEditing(connection, workspace, () => abilities, linkTo);
  serveMovedFiles(connection, workspace);
  serveNavigation(connection, workspace);
  servePreview(connection, workspace);
  connection.listen();
}
