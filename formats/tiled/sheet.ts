import type { Lattice } from '../../solver/index.js';
import { isTiledMap, type Structured } from '../document.js';
import type { Reading } from '../files.js';
import { attempt, checkLimit, FormatError } from '../format-error.js';
import { LIMITS } from '../limits.js';
import type { PictureSource } from '../picture-source.js';
import { type CellSize, gridOn, otherGrid } from '../pictures/pixel-grid.js';
import { placeTileset, plainFrame, type TiledFrame } from './frame.js';
import { readMapHeader } from './map-header.js';
import { Tileset } from './tileset.js';

export interface TiledSheetOptions {
  /** Which of a map's tile sets; default the first. */
  readonly set?: string;
  /** The size of the map's cells, where it is not the one that the file gives. */
  readonly cell?: CellSize;
}

function frameOfMap(document: Structured, reading: Reading, wanted: string | undefined): TiledFrame {
  const { grid, tilesets } = readMapHeader(document, reading.path, reading.files);
  const names: string[] = [];
  for (const { read } of tilesets) {
    const tileset = read();
    if (tileset instanceof FormatError) continue;
    if (tileset.data.name === (wanted ?? tileset.data.name))
      return plainFrame(grid, [placeTileset(1, tileset)], true);
    names.push(`"${tileset.data.name}"`);
  }
  throw new FormatError(
    `The map has no tile set${wanted === undefined ? '' : ` named "${wanted}"`} that can be read${names.length > 0 ? `, only ${names.join(', ')}` : ''}.`,
  );
}

function frameOfTileset(document: Structured, { path, files }: Reading): TiledFrame {
  const tileset = new Tileset(document, path, files);
  const { grid, tilewidth, tileheight } = tileset.data;
  // Tiled gives a new collection of pictures a grid of one pixel, which says nothing.
  const isStated = grid !== undefined && grid.width * grid.height > 1;
  const { width, height } = isStated ? grid : { width: tilewidth, height: tileheight };
  const orientation = grid?.orientation === 'isometric' ? 'isometric' : 'orthogonal';
  return plainFrame(
    { orientation, width, height, renderOrder: 'right-down' },
    [placeTileset(1, tileset)],
    isStated,
  );
}

/** A Tiled tile set as a sheet. A collection of pictures is one row, with the tiles' ids as its columns. */
export function tiledSheet(
  document: Structured,
  reading: Reading,
  { set, cell }: TiledSheetOptions,
  lattice: Lattice,
): PictureSource {
  if (set !== undefined && !isTiledMap(document))
    throw new FormatError('`set` chooses among the tile sets of a map, and this is not a map.');
  const own = isTiledMap(document) ? frameOfMap(document, reading, set) : frameOfTileset(document, reading);
  const grid = gridOn(lattice, { ...own.grid, ...cell });
  if (!grid) throw otherGrid(own.grid, lattice);
  const frame = { ...own, grid, isGridStated: own.isGridStated || cell !== undefined };
  const [{ tileset, gidCount }] = frame.tilesets;
  checkLimit('A cell', Math.max(frame.grid.width, frame.grid.height), LIMITS.tileSide, 'pixels on a side');
  checkLimit(
    'The tile offset',
    Math.max(...Object.values(tileset.data.tileoffset).map(Math.abs)),
    LIMITS.tileSide,
    'pixels',
  );
  if (frame.grid.width * frame.grid.height === 0) throw new FormatError('The tile set has no tile size.');
  const { columns, rows } = tileset.sheet ?? { columns: gidCount, rows: 1 };
  // Files are read here and now, so that a change to any of them is noticed.
  const loose = new Map(
    tileset.sheet ? [] : [...tileset.tiles.keys()].map((id) => [id, attempt(() => tileset.pictureOf(id))]),
  );
  return {
    columns,
    rows,
    lookAt(column, row) {
      const picture = tileset.sheet
        ? tileset.sheet.at(column, row)
        : row === 0
          ? loose.get(column)
          : undefined;
      if (picture instanceof FormatError) throw picture;
      return picture && { picture, tiled: { frame, gids: [1 + column + row * columns] } };
    },
  };
}
