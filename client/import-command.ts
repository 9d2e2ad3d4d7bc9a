import { posix } from 'node:path';
import * as vscode from 'vscode';
import { besideDocument } from './document-actions.js';
import type { LanguageServer } from './language-server.js';

/** A notification turns `[text](target)` into a link, even to a command. Names from a user's file must stay text. */
const asPlainText = (text: string): string => text.replaceAll('](', '] (');

/** Imports the file that was chosen in the Explorer, or asks for one. Returns the new `.tiles` file. */
export async function importTileset(
  server: LanguageServer,
  chosen?: vscode.Uri,
): Promise<vscode.Uri | undefined> {
  const filters = { 'Tile sets and samples': ['json', 'xml', 'png', 'tsx', 'tsj', 'tmx', 'tmj', 'csv'] };
  const source = chosen ?? (await vscode.window.showOpenDialog({ filters, openLabel: 'Import' }))?.at(0);
  if (!source) return undefined;
  const defaultUri = besideDocument(source, `${posix.parse(source.path).name}.tiles`);
  const target = await vscode.window.showSaveDialog({
    defaultUri,
    filters: { Tilewright: ['tiles'] },
    saveLabel: 'Import',
  });
  if (!target) return undefined;
  try {
    if (source.scheme !== 'file' || target.scheme !== 'file')
      throw new Error('Importing works only with files on a disk.');
    const { warnings } = await server.import({ path: source.fsPath, output: target.fsPath });
    if (warnings.length > 0) void vscode.window.showWarningMessage(asPlainText(warnings.join(' ')));
    return target;
  } catch (error) {
    void vscode.window.showErrorMessage(
      asPlainText(`${posix.basename(source.path)}: ${(error as Error).message}`),
    );
    return undefined;
  }
}
