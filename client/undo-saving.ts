/**
 * Freeze, Thaw and their undo create and delete files at once, but change the text only in the editor. So the text is
 * saved whenever the one on disk would name a file that is gone.
 */
import * as vscode from 'vscode';
import { fileNameOf } from '../formats/paths.js';

/** The names of the files that a document's edits have created or deleted. */
const fileNames = new WeakMap<vscode.TextDocument, readonly string[]>();
/** One at a time, since VS Code takes an undo during a save for saved. */
let lastSave: Promise<unknown> = Promise.resolve();

async function saveIfStale(document: vscode.TextDocument): Promise<void> {
  const { uri } = document;
  const dropped = (fileNames.get(document) ?? []).filter((name) => !document.getText().includes(name));
  if (dropped.length === 0) return;
  const onDisk = await vscode.workspace.decode(await vscode.workspace.fs.readFile(uri), { uri });
  if (!dropped.some((name) => onDisk.includes(name))) return;
  // Only the first writes a text that VS Code takes for saved, but it needs an open editor.
  if (!(await vscode.workspace.save(uri))) await document.save();
}

function queueSave(document: vscode.TextDocument): Promise<void> {
  const save = lastSave.then(() => saveIfStale(document));
  lastSave = save.catch(() => undefined);
  return save;
}

/** For a document whose edit has just created or deleted these files. */
export async function saveWithFiles(document: vscode.TextDocument, files: readonly string[]): Promise<void> {
  if (files.length === 0) return;
  const names = files.map((file) => fileNameOf(vscode.Uri.parse(file).path));
  fileNames.set(document, [...new Set([...(fileNames.get(document) ?? []), ...names])]);
  await queueSave(document);
}

export const saveOnUndoAndRedo = (): vscode.Disposable =>
  vscode.workspace.onDidChangeTextDocument(({ document, reason }) => {
    if (reason !== undefined && fileNames.has(document)) void queueSave(document);
  });
