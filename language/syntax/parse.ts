import type { TilesFile } from '../generated/ast.js';
import { unquoteName } from './names.js';
import { endOf, Scan } from './scan.js';
import { tilesServices } from './services.js';
import { explainFault, type SyntaxFault } from './syntax-errors.js';

/** A line or a statement that a syntax error took out. */
export interface Spoiled extends SyntaxFault {
  /** Its first words, the very first as it was probably meant. */
  readonly words: readonly string[];
  readonly isInBlock: boolean;
}

/** What is left of some text once its syntax errors are blanked out. Its places count from `offset` in the piece. */
export interface Part {
  readonly offset: number;
  readonly file?: TilesFile;
  readonly spoiled: readonly Spoiled[];
}

/** Enough to find the name that a statement declares. */
const WORDS_KEPT = 3;

function parse(text: string): { file?: TilesFile; isUnfinished: boolean } {
  const { value, lexerErrors, parserErrors } = tilesServices().parser.LangiumParser.parse<TilesFile>(text);
  return {
    file: lexerErrors.length + parserErrors.length === 0 ? value : undefined,
    isUnfinished: lexerErrors.length === 0 && Number.isNaN(parserErrors[0]?.token.startOffset),
  };
}

function mend(text: string, offset: number): Part {
  const scan = new Scan(text);
  const openBraces = scan.finish();
  let kept = '';
  for (const { spoiled } of scan.faults.filter((fault) => fault.spoiled.length > 0)) {
    const [start, end] = [spoiled[0].start, endOf(spoiled[spoiled.length - 1])];
    kept += text.slice(kept.length, start) + ' '.repeat(end - start);
  }
  const { file } = parse(`${kept}${text.slice(kept.length)}${'\n}'.repeat(openBraces)}`);
  const spoiled = scan.faults.map((fault): Spoiled => {
    const explained = explainFault(fault);
    const words = fault.spoiled
      .slice(0, WORDS_KEPT)
      .map((token) => (token === fault.found && explained.intended) || unquoteName(token.text).normalize());
    return { ...explained, words, isInBlock: fault.isInBlock && file !== undefined };
  });
  if (file || spoiled.length > 0) return { offset, file, spoiled };
  // The scan tries every reading, and the parser only the likeliest.
  const [first] = scan.tokens;
  const message = 'This statement can be read in two ways. Put the names that are keywords in backticks.';
  return {
    offset,
    spoiled: [{ start: first.start, end: endOf(first), message, words: [], isInBlock: false }],
  };
}

/** One or a few statements, parsed by themselves. */
export class ParsedPiece {
  readonly isSound: boolean;
  /** The text ended in the middle of a statement. */
  readonly isUnfinished: boolean;
  private knownParts?: readonly Part[];

  constructor(private readonly text: string) {
    const { file, isUnfinished = false } = text.trim() === '' ? {} : parse(text);
    this.isSound = file !== undefined || text.trim() === '';
    this.isUnfinished = isUnfinished;
    if (this.isSound) this.knownParts = [{ offset: 0, file, spoiled: [] }];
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
