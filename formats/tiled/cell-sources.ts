import { UPRIGHT } from '../../solver/index.js';
import { fileNameOf, resolveBeside } from '../paths.js';
import { ownerOf, type TiledFrame } from './frame.js';
import { idOfGid, orientationOfGid, orientGid } from './gid.js';

/** Where a cell's picture in one layer comes from. */
export interface CellSource {
  readonly layer: string;
  readonly isHidden: boolean;
  /** Equal for one tile of one tile set, turned alike, whatever its gid and wherever the tile set is kept. */
  readonly tile: string;
}

export function sourcesOfCell(frame: TiledFrame, gids: readonly number[], turn = UPRIGHT): CellSource[] {
  return gids.flatMap((gid, index) => {
    const owner = ownerOf(frame, gid);
    if (!owner) return [];
    const { data, path, tiles } = owner.tileset;
    const id = idOfGid(gid) - owner.firstGid;
    const { degrees, mirrored } = orientationOfGid(orientGid(gid, turn, frame.grid), frame.grid);
    const image = fileNameOf(resolveBeside(path, data.image ?? tiles.get(id)?.image ?? ''));
    const { isHidden = false, name } = frame.layers[index];
    return { layer: name, isHidden, tile: JSON.stringify([data.name, image, id, degrees, mirrored]) };
  });
}
