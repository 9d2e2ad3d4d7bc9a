import type { Size } from '../../solver/geometry.js';
import type { Picture, TileArt } from '../art.js';
import { TRANSPARENT } from './color.js';
import { blankPicture, flatPicture, orient, paste, scale } from './picture.js';

export interface CellSize {
  readonly width: number;
  readonly height: number;
}

/** The side of a cell when no tile has a picture. */
const PLAIN_CELL = 8;

const greatestCommonDivisor = (a: number, b: number): number =>
  b === 0 ? a : greatestCommonDivisor(b, a % b);

/** The largest side; or, for small pixel art, one that all the sides divide, which keeps each picture crisp. */
function commonSide(sides: ReadonlySet<number>): number {
  const multiple = [...sides].reduce((a, b) => Math.min(1e6, (a * b) / greatestCommonDivisor(a, b)), 1);
  return multiple <= 48 ? multiple : Math.max(...sides);
}

/** The pixels that one cell takes. */
export function cellSizeOf(tiles: readonly TileArt[]): CellSize {
  const pictures = tiles.flatMap((tile) => tile.picture ?? []);
  if (pictures.length === 0) return { width: PLAIN_CELL, height: PLAIN_CELL };
  return {
    width: commonSide(new Set(pictures.map((picture) => picture.width))),
    height: commonSide(new Set(pictures.map((picture) => picture.height))),
  };
}

/** A variant as it shows in a map. */
export function drawTile(tile: TileArt, { width, height }: CellSize): Picture {
  const look = tile.picture ? orient(tile.picture, tile.orientation) : flatPicture(tile.color);
  return scale(tile.invisible ? flatPicture(TRANSPARENT) : look, width, height);
}

/** A 2D map, one row of cells at a time. Undecided cells are transparent. */
export function* drawRows(
  tiles: readonly TileArt[],
  cells: Uint16Array,
  [width, height]: Size,
): Generator<Picture> {
  const cellSize = cellSizeOf(tiles);
  const drawn: Picture[] = [];
  for (let y = 0; y < height; y++) {
    const strip = blankPicture(width * cellSize.width, cellSize.height);
    for (let x = 0; x < width; x++) {
      const tile = cells[x + y * width];
      if (tile < tiles.length)
        paste(strip, (drawn[tile] ??= drawTile(tiles[tile], cellSize)), x * cellSize.width, 0);
    }
    yield strip;
  }
}
