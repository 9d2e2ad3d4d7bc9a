import { type Lattice, type Size, volume } from '../../solver/index.js';
import { checkLimit } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { orientInCell } from '../pictures/cell-shape.js';
import { formatColor } from '../pictures/color.js';
import { colorAt, meanColor, type Picture, pixelsOf } from '../pictures/picture.js';
import type { Sample, SymbolGrid } from './sample.js';
import { VectorSet } from './vector-set.js';

/** Cuts a picture into tiles from (left, top) on, and numbers the distinct ones. Stops at more than `most` of them. */
export function cutIntoSymbols(
  picture: Picture,
  tileWidth: number,
  tileHeight: number,
  { left = 0, top = 0, most = Infinity, symbols = new VectorSet() } = {},
): { symbols: VectorSet; cells: Uint32Array } {
  const [columns, rows] = [
    Math.floor((picture.width - left) / tileWidth),
    Math.floor((picture.height - top) / tileHeight),
  ];
  const pixels = pixelsOf(picture);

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

/** Each picture must be a whole number of tiles. */
export function pictureSample(
  pictures: readonly Picture[],
  tileWidth: number,
  tileHeight: number,
  lattice: Lattice,
): Sample {
  const symbols = new VectorSet();
  const grids = pictures.map((picture): SymbolGrid => {
    const size: Size = [picture.width / tileWidth, picture.height / tileHeight, 1];
    checkLimit('The sample', volume(size), LIMITS.sampleCells, 'cells');
    return {
      size,
      cells: cutIntoSymbols(picture, tileWidth, tileHeight, { most: LIMITS.tiles, symbols }).cells,
    };
  });
  checkLimit('The sample', symbols.vectors.length, LIMITS.tiles, 'or more different pictures');
  const pictureOf = (symbol: number): Picture => ({
    width: tileWidth,
    height: tileHeight,
    data: new Uint8Array(symbols.vectors[symbol].buffer),
  });
  return {
    grids,
    lookOf(symbol) {
      const picture = pictureOf(symbol);
      const isOneColor = symbols.vectors[symbol].every((pixel, _, pixels) => pixel === pixels[0]);
      return {
        picture,
        color: meanColor(picture),
        value: isOneColor ? formatColor(colorAt(picture, 0, 0)) : undefined,
      };
    },
    orient: (symbol, orientation) =>
      symbols.intern(pixelsOf(orientInCell(pictureOf(symbol), orientation, lattice))),
  };
}
