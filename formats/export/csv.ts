import Papa from 'papaparse';
import { valueText } from '../art.js';
import type { ExportedMap } from './exported-map.js';

/** A spreadsheet would run a value that starts like this. A plain number is safe, and so is one sign alone. */
const FORMULA = /^(?![-+]\d+(\.\d+)?$|[=+\-@]$)[=+\-@\t\r]/;

/** A row of names for each row of cells, with an empty line between layers. An undecided cell is empty. */
export function* mapCsv(
  { tiles, cells, size: [width, height] }: ExportedMap,
  withValues: boolean,
): Generator<string> {
  const fields = tiles.map(({ name, value }) => {
    const text = withValues && value !== undefined ? valueText(value) : name;
    return Papa.unparse([[text]], { escapeFormulae: FORMULA, quotes: /[;\t|]/.test(text) });
  });
  for (let row = 0; row * width < cells.length; row++) {
    const line = Array.from(
      cells.subarray(row * width, (row + 1) * width),
      (tile) => fields[tile] ?? '',
    ).join();
    yield `${row > 0 && row % height === 0 ? '\n' : ''}${line}\n`;
  }
}
