import * as vscode from 'vscode';
import { fileNameOf, stemOf } from '../formats/paths.js';
import { besideDocument } from './document-actions.js';
import type { LanguageServer } from './language-server.js';

/** A notification turns `[text](target)` into a link, even to a command. Names from a user's file must stay text. */
const asPlainText = (text: string): string => text.replaceAll('](', '] (');

/** Imports the file that was chosen in the Explorer, or asks for one. Returns the new `.tiles` file. */
export async function importTileset(
  server: LanguageServer,
  chosen?: vscode.Uri,
): Promise<vscode.Uri | undefined> {
  const filters = {
    'Tile sets and samples': ['json', 'xml', 'png', 'tsx', 'tsj', 'tmx', 'tmj', 'csv', 'vox'],
  };
  const source = chosen ?? (await vscode.window.showOpenDialog({ filters, openLabel: 'Import' }))?.at(0);
  if (!source) return undefined;
  const defaultUri = besideDocument(source, `${stemOf(source.path)}.tiles`);
  const target = await vscode.window.showSaveDialog({
    defaultUri,
    filters: { Tilewright: ['tiles'] },
    saveLabel: 'Import',
  });
  if (!target) return undefined;
  try {
    const { warnings } = await server.import({ source: source.toString(), target: target.toString() });
    if (warnings.length > 0) void vscode.window.showWarningMessage(asPlainText(warnings.join(' ')));
    return target;
  } catch (error) {
    void vscode.window.showErrorMessage(
      asPlainText(`${fileNameOf(source.path)}: ${(error as Error).message}`),
    );
    return undefined;
  }
}
