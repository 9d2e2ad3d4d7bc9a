import Papa from 'papaparse';
import { checkLimit, FormatError } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { colorFromName } from '../pictures/color.js';
import type { Sample } from './sample.js';

/** A comma comes last: where another of these is in every row, commas are inside the values. */
const DELIMITERS = ['\t', ';', '|', ','];

function delimiterOf(text: string): string {
  const lines = text
    .slice(0, 1 << 16)
    .replace(/"[^"]*"/g, '_')
    .split('\n')
    .filter((line) => line.trim() !== '')
    .slice(0, 20);
  return (
    DELIMITERS.find(
      (delimiter) => 2 * lines.filter((line) => line.trim().includes(delimiter)).length > lines.length,
    ) ?? ','
  );
}

/** Spreadsheets write 7 as 7.0, 07 or 7E+00, and pad values with spaces of any kind. */
function valueOf(field: string, line: number): string {
  const value = field
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^"(.*)"$/, '$1')
    .normalize()
    .replace(/[０-９]/g, (digit) => digit.normalize('NFKC'));
  if (/^[-+]?\d+,\d+$/.test(value)) {
    throw new FormatError(
      `Line ${line} has "${value}", which is a decimal comma or two cells. Use one separator throughout, and whole numbers or names.`,
    );
  }
  return /^[-+]?\d{1,15}(\.\d+)?(e[-+]?\d{1,2})?$/i.test(value) ? String(Number(value)) : value;
}

interface Row {
  line: number;
  values: string[];
}

function readRows(source: string): Row[] {
  const [, declaration = '', stated] = /^("?sep=(.)"?\n)?/.exec(source) ?? [];
  const text = source.slice(declaration.length);
  const firstLine = declaration ? 2 : 1;
  const { data, errors } = Papa.parse<string[]>(text, {
    delimiter: stated ?? delimiterOf(text),
    newline: '\n',
  });
  if (errors.length > 0)
    throw new FormatError(`Line ${(errors[0].row ?? 0) + firstLine} is not valid CSV: ${errors[0].message}.`);
  return data
    .map((fields, index) => ({
      line: index + firstLine,
      values: fields.map((field) => valueOf(field, index + firstLine)),
    }))
    .filter(({ values }) => values.some(Boolean));
}

/** A spreadsheet pads a title to the width of the table, so that it has the length of a row. */
function refuseTitle([top, ...rest]: readonly Row[], width: number): void {
  const filled = ({ values }: Row): number => values.filter(Boolean).length;
  if (width <= 2 || rest.length === 0 || filled(top) !== 1) return;
  const [title] = top.values.filter(Boolean);
  if (rest.every((row) => filled(row) === width && !row.values.includes(title)))
    throw new FormatError(
      `Line ${top.line} has only "${title}", like a title. Remove it, or name its empty cells if it is a row of the map.`,
    );
}

/** A grid of names or numbers, without a header. Empty rows, and empty columns at either side, are ignored. */
export function csvSample(source: string): Sample {
  const text = source.replace(/\r\n?/g, '\n');
  let separators = 0;
  for (let at = 0; at < text.length; at++) if (',;\t\n'.includes(text[at])) separators++;
  checkLimit('The sample', separators, LIMITS.sampleCells, 'cells');
  const rows = readRows(text);
  if (rows.length === 0) throw new FormatError('The table has no values.');
  const first = rows.reduce((least, { values }) => Math.min(least, values.findIndex(Boolean)), Infinity);
  const end = rows.reduce((most, { values }) => Math.max(most, values.findLastIndex(Boolean) + 1), 0);

  const symbols = new Map<string, number>();
  const width = end - first;
  const short = rows.find(({ values }) => values.length < end);
  if (short) {
    const long = rows.find(({ values }) => values[end - 1]);
    throw new FormatError(
      `Line ${short.line} has ${short.values.length} values, but line ${long?.line} has ${end}. Every line must be one row of the map, with no title or header.`,
    );
  }
  refuseTitle(rows, width);
  const cells = new Uint32Array(width * rows.length);
  rows.forEach(({ values }, row) => {
    values.slice(first, end).forEach((value, column) => {
      if (!symbols.has(value)) symbols.set(value, symbols.size);
      cells[column + row * width] = symbols.get(value) ?? 0;
    });
  });
  const names = [...symbols.keys()];
  return {
    width,
    height: rows.length,
    cells,
    lookOf: (symbol) => ({ color: colorFromName(names[symbol]) }),
    orient: (symbol) => symbol,
  };
}
