import * as vscode from 'vscode';
import { LANGUAGE, type LanguageServer } from './language-server.js';
import type { Subject } from './messages.js';
import { PreviewPanel, VIEW_TYPE } from './preview-panel.js';

/** Opens the one preview panel, and brings it back after a window reload. */
export class Previews implements vscode.WebviewPanelSerializer<{ subject?: Subject } | undefined> {
  private current?: PreviewPanel;

  constructor(
    private readonly server: LanguageServer,
    private readonly extensionUri: vscode.Uri,
  ) {}

  /** The CodeLens passes the URI as text, and the editor's title button as an object. */
  open(target?: vscode.Uri | string, map?: unknown): void {
    const active = vscode.window.activeTextEditor?.document;
    const uri =
      typeof target === 'string'
        ? vscode.Uri.parse(target)
        : (target ?? (active?.languageId === LANGUAGE ? active.uri : undefined));
    if (!uri) {
      void vscode.window.showInformationMessage(
        'Open a .tiles file first, or run "Tilewright: New Tileset".',
      );
      return;
    }
    const column = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    this.current?.panel.reveal(undefined, true);
    const preview =
      this.current ?? this.adopt(vscode.window.createWebviewPanel(VIEW_TYPE, 'Preview', column), uri, false);
    preview.show(uri, typeof map === 'string' ? map : undefined);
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
        this.open(editor.document.uri);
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

  private adopt(panel: vscode.WebviewPanel, uri: vscode.Uri, isLocked: boolean): PreviewPanel {
    panel.onDidDispose(() => (this.current = undefined));
    return (this.current = new PreviewPanel(panel, this.server, this.extensionUri, uri, isLocked));
  }
}
