import type { Picture } from '../art.js';
import { checkLimit, FormatError } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { blankPicture, meanColor, orient, overlay, UPRIGHT } from '../pictures/picture.js';
import { idOfGid, orientationOfGid, orientGid } from '../tiled/gid.js';
import type { TiledFrame, TiledMap } from '../tiled/map.js';
import type { Sample } from './sample.js';
import { VectorSet } from './vector-set.js';

/** A cell's layers drawn over each other. A tile stands on the cell's lower left corner, and is cut off at the cell. */
function drawStack({ layers, tileHeight, tilesets, tileWidth }: TiledFrame, gids: Uint32Array): Picture {
  const result = blankPicture(tileWidth, tileHeight);
  for (const [layer, gid] of gids.entries()) {
    if (gid === 0) continue;
    const owner = tilesets.findLast(({ firstGid }) => firstGid <= idOfGid(gid));
    if (!owner)
      throw new FormatError(
        `The layer "${layers[layer].name}" has the tile ${idOfGid(gid)}, which is in none of the map's tile sets.`,
      );
    const picture = orient(owner.tileset.pictureOf(idOfGid(gid) - owner.firstGid), orientationOfGid(gid));
    const { x = 0, y = 0 } = owner.tileset.data.tileoffset ?? {};
    overlay(
      result,
      picture,
      Math.round(x),
      Math.round(y) + tileHeight - picture.height,
      layers[layer].opacity,
    );
  }
  return result;
}

export function tiledSample({ frame, width, height, gids }: TiledMap): Sample {
  const stacks = new VectorSet();
  const stack = new Uint32Array(gids.length);
  const cells = new Uint32Array(width * height);
  for (let cell = 0; cell < cells.length; cell++) {
    for (let layer = 0; layer < stack.length; layer++) stack[layer] = orientGid(gids[layer][cell], UPRIGHT);
    cells[cell] = stacks.intern(stack);
    checkLimit('The sample', stacks.vectors.length, LIMITS.tiles, 'or more different cells');
  }
  checkLimit(
    "The sample's art",
    stacks.vectors.length * frame.tileWidth * frame.tileHeight,
    LIMITS.picturePixels,
    'pixels',
  );
  return {
    width,
    height,
    cells,
    lookOf(symbol) {
      const picture = drawStack(frame, stacks.vectors[symbol]);
      return { picture, color: meanColor(picture), tiled: { frame, gids: [...stacks.vectors[symbol]] } };
    },
    orient: (symbol, orientation) =>
      stacks.intern(stacks.vectors[symbol].map((gid) => orientGid(gid, orientation))),
  };
}
