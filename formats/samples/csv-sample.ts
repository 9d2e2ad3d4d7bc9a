import type { Size } from '../../solver/index.js';
import { checkLimit, FormatError } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { colorFromName, parseColor, TRANSPARENT } from '../pictures/color.js';
import type { Row } from './csv-rows.js';
import type { Sample } from './sample.js';

/** Values by cell; x runs fastest, then y, then z. */
export interface Table {
  readonly size: Size;
  readonly values: readonly string[];
  /** Its values are colours, and show as those. */
  readonly isOfColors?: boolean;
}

const isFilled = ({ values }: Row): boolean => values.some(Boolean);
/** A line with nothing on it, unlike a row of empty cells. */
const isBlank = (row: Row): boolean => row.values.length === 1 && !isFilled(row);

function splitAt(rows: readonly Row[], isGap: (row: Row, index: number) => boolean): Row[][] {
  const blocks: Row[][] = [[]];
  rows.forEach((row, index) => (isGap(row, index) ? blocks.push([]) : blocks[blocks.length - 1].push(row)));
  return blocks.filter((block) => block.length > 0);
}

/** The number of layers that blank lines part the rows into. Double spacing and uneven parts are no layers. */
export function layerCountOf(rows: readonly Row[]): number {
  const blocks = splitAt(rows, isBlank);
  return blocks.length > 1 && blocks.every(({ length }) => length > 1 && length === blocks[0].length)
    ? blocks.length
    : 1;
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

function refuseDecimalCommas(rows: readonly Row[]): void {
  for (const { line, values } of rows) {
    const decimal = values.find((value) => /^[-+]?\d+,\d+$/.test(value));
    if (decimal)
      throw new FormatError(
        `Line ${line} has "${decimal}", which is a decimal comma or two cells. Use one separator throughout, and whole numbers or names.`,
      );
  }
}

function layeredRows(all: readonly Row[], depth: number): Row[] {
  const rows = all.slice(
    all.findIndex((row) => !isBlank(row)),
    all.findLastIndex((row) => !isBlank(row)) + 1,
  );
  // A spreadsheet fills the line between two layers with empty cells.
  const period = (rows.length + 1) / depth;
  const layers = rows.some(isBlank)
    ? splitAt(rows, isBlank)
    : splitAt(rows, (row, index) => (index + 1) % period === 0 && !isFilled(row));
  if (layers.length !== depth)
    throw new FormatError(
      `\`depth ${depth}\` needs ${depth} layers with an empty line between them, but the table has ${layers.length}.`,
    );
  const odd = layers.find(({ length }) => length !== layers[0].length);
  if (odd)
    throw new FormatError(
      `The layer from line ${odd[0].line} has ${odd.length} rows, but the first has ${layers[0].length}.`,
    );
  return layers.flat();
}

/** Empty rows above and below are ignored. */
function flatRows(all: readonly Row[], warnings: string[]): Row[] {
  const rows = all.slice(all.findIndex(isFilled), all.findLastIndex(isFilled) + 1);
  const blocks = splitAt(rows, isBlank);
  const layerCount = layerCountOf(rows);
  if (blocks.length > 1 && blocks.some(({ length }) => length > 1))
    warnings.push(
      `Line ${rows.find(isBlank)?.line} is empty and is skipped, so the rows on either side of it touch. If it parts layers, write \`depth ${layerCount > 1 ? layerCount : 'N'}\`.`,
    );
  return blocks.flat();
}

/** A grid of names or numbers, without a header. Empty columns at either side of a flat table are ignored. */
export function tableOf(all: readonly Row[], depth: number, warnings: string[]): Table {
  if (!all.some(isFilled)) throw new FormatError('The table has no values.');
  refuseDecimalCommas(all);
  const rows = depth > 1 ? layeredRows(all, depth) : flatRows(all, warnings);
  const filled = rows.filter(isFilled);
  const first =
    depth > 1
      ? 0
      : filled.reduce((least, { values }) => Math.min(least, values.findIndex(Boolean)), Infinity);
  const lengthOf = ({ values }: Row): number =>
    depth > 1 ? values.length : values.findLastIndex(Boolean) + 1;
  const long = filled.reduce((longest, row) => (lengthOf(row) > lengthOf(longest) ? row : longest));
  const end = lengthOf(long);
  const short = filled.find(({ values }) => values.length < end);
  if (short)
    throw new FormatError(
      `Line ${short.line} has ${short.values.length} values, but line ${long.line} has ${end}. Every line must be one row of the map, with no title or header.`,
    );
  const width = end - first;
  checkLimit('The sample', width * rows.length, LIMITS.sampleCells, 'cells');
  if (depth === 1) refuseTitle(filled, width);
  const empty = rows.find((row) => !isFilled(row));
  if (empty && depth === 1 && filled.every(({ values }) => values.slice(first, end).every(Boolean)))
    warnings.push(
      `Line ${empty.line} is read as a row of empty cells, though no other cell is empty. Remove it if it is no row of the map.`,
    );
  return {
    size: [width, rows.length / depth, depth],
    values: rows.flatMap(({ values }) =>
      Array.from({ length: width }, (_, column) => values.at(first + column) ?? ''),
    ),
  };
}

export function csvSample(tables: readonly Table[]): Sample {
  const symbols = new Map<string, number>();
  const symbolOf = (value: string): number => symbols.get(value) ?? symbols.set(value, symbols.size).size - 1;
  const grids = tables.map(({ size, values }) => ({ size, cells: Uint32Array.from(values, symbolOf) }));
  const values = [...symbols.keys()];
  return {
    grids,
    lookOf: (symbol) => ({
      color: tables[0].isOfColors
        ? (parseColor(values[symbol]) ?? TRANSPARENT)
        : colorFromName(values[symbol]),
      value: values[symbol],
    }),
    orient: (symbol) => symbol,
  };
}
