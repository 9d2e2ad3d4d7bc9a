import type { Location, Position, Range, TextEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { FileId } from '../formats/paths.js';
import { quickDiagnostics, type Findings } from '../language/analyze.js';
import type { Diagnostic, Edit, TextSpan } from '../language/base/diagnostic.js';
import type { Compilation } from '../language/compile/compile.js';
import type { Source } from '../language/syntax/source.js';
import { memoized } from '../language/base/memoized.js';
import { isRevision } from './uris.js';

/** For converting offsets. A text that has not changed keeps its table of lines. */
const linesOf = memoized(({ text }: Source) => TextDocument.create('', 'tiles', 0, text));

/** A main file with all that it uses, compiled at one moment. Findings are attached to it, and so never go stale. */
export class Snapshot {
  readonly main: FileId;
  readonly quick: readonly Diagnostic[];
  findings: Findings;

  constructor(
    readonly compilation: Compilation,
    readonly uriOf: (file: FileId) => string,
    /** Of the files that were open. */
    readonly versions: ReadonlyMap<FileId, number>,
  ) {
    this.main = compilation.sources.main.file;
    this.quick = quickDiagnostics(compilation);
    this.findings = { diagnostics: [], maps: [], next: compilation.isUsable ? 'starting' : undefined };
  }

  get diagnostics(): Diagnostic[] {
    // A revision is read with today's files beside it, and those that it named may be gone by now.
    const isShown = ({ code }: Diagnostic): boolean =>
      code !== 'missing-file' || !isRevision(this.uriOf(this.main));
    return [...this.quick, ...this.findings.diagnostics].filter(isShown);
  }

  dependsOn(file: FileId): boolean {
    return file === this.main || this.compilation.files.has(file);
  }

  rangeOf(span: TextSpan): Range {
    return rangeIn(this.compilation.sources.sourceAt(span), span);
  }

  locationOf(span: TextSpan): Location {
    return { uri: this.uriOf(span.file), range: this.rangeOf(span) };
  }

  textEdits(edits: readonly Edit[]): TextEdit[] {
    return edits.map(({ span, text }) => ({ range: this.rangeOf(span), newText: text }));
  }
}

export function rangeIn(source: Source, { start, end }: TextSpan): Range {
  return { start: linesOf(source).positionAt(start), end: linesOf(source).positionAt(end) };
}

/** An open document, as a part of its main file's snapshot. */
export interface DocumentView {
  readonly snapshot: Snapshot;
  readonly compilation: Compilation;
  readonly source: Source;
  readonly uri: string;
}

export const cursorAt = ({ source }: DocumentView, position: Position): TextSpan =>
  source.span(linesOf(source).offsetAt(position));

/** Edits in any files of these compilations, by URI. */
export function changesOf(
  compilations: readonly Compilation[],
  edits: readonly Edit[],
  uriOf: (file: FileId) => string,
): Record<string, TextEdit[]> {
  const changes: Record<string, TextEdit[]> = {};
  for (const { span, text } of edits)
    (changes[uriOf(span.file)] ??= []).push({ range: rangeAmong(compilations, span), newText: text });
  return changes;
}

export function rangeAmong(compilations: readonly Compilation[], span: TextSpan): Range {
  const { sources } =
    compilations.find((compilation) => compilation.sources.byFile.has(span.file)) ?? compilations[0];
  return rangeIn(sources.sourceAt(span), span);
}
