import { type TileArt, valueText } from '../art.js';
import { OutputError } from '../host.js';
import { charactersOf } from '../samples/text-level.js';
import type { ExportedMap } from './exported-map.js';

/** A tile's value, or else its name, where that is one character. */
export const characterOf = ({ name, value }: TileArt): string | undefined =>
  [value === undefined ? name : valueText(value) || ' ', name].find(
    (text) => charactersOf(text).length === 1,
  );

/** A character for each cell. An undecided cell is a space. */
export function mapText(
  { tiles, cells, size: [width, height] }: ExportedMap,
  path: string,
): Iterable<string> {
  const characters = tiles.map(characterOf);
  const misfit = cells.find((tile) => tile < tiles.length && characters[tile] === undefined);
  if (misfit !== undefined)
    throw new OutputError(
      path,
      `a text level has one character for each cell, and the tile ${tiles[misfit].name} has no name or value that short. Use .csv`,
    );
  function* lines(): Generator<string> {
    for (let row = 0; row * width < cells.length; row++) {
      const line = Array.from(
        cells.subarray(row * width, (row + 1) * width),
        (tile) => characters[tile] ?? ' ',
      );
      yield `${row > 0 && row % height === 0 ? '\n' : ''}${line.join('')}\n`;
    }
  }
  return lines();
}
