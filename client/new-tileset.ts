import * as vscode from 'vscode';
import { LANGUAGE } from './language-server.js';
import { inOneFile } from './template.js';

/** Examples. Those without a sheet work before they are saved. */
const TEMPLATES = [
  { label: 'Starter', detail: 'Three colours and three rules', file: 'starter' },
  { label: 'Platformer', detail: 'Jumps, coins and spikes, with a sheet of art', game: 'platformer' },
  { label: 'Crypt', detail: 'Rooms, two keys and a boss, with a sheet of art', game: 'crypt' },
  { label: 'Overworld', detail: 'Coasts, forests and roads, with a sheet of art', game: 'overworld' },
  { label: 'Island', detail: 'Coasts from sockets and rotation', file: 'island' },
  { label: 'Roads', detail: 'A road network with towns', file: 'roads' },
  { label: 'Dungeon', detail: 'Rooms, doors and corridors', file: 'dungeon' },

  { label: 'Circuit', detail: 'Tiles that match by their pixels', file: 'circuit' },
];

/** Its sheet goes into art/ beside it. One that is there already may be the user's work, and stays. */
async function saveGame(examples: vscode.Uri, name: string): Promise<vscode.TextDocument | undefined> {
  const { fs, workspaceFolders } = vscode.workspace;
  const folder = workspaceFolders?.at(0)?.uri;
  const target = await vscode.window.showSaveDialog({
    defaultUri: folder && vscode.Uri.joinPath(folder, `${name}.tiles`),
    filters: { Tiles: ['tiles'] },
    saveLabel: 'Create',
  });
  if (!target) return undefined;
  const copy = async (path: string, to: vscode.Uri): Promise<void> =>
    fs.writeFile(to, await fs.readFile(vscode.Uri.joinPath(examples, path)));
  const sheet = vscode.Uri.joinPath(target, '..', 'art', `${name}.png`);
  await fs.stat(sheet).then(undefined, () => copy(`art/${name}.png`, sheet));
  await copy(`${name}.tiles`, target);
  return vscode.workspace.openTextDocument(target);
}

export async function newTileset(extensionUri: vscode.Uri): Promise<vscode.TextDocument | undefined> {
  const template = await vscode.window.showQuickPick(TEMPLATES, {
    title: 'New Tileset',
    placeHolder: 'Choose a template',
  });
  if (!template) return undefined;
  if (template.game !== undefined)
    return saveGame(vscode.Uri.joinPath(extensionUri, 'examples'), template.game);
  const read = async (path: string): Promise<string> =>
    new TextDecoder().decode(
      await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, 'examples', path)),
    );
  return vscode.workspace.openTextDocument({
    language: LANGUAGE,
    content: await inOneFile(`${template.file}.tiles`, read),
  });
}
