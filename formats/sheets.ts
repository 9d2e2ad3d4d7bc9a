import type { Lattice } from '../solver/index.js';
import { isTiledMap, isTiledTileset, openDocument } from './document.js';
import type { Reading } from './files.js';
import { FormatError } from './format-error.js';
import type { PictureSource } from './picture-source.js';
import { readPng } from './pictures/png.js';
import { Sheet, type SheetLayout } from './pictures/sheet.js';
import { tiledSheet, type TiledSheetOptions } from './tiled/sheet.js';

export interface SheetOptions
  extends TiledSheetOptions, Partial<Pick<SheetLayout, 'margin' | 'spacing' | 'transparent'>> {}

/** Reads a PNG of many pictures, a Tiled tile set, or one of the tile sets of a Tiled map. */
export function readSheet(
  reading: Reading,
  { set, cell, ...gaps }: SheetOptions,
  lattice: Lattice,
): PictureSource {
  const bytes = reading.files.read(reading.path);
  const document = openDocument(bytes);
  if (isTiledTileset(document) || isTiledMap(document)) {
    const stated = Object.entries(gaps).find(([, value]) => value !== undefined);
    if (stated) throw new FormatError(`A Tiled tile set has its own \`${stated[0]}\`. Leave it out here.`);
    return tiledSheet(document, reading, { set, cell }, lattice);
  }
  if (document.syntax !== 'png') throw new FormatError('This is not a PNG picture or a Tiled tile set.');
  if (set !== undefined) throw new FormatError('`set` is for Tiled maps, and this is a picture.');
  if (!cell) throw new FormatError('Give the size of its pictures after it, as in `tile 16`.');
  const { margin = 0, spacing = 0, transparent } = gaps;
  const sheet = new Sheet(readPng(bytes), {
    tileWidth: cell.width,
    tileHeight: cell.height,
    margin,
    spacing,
    transparent,
  });
  return {
    columns: sheet.columns,
    rows: sheet.rows,
    lookAt(column, row) {
      const picture = sheet.at(column, row);
      return picture && { picture };
    },
  };
}
