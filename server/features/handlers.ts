import type { TextDocumentIdentifier } from 'vscode-languageserver';
import type { DocumentView } from '../snapshot.js';
import type { Workspace } from '../workspace.js';

/** Makes handlers that answer from a document as it is now, and with nothing for one that is not open. */
export const documentHandlers =
  (workspace: Workspace) =>
  <Params extends { textDocument: TextDocumentIdentifier }, Result>(
    answer: (view: DocumentView, params: Params) => Result | Promise<Result>,
  ) =>
  async (params: Params): Promise<Result | null> => {
    const view = await workspace.current(params.textDocument.uri);
    return view ? answer(view, params) : null;
  };
