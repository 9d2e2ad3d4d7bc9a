import type { TilesFile } from '../generated/ast.js';
import { services } from './module.js';
import { unquoteName } from './names.js';
import { Scan } from './scan.js';
import { explainFault, type SyntaxFault } from './syntax-errors.js';
import { endOf } from './tokens.js';

/** A line or a statement that a syntax error took out. */
export interface BrokenPart extends SyntaxFault {
  /** Its first words, the very first as it was probably meant. */
  readonly words: readonly string[];
  readonly isInBlock: boolean;
}

/** What is left of some text once its syntax errors are blanked out. Its places count from `offset` in the piece. */
export interface Part {
  readonly offset: number;
  readonly file?: TilesFile;
  readonly skipped: readonly BrokenPart[];
}

/** Enough to find the name that a statement declares. */
const WORDS_KEPT = 3;

/** Langium's tree, or nothing for a text with a syntax error. */
export function parseText(text: string): TilesFile | undefined {
  const { value, lexerErrors, parserErrors } = services.parser.LangiumParser.parse<TilesFile>(text);
  return lexerErrors.length + parserErrors.length === 0 ? value : undefined;
}

/** Builds the parser ahead of the first text, for a program that has time to spare now. */
export const warmUpParser = (): void => void services.parser.LangiumParser;

function mend(text: string, offset: number): Part {
  const scan = new Scan(text);
  const openBraces = scan.finish();
  let kept = '';
  for (const { skipped } of scan.faults.filter((fault) => fault.skipped.length > 0)) {
    const [start, end] = [skipped[0].start, endOf(skipped[skipped.length - 1])];
    kept += text.slice(kept.length, start) + ' '.repeat(end - start);
  }
  const file = parseText(`${kept}${text.slice(kept.length)}${'\n}'.repeat(openBraces)}`);
  const skipped = scan.faults.map((fault): BrokenPart => {
    const explained = explainFault(fault);
    const words = fault.skipped
      .slice(0, WORDS_KEPT)
      .map(
        (token) =>
          (token === fault.misspelling?.token && explained.intended?.[0]) ||
          unquoteName(token.text).normalize(),
      );
    return { ...explained, words, isInBlock: fault.isInBlock && file !== undefined };
  });
  // The walk and the parser share the grammar, and a test holds that they agree. Still, no statement may vanish unsaid.
  if (!file && skipped.length === 0 && scan.tokens.length > 0)
    skipped.push({
      start: 0,
      end: text.length,
      message: 'This cannot be read.',
      words: [],
      isInBlock: false,
    });
  return { offset, file, skipped };
}

/** One or a few statements, parsed by themselves. */
export class ParsedPiece {
  readonly isValid: boolean;
  private endsEarly?: boolean;
  private knownParts?: readonly Part[];

  constructor(private readonly text: string) {
    const file = text.trim() === '' ? undefined : parseText(text);
    this.isValid = file !== undefined || text.trim() === '';
    if (this.isValid) this.knownParts = [{ offset: 0, file, skipped: [] }];
  }

  /** The text ends in the middle of a statement. */
  get isUnfinished(): boolean {
    return !this.isValid && (this.endsEarly ??= new Scan(this.text).faults.length === 0);
  }

  /** Mending waits until here, because a piece that was cut wrongly is joined with others instead. */
  get parts(): readonly Part[] {
    if (this.knownParts) return this.knownParts;
    const starts = [0, ...new Scan(this.text).statementStarts.slice(1)];
    return (this.knownParts = starts.map((start, index) =>
      mend(this.text.slice(start, starts.at(index + 1)), start),
    ));
  }
}
