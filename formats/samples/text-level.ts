import { checkLimit, FormatError } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { endingOf } from '../paths.js';
import { delimiterOf, firstLines } from './csv-rows.js';
import type { Table } from './csv-sample.js';

/** Levels drawn in text: one character is a cell, and one line a row. */

const NAME_OR_NUMBER = /^[-+#'"]?[\p{L}\p{N}_][\p{L}\p{N}_ @:#."-]*$/u;
/** With fewer fields than this that could be values, the separators are cells of a level. */
const LEAST_VALUES = 0.9;

/** Commas and bars are cells in many levels, so a text is a table only where they part it like one. */
export function isTextLevel(text: string, path: string): boolean {
  if (['csv', 'tsv'].includes(endingOf(path))) return false;
  const delimiter = delimiterOf(text);
  if (delimiter === undefined || delimiter === '\t') return delimiter === undefined;
  const rows = firstLines(text).map((line) => line.split(delimiter).map((field) => field.trim()));
  const isEven = rows.every((row) => row.length === rows[0].length && row.filter(Boolean).length > 1);
  const fields = rows.flat().filter(Boolean);
  const values = fields.filter((field) => field.length === 1 || NAME_OR_NUMBER.test(field));
  // A wall of bars parts a level evenly too, but into nothing that could be a value.
  return (!isEven || values.length === 0) && values.length < LEAST_VALUES * fields.length;
}

let segmenter: Intl.Segmenter | undefined;

/** As a reader counts them: an accent or the parts of an emoji belong to their character. */
export function charactersOf(text: string): string[] {
  if (!/[\p{M}\p{Emoji_Modifier}\p{Regional_Indicator}\u200d]/u.test(text)) return [...text];
  return Array.from((segmenter ??= new Intl.Segmenter()).segment(text), ({ segment }) => segment);
}

const widthOf = (line: string): number => charactersOf(line).length;

function linesOf(text: string): string[] {
  const lines = text
    .normalize()
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[\u00a0\u2007\u202f]/g, ' ')
    .split(/\r\r\n|\r\n?|\n/);
  const tabbed = lines.findIndex((line) => line.trimEnd().includes('\t'));
  if (tabbed >= 0)
    throw new FormatError(
      `Line ${tabbed + 1} has a tab. In a text level each character is one cell, so use spaces.`,
    );
  // Where no cell is a space, those at the ends of lines are litter.
  const trimmed = lines.map((line) => line.trimEnd());
  const widths = new Set(trimmed.filter(Boolean).map(widthOf));
  const isSolid = widths.size === 1 && !trimmed.some((line) => line.includes(' '));
  const kept = isSolid ? trimmed : lines.map((line) => line.replaceAll('\t', ' '));
  return kept.slice(0, kept.findLastIndex(Boolean) + 1);
}

/** The runs of lines between empty ones. */
function blocksOf(lines: readonly string[]): string[][] {
  const blocks: string[][] = [[]];
  for (const line of lines) {
    if (line === '') blocks.push([]);
    else blocks[blocks.length - 1].push(line);
  }
  return blocks.filter(({ length }) => length > 0);
}

/** The number of layers that empty lines part a level into. */
export function layerCountOfLevel(text: string): number {
  const blocks = blocksOf(linesOf(text));
  return blocks.every(({ length }) => length > 1 && length === blocks[0].length)
    ? Math.max(1, blocks.length)
    : 1;
}

/** Several short rows of the level's own characters are its outline, and no title. */
function isOutline(rows: readonly string[], usual: readonly string[]): boolean {
  const cells = new Set(usual.flatMap(charactersOf));
  const isOfCells = (row: string): boolean =>
    2 * charactersOf(row).filter((each) => cells.has(each)).length > widthOf(row);
  return rows.length - usual.length > 1 && rows.every(isOfCells);
}

function rowsOf(lines: readonly string[], depth: number, warnings: string[]): readonly string[] {
  const blocks = blocksOf(lines);
  if (depth > 1) {
    if (blocks.length === depth && blocks.every(({ length }) => length === blocks[0].length))
      return blocks.flat();
    throw new FormatError(
      `\`depth ${depth}\` needs ${depth} layers of as many lines each, with an empty line between them. The level has parts of ${blocks
        .slice(0, 8)
        .map(({ length }) => length)
        .join(', ')} lines.`,
    );
  }
  const rows = blocks.flat();
  const widths = rows.map(widthOf);
  const usual = rows.filter((_, row) => widths[row] === widths[rows.length >> 1]);
  const odd = widths.findIndex((width) => width !== widths[rows.length >> 1]);
  if (
    odd >= 0 &&
    2 * usual.length > rows.length &&
    !usual.some((row) => row.includes(' ')) &&
    !isOutline(rows, usual)
  )
    warnings.push(
      `Line ${lines.indexOf(rows[odd]) + 1} is not as long as the others, so rows are filled with spaces. If it is a title or a comment, remove it.`,
    );
  if (odd >= 0 || rows.some((row) => row.includes(' '))) return lines;
  if (blocks.length > 1 && blocks.some(({ length }) => length > 1))
    warnings.push(
      `Line ${lines.indexOf('', lines.indexOf(rows[0])) + 1} is empty and is skipped, so the rows on either side of it touch. If it parts layers, write \`depth N\`.`,
    );
  return rows;
}

/** Short lines are filled with spaces. */
export function levelTable(text: string, depth: number, warnings: string[]): Table {
  checkLimit('The level', text.length, 4 * LIMITS.sampleCells, 'characters');
  const rows = rowsOf(linesOf(text), depth, warnings).map(charactersOf);
  const width = rows.reduce((most, { length }) => Math.max(most, length), 0);
  if (width === 0) throw new FormatError('The level has no cells.');
  checkLimit('The level', width * rows.length, LIMITS.sampleCells, 'cells');
  return {
    size: [width, rows.length / depth, depth],
    values: rows.flatMap((row) => Array.from({ length: width }, (_, column) => row[column] ?? ' ')),
  };
}
