import { Vector3 } from 'three/src/math/Vector3.js';
import { clamp, latticeOf, perAxis, type Point, pointOf, type Size } from '../../solver/index.js';
import type { TileArt } from '../art.js';
import { checkLimit } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { spanOfCenters } from '../pictures/cell-shape.js';
import { blankPicture, overlay, type Picture, pixelsOf } from '../pictures/picture.js';
import { cellCenter, visibleCells } from './placement.js';
import { project, rasterize, type Sprite } from './rasterize.js';
import { type Facet, facetsOf } from './triangles.js';

const PICTURE_WIDTH = 1400;
const LARGEST_UNIT = 32;
/** A sprite leaves room for a model that overhangs its cell, or covers a piece, up to this many cells. */
const LONGEST_REACH = 40;

/** One tile, with the centre of its cell in the middle. */
function drawSprite(facets: readonly Facet[], unit: number): Sprite {
  const reach = facets.reduce(
    (most, { corners }) =>
      Math.max(most, ...corners.flatMap((corner) => project(corner, 1).toArray().slice(0, 2).map(Math.abs))),
    1,
  );
  const side = 2 * Math.ceil(Math.min(reach, LONGEST_REACH)) * unit;
  return rasterize(facets, side, (corner) => project(corner, unit).add(new Vector3(side / 2, side / 2, 0)));
}

/** Draws the pixels of a sprite that nothing nearer has. */
function stamp(
  picture: Picture,
  nearest: Float32Array,
  sprite: Sprite,
  left: number,
  top: number,
  nearness: number,
): void {
  const shown = blankPicture(sprite.width, sprite.height);
  const [from, to] = [pixelsOf(sprite), pixelsOf(shown)];
  for (let y = Math.max(0, -top); y < Math.min(sprite.height, picture.height - top); y++) {
    for (let x = Math.max(0, -left); x < Math.min(sprite.width, picture.width - left); x++) {
      const [own, there] = [x + y * sprite.width, left + x + (top + y) * picture.width];
      // A later layer wins where two surfaces lie in one plane.
      if (sprite.nearest[own] === -Infinity || sprite.nearest[own] + nearness < nearest[there] - 1e-3)
        continue;
      to[own] = from[own];
      if (from[own] >>> 24 === 255) nearest[there] = sprite.nearest[own] + nearness;
    }
  }
  overlay(picture, shown, left, top);
}

/** A 3D map as a picture. */
export function drawIsometric(
  tiles: readonly TileArt[],
  layers: readonly Uint16Array[],
  size: Size,
  origin?: Point,
): Picture {
  const lattice = latticeOf(tiles.at(0));
  const span = spanOfCenters(lattice, size);
  const [width, depth, height] = perAxis((axis) => Math.ceil(span[axis]) + lattice.period[axis]);
  const unit =
    2 * clamp(Math.floor(PICTURE_WIDTH / 2 / Math.max(width + depth, height)), 1, LARGEST_UNIT / 2);
  const [across, down] = [(width + depth + 2) * unit, ((width + depth) / 2 + height + 2) * unit];
  checkLimit('The picture', across * down, LIMITS.picturePixels, 'pixels');
  const picture = blankPicture(across, down);

  const nearest = new Float32Array(across * down).fill(-Infinity);
  const sprites: Sprite[] = [];
  for (const cells of layers) {
    // In the order of their numbers, cells run from back to front, as what is translucent needs.
    for (const cell of Uint32Array.from(visibleCells(tiles, cells, size, size[2], origin).flat()).sort()) {
      const tile = cells[cell];
      const center = project(new Vector3(...cellCenter(pointOf(cell, size), lattice, origin)), unit);
      const sprite = (sprites[tile] ??= drawSprite(facetsOf(tiles[tile]), unit));
      stamp(
        picture,
        nearest,
        sprite,
        Math.round(center.x) + (depth + 1) * unit - sprite.width / 2,
        Math.round(center.y) + (height + 1) * unit - sprite.height / 2,
        center.z,
      );
    }
  }
  return picture;
}
