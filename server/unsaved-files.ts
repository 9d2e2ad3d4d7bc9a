import type { Connection } from 'vscode-languageserver';
import { type Host, oversized } from '../formats/host.js';
import type { FileId } from '../formats/paths.js';
import { askingEditor } from './editor-host.js';
import { UNSAVED_NOTIFICATION, type UnsavedParams } from './protocol.js';

interface UnsavedFile {
  readonly uri: string;
  readonly version: number;
  /** Versions start again when a document is opened again, so they cannot be stamps. */
  readonly stamp: string;
}

/**
 * A host in which unsaved edits to frozen maps, tables and levels come first. A rename, or its undo, changes such a file
 * with the text, and the saved one would not fit the text.
 */
export function withUnsavedFiles(
  connection: Connection,
  host: Host,
  idFor: (uri: string) => FileId,
  changed: (file: FileId) => void,
): Host {
  const ask = askingEditor(connection);
  let unsaved = new Map<FileId, UnsavedFile>();
  let editCount = 0;
  connection.onNotification(UNSAVED_NOTIFICATION, ({ documents }: UnsavedParams) => {
    const before = unsaved;
    unsaved = new Map();
    for (const { uri, version } of documents) {
      const file = idFor(uri);
      const known = before.get(file);
      unsaved.set(
        file,
        known?.version === version ? known : { uri, version, stamp: `unsaved ${++editCount}` },
      );
    }
    for (const file of new Set([...before.keys(), ...unsaved.keys()]))
      if (before.get(file) !== unsaved.get(file)) changed(file);
  });
  return {
    ...host,
    async load(file) {
      const known = unsaved.get(file);
      const content = known ? await ask('unsavedText', { uri: known.uri }) : null;
      if (!known || content === null) return host.load(file);
      return oversized(content.length, known.stamp) ?? { stamp: known.stamp, content };
    },
    stamps: async (files) =>
      (await host.stamps(files)).map((saved, index) => unsaved.get(files[index])?.stamp ?? saved),
  };
}
