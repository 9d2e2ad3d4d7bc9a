import * as vscode from 'vscode';
import type { ExportFormat } from '../formats/registry.js';
import type { EditAnswer, ExportRequest, Place, Range } from '../server/protocol.js';
import { unsavedDocument } from './files.js';
import type { LanguageServer } from './language-server.js';
import { saveWithFiles } from './undo-saving.js';

/** An edit is asked for again when typing overtakes it, this many times. */
const EDIT_TRIES = 3;

const toRange = ({ start, end }: Range): vscode.Range =>
  new vscode.Range(start.line, start.character, end.line, end.character);

/** Shows a document where it already is, and never in the preview's own column. */
export async function showText(
  uri: string,
  previewColumn: vscode.ViewColumn | undefined,
  options: vscode.TextDocumentShowOptions,
): Promise<vscode.TextEditor> {
  const visible = vscode.window.visibleTextEditors.find((editor) => editor.document.uri.toString() === uri);
  const viewColumn =
    visible?.viewColumn ??
    (previewColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One);
  return vscode.window.showTextDocument(vscode.Uri.parse(uri), { ...options, viewColumn });
}

export async function reveal({ uri, range }: Place, previewColumn?: vscode.ViewColumn): Promise<void> {
  const editor = await showText(uri, previewColumn, { preserveFocus: true, selection: toRange(range) });
  editor.revealRange(toRange(range), vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

/** Undo acts on the focused editor, so the text has the focus for that moment. */
export async function stepHistory(
  uri: string,
  step: 'undo' | 'redo',
  panel: vscode.WebviewPanel,
): Promise<void> {
  await showText(uri, panel.viewColumn, {});
  await vscode.commands.executeCommand(step);
  panel.reveal();
}

/** The document that was edited, or why none was. */
export interface Applied {
  readonly uri?: string;
  readonly refusal?: string;
}

/** Applies edits as one undo step, and only to the version that they were made for. */
export async function applyAnswer(ask: () => Promise<EditAnswer>): Promise<Applied> {
  for (let tries = 0; tries < EDIT_TRIES; tries++) {
    const answer = await ask();
    if ('refusal' in answer) return answer;
    const { created = [], deleted = [] } = answer;
    // Undo brings a deleted file back as it was last saved.
    for (const uri of deleted) await unsavedDocument(uri)?.save();
    const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(answer.uri));
    if (answer.version !== document.version) continue;
    const edit = new vscode.WorkspaceEdit();
    for (const uri of deleted) edit.deleteFile(vscode.Uri.parse(uri), { ignoreIfNotExists: true });
    for (const { uri, text } of created)
      edit.createFile(vscode.Uri.parse(uri), { contents: new TextEncoder().encode(text) });
    for (const { range, newText } of answer.edits) edit.replace(document.uri, toRange(range), newText);
    if (answer.edits.length > 0 && !(await vscode.workspace.applyEdit(edit))) continue;
    await saveWithFiles(document, [...deleted, ...created.map(({ uri }) => uri)]);
    return { uri: answer.uri };
  }
  return { refusal: 'The text could not be changed. It may be read-only.' };
}

/** A file name in the document's folder, or in the workspace for a document that has none. */
export function besideDocument(uri: vscode.Uri, name: string): vscode.Uri | undefined {
  const folder =
    uri.scheme === 'untitled'
      ? vscode.workspace.workspaceFolders?.at(0)?.uri
      : vscode.Uri.joinPath(uri, '..');
  return folder && vscode.Uri.joinPath(folder, name);
}

/** Returns what to tell the user, unless they cancel. */
export async function exportMap(
  server: LanguageServer,
  uri: string,
  format: ExportFormat,
  params: ExportRequest,
): Promise<string | undefined> {
  const defaultUri = besideDocument(
    vscode.Uri.parse(uri),
    `${params.map.replace(/[^\p{L}\p{N}_-]+/gu, '_')}.${format}`,
  );
  const target = await vscode.window.showSaveDialog({
    defaultUri,
    filters: { [format.toUpperCase()]: [format] },
    saveLabel: 'Export',
  });
  if (!target) return undefined;
  const { names, warnings = [] } = await server.ask('export', uri, { ...params, target: target.toString() });
  for (const warning of warnings) void vscode.window.showWarningMessage(warning);
  return `Exported ${names.join(', ')}.`;
}
