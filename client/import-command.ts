import * as vscode from 'vscode';
import { fileNameOf, stemOf } from '../formats/paths.js';
import { endingsFor } from '../formats/registry.js';
import { besideDocument } from './document-actions.js';
import type { LanguageServer } from './language-server.js';

/** A notification turns `[text](target)` into a link, even to a command. Names from a user's file must stay text. */
const asPlainText = (text: string): string => text.replaceAll('](', '] (');

/** Beside the source, and not yet taken. */
async function freeName(source: vscode.Uri): Promise<vscode.Uri | undefined> {
  const exists = (uri: vscode.Uri): Thenable<boolean> =>
    vscode.workspace.fs.stat(uri).then(
      () => true,
      () => false,
    );
  for (let copy = 1; ; copy++) {
    const uri = besideDocument(source, `${stemOf(source.path)}${copy > 1 ? `-${copy}` : ''}.tiles`);
    if (!uri || !(await exists(uri))) return uri;
  }
}

/** Asks which of a file's sets of rules to take, if it has several. Undefined if the user cancels. */
async function chooseSubset(
  server: LanguageServer,
  source: vscode.Uri,
): Promise<{ subset?: string } | undefined> {
  const choices = await server.importChoices({ source: source.toString() });
  if (choices.length < 2) return {};
  // A label would show `$(name)` as an icon.
  const items = choices.map((choice) => ({ ...choice, label: choice.label.replaceAll('$(', '\\$(') }));
  return vscode.window.showQuickPick(items, {
    title: `Import ${fileNameOf(source.path)}`,
    placeHolder: 'Choose the rules to take',
  });
}

async function importFrom(server: LanguageServer, source: vscode.Uri): Promise<vscode.Uri | undefined> {
  const choice = await chooseSubset(server, source);
  if (!choice) return undefined;
  const target = await vscode.window.showSaveDialog({
    defaultUri: await freeName(source),
    filters: { Tilewright: ['tiles'] },
    saveLabel: 'Import',
  });
  if (!target) return undefined;
  const { warnings } = await server.import({
    source: source.toString(),
    target: target.toString(),
    subset: choice.subset,
  });
  if (warnings.length > 0) void vscode.window.showWarningMessage(asPlainText(warnings.join(' ')));
  return target;
}

/** Imports the file that was chosen in the Explorer, or asks for one. Returns the new `.tiles` file. */
export async function importTileset(
  server: LanguageServer,
  chosen?: vscode.Uri,
): Promise<vscode.Uri | undefined> {
  const filters = {
    'Tile sets and samples': endingsFor('import'),
  };
  const source = chosen ?? (await vscode.window.showOpenDialog({ filters, openLabel: 'Import' }))?.at(0);
  if (!source) return undefined;
  try {
    return await importFrom(server, source);
  } catch (error) {
    void vscode.window.showErrorMessage(
      asPlainText(`${fileNameOf(source.path)}: ${(error as Error).message}`),
    );
    return undefined;
  }
}
