import * as vscode from 'vscode';
import { LANGUAGE, type LanguageServer } from './language-server.js';
import type { Subject } from './messages.js';
import { PreviewPanel, VIEW_TYPE } from './preview-panel.js';

/** Ticks the walkthrough's step. */
const HAS_PREVIEWED = 'tilewright.hasPreviewed';

/**
 * Files open in the active group, so after a click in the preview they would cover it. A locked group sends them
 * elsewhere. It is locked once, and only where the preview is alone, so that the user's own layout stands.
 */
function keepUncovered(panel: vscode.WebviewPanel): void {
  const subscription = panel.onDidChangeViewState(() => {
    const group = vscode.window.tabGroups.all.find(({ viewColumn }) => viewColumn === panel.viewColumn);
    if (!panel.active || group?.tabs.length !== 1) return;
    subscription.dispose();
    void vscode.commands.executeCommand('workbench.action.lockEditorGroup');
  });
}

/** Opens the one preview panel, and brings it back after a window reload. */
export class Previews implements vscode.WebviewPanelSerializer<{ subject?: Subject } | undefined> {
  private current?: PreviewPanel;
  private lastActive?: vscode.TextDocument;

  constructor(
    private readonly server: LanguageServer,
    private readonly extensionUri: vscode.Uri,
  ) {}

  get column(): vscode.ViewColumn | undefined {
    return this.current?.panel.viewColumn;
  }

  /** The CodeLens passes the URI as text, and the editor's title button as an object. */
  async open(target?: vscode.Uri | string, map?: unknown): Promise<void> {
    const uri = typeof target === 'string' ? vscode.Uri.parse(target) : (target ?? this.latestDocument());
    if (!uri) return vscode.commands.executeCommand('tilewright.newTileset');
    const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const wouldCover = this.column === vscode.window.activeTextEditor?.viewColumn;
    this.current?.panel.reveal(wouldCover ? vscode.ViewColumn.Beside : undefined, true);
    // Hidden, it keeps its workers, and with them a paused watch.
    const options = { retainContextWhenHidden: true };
    const preview =
      this.current ??
      this.adopt(vscode.window.createWebviewPanel(VIEW_TYPE, 'Preview', beside, options), uri, false);
    preview.show(uri, typeof map === 'string' ? map : undefined);
  }

  /** Shows each `.tiles` editor that becomes active, unless the preview is locked. */
  followEditors(): vscode.Disposable {
    const follow = (editor?: vscode.TextEditor): void => {
      if (editor?.document.languageId !== LANGUAGE) return;
      this.lastActive = editor.document;
      if (this.current?.isLocked === false) this.current.show(editor.document.uri);
    };
    follow(vscode.window.activeTextEditor);
    return vscode.window.onDidChangeActiveTextEditor(follow);
  }

  /** Opens the preview with the first `.tiles` editor, where the setting asks for that. */
  openAutomatically(): vscode.Disposable {
    const consider = (editor?: vscode.TextEditor): void => {
      if (
        editor?.document.languageId !== LANGUAGE ||
        !vscode.workspace.getConfiguration('tilewright').get('preview.openAutomatically')
      )
        return;
      subscription.dispose();
      const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
      if (
        !tabs.some(
          ({ input }) => input instanceof vscode.TabInputWebview && input.viewType.endsWith(VIEW_TYPE),
        )
      )
        void this.open(editor.document.uri);
    };
    const subscription = vscode.window.onDidChangeActiveTextEditor(consider);
    consider(vscode.window.activeTextEditor);
    return subscription;
  }

  deserializeWebviewPanel(panel: vscode.WebviewPanel, state?: { subject?: Subject }): Promise<void> {
    if (state?.subject && !this.current)
      this.adopt(panel, vscode.Uri.parse(state.subject.uri), state.subject.isLocked);
    else panel.dispose();
    return Promise.resolve();
  }

  /** The walkthrough and the preview itself are no text editors, so the active one may be an earlier one. */
  private latestDocument(): vscode.Uri | undefined {
    const visible = vscode.window.visibleTextEditors.map(({ document }) => document);
    return [
      vscode.window.activeTextEditor?.document,
      this.lastActive,
      ...visible,
      ...vscode.workspace.textDocuments,
    ].find((document) => document?.languageId === LANGUAGE && !document.isClosed)?.uri;
  }

  private adopt(panel: vscode.WebviewPanel, uri: vscode.Uri, isLocked: boolean): PreviewPanel {
    panel.onDidDispose(() => (this.current = undefined));
    keepUncovered(panel);
    void vscode.commands.executeCommand('setContext', HAS_PREVIEWED, true);
    const latest = (): vscode.Uri | undefined => this.latestDocument();
    return (this.current = new PreviewPanel(panel, this.server, this.extensionUri, uri, isLocked, latest));
  }
}
