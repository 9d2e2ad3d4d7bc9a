import { checkLimit, FormatError } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { stemOf } from '../paths.js';
import { formatColor } from '../pictures/color.js';
import { colorAt, crop, pixelsOf, type Picture } from '../pictures/picture.js';
import { Sheet } from '../pictures/sheet.js';
import { DEFAULT_MAP, type Draft, type DraftTile, type ImportInput } from './draft.js';

const CELL = 4;
const TILE = 3;
const WHITE_PIXEL = 0xffffffff;
const SHEET_NAME = 'art';
/** The pixels of a cell that are neither tile nor flag. On a sheet nearly all of them are white. */
const GUTTER = [
  [3, 1],
  [3, 2],
  [3, 3],
  [2, 3],
];
const LEAST_WHITE = 0.9;

const isBlank = (picture: Picture): boolean =>
  pixelsOf(picture).every((pixel) => pixel === WHITE_PIXEL || pixel === 0);

export function isWangSheet(picture: Picture): boolean {
  if (picture.width % CELL !== 0 || picture.height % CELL !== 0) return false;
  const pixels = pixelsOf(picture);
  let white = 0;
  for (let y = 0; y < picture.height; y += CELL) {
    for (let x = 0; x < picture.width; x += CELL) {
      for (const [right, down] of GUTTER)
        white += Number(pixels[x + right + (y + down) * picture.width] === WHITE_PIXEL);
    }
  }
  return white >= (LEAST_WHITE * GUTTER.length * pixels.length) / CELL ** 2;
}

/** Dykeman's sheets: cells of 4×4 pixels, each a 3×3 tile with flags beside it. */
export function importWangSheet(picture: Picture, { path }: ImportInput): Draft {
  const layout = { tileWidth: TILE, tileHeight: TILE, margin: 0, spacing: CELL - TILE };
  const { columns, rows } = new Sheet(picture, layout);
  const tiles: DraftTile[] = [];
  const leftOut: string[] = [];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const cell = crop(picture, CELL * column, CELL * row, CELL, CELL);
      if (isBlank(crop(cell, 0, 0, TILE, TILE))) continue;
      if (formatColor(colorAt(cell, 1, 3)) === '#ff0000') {
        leftOut.push(`(${column}, ${row})`);
        continue;
      }
      const turnCount = formatColor(colorAt(cell, 3, 0)) === '#000000' ? 4 : 1;
      tiles.push({
        name: `t${column}-${row}`,
        look: { kind: 'sheet', sheet: SHEET_NAME, column, row },
        weight: 255 - colorAt(cell, 0, 3)[0],
        sockets: 'from art',
        turnCount,
      });
      checkLimit('The sheet', tiles.length, LIMITS.tiles, 'or more tiles');
    }
  }
  if (tiles.length === 0) throw new FormatError('The sheet has no tiles.');
  const warnings =
    leftOut.length > 0 ? [`The tiles that are marked red are left out: ${leftOut.join(', ')}.`] : [];
  return {
    title: stemOf(path),
    sheets: [
      { name: SHEET_NAME, path, options: { cell: { width: TILE, height: TILE }, spacing: layout.spacing } },
    ],
    tiles,
    rules: [],
    map: DEFAULT_MAP,
    warnings,
  };
}
