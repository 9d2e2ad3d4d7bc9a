import * as vscode from 'vscode';
import { LANGUAGE } from './language-server.js';
import { inOneFile } from './template.js';

/** The examples that need no picture or model, so that they work before they are saved. */
const TEMPLATES = [
  { label: 'Starter', detail: 'Three colours and three rules', file: 'starter' },
  { label: 'Island', detail: 'Coasts from sockets and rotation', file: 'island' },
  { label: 'Roads', detail: 'A road network with towns', file: 'roads' },
  { label: 'Dungeon', detail: 'Rooms, doors and corridors', file: 'dungeon' },
  { label: 'Cave', detail: 'A side view, with up and down', file: 'cave' },
  { label: 'Circuit', detail: 'Tiles that match by their pixels', file: 'circuit' },
];

export async function newTileset(extensionUri: vscode.Uri): Promise<vscode.TextDocument | undefined> {
  const template = await vscode.window.showQuickPick(TEMPLATES, {
    title: 'New Tileset',
    placeHolder: 'Choose a template',
  });
  if (!template) return undefined;
  const read = async (path: string): Promise<string> =>
    new TextDecoder().decode(
      await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, 'examples', path)),
    );
  return vscode.workspace.openTextDocument({
    language: LANGUAGE,
    content: await inOneFile(`${template.file}.tiles`, read),
  });
}
