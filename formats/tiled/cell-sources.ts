import { type Orientation, UPRIGHT } from '../../solver/index.js';
import { fileNameOf, resolveBeside } from '../paths.js';
import { INT_GRID } from './foreign.js';
import { ownerOf, type TiledFrame } from './frame.js';
import { idOfGid, orientationOfGid, orientGid } from './gid.js';
import { SOURCE } from './own-properties.js';
import { textProperty } from './plain-properties.js';
import type { Tileset } from './tileset.js';

/** Where a cell's picture in one layer comes from. */
export interface CellSource {
  readonly layer: string;
  readonly isHidden: boolean;
  /** Equal for one tile of one tile set, turned alike, whatever its gid and wherever the tile set is kept. */
  readonly tile: string;
}

/** The `tile` of a CellSource. */
export function sourceOfTile(
  { data, path, tiles }: Tileset,
  id: number,
  { degrees, mirrored }: Orientation,
): string {
  const stated = textProperty(tiles.get(id)?.properties ?? [], SOURCE);
  if (stated !== undefined && degrees === 0 && !mirrored) return stated;
  // No file holds an IntGrid's picture, so it has another name in each export.
  const image =
    data.class === INT_GRID ? '' : fileNameOf(resolveBeside(path, data.image ?? tiles.get(id)?.image ?? ''));
  return JSON.stringify([data.name, image, id, degrees, mirrored]);
}

export function sourcesOfCell(frame: TiledFrame, gids: readonly number[], turn = UPRIGHT): CellSource[] {
  return gids.flatMap((gid, index) => {
    const owner = ownerOf(frame, gid);
    if (!owner) return [];
    const orientation = orientationOfGid(orientGid(gid, turn, frame.grid), frame.grid);
    const { isHidden = false, name } = frame.layers[index];
    return {
      layer: name,
      isHidden,
      tile: sourceOfTile(owner.tileset, idOfGid(gid) - owner.firstGid, orientation),
    };
  });
}
