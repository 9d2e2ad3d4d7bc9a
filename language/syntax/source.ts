import { GrammarUtils, type AstNode, type CstNode } from 'langium';
import { LIMITS, tooLarge } from '../../formats/limits.js';
import { shifted, type Diagnostic, type TextSpan } from '../diagnostics/diagnostic.js';
import type { Statement, TilesFile } from '../generated/ast.js';
import { cutIntoPieces, type Piece } from './pieces.js';
import { tilesServices } from './services.js';
import { firstSyntaxError } from './syntax-errors.js';

interface ParsedPiece {
  readonly file?: TilesFile;
  readonly error?: Diagnostic;
  /** The text ended in the middle of a statement. */
  readonly unfinished: boolean;
}

/** How many wrong cuts in a row are mended. A statement has few places where a keyword can start a line as a name. */
const MAX_JOINED = 8;
const BLANK: ParsedPiece = { unfinished: false };

function parsePiece(text: string): ParsedPiece {
  if (text.trim() === '') return BLANK;
  const parsed = tilesServices().parser.LangiumParser.parse<TilesFile>(text);
  const unfinished = Number.isNaN(parsed.parserErrors[0]?.token.startOffset);
  return { file: parsed.value, error: firstSyntaxError(text, parsed), unfinished };
}

/**
 * A parsed `.tiles` text. Each top-level statement is parsed alone: a broken one cannot harm the others, and an edit
 * parses only the statements that it touched. Nodes know their offset in their statement, so ask `spanOf` for places.
 */
export class Source {
  /** The statements without a syntax error. */
  readonly statements: Statement[] = [];
  /** The others, as far as they were read. Any of their properties may be missing. */
  readonly broken: Statement[] = [];
  readonly errors: Diagnostic[] = [];
  private readonly parsed = new Map<string, ParsedPiece>();
  private readonly offsets = new Map<CstNode, number>();

  constructor(
    readonly text: string,
    previous?: Source,
  ) {
    if (text.length > LIMITS.textLength) {
      this.refuse(0, tooLarge('This file', text.length, LIMITS.textLength, 'characters'));
      return;
    }
    const pieces = cutIntoPieces(text);
    for (let next = 0; next < pieces.length;) next += this.read(pieces, next, previous);
  }

  spanOf(node: AstNode, property?: string, index?: number): TextSpan {
    const part = property && GrammarUtils.findNodeForProperty(node.$cstNode, property, index);
    const whole = part || node.$cstNode;
    return whole ? this.spanOfCst(whole) : { start: 0, end: 0 };
  }

  spanOfCst(node: CstNode): TextSpan {
    const base = this.offsets.get(node.root) ?? 0;
    return { start: base + node.offset, end: base + node.end };
  }

  /** The node as the user wrote it, on one line. */
  textOf(node: AstNode): string {
    return node.$cstNode?.text.replace(/\s+/g, ' ') ?? '';
  }

  /** The concrete syntax of each piece, comments included, in order. */
  get roots(): CstNode[] {
    return [...this.offsets.keys()];
  }

  /** Reads the piece at `first`, joined with the next ones where the cut was wrong. Returns how many it used. */
  private read(pieces: readonly Piece[], first: number, previous?: Source): number {
    const { start, end, depth } = pieces[first];
    if (depth > LIMITS.nesting) {
      this.refuse(start, tooLarge('This statement', depth, LIMITS.nesting, 'levels of brackets'));
      return 1;
    }
    const alone = this.parse(start, end, previous);
    let joined = alone;
    let count = 1;
    while (joined.unfinished && count < MAX_JOINED && pieces[first + count]?.depth <= LIMITS.nesting) {
      joined = this.parse(start, pieces[first + count++].end, previous);
    }
    this.add(joined.error ? alone : joined, start);
    return joined.error ? 1 : count;
  }

  private parse(start: number, end: number, previous?: Source): ParsedPiece {
    const text = this.text.slice(start, end);
    // A repeated statement needs nodes of its own.
    if (this.parsed.has(text)) return parsePiece(text);
    // The copy lets go of the whole text, which a slice would keep alive for as long as the piece is reused.
    const piece = previous?.parsed.get(text) ?? parsePiece(structuredClone(text));
    this.parsed.set(text, piece);
    return piece;
  }

  private add({ file, error }: ParsedPiece, offset: number): void {
    if (!file?.$cstNode) return;
    this.offsets.set(file.$cstNode.root, offset);
    for (const statement of file.statements) {
      const isBroken = error && statement === file.statements.at(-1);
      (isBroken ? this.broken : this.statements).push(statement);
    }
    if (error) this.errors.push(shifted(error, offset));
  }

  private refuse(start: number, message: string): void {
    this.errors.push({ code: 'too-large', span: { start, end: start + 1 }, message });
  }
}
