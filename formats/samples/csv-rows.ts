import Papa from 'papaparse';
import { checkLimit, FormatError } from '../format-error.js';
import { LIMITS } from '../limits.js';

export interface Row {
  readonly line: number;
  readonly values: readonly string[];
  /** The same as they are written, since a tile may be named `01`, or have spaces in its name. */
  readonly fields: readonly string[];
}

/** A comma comes last: where another of these splits the rows as well, commas are inside the values. */
const DELIMITERS = ['\t', ';', '|', ','];
const LINES_EXAMINED = 20;

export function firstLines(text: string): string[] {
  return text
    .slice(0, 1 << 16)
    .replace(/"[^"]*"/g, '_')
    .split(/[\r\n]/)
    .filter((line) => line.trim() !== '')
    .slice(0, LINES_EXAMINED);
}

/** How unlike a table the lines are when split here. A separator that is really a value leaves others dangling beside it. */
function oddness(lines: readonly string[], delimiter: string): number {
  const rows = lines.map((line) => line.split(delimiter).map((field) => field.trim()));
  const isDangling = (field: string): boolean =>
    field.length > 1 && [field[0], field.slice(-1)].some((end) => DELIMITERS.includes(end));
  const uneven = rows.filter((row) => row.length !== rows[0].length).length;
  return uneven + rows.flat().filter((field) => field === '' || isDangling(field)).length;
}

/** The separator that most lines have, if there is one. */
export function delimiterOf(text: string): string | undefined {
  const lines = firstLines(text);
  const candidates = DELIMITERS.filter(
    (delimiter) => 2 * lines.filter((line) => line.trim().includes(delimiter)).length > lines.length,
  );
  return candidates.sort((a, b) => oddness(lines, a) - oddness(lines, b)).at(0);
}

/** Spreadsheets pad values with spaces of any kind. */
export function withoutPadding(field: string): string {
  return field
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^"(.*)"$/, '$1')
    .normalize()
    .replace(/[０-９]/g, (digit) => digit.normalize('NFKC'));
}

/** They also write 7 as 7.0, 07 or 7E+00. */
export function tableValue(field: string): string {
  const value = withoutPadding(field);
  return /^[-+]?\d{1,15}(\.\d+)?(e[-+]?\d{1,2})?$/i.test(value) ? String(Number(value)) : value;
}

/** Every line, the empty ones too. */
export function readRows(source: string): Row[] {
  // Python on Windows ends each line with two returns.
  const whole = source.replace(/\r\r\n|\r\n?/g, '\n');
  let separators = 0;
  for (let at = 0; at < whole.length; at++) if (',;|\t\n'.includes(whole[at])) separators++;
  checkLimit('The sample', separators, LIMITS.sampleCells, 'cells');
  const [, declaration = '', stated] = /^("?sep=(.)"?\n)?/.exec(whole) ?? [];
  const text = whole.slice(declaration.length);
  const firstLine = declaration ? 2 : 1;
  const { data, errors } = Papa.parse<string[]>(text, {
    delimiter: stated ?? delimiterOf(text) ?? ',',
    newline: '\n',
  });
  if (errors.length > 0)
    throw new FormatError(`Line ${(errors[0].row ?? 0) + firstLine} is not valid CSV: ${errors[0].message}.`);
  return data.map((fields, index) => ({ line: index + firstLine, values: fields.map(tableValue), fields }));
}
