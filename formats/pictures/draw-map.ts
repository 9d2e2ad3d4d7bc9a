import { indexOf, latticeOf, type Size, UNDECIDED } from '../../solver/index.js';
import type { TileArt } from '../art.js';
import { cellSizeOn, cutToCell, orientInCell } from './cell-shape.js';
import { TRANSPARENT } from './color.js';
import { blankPicture, flatPicture, overlay, type Picture, pixelsOf, scale } from './picture.js';
import { type CellSize, type PixelGrid, plainGrid } from './pixel-grid.js';
import { StagePainter, type Staging } from './staging.js';

/** What it takes to draw a tile flat. */
export type FlatLook = Pick<TileArt, 'color' | 'picture' | 'orientation' | 'invisible' | 'grid' | 'piece'>;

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
export function cellSizeOf(tiles: readonly FlatLook[]): CellSize {
  const pictures = tiles.flatMap((tile) => tile.picture ?? []);
  const common = (side: keyof CellSize): number =>
    commonSide(new Set(pictures.map((picture) => picture[side])));
  return cellSizeOn(
    latticeOf(tiles.at(0)),
    pictures.length > 0 ? { width: common('width'), height: common('height') } : undefined,
    PLAIN_CELL,
  );
}

/** The grid on which tiles lie by themselves. */
export const gridOfTiles = (tiles: readonly FlatLook[]): PixelGrid =>
  plainGrid(cellSizeOf(tiles), latticeOf(tiles.at(0)));

/** A variant as it shows in a map. */
export function drawTile(tile: FlatLook, size: CellSize): Picture {
  return drawInGrid(tile, plainGrid(size, latticeOf(tile)));
}

/** The same in one of Tiled's cells. It takes the cell's shape, unless it is a picture that was drawn for a diamond. */
export function drawInGrid(tile: FlatLook, grid: PixelGrid): Picture {
  const picture =
    tile.picture && !tile.invisible
      ? orientInCell(tile.picture, tile.orientation, latticeOf(tile), grid)
      : scale(flatPicture(tile.invisible ? TRANSPARENT : tile.color), grid.width, grid.height);
  return tile.picture && grid.orientation !== 'hexagonal' ? picture : cutToCell(picture, grid);
}

/** A picture that is made from top to bottom, a strip at a time. */
export interface Strips extends CellSize {
  readonly stripHeight: number;
  /** A strip may be drawn over by the next. */
  draw(cells: Uint16Array): Iterable<Picture>;
}

export function plainStrips(tiles: readonly FlatLook[], [columns, rows]: Size): Strips {
  const { width, height } = cellSizeOf(tiles);
  const drawn: Uint32Array[] = [];
  const clear = new Uint32Array(width * height);
  const drawRow = (row: Uint16Array, strip: Uint32Array): void => {
    for (let column = 0; column < columns; column++) {
      const tile = row[column];
      const pixels =
        tile < tiles.length ? (drawn[tile] ??= pixelsOf(drawTile(tiles[tile], { width, height }))) : clear;
      for (let y = 0, from = 0; y < height; y++)
        for (let to = (column + y * columns) * width, end = to + width; to < end; to++)
          strip[to] = pixels[from++];
    }
  };
  return {
    width: columns * width,
    height: rows * height,
    stripHeight: height,
    *draw(cells) {
      const strip = blankPicture(columns * width, height);
      for (let y = 0; y < rows; y++) {
        drawRow(cells.subarray(y * columns), pixelsOf(strip));
        yield strip;
      }
    },
  };
}

export function stagedStrips(staging: Staging, size: Size): Strips {
  const painter = new StagePainter(staging, size);
  const { left, top, width, height } = painter.bounds;
  const stripHeight = staging.grid.height;
  return {
    width,
    height,
    stripHeight,
    *draw(cells) {
      for (let y = 0; y < height; y += stripHeight)
        yield painter.paint(cells, { left, top: top + y, width, height: Math.min(stripHeight, height - y) });
    },
  };
}

/** A piece from above. Its cells come first in the list. */
export function drawPiece(tiles: readonly FlatLook[], size: Size): Picture {
  const end = tiles.findIndex(({ piece }, index) => piece?.index !== index || piece.at[2] > 0);
  const shown = tiles.slice(0, end < 0 ? undefined : end);
  const grid = gridOfTiles(shown);
  const cells = new Uint16Array(size[0] * size[1]).fill(UNDECIDED);
  shown.forEach(({ piece }, index) => piece && (cells[indexOf(piece.at, size)] = index));
  const stamps = shown.map((look) => ({ picture: drawInGrid(look, grid), left: 0, top: 0 }));
  const painter = new StagePainter({ grid, layers: [{ offset: [0, 0], stamps }] }, size);
  return painter.paint(cells, painter.bounds);
}

/** Several maps of one size, drawn over each other. */
export function* drawLayers(strips: Strips, [lowest, ...upper]: readonly Uint16Array[]): Iterable<Picture> {
  const others = upper.map((cells) => strips.draw(cells)[Symbol.iterator]());
  for (const strip of strips.draw(lowest)) {
    for (const other of others) overlay(strip, other.next().value as Picture, 0, 0);
    yield strip;
  }
}
