import { AstUtils, GrammarUtils, type AstNode, type CstNode, type RootCstNode } from 'langium';
import { LIMITS, tooLarge } from '../../formats/limits.js';
import { resolveBeside, type FileId } from '../../formats/paths.js';
import type { Code, Diagnostic, TextSpan } from '../base/diagnostic.js';
import { replaceWith } from '../base/fixes.js';
import { memoized } from '../base/memoized.js';
import type { Statement } from '../generated/ast.js';
import { pathsOf } from './grammar.js';
import { ParsedPiece, type Part } from './parse.js';
import { cutIntoPieces, type Piece } from './pieces.js';
import { Scan } from './scan.js';
import { UNCLOSED_COMMENT } from './syntax-errors.js';

/** How many wrong cuts in a row are mended. A statement has few places where a keyword can start a line as a name. */
const MAX_JOINED = 8;

/** A syntax error, and what it took out of the text. */
export interface ErrorSpan {
  readonly error: Diagnostic;
  /** The first words of what is lost. */
  readonly words: readonly string[];
  /** The statement that lives on without that line. Absent when a whole statement is lost. */
  readonly statement?: Statement;
}

interface Run {
  readonly start: number;
  readonly parsed: ParsedPiece;
}

const scanOf = memoized(({ fullText }: RootCstNode) => new Scan(fullText));
const namedFiles = new WeakMap<Statement, string[]>();

/** A node without a quote is not entered, such as a block of hundreds of strokes. */
const pathsIn = (node: AstNode): string[] =>
  /["']/.test(node.$cstNode?.text ?? '"')
    ? [
        ...pathsOf(node).map(({ written }) => written),
        ...AstUtils.streamContents(node).toArray().flatMap(pathsIn),
      ]
    : [];

/**
 * A parsed `.tiles` text. Each top-level statement is parsed alone: a broken one cannot harm the others, and an edit
 * parses only the statements that it touched. Nodes know their offset in their statement, so ask `spanOf` for places.
 */
export class Source {
  /** Without the lines and statements that have a syntax error. */
  readonly statements: Statement[] = [];
  readonly errorSpans: ErrorSpan[] = [];
  private readonly parsed = new Map<string, ParsedPiece>();
  private readonly offsets = new Map<CstNode, number>();

  constructor(
    readonly file: FileId,
    readonly text: string,
    previous?: Source,
  ) {
    if (text.length > LIMITS.textLength) {
      this.refuse('too-large', 0, tooLarge('This file', text.length, LIMITS.textLength, 'characters'));
      return;
    }
    const { pieces, openComment } = cutIntoPieces(text);
    const runs: Run[] = [];
    for (let next = 0; next < pieces.length;) next += this.read(pieces, next, runs, previous);
    for (const { start, parsed } of runs)
      for (const part of parsed.parts) this.add(part, start + part.offset);
    if (openComment !== undefined) this.refuse('syntax', openComment, UNCLOSED_COMMENT);
  }

  get errors(): Diagnostic[] {
    return this.errorSpans.map(({ error }) => error);
  }

  /** The concrete syntax of each piece, in order. */
  get roots(): CstNode[] {
    return [...this.offsets.keys()];
  }

  /** The files that a statement names. */
  filesNamedBy(statement: Statement): FileId[] {
    const written = namedFiles.get(statement) ?? pathsIn(statement);
    namedFiles.set(statement, written);
    return written.map((path) => resolveBeside(this.file, path));
  }

  /** The keywords that a name in a valid statement may misspell. */
  keywordsMeantBy(name: CstNode): string[] {
    return scanOf(name.root).keywordsMeantAt(name.offset);
  }

  span(start: number, end = start): TextSpan {
    return { file: this.file, start, end };
  }

  spanOf(node: AstNode, property?: string, index?: number): TextSpan {
    const part = property && GrammarUtils.findNodeForProperty(node.$cstNode, property, index);
    const whole = part || node.$cstNode;
    return whole ? this.spanOfCst(whole) : this.span(0);
  }

  spanOfCst(node: CstNode): TextSpan {
    const base = this.offsets.get(node.root) ?? 0;
    return this.span(base + node.offset, base + node.end);
  }

  /** Reads the piece at `first`, joined with its neighbours where a cut was wrong. Returns how many pieces it used. */
  private read(pieces: readonly Piece[], first: number, runs: Run[], previous?: Source): number {
    const { start, end, depth } = pieces[first];
    if (depth > LIMITS.nesting) {
      this.refuse(
        'too-large',
        start,
        tooLarge('This statement', depth, LIMITS.nesting, 'levels of brackets'),
      );
      return 1;
    }
    const alone = this.parse(start, end, previous);
    const last = runs.at(-1);
    // A statement may be whole without its last line, as a sheet is without `tile 16`.
    const mayGoOn = !alone.isValid && last?.parsed.isValid && this.text[start - 1] !== '}';
    for (const from of mayGoOn ? [start, last.start] : [start]) {
      let joined = from === start ? alone : this.parse(from, end, previous);
      let count = 1;
      while (joined.isUnfinished && count < MAX_JOINED && pieces[first + count]?.depth <= LIMITS.nesting)
        joined = this.parse(from, pieces[first + count++].end, previous);
      if (!joined.isValid) continue;
      if (from !== start) runs.pop();
      runs.push({ start: from, parsed: joined });
      return count;
    }
    runs.push({ start, parsed: alone });
    return 1;
  }

  private parse(start: number, end: number, previous?: Source): ParsedPiece {
    const text = this.text.slice(start, end);
    // A repeated statement needs nodes of its own.
    if (this.parsed.has(text)) return new ParsedPiece(text);
    // The copy lets go of the whole text, which a slice would keep alive for as long as the piece is reused.
    const piece = previous?.parsed.get(text) ?? new ParsedPiece(structuredClone(text));
    this.parsed.set(text, piece);
    return piece;
  }

  private add({ file, skipped }: Part, offset: number): void {
    if (file?.$cstNode) this.offsets.set(file.$cstNode.root, offset);
    for (const statement of file?.statements ?? []) this.statements.push(statement);
    for (const { start, end, message, intended, words, isInBlock } of skipped) {
      const span = this.span(offset + start, offset + end);
      const error: Diagnostic = {
        code: 'syntax',
        span,
        message,
        fixes: intended?.map((keyword) => replaceWith(span, keyword)) ?? [],
        isCause: intended !== undefined,
      };
      this.errorSpans.push({ error, words, statement: isInBlock ? file?.statements.at(-1) : undefined });
    }
  }

  private refuse(code: Code, start: number, message: string): void {
    this.errorSpans.push({ error: { code, span: this.span(start, start + 1), message }, words: [] });
  }
}

/** The node as the user wrote it, on one line. */
export const textOf = (node: AstNode): string => node.$cstNode?.text.replace(/\s+/g, ' ') ?? '';
