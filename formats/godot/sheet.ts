import type { Lattice } from '../../solver/index.js';
import { checkLimit, FormatError } from '../format-error.js';
import { LIMITS } from '../limits.js';
import type { PictureSource } from '../picture-source.js';
import { orient } from '../pictures/picture.js';
import { gridOn, otherGrid, type Pair } from '../pictures/pixel-grid.js';
import { type PlacedTileset, placeTileset, plainFrame } from '../tiled/frame.js';
import { orientationOfGid } from '../tiled/gid.js';
import { quotedList } from '../tiled/layers.js';
import type { TiledSheetOptions } from '../tiled/sheet.js';
import { Tileset } from '../tiled/tileset.js';
import { gidFlagsOf, type GodotTile, type GodotTileSet, type TileSetPart } from './tile-set.js';

/** The atlas and the alternative that `set "SOURCE:ALTERNATIVE"` names. */
function chosenBy(set: GodotTileSet, wanted: string): [source: number, alternative: number] {
  const sourceNamed = (name: string): number | undefined =>
    [...set.sourceNames].find(([id, own]) => own === name || String(id) === name)?.[0];
  const [, name = wanted, alternative = 0] =
    sourceNamed(wanted) === undefined ? (/^(.*):(\d+)$/s.exec(wanted) ?? []) : [];
  const source = sourceNamed(name);
  if (source === undefined)
    throw new FormatError(
      `The TileSet has no atlas named "${name}", only ${quotedList([...set.sourceNames.values()])}.`,
    );
  return [source, Number(alternative)];
}

/** A TileSet whose atlases are one tile each is a collection: its sources are columns, and their alternatives rows. */
export const isCollection = ({ sourceNames, tiles }: GodotTileSet): boolean =>
  sourceNames.size > 1 && [...tiles.values()].every(({ coords }) => coords[0] + coords[1] === 0);

export function godotSheet(
  set: GodotTileSet,
  { cell, set: wanted }: TiledSheetOptions,
  lattice: Lattice,
): PictureSource {
  const first = [...set.sourceNames.keys()].at(0);
  if (first === undefined) throw new FormatError('The TileSet has no atlas.');
  const [source, alternative] = wanted === undefined ? [first, 0] : chosenBy(set, wanted);
  const isWhole = wanted === undefined && isCollection(set);
  const tiles = [...set.tiles.values()].filter(
    (tile) => isWhole || (tile.source === source && tile.alternative === alternative),
  );
  const grid = gridOn(lattice, { ...set.geometry.grid, ...cell });
  if (!grid) throw otherGrid(set.geometry.grid, lattice);
  checkLimit('A cell', Math.max(grid.width, grid.height), LIMITS.tileSide, 'pixels on a side');
  const { files, path } = set.resource.file;
  const placed = new Map<TileSetPart, PlacedTileset>();
  let next = 1;
  for (const part of new Set(tiles.map((tile) => tile.part))) {
    placed.set(part, placeTileset(next, new Tileset({ syntax: 'json', root: part.json }, path, files, true)));
    next += part.gidCount;
  }
  const frame = plainFrame(grid, [...placed.values()], true);
  const placeOf = (tile: GodotTile): Pair => (isWhole ? [tile.source, tile.alternative] : tile.coords);
  const looks = new Map(
    tiles.map((tile) => {
      const { firstGid, tileset } = placed.get(tile.part) as PlacedTileset;
      const gid = firstGid + tile.id + gidFlagsOf(tile.transforms);
      return [
        placeOf(tile).join(),
        {
          picture: orient(tileset.pictureOf(tile.id), orientationOfGid(gid, grid)),
          tiled: { frame, gids: [gid] },
        },
      ];
    }),
  );
  const [columns, rows] = [0, 1].map((axis) =>
    tiles.reduce((count, tile) => Math.max(count, placeOf(tile)[axis] + 1), 0),
  );
  return { columns, rows, lookAt: (column, row) => looks.get([column, row].join()) };
}
