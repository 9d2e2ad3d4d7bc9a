import { FormatError } from '../format-error.js';
import { orient, scale, tinted } from '../pictures/picture.js';
import { drawnCell } from '../pictures/pixel-grid.js';
import type { Stamp } from '../pictures/staging.js';
import { ownerOf, type TiledFrame, type TiledLayer } from './frame.js';
import { idOfGid, orientationOfGid } from './gid.js';

/** How Tiled draws a gid in a layer: standing on the lower left corner of its cell's box. */
function stampOf(frame: TiledFrame, { name, offset, opacity, tint }: TiledLayer, gid: number): Stamp {
  const owner = ownerOf(frame, gid);
  if (!owner)
    throw new FormatError(
      `The layer "${name}" has the tile ${idOfGid(gid)}, which is in none of the map's tile sets.`,
    );
  const { fillmode, tileoffset, tilerendersize } = owner.tileset.data;
  const source = owner.tileset.pictureOf(idOfGid(gid) - owner.firstGid);
  const box = tilerendersize === 'grid' ? frame.grid : source;
  const factors = [box.width / source.width, box.height / source.height];
  const [across, down] =
    fillmode === 'preserve-aspect-fit' ? factors.map(() => Math.min(...factors)) : factors;
  const sized = scale(
    source,
    Math.max(1, Math.round(source.width * across)),
    Math.max(1, Math.round(source.height * down)),
  );
  const orientation = orientationOfGid(gid, frame.grid);
  const picture = tinted(orient(sized, orientation), tint.with(3, tint[3] * opacity));
  const [boxWidth, boxHeight] =
    orientation.degrees % 180 === 90 ? [box.height, box.width] : [box.width, box.height];
  return {
    picture,
    left: Math.round(offset[0] + tileoffset.x * across + (boxWidth - picture.width) / 2),
    top: Math.round(
      offset[1] + tileoffset.y * down + drawnCell(frame.grid).height - (boxHeight + picture.height) / 2,
    ),
  };
}

/** Makes the stamps of a cell, by layer. Each gid of a layer is drawn once. */
export function stampMaker(frame: TiledFrame): (gids: readonly number[]) => (Stamp | undefined)[] {
  const known = frame.layers.map(() => new Map<number, Stamp>());
  return (gids) =>
    frame.layers.map((layer, index) => {
      const gid = layer.isHidden ? 0 : gids[index];
      if (gid && !known[index].has(gid)) known[index].set(gid, stampOf(frame, layer, gid));
      return known[index].get(gid);
    });
}
