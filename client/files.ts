import * as vscode from 'vscode';
import { fromBase64 } from '../formats/bytes.js';
import { messageOf } from '../formats/format-error.js';
import { NO_SUCH_FILE, oversized, unreadable } from '../formats/host.js';
import type { FileRequests } from '../server/protocol.js';
import { toBase64 } from '../solver/index.js';

export type FileAnswers = {
  [Name in keyof FileRequests]: (
    params: FileRequests[Name]['params'],
  ) => Promise<FileRequests[Name]['result']>;
};

const { fs } = vscode.workspace;
const stampOf = ({ mtime, size }: vscode.FileStat): string => `${mtime}/${size}`;

function causeOf(error: unknown): string {
  const causes: Partial<Record<string, string>> = {
    FileNotFound: NO_SUCH_FILE,
    FileIsADirectory: 'it is a folder',
    NoPermissions: 'permission is denied',
  };
  return (error instanceof vscode.FileSystemError && causes[error.code]) || messageOf(error);
}

export const unsavedDocument = (uri: string): vscode.TextDocument | undefined =>
  vscode.workspace.textDocuments.find((each) => each.isDirty && each.uri.toString() === uri);

/** The server's way to files that are not on its own disk. */
export const fileAnswers: FileAnswers = {
  async load({ uri }) {
    let stamp: string | undefined;
    try {
      const stat = await fs.stat(vscode.Uri.parse(uri));
      stamp = stampOf(stat);
      return (
        oversized(stat.size, stamp) ?? { stamp, base64: toBase64(await fs.readFile(vscode.Uri.parse(uri))) }
      );
    } catch (error) {
      return unreadable(causeOf(error), stamp);
    }
  },
  unsavedText: ({ uri }) => Promise.resolve(unsavedDocument(uri)?.getText() ?? null),
  stamps: ({ uris }) =>
    Promise.all(uris.map((uri) => fs.stat(vscode.Uri.parse(uri)).then(stampOf, () => null))),
  async list({ uri }) {
    const entries = await fs.readDirectory(vscode.Uri.parse(uri)).then(undefined, () => []);
    return entries.map(([name, type]) => ({
      name,
      isFolder: (type & vscode.FileType.Directory) !== 0,
      isLink: (type & vscode.FileType.SymbolicLink) !== 0,
    }));
  },
  write: async ({ uri, base64 }) =>
    fs.writeFile(vscode.Uri.parse(uri), fromBase64(base64)).then(
      () => ({}),
      (error: unknown) => ({ failure: causeOf(error) }),
    ),
};
