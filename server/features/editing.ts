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
  type Hover as LspHover,
  type InlayHint,
  type MarkupContent,
  type Position,
  type SymbolInformation,
} from 'vscode-languageserver';
import type { Host } from '../../formats/host.js';
import { fileNameOf } from '../../formats/paths.js';
import { formatColor } from '../../formats/pictures/color.js';
import type { TextSpan } from '../../language/base/diagnostic.js';
import { tacclHeadline, glanceHeadline } from '../../language/diagnostics/correlation.js';
import { spanOfMap } from '../../language/diagnostics/unsatisfiable.js';
import { complete, pathCompletions, type Completion } from '../../language/editor/completion.js';
import { formatSource } from '../../language/editor/formatter.js';
import { hoverAt } from '../../language/editor/hover.js';
import { asPlainText, withoutPictures } from '../../language/editor/markdown.js';
import { colorsOf, foldsOf, linksOf, outlineOf, type OutlineEntry } from '../../language/editor/outline.js';
import { TACCL_EXPLAINED } from '../../language/words/taccl.js';
import type { Abilities } from '../capabilities.js';
import { OPEN_PREVIEW_COMMAND } from '../protocol.js';
import { cursorAt, type DocumentView, type Snapshot } from '../snapshot.js';
import type { Workspace } from '../workspace.js';
import { quickFixes, type ManualLink } from './diagnostics.js';
import { documentHandlers } from './handlers.js';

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

const SYMBOL_KINDS: Readonly<Record<string, SymbolKind | undefined>> = {
  Use: SymbolKind.File,
  Title: SymbolKind.Module,
  Sheet: SymbolKind.Variable,
  Palette: SymbolKind.Constant,
  Tile: SymbolKind.Class,
  Group: SymbolKind.Enum,
  Learn: SymbolKind.Enum,
  Rule: SymbolKind.Operator,
  MapDeclaration: SymbolKind.Function,
};

const markup = (markdown: string, isUnderstood: boolean): MarkupContent =>
  isUnderstood ? { kind: 'markdown', value: markdown } : { kind: 'plaintext', value: asPlainText(markdown) };

async function completions(
  view: DocumentView,
  position: Position,
  abilities: Abilities,
  host: Host,
): Promise<CompletionItem[]> {
  const { span, items, listing } = complete(view.compilation, cursorAt(view, position));
  const range = view.snapshot.rangeOf(span);
  return (listing ? pathCompletions(await host.list(listing.folder), listing.endings) : items).map(
    ({ label, kind, doc, snippet }) => ({
      label,
      kind: COMPLETION_KINDS[kind],
      // A name in backticks is found by typing it with or without them.
      filterText: label.startsWith('`') && view.source.text[span.start] !== '`' ? label.slice(1) : undefined,
      documentation: doc && markup(doc, abilities.markdownCompletions),
      insertTextFormat: snippet && abilities.snippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      textEdit: { range, newText: (abilities.snippets && snippet) || label },
    }),
  );
}

function symbol(snapshot: Snapshot, { name, kind, span, nameSpan, children }: OutlineEntry): DocumentSymbol {
  const [range, selectionRange] = [snapshot.rangeOf(span), snapshot.rangeOf(nameSpan)];
  return {
    name,
    kind: SYMBOL_KINDS[kind] ?? SymbolKind.Property,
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

function folds({ snapshot, source }: DocumentView): FoldingRange[] {
  return foldsOf(source).flatMap(({ span, isComment }) => {
    const { start, end } = snapshot.rangeOf(span);
    // A closing bracket stays in view.
    const endLine = /[}\]]/.test(source.text[span.end - 1]) && !isComment ? end.line - 1 : end.line;
    return endLine > start.line
      ? { startLine: start.line, endLine, kind: isComment ? FoldingRangeKind.Comment : undefined }
      : [];
  });
}

function previewLenses({ compilation, snapshot, source, uri }: DocumentView): CodeLens[] {
  if (source.file !== snapshot.main) {
    const title = `Open preview of ${fileNameOf(snapshot.main)}`;
    return [
      {
        range: snapshot.rangeOf(source.span(0)),
        command: { title, command: OPEN_PREVIEW_COMMAND, arguments: [uri] },
      },
    ];
  }
  return (compilation.catalog.tileCount > 0 || compilation.maps[0].node ? compilation.maps : []).map(
    (map) => ({
      range: snapshot.rangeOf(spanOfMap(compilation, map)),
      command: { title: 'Open preview', command: OPEN_PREVIEW_COMMAND, arguments: [uri, map.name] },
    }),
  );
}

function tacclHints({ snapshot, source }: DocumentView): InlayHint[] {
  return snapshot.compilation.maps.flatMap((map, index) => {
    const { glance, taccl } = snapshot.findings.maps.at(index) ?? {};
    const { size } = map.relaxed;
    const label = taccl
      ? tacclHeadline(taccl, size)
      : snapshot.findings.next && glance && glanceHeadline(glance, size);
    if (!label || source.file !== snapshot.main) return [];
    const { text } = source;
    const { start } = spanOfMap(snapshot.compilation, map);
    const lineEnd = start + text.slice(start).search(/\r|\n|$/);
    return {
      position: snapshot.rangeOf(source.span(lineEnd)).start,
      label,
      tooltip: `${TACCL_EXPLAINED} The block is the least that is worth stating for the solver.`,
      paddingLeft: true,
    };
  });
}

function hover(view: DocumentView, position: Position, abilities: Abilities): LspHover | undefined {
  const { compilation, snapshot, source } = view;
  const placeOf = (span: TextSpan): string =>
    `${span.file === source.file ? '' : `${fileNameOf(span.file)}, `}line ${snapshot.rangeOf(span).start.line + 1}`;
  const found = hoverAt({ compilation, findings: snapshot.findings.maps, placeOf }, cursorAt(view, position));
  return (
    found && {
      range: snapshot.rangeOf(found.span),
      contents: markup(
        abilities.pictures ? found.markdown : withoutPictures(found.markdown),
        abilities.markdownHovers,
      ),
    }
  );
}

export function serveEditing(
  connection: Connection,
  workspace: Workspace,
  abilities: () => Abilities,
  linkTo: ManualLink,
): void {
  const inDocument = documentHandlers(workspace);
  connection.onCompletion(
    inDocument((view, { position }) => completions(view, position, abilities(), workspace.documents.host)),
  );
  connection.onCodeAction(inDocument((view, { range }) => quickFixes(view, range, linkTo)));
  connection.onCodeLens(inDocument((view) => (abilities().preview ? previewLenses(view) : [])));
  connection.languages.inlayHint.on(inDocument(tacclHints));
  connection.onFoldingRanges(inDocument(folds));
  connection.onHover(inDocument((view, { position }) => hover(view, position, abilities())));
  connection.onDocumentSymbol(
    inDocument(({ snapshot, source, uri }) => {
      const symbols = outlineOf(source).map((entry) => symbol(snapshot, entry));
      return abilities().nestedSymbols ? symbols : flatSymbols(uri, symbols);
    }),
  );
  connection.onDocumentLinks(
    inDocument(({ snapshot, source }) =>
      linksOf(source).map(({ span, target }) => ({
        range: snapshot.rangeOf(span),
        target: snapshot.uriOf(target),
      })),
    ),
  );
  connection.onDocumentFormatting(
    inDocument(({ snapshot, source }) => {
      const text = formatSource(source) ?? source.text;
      return text === source.text
        ? []
        : snapshot.textEdits([{ span: source.span(0, source.text.length), text }]);
    }),
  );
  connection.onDocumentColor(
    inDocument(({ snapshot, source }) =>
      colorsOf(source).map(({ span, color }) => {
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
