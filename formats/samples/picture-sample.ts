import type { Picture } from '../art.js';
import { checkLimit } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { meanColor, orient, pixelsOf } from '../pictures/picture.js';
import type { Sample } from './sample.js';
import { VectorSet } from './vector-set.js';

/** Cuts a picture into tiles from (left, top) on, and numbers the distinct ones. Stops at more than `most` of them. */
export function cutIntoSymbols(
  picture: Picture,
  tileWidth: number,
  tileHeight: number,
  { left = 0, top = 0, most = Infinity } = {},
): { symbols: VectorSet; cells: Uint32Array } {
  const [columns, rows] = [
    Math.floor((picture.width - left) / tileWidth),
    Math.floor((picture.height - top) / tileHeight),
  ];
  const pixels = pixelsOf(picture);
  const symbols = new VectorSet();
  const cells = new Uint32Array(columns * rows);
  const tile = new Uint32Array(tileWidth * tileHeight);
  for (let cell = 0; cell < cells.length && symbols.vectors.length <= most; cell++) {
    const corner =
      left + (cell % columns) * tileWidth + (top + Math.floor(cell / columns) * tileHeight) * picture.width;
    for (let y = 0; y < tileHeight; y++)
      for (let x = 0; x < tileWidth; x++) tile[x + y * tileWidth] = pixels[corner + x + y * picture.width];
    cells[cell] = symbols.intern(tile);
  }
  return { symbols, cells };
}

/** The picture must be a whole number of tiles. */
export function pictureSample(picture: Picture, tileWidth: number, tileHeight: number): Sample {
  const [width, height] = [picture.width / tileWidth, picture.height / tileHeight];
  checkLimit('The sample', width * height, LIMITS.sampleCells, 'cells');
  const { symbols, cells } = cutIntoSymbols(picture, tileWidth, tileHeight, { most: LIMITS.tiles });
  checkLimit('The sample', symbols.vectors.length, LIMITS.tiles, 'or more different pictures');
  const pictureOf = (symbol: number): Picture => ({
    width: tileWidth,
    height: tileHeight,
    data: new Uint8Array(symbols.vectors[symbol].buffer),
  });
  return {
    width,
    height,
    cells,
    lookOf(symbol) {
      const own = pictureOf(symbol);
      return { picture: own, color: meanColor(own) };
    },
    orient: (symbol, orientation) => symbols.intern(pixelsOf(orient(pictureOf(symbol), orientation))),
  };
}
