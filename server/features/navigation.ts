import {
  ErrorCodes,
  ResponseError,
  SemanticTokensBuilder,
  type Connection,
  type Location,
  type SemanticTokens,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import {
  definitionOf,
  occurrenceAt,
  occurrencesOf,
  referencesTo,
  rename,
  type Occurrence,
} from '../../language/editor/occurrences.js';
import type { Snapshot } from '../snapshot.js';
import type { Workspace } from '../workspace.js';

export const TOKEN_LEGEND = {
  tokenTypes: ['class', 'enum', 'enumMember', 'variable', 'function'],
  tokenModifiers: ['declaration'],
};

function semanticTokens(snapshot: Snapshot): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const { namespace, name, span, isDeclaration } of occurrencesOf(snapshot.compilation)) {
    const isGroup =
      namespace === 'tile' &&
      (snapshot.compilation.catalog.declarations.get(name)?.$type ?? 'Tile') !== 'Tile';
    const type = isGroup
      ? 'enum'
      : { tile: 'class', socket: 'enumMember', sheet: 'variable', map: 'function' }[namespace];
    const { start } = snapshot.rangeOf(span);
    builder.push(
      start.line,
      start.character,
      span.end - span.start,
      TOKEN_LEGEND.tokenTypes.indexOf(type),
      Number(isDeclaration),
    );
  }
  return builder.build();
}

/** Everything that follows names: definition, references, rename and their colours. */
export function serveNavigation(connection: Connection, workspace: Workspace): void {
  const atName =
    <Params extends TextDocumentPositionParams, Result>(
      answer: (snapshot: Snapshot, occurrence: Occurrence, params: Params) => Result,
    ) =>
    (params: Params): Result | null => {
      const snapshot = workspace.current(params.textDocument.uri);
      const occurrence = snapshot && occurrenceAt(snapshot.compilation, snapshot.offsetAt(params.position));
      return occurrence ? answer(snapshot, occurrence, params) : null;
    };
  const locations = (snapshot: Snapshot, occurrences: readonly Occurrence[]): Location[] =>
    occurrences.map(({ span }) => ({ uri: snapshot.uri, range: snapshot.rangeOf(span) }));

  connection.onDefinition(
    atName((snapshot, occurrence) =>
      locations(snapshot, [definitionOf(snapshot.compilation, occurrence) ?? []].flat()),
    ),
  );
  connection.onReferences(
    atName((snapshot, occurrence, { context }) =>
      locations(
        snapshot,
        referencesTo(snapshot.compilation, occurrence).filter(
          ({ isDeclaration }) => context.includeDeclaration || !isDeclaration,
        ),
      ),
    ),
  );
  connection.onDocumentHighlight(
    atName((snapshot, occurrence) =>
      referencesTo(snapshot.compilation, occurrence).map(({ span }) => ({ range: snapshot.rangeOf(span) })),
    ),
  );
  connection.onPrepareRename(
    atName((snapshot, { span, name }) => ({ range: snapshot.rangeOf(span), placeholder: name })),
  );
  connection.onRenameRequest(
    atName((snapshot, occurrence, { newName }) => {
      const edits = rename(snapshot.compilation, occurrence, newName);
      return typeof edits === 'string'
        ? new ResponseError(ErrorCodes.InvalidParams, edits)
        : { changes: { [snapshot.uri]: snapshot.textEdits(edits) } };
    }),
  );
  connection.languages.semanticTokens.on(({ textDocument }) => {
    const snapshot = workspace.current(textDocument.uri);
    return snapshot ? semanticTokens(snapshot) : { data: [] };
  });
}
