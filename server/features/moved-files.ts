import type { Connection, TextEdit } from 'vscode-languageserver';
import { attempt } from '../../formats/format-error.js';
import { FileSet } from '../../formats/loading.js';
import { fileNameOf, movedBy } from '../../formats/paths.js';
import { pathsFollowing } from '../../language/editor/moved-files.js';
import { Source } from '../../language/syntax/source.js';
import { rangeIn } from '../snapshot.js';
import { idOfUri } from '../uris.js';
import type { Workspace } from '../workspace.js';

/** When the editor is about to move or rename files, the paths in every `.tiles` file of the workspace follow. */
export function serveMovedFiles(connection: Connection, workspace: Workspace): void {
  const { documents } = workspace;
  connection.workspace.onWillRenameFiles(async ({ files }) => {
    const moves = files.map(({ oldUri, newUri }) => ({ from: idOfUri(oldUri), to: idOfUri(newUri) }));
    const changes: Record<string, TextEdit[]> = {};
    for (const file of await workspace.tilesFiles(moves.map(({ from }) => from))) {
      const loaded = await documents.load(file);
      const text = attempt(() => new FileSet(new Map([[file, loaded]])).readText(file));
      // Parsing is the dear part, and a text that stays must name what moves.
      const mayChange = (written: string): boolean =>
        movedBy(moves, file) !== file || moves.some(({ from }) => written.includes(fileNameOf(from)));
      if (typeof text !== 'string' || !mayChange(text)) continue;
      const source = new Source(file, text);
      const edits = pathsFollowing(source, moves);
      if (edits.length > 0)
        changes[documents.uriOf(file)] = edits.map(({ span, text: newText }) => ({
          range: rangeIn(source, span),
          newText,
        }));
    }
    return Object.keys(changes).length > 0 ? { changes } : null;
  });
}
