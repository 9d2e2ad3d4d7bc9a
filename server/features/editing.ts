import { pathToFileURL } from 'node:url';
import {
  CompletionItemKind,
  FoldingRangeKind,
  InsertTextFormat,
  SymbolKind,
  type CodeLens,
  type CompletionItem,
  type Connection,
  type DocumentSymbol,
  type FoldingRange,
  type InlayHint,
  type MarkupContent,
  type Position,
  type SymbolInformation,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import { formatColor } from '../../formats/pictures/color.js';
import { tacclHeadline } from '../../language/diagnostics/correlation.js';
import { spanOfMap } from '../../language/diagnostics/unsatisfiable.js';
import { complete, type Completion } from '../../language/editor/completion.js';
import { formatSource } from '../../language/editor/formatter.js';
import { hoverAt } from '../../language/editor/hover.js';
import { asPlainText, withoutPictures } from '../../language/editor/markdown.js';
import { colorsOf, foldsOf, linksOf, outlineOf, type OutlineEntry } from '../../language/editor/outline.js';
import type { Abilities } from '../capabilities.js';
import { OPEN_PREVIEW_COMMAND } from '../protocol.js';
import type { Snapshot } from '../snapshot.js';
import type { Workspace } from '../workspace.js';
import { quickFixes } from './diagnostics.js';

const COMPLETION_KINDS: Readonly<Record<Completion['kind'], CompletionItemKind>> = {
  keyword: CompletionItemKind.Keyword,
  tile: CompletionItemKind.Class,
  group: CompletionItemKind.Enum,
  variant: CompletionItemKind.Field,
  socket: CompletionItemKind.EnumMember,
  sheet: CompletionItemKind.Variable,
  value: CompletionItemKind.Value,
  file: CompletionItemKind.File,
  folder: CompletionItemKind.Folder,
};

const SYMBOL_KINDS: Readonly<Record<OutlineEntry['kind'], SymbolKind>> = {
  Title: SymbolKind.Module,
  Sheet: SymbolKind.Variable,
  Palette: SymbolKind.Constant,
  Tile: SymbolKind.Class,
  Group: SymbolKind.Enum,
  Learn: SymbolKind.Enum,
  Rule: SymbolKind.Operator,
  MapDeclaration: SymbolKind.Function,
  MapStatement: SymbolKind.Property,
};

const markup = (markdown: string, isUnderstood: boolean): MarkupContent =>
  isUnderstood ? { kind: 'markdown', value: markdown } : { kind: 'plaintext', value: asPlainText(markdown) };

function completions(snapshot: Snapshot, position: Position, abilities: Abilities): CompletionItem[] {
  const { span, items } = complete(snapshot.compilation, snapshot.offsetAt(position));
  const range = snapshot.rangeOf(span);
  return items.map(({ label, kind, doc, snippet }) => ({
    label,
    kind: COMPLETION_KINDS[kind],
    // A name in backticks is found by typing it with or without them.
    filterText:
      label.startsWith('`') && snapshot.compilation.source.text[span.start] !== '`'
        ? label.slice(1)
        : undefined,
    documentation: doc && markup(doc, abilities.markdownCompletions),
    insertTextFormat: snippet && abilities.snippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
    textEdit: { range, newText: (abilities.snippets && snippet) || label },
  }));
}

function symbol(snapshot: Snapshot, { name, kind, span, nameSpan, children }: OutlineEntry): DocumentSymbol {
  const [range, selectionRange] = [snapshot.rangeOf(span), snapshot.rangeOf(nameSpan)];
  return {
    name,
    kind: SYMBOL_KINDS[kind],
    range,
    selectionRange,
    children: children.map((child) => symbol(snapshot, child)),
  };
}

function flatSymbols(
  uri: string,
  symbols: readonly DocumentSymbol[],
  containerName?: string,
): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, containerName, location: { uri, range } },
    ...flatSymbols(uri, children, name),
  ]);
}

function folds(snapshot: Snapshot): FoldingRange[] {
  return foldsOf(snapshot.compilation).flatMap(({ span, isComment }) => {
    const { start, end } = snapshot.rangeOf(span);
    // A closing bracket stays in view.
    const endLine =
      /[}\]]/.test(snapshot.compilation.source.text[span.end - 1]) && !isComment ? end.line - 1 : end.line;
    return endLine > start.line
      ? { startLine: start.line, endLine, kind: isComment ? FoldingRangeKind.Comment : undefined }
      : [];
  });
}

function previewLenses(snapshot: Snapshot): CodeLens[] {
  const { compilation, uri } = snapshot;
  return (compilation.catalog.tileCount > 0 || compilation.maps[0].node ? compilation.maps : []).map(
    (map) => ({
      range: snapshot.rangeOf(spanOfMap(compilation, map)),
      command: { title: 'Open preview', command: OPEN_PREVIEW_COMMAND, arguments: [uri, map.name] },
    }),
  );
}

function tacclHints(snapshot: Snapshot): InlayHint[] {
  return snapshot.compilation.maps.flatMap((map, index) => {
    const taccl = snapshot.findings.maps.at(index)?.taccl;
    if (!taccl) return [];
    const { text } = snapshot.compilation.source;
    const { start } = spanOfMap(snapshot.compilation, map);
    const lineEnd = start + text.slice(start).search(/\r|\n|$/);
    const tooltip =
      'How far placing one tile narrows the cells round it, and the solver block that this suggests.';
    return {
      position: snapshot.rangeOf({ start: lineEnd, end: lineEnd }).start,
      label: tacclHeadline(taccl, map.problem.size),
      tooltip,
      paddingLeft: true,
    };
  });
}

export function serveEditing(connection: Connection, workspace: Workspace, abilities: () => Abilities): void {
  const inDocument =
    <Params extends { textDocument: TextDocumentIdentifier }, Result>(
      answer: (snapshot: Snapshot, params: Params) => Result,
    ) =>
    (params: Params): Result | null => {
      const snapshot = workspace.current(params.textDocument.uri);
      return snapshot ? answer(snapshot, params) : null;
    };

  connection.onCompletion(
    inDocument((snapshot, { position }) => completions(snapshot, position, abilities())),
  );
  connection.onCodeAction(inDocument((snapshot, { range }) => quickFixes(snapshot, range)));
  connection.onCodeLens(inDocument((snapshot) => (abilities().preview ? previewLenses(snapshot) : [])));
  connection.languages.inlayHint.on(inDocument(tacclHints));
  connection.onFoldingRanges(inDocument(folds));
  connection.onDocumentSymbol(
    inDocument((snapshot) => {
      const symbols = outlineOf(snapshot.compilation).map((entry) => symbol(snapshot, entry));
      return abilities().nestedSymbols ? symbols : flatSymbols(snapshot.uri, symbols);
    }),
  );
  connection.onDocumentLinks(
    inDocument((snapshot) =>
      linksOf(snapshot.compilation).map(({ span, path }) => ({
        range: snapshot.rangeOf(span),
        target: pathToFileURL(path).href,
      })),
    ),
  );
  connection.onHover(
    inDocument((snapshot, { position }) => {
      const lineAt = (offset: number): number =>
        snapshot.rangeOf({ start: offset, end: offset }).start.line + 1;
      const hover = hoverAt(
        { compilation: snapshot.compilation, findings: snapshot.findings.maps, lineAt },
        snapshot.offsetAt(position),
      );
      return (
        hover && {
          range: snapshot.rangeOf(hover.span),
          contents: markup(
            abilities().pictures ? hover.markdown : withoutPictures(hover.markdown),
            abilities().markdownHovers,
          ),
        }
      );
    }),
  );
  connection.onDocumentFormatting(
    inDocument((snapshot) => {
      const { source } = snapshot.compilation;
      const text = formatSource(source) ?? source.text;
      return text === source.text
        ? []
        : snapshot.textEdits([{ span: { start: 0, end: source.text.length }, text }]);
    }),
  );
  connection.onDocumentColor(
    inDocument((snapshot) =>
      colorsOf(snapshot.compilation).map(({ span, color }) => {
        const [red, green, blue, alpha] = color.map((channel) => channel / 255);
        return { range: snapshot.rangeOf(span), color: { red, green, blue, alpha } };
      }),
    ),
  );
  connection.onColorPresentation(({ color: { red, green, blue, alpha } }) => {
    const byte = (channel: number): number => Math.round(channel * 255);
    return [{ label: formatColor([byte(red), byte(green), byte(blue), byte(alpha)]) }];
  });
}
