import {
  ErrorCodes,
  ResponseError,
  SemanticTokensBuilder,
  type Connection,
  type Location,
  type SemanticTokens,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { renameInDrawnFiles } from '../../language/editor/drawn-names.js';
import {
  allReferences,
  definitionOf,
  nameFrom,
  type Occurrence,
  occurrenceAt,
  occurrencesIn,
  rename,
  sharing,
} from '../../language/editor/occurrences.js';
import { changesOf, cursorAt, type DocumentView, rangeAmong } from '../snapshot.js';
import type { Workspace } from '../workspace.js';
import { documentHandlers } from './handlers.js';

export const TOKEN_LEGEND = {
  tokenTypes: ['class', 'enum', 'enumMember', 'variable', 'function'],
  tokenModifiers: ['declaration'],
};

const TOKEN_TYPES: Readonly<Record<Occurrence['namespace'], string>> = {
  TileName: 'class',
  Socket: 'enumMember',
  Sheet: 'variable',
  Mover: 'variable',
  Param: 'variable',
  MapDeclaration: 'function',
};

function semanticTokens({ compilation, snapshot, source }: DocumentView): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  const tileNames = compilation.names.scope('TileName');
  for (const { namespace, name, span, isDeclaration } of occurrencesIn(source)) {
    const isGroup = namespace === 'TileName' && (tileNames.get(name)?.$type ?? 'Tile') !== 'Tile';
    const type = isGroup ? 'enum' : TOKEN_TYPES[namespace];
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
  const inDocument = documentHandlers(workspace);
  const atName = <Params extends TextDocumentPositionParams, Result>(
    answer: (view: DocumentView, occurrence: Occurrence, params: Params) => Result | Promise<Result>,
  ): ((params: Params) => Promise<Result | null>) =>
    inDocument<Params, Result | null>((view, params) => {
      const occurrence = occurrenceAt(view.compilation, cursorAt(view, params.position));
      return occurrence ? answer(view, occurrence, params) : null;
    });

  connection.onDefinition(
    atName(({ compilation, snapshot }, occurrence) => {
      const span = definitionOf(compilation, occurrence);
      return span ? [snapshot.locationOf(span)] : [];
    }),
  );
  connection.onReferences(
    atName(async (view, occurrence, { context }) => {
      const compilations = await workspace.sharers(view);
      return allReferences(compilations, occurrence)
        .filter(({ isDeclaration }) => context.includeDeclaration || !isDeclaration)
        .map(({ span }): Location => ({
          uri: view.snapshot.uriOf(span.file),
          range: rangeAmong(compilations, span),
        }));
    }),
  );
  connection.onDocumentHighlight(
    atName(({ snapshot, source }, { namespace, name }) =>
      occurrencesIn(source)
        .filter((other) => other.namespace === namespace && other.name === name)
        .map(({ span }) => ({ range: snapshot.rangeOf(span) })),
    ),
  );
  connection.onPrepareRename(
    atName(({ snapshot }, { span, name }) => ({ range: snapshot.rangeOf(span), placeholder: name })),
  );
  connection.onRenameRequest(
    atName(async (view, occurrence, { newName }) => {
      const compilations = await workspace.sharers(view);
      const edits = rename(compilations, occurrence, newName);
      if (typeof edits === 'string') throw new ResponseError(ErrorCodes.InvalidParams, edits);
      const changes = changesOf(compilations, edits, view.snapshot.uriOf);
      for (const drawn of renameInDrawnFiles(
        sharing(compilations, occurrence),
        occurrence,
        nameFrom(newName),
      )) {
        const document = TextDocument.create('', '', 0, drawn.text);
        changes[view.snapshot.uriOf(drawn.file)] = drawn.edits.map(({ span, text }) => ({
          range: { start: document.positionAt(span.start), end: document.positionAt(span.end) },
          newText: text,
        }));
      }
      return { changes };
    }),
  );
  connection.languages.semanticTokens.on(
    async (params) => (await inDocument(semanticTokens)(params)) ?? { data: [] },
  );
}
