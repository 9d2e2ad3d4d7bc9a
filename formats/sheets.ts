import type { Lattice } from '../solver/index.js';
import { openDocument } from './document.js';
import type { Reading } from './files.js';
import { FormatError } from './format-error.js';
import { editorOfTiles } from './level-editors.js';
import type { PictureSource } from './picture-source.js';
import { readPicture } from './pictures/read-picture.js';
import { Sheet, type SheetLayout } from './pictures/sheet.js';
import type { TiledSheetOptions } from './tiled/sheet.js';

export interface SheetOptions
  extends TiledSheetOptions, Partial<Pick<SheetLayout, 'margin' | 'spacing' | 'transparent'>> {}

/** Reads a picture of many pictures, or a level editor's tile set. */
export function readSheet(
  reading: Reading,
  { set, cell, ...gaps }: SheetOptions,
  lattice: Lattice,
): PictureSource {
  const bytes = reading.files.read(reading.path);
  const document = openDocument(bytes);
  const editor = editorOfTiles(document);
  if (editor) {
    const stated = Object.entries(gaps).find(([, value]) => value !== undefined);
    if (stated) throw new FormatError(`A tile set has its own \`${stated[0]}\`. Leave it out here.`);
    return editor.readSheet(document, reading, { set, cell }, lattice);
  }
  if (document.syntax !== 'picture')
    throw new FormatError('This is not a picture, nor a tile set of Tiled, Godot or LDtk.');
  if (set !== undefined) throw new FormatError('`set` is for Tiled maps, and this is a picture.');
  if (!cell) throw new FormatError('Give the size of its pictures after it, as in `tile 16`.');
  const { margin = 0, spacing = 0, transparent } = gaps;
  const sheet = new Sheet(readPicture(bytes), {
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
