import { FormatError } from '../format-error.js';

/** One statement of an OBJ or MTL file. */
export interface ObjLine {
  readonly number: number;
  readonly keyword: string;
  /** The words after the keyword, up to a comment. */
  readonly words: readonly string[];
  /** All that follows the keyword, for names and paths with spaces in them. */
  readonly rest: string;
}

export function* objLines(text: string): Generator<ObjLine> {
  const lines = text.split(/\r\n|\r|\n/);
  for (let index = 0; index < lines.length; index++) {
    const number = index + 1;
    const parts = [lines[index].trim()];
    if (parts[0] === '' || parts[0].startsWith('#')) continue;
    while (parts[parts.length - 1].endsWith('\\') && index + 1 < lines.length)
      parts.splice(-1, 1, parts[parts.length - 1].slice(0, -1), lines[++index].trim());
    const line = parts.join(' ');
    const [keyword, ...words] = line.split('#', 1)[0].trim().split(/\s+/);
    yield { number, keyword, words, rest: line.slice(keyword.length).split(/\s#\s/, 1)[0].trim() };
  }
}

/** The words of a line as numbers, of which there must be at least `least`. */
export function numbersOf({ number, keyword, words }: ObjLine, least: number): number[] {
  const values = words.map(Number);
  const wrong = words.find((_, index) => !Number.isFinite(Math.fround(values[index])));
  if (wrong !== undefined)
    throw new FormatError(
      `Line ${number} has "${wrong}", which is not a number.${/\d,\d/.test(wrong) ? ' Decimals take a point.' : ''}`,
    );
  if (values.length < least) throw new FormatError(`Line ${number}: \`${keyword}\` needs ${least} numbers.`);
  return values;
}
