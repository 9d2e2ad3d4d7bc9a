import * as vscode from 'vscode';
import { fileNameOf, movedBy } from '../formats/paths.js';
import type { Requests } from '../server/protocol.js';
import { applyAnswer, exportMap, reveal, stepHistory } from './document-actions.js';
import type { LanguageServer } from './language-server.js';
import type { FromPreview, Subject, ToPreview } from './messages.js';
import { previewPage } from './page.js';

export const VIEW_TYPE = 'tilewright.preview';
/** By then VS Code has moved the focus into the page, if it is going to. */
const FOCUS_MILLISECONDS = 150;

/** Joins one webview to the server and the editors. It holds no state but which document is shown. */
export class PreviewPanel {
  private subject: Subject;
  private wantedMap?: string;
  private isReady = false;
  /** The document of the last stroke. That is the main file when a used one is shown. */
  private edited?: string;
  /** Strokes are applied, recorded and undone in the order in which they were made. */
  private edits: Promise<unknown> = Promise.resolve();

  constructor(
    readonly panel: vscode.WebviewPanel,
    private readonly server: LanguageServer,
    extensionUri: vscode.Uri,
    uri: vscode.Uri,
    isLocked: boolean,
    /** The document that an unlocked preview shows. */
    private readonly latestDocument: () => vscode.Uri | undefined,
  ) {
    const root = vscode.Uri.joinPath(extensionUri, 'dist', 'preview');
    const { webview } = panel;
    webview.options = { enableScripts: true, localResourceRoots: [root] };
    webview.html = previewPage(webview.asWebviewUri(root).toString(), webview.cspSource);
    panel.iconPath = vscode.Uri.joinPath(extensionUri, 'media', 'icon.png');
    this.subject = this.showDocument(uri, isLocked);

    const subscriptions = [
      webview.onDidReceiveMessage((message: FromPreview) =>
        this.receive(message).catch((error: Error) => this.notify(error.message)),
      ),
      server.onChanged((changed) => changed === this.subject.uri && this.post({ type: 'changed' })),
      vscode.workspace.onDidRenameFiles((event) => this.followMoves(event)),
      vscode.window.onDidChangeTextEditorSelection((event) => this.highlight(event)),
    ];
    panel.onDidDispose(() => {
      this.isReady = false;
      vscode.Disposable.from(...subscriptions).dispose();
    });
  }

  get isLocked(): boolean {
    return this.subject.isLocked;
  }

  show(uri: vscode.Uri, map?: string): void {
    if (uri.toString() !== this.subject.uri) this.subject = this.showDocument(uri, this.subject.isLocked);
    this.wantedMap = map;
    if (map) this.post({ type: 'show', map });
  }

  private followMoves({ files }: vscode.FileRenameEvent): void {
    const moves = files.map(({ oldUri, newUri }) => ({ from: oldUri.toString(), to: newUri.toString() }));
    this.post({ type: 'moved', moves });
    this.show(vscode.Uri.parse(movedBy(moves, this.subject.uri)));
  }

  private showDocument(uri: vscode.Uri, isLocked: boolean): Subject {
    this.edited = undefined;
    const subject = { uri: uri.toString(), fileName: fileNameOf(uri.path), isLocked };
    this.panel.title = isLocked ? `[Preview] ${subject.fileName}` : `Preview ${subject.fileName}`;
    this.post({ type: 'subject', subject });
    return subject;
  }

  private post(message: ToPreview): void {
    if (this.isReady) void this.panel.webview.postMessage(message);
  }

  private notify(text: string | undefined): void {
    if (text) this.post({ type: 'notice', text });
  }

  private async highlight({
    textEditor,
    selections,
    kind,
  }: vscode.TextEditorSelectionChangeEvent): Promise<void> {
    const { uri } = this.subject;
    if (textEditor.document.uri.toString() !== uri) return;
    // A selection that the preview itself made would dim the map under the user's pointer.
    const isUsers =
      kind === vscode.TextEditorSelectionChangeKind.Keyboard ||
      kind === vscode.TextEditorSelectionChangeKind.Mouse ||
      !this.panel.active;
    const { line, character } = selections[0].active;
    const highlight = isUsers
      ? await this.server.ask('highlight', uri, { position: { line, character } }).catch(() => null)
      : null;
    if (uri === this.subject.uri) this.post({ type: 'highlight', highlight });
  }

  private async sendScene({ known, params, wantsSheets }: Requests['scene']['params']): Promise<void> {
    const { uri } = this.subject;
    try {
      await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
      this.post({
        type: 'scene',
        uri,
        scene: await this.server.ask('scene', uri, { known, params, wantsSheets }),
      });
    } catch {
      this.post({ type: 'scene', uri });
    }
  }

  private inTurn(change: () => Promise<unknown>): Promise<unknown> {
    const done = this.edits.then(change);
    this.edits = done.catch(() => undefined);
    return done;
  }

  private async edit(ask: Parameters<typeof applyAnswer>[0]): Promise<void> {
    await this.inTurn(async () => {
      const { uri = this.edited, refusal } = await applyAnswer(ask);
      this.edited = uri;
      this.notify(refusal);
    });
  }

  /** Given back the focus so soon, VS Code at times leaves it on the frame round the page, where the next undo is lost. */
  private async step(step: 'undo' | 'redo'): Promise<void> {
    const { panel, subject } = this;
    await this.inTurn(() => stepHistory(this.edited ?? subject.uri, step, panel));
    setTimeout(() => this.isReady && panel.active && this.post({ type: 'focus' }), FOCUS_MILLISECONDS);
  }

  private async receive(message: FromPreview): Promise<void> {
    const { panel, server } = this;
    const { uri } = this.subject;
    switch (message.type) {
      case 'ready':
        this.isReady = true;
        this.post({ type: 'subject', subject: this.subject });
        return this.show(vscode.Uri.parse(uri), this.wantedMap);
      case 'pull':
        return this.sendScene(message);
      case 'lock': {
        const shown = (!message.isLocked && this.latestDocument()) || vscode.Uri.parse(uri);
        this.subject = this.showDocument(shown, message.isLocked);
        return;
      }
      case 'reveal':
        return reveal(message.place, panel.viewColumn);
      case 'revealTile': {
        const place = await server.ask('locateTile', uri, message);
        return place ? reveal(place, panel.viewColumn) : this.notify('The file no longer has that tile.');
      }
      case 'explainPair':
        return this.post({
          type: 'pair',
          id: message.id,
          reasons: await server.ask('explainPair', uri, message),
        });
      case 'history':
        return this.step(message.step);
      case 'record':
        return void (await this.inTurn(() => server.ask('record', message.uri, message.params)));
      case 'paint':
      case 'editSheet':
      case 'keepSeed':
      case 'keepParameters':
      case 'freeze':
      case 'thaw':
        return this.edit(() => server.ask(message.type, message.uri, message.params));
      case 'export':
        return this.notify(await exportMap(server, message.uri, message.format, message.params));
    }
  }
}
