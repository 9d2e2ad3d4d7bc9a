import { latticeOf, UPRIGHT } from '../../solver/index.js';
import type { TileArt } from '../art.js';
import { checkLimit } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { drawInGrid } from '../pictures/draw-map.js';
import { blankPicture, paste, type Picture } from '../pictures/picture.js';
import { type CellSize, gridFrom } from '../pictures/pixel-grid.js';
import { firstFreeGid, type TiledFrame } from '../tiled/frame.js';
import { orientGid } from '../tiled/gid.js';
import { frameTiles } from '../tiled/staging.js';
import type { ExportedMap } from './exported-map.js';
import { type ObjectLayer, objectLayersOf } from './tiled-objects.js';

export interface OwnSheet {
  readonly firstGid: number;
  readonly columns: number;
  readonly picture: Picture;
  /** By tile of the sheet. */
  readonly names: readonly string[];
}

/** How a map's tiles become Tiled's. */
export interface TiledPlan {
  readonly frame: TiledFrame;
  /** For the tiles that did not come from the frame's tile sets. */
  readonly sheet?: OwnSheet;
  /** By tile and layer. */
  readonly gids: readonly (readonly number[])[];
  readonly objectLayers: readonly ObjectLayer[];
}

/** Whether turning the upright cell gives exactly the pixels of the turned tile. */
function turnsExactly(tile: TileArt, { width, height }: CellSize): boolean {
  const { picture, orientation } = tile;
  const scalesEvenly = !picture || (width % picture.width === 0 && height % picture.height === 0);
  return (
    latticeOf(tile).isMadeOfBoxes && scalesEvenly && (width === height || orientation.degrees % 180 === 0)
  );
}

export function planTiled(map: ExportedMap): TiledPlan {
  const { tiles, origin } = map;
  const framed = frameTiles(tiles);
  const frame = { ...framed.frame, grid: gridFrom(framed.frame.grid, origin) };
  const cell = frame.grid;
  const firstGid = firstFreeGid(frame.tilesets);

  // Variants share their tile's picture through Tiled's flip flags, and learned tiles the picture that they show.
  const entries = new Map<string, { id: number; art: TileArt }>();
  const gids = tiles.map((tile, index) => {
    const fromTiled = framed.gids.at(index);
    if (fromTiled) return fromTiled;
    const isShared = turnsExactly(tile, cell);
    const name = isShared ? (tile.family ?? tile.name) : tile.name;
    const entry = entries.get(name) ?? {
      id: entries.size,
      art: isShared ? { ...tile, orientation: UPRIGHT } : tile,
    };
    entries.set(name, entry);
    return [orientGid(firstGid + entry.id, isShared ? tile.orientation : UPRIGHT, cell)];
  });
  const objectLayers = objectLayersOf(map, cell);
  if (entries.size === 0) return { frame, gids, objectLayers };

  checkLimit('The tile sheet', entries.size * cell.width * cell.height, LIMITS.picturePixels, 'pixels');
  const columns = Math.ceil(Math.sqrt(entries.size));
  const picture = blankPicture(columns * cell.width, Math.ceil(entries.size / columns) * cell.height);
  for (const { id, art } of entries.values())
    paste(
      picture,
      drawInGrid(art, cell),
      (id % columns) * cell.width,
      Math.floor(id / columns) * cell.height,
    );
  return { frame, gids, objectLayers, sheet: { firstGid, columns, picture, names: [...entries.keys()] } };
}
