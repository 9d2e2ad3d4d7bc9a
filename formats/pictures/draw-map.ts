import type { Size } from '../../solver/geometry.js';
import type { TileArt } from '../art.js';
import { bytesOf } from '../bytes.js';
import { TRANSPARENT } from './color.js';
import {
  blankPicture,
  flatPicture,
  orient,
  overlay,
  paste,
  pixelsOf,
  scale,
  type Picture,
} from './picture.js';
import { projectionOf, type PixelGrid } from './projection.js';
import { StagePainter, type Staging } from './staging.js';

/** What it takes to draw a tile flat. */
export type FlatLook = Pick<TileArt, 'color' | 'picture' | 'orientation' | 'invisible'>;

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
export function cellSizeOf(tiles: readonly FlatLook[]): CellSize {
  const pictures = tiles.flatMap((tile) => tile.picture ?? []);
  if (pictures.length === 0) return { width: PLAIN_CELL, height: PLAIN_CELL };
  return {
    width: commonSide(new Set(pictures.map((picture) => picture.width))),
    height: commonSide(new Set(pictures.map((picture) => picture.height))),
  };
}

/** A variant as it shows in a map. */
export function drawTile(tile: FlatLook, { width, height }: CellSize): Picture {
  const look = tile.picture ? orient(tile.picture, tile.orientation) : flatPicture(tile.color);
  return scale(tile.invisible ? flatPicture(TRANSPARENT) : look, width, height);
}

/** A tile that does not come from Tiled, in the box of one of Tiled's cells. A plain colour takes the cell's shape. */
export function drawInGrid(tile: FlatLook, grid: PixelGrid): Picture {
  const picture = drawTile(tile, grid);
  if (tile.picture) return picture;
  const { placeAt } = projectionOf(grid, [1, 1, 1]);
  const isInside = (at: number): boolean =>
    placeAt((at % grid.width) + 0.5, Math.floor(at / grid.width) + 0.5).every(
      (place) => place >= 0 && place <= 1,
    );
  return { ...picture, data: bytesOf(pixelsOf(picture).map((pixel, at) => (isInside(at) ? pixel : 0))) };
}

/** A picture that is made from top to bottom, a strip at a time. */
export interface Strips extends CellSize {
  readonly stripHeight: number;
  draw(cells: Uint16Array): Iterable<Picture>;
}

export function plainStrips(tiles: readonly FlatLook[], [columns, rows]: Size): Strips {
  const { width, height } = cellSizeOf(tiles);
  const drawn: Picture[] = [];
  return {
    width: columns * width,
    height: rows * height,
    stripHeight: height,
    *draw(cells) {
      for (let y = 0; y < rows; y++) {
        const strip = blankPicture(columns * width, height);
        for (let x = 0; x < columns; x++) {
          const tile = cells[x + y * columns];
          if (tile < tiles.length)
            paste(strip, (drawn[tile] ??= drawTile(tiles[tile], { width, height })), x * width, 0);
        }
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

/** A piece from above. Its cells come first in the list, in reading order. */
export function drawPiece(cells: readonly FlatLook[], [columns, rows]: Size): Picture {
  const shown = cells.slice(0, columns * rows);
  const cell = cellSizeOf(shown);
  const picture = blankPicture(columns * cell.width, rows * cell.height);
  shown.forEach((look, at) =>
    paste(picture, drawTile(look, cell), (at % columns) * cell.width, Math.floor(at / columns) * cell.height),
  );
  return picture;
}

/** Several maps of one size, drawn over each other. */
export function* drawLayers(strips: Strips, [lowest, ...upper]: readonly Uint16Array[]): Iterable<Picture> {
  const others = upper.map((cells) => strips.draw(cells)[Symbol.iterator]());
  for (const strip of strips.draw(lowest)) {
    for (const other of others) overlay(strip, other.next().value as Picture, 0, 0);
    yield strip;
  }
}
