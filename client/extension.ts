import * as vscode from 'vscode';
import { EXPLAIN_COMMAND, OPEN_PREVIEW_COMMAND } from '../server/protocol.js';
import { showText } from './document-actions.js';
import { importTileset } from './import-command.js';
import { LanguageServer, type MakeClient } from './language-server.js';
import { showSection } from './manual.js';
import { newTileset } from './new-tileset.js';
import { VIEW_TYPE } from './preview-panel.js';
import { Previews } from './previews.js';
import { saveOnUndoAndRedo } from './undo-saving.js';

let server: LanguageServer | undefined;

export async function activateWith(context: vscode.ExtensionContext, makeClient: MakeClient): Promise<void> {
  const started = (server = new LanguageServer(makeClient));
  await started.start();
  const previews = new Previews(started, context.extensionUri);
  const showWithPreview = async (uri: vscode.Uri | undefined): Promise<void> => {
    if (!uri) return;
    await showText(uri.toString(), previews.column, {});
    await previews.open(uri);
  };
  context.subscriptions.push(
    vscode.commands.registerCommand(OPEN_PREVIEW_COMMAND, previews.open, previews),
    vscode.commands.registerCommand(EXPLAIN_COMMAND, (code: unknown) =>
      showSection(context.extensionUri, code),
    ),
    vscode.commands.registerCommand('tilewright.import', async (uri?: vscode.Uri) =>
      showWithPreview(await importTileset(started, uri)),
    ),
    vscode.commands.registerCommand('tilewright.newTileset', async () =>
      showWithPreview((await newTileset(context.extensionUri))?.uri),
    ),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, previews),
    previews.openAutomatically(),
    previews.followEditors(),
    started.reportUnsavedFiles(),
    saveOnUndoAndRedo(),
  );
}

export function deactivate(): Promise<void> | undefined {
  return server?.stop();
}
