import type { Reading } from '../files.js';
import { checkLimit, FormatError } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { readRows, type Row } from './csv-rows.js';
import type { Table } from './csv-sample.js';
import { checkIsPlainText } from './plain-text.js';
import { isTextLevel, layerCountOfLevel, levelTable } from './text-level.js';

/** A table in which every cell keeps its place: unlike a sample, it loses no empty row or column. Empty lines part layers. */
export function drawnTable(text: string, { path, warnings }: Reading): Table {
  checkIsPlainText(path);
  if (isTextLevel(text, path)) return levelTable(text, layerCountOfLevel(text), warnings);
  const rows = readRows(text);
  const isBlank = ({ values }: Row): boolean => values.length === 1 && values[0] === '';
  const kept = rows.slice(0, rows.findLastIndex((row) => !isBlank(row)) + 1);
  const width = kept.reduce((most, { values }) => Math.max(most, values.length), 0);
  const layers: Row[][] = [[]];
  for (const row of kept) {
    if (isBlank(row)) layers.push([]);
    else layers[layers.length - 1].push(row);
  }
  // Lines that do not part it evenly are rows with nothing in them.
  const isLayered =
    width > 1 && layers.length > 1 && layers.every(({ length }) => length === layers[0].length);
  const lines = isLayered ? layers.flat() : kept;
  const depth = isLayered ? layers.length : 1;
  checkLimit('The table', width * lines.length, LIMITS.sampleCells, 'cells');
  if (lines.length === 0) throw new FormatError('The table has no values.');
  return {
    size: [width, lines.length / depth, depth],
    values: lines.flatMap(({ fields, values }) =>
      Array.from({ length: width }, (_, column) => (values[column] ? fields[column] : '')),
    ),
  };
}
