import { UNDECIDED } from '../../solver/index.js';
import { isNothing, stackOf, type TileArt, valueText } from '../art.js';
import type { TiledFrame, TiledLayer } from '../tiled/frame.js';
import { EMPTY_TILE } from '../tiled/own-properties.js';
import { propertyOf } from '../tiled/properties.js';
import type { ExportedMap } from './exported-map.js';
import { type AmendedTileset, type OwnSheet, TiledGids } from './tiled-gids.js';
import { layerOfObjects, learnedObjectLayers, numbered, type ObjectLayer } from './tiled-objects.js';

/** One of Tiled's layers: a layer of the tiles' frame, for one level of their stacks, in one map. */
export interface OutputLayer {
  readonly look: TiledLayer;
  readonly cells: Uint16Array;
  /** By tile. */
  readonly gids: readonly number[];
}

/** How a map's tiles become Tiled's. */
export interface TiledPlan {
  readonly frame: TiledFrame;
  readonly tilesets: readonly AmendedTileset[];
  /** For the tiles that did not come from those. */
  readonly sheet?: OwnSheet;
  readonly layers: readonly OutputLayer[];
  readonly objectLayers: readonly ObjectLayer[];
}

const emptyName = ({ name, value }: TileArt): string =>
  value === undefined ? name : valueText(value) || name;

function layersOfMap(
  tiles: readonly TileArt[],
  cells: Uint16Array,
  gids: TiledGids,
  prefix?: string,
): OutputLayer[] {
  const used = new Set(cells);
  // An undecided cell is empty too.
  const empty = used.has(UNDECIDED) ? undefined : tiles.find((tile, id) => used.has(id) && isNothing(tile));
  const isEmpty = (tile: TileArt): boolean =>
    empty !== undefined && isNothing(tile) && emptyName(tile) === emptyName(empty);
  const levels: (readonly number[] | undefined)[][] = [[]];
  tiles.forEach((tile, id) => {
    if (isEmpty(tile) || (tile.invisible && !used.has(id))) return;
    stackOf(tile).forEach((part, level) => !part.object && ((levels[level] ??= [])[id] = gids.of(part)));
  });
  const { layers } = gids.frame;
  return levels.flatMap((byTile, level) =>
    layers.flatMap((look, inFrame) => {
      const own = Array.from(tiles, (_, id) => byTile[id]?.[inFrame] ?? 0);
      if (level > 0 && own.every((gid) => gid === 0)) return [];
      const title = level > 0 ? `${look.name} ${level + 1}` : look.name;
      const name =
        prefix === undefined ? title : layers.length > 1 || level > 0 ? `${prefix}: ${title}` : prefix;
      const properties = [
        ...look.properties.filter((property) => property.name !== EMPTY_TILE),
        ...(empty && level + inFrame === 0 ? [propertyOf([EMPTY_TILE, emptyName(empty)])] : []),
      ];
      return { look: { ...look, name, properties }, cells, gids: own };
    }),
  );
}

export function planTiled(map: ExportedMap): TiledPlan {
  const { name = '', origin, tiles, under } = map;
  const gids = new TiledGids(tiles, origin);
  const maps = [...(under ?? []), { name, cells: map.cells }].map((each) => ({
    cells: each.cells,
    prefix: under && each.name,
  }));
  const layers = maps.flatMap(({ cells, prefix }) => layersOfMap(tiles, cells, gids, prefix));
  const objectLayers = [
    ...learnedObjectLayers(map, gids.frame.grid),
    ...maps.flatMap(({ cells, prefix }) => layerOfObjects({ ...map, cells, under: undefined }, gids, prefix)),
  ];
  return {
    frame: gids.frame,
    tilesets: gids.tilesets,
    sheet: gids.ownSheet(),
    layers,
    objectLayers: numbered(objectLayers),
  };
}
