import type { Lattice } from '../solver/index.js';
import type { Document } from './document.js';
import type { Reading } from './files.js';
import type { PictureSource } from './picture-source.js';
import type { LayerChoice } from './tiled/layers.js';
import type { TiledMap } from './tiled/map.js';
import type { TiledSheetOptions } from './tiled/sheet.js';

/** The readers of one level editor's files. Each gives what it reads in Tiled's terms, which all else knows. */
export interface LevelEditor {
  hasMaps(document: Document): boolean;
  hasTiles(document: Document): boolean;
  /** With `mapName`, the one map that a `pin from` or a `frozen` in the map of that name means. */
  readMaps(document: Document, reading: Reading, choice: LayerChoice, mapName?: string): TiledMap[];
  readSheet(
    document: Document,
    reading: Reading,
    options: TiledSheetOptions,
    lattice: Lattice,
  ): PictureSource;
}
