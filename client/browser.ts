import * as vscode from 'vscode';
import { LanguageClient } from 'vscode-languageclient/browser.js';
import { activateWith } from './extension.js';

export { deactivate } from './extension.js';

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  // The extension's files may be under a scheme that only VS Code can read, so its workers start from a blob.
  const script = await vscode.workspace.fs.readFile(
    vscode.Uri.joinPath(context.extensionUri, 'dist/browser/server.js'),
  );
  const address = URL.createObjectURL(
    new Blob([script as Uint8Array<ArrayBuffer>], { type: 'text/javascript' }),
  );
  const worker = new Worker(address, { name: `Tilewright ${address}` });
  context.subscriptions.push({ dispose: () => worker.terminate() });
  await activateWith(context, (id, name, options) => new LanguageClient(id, name, options, worker));
}
