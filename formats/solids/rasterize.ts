import { Vector3 } from 'three/src/math/Vector3.js';
import { clamp } from '../../solver/index.js';
import { srgbOf } from '../models/vertices.js';
import { blankPicture, type Picture } from '../pictures/picture.js';
import { baseColorAt } from './base-color.js';
import type { Facet } from './triangles.js';

const LIGHT = new Vector3(0.25, 1, 0.6).normalize();
const AMBIENT = 0.25;

export interface Sprite extends Picture {
  /** By pixel: how near it is to the viewer. */
  readonly nearest: Float32Array;
}

/** Seen from the south-east and above. `unit` is half the width of a cell, in pixels. */
export const project = ({ x, y, z }: Vector3, unit: number): Vector3 =>
  new Vector3((x - z) * unit, ((x + z) / 2 - y) * unit, x + y + z);

function lightOn({ normal }: Facet): number {
  const facing = normal.x + normal.y + normal.z < 0 ? -1 : 1;
  return AMBIENT + (1 - AMBIENT) * Math.max(0, facing * normal.dot(LIGHT));
}

const shaded = (color: readonly number[], light: number): number[] =>
  color.map((value, channel) => Math.round(255 * clamp(channel < 3 ? srgbOf(value * light) : value, 0, 1)));

/** Draws triangles into a square. `place` gives a corner's pixel, and in z how near it is. */
export function rasterize(
  facets: readonly Facet[],
  side: number,
  place: (corner: Vector3) => Vector3,
): Sprite {
  const sprite = blankPicture(side, side);
  const nearest = new Float32Array(side * side).fill(-Infinity);
  for (const facet of facets) {
    const [a, b, c] = facet.corners.map(place);
    const area = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
    const light = lightOn(facet);
    const within = (value: number): number => clamp(Math.round(value), 0, side);
    for (let y = within(Math.min(a.y, b.y, c.y)); y < within(Math.max(a.y, b.y, c.y)); y++) {
      for (let x = within(Math.min(a.x, b.x, c.x)); x < within(Math.max(a.x, b.x, c.x)); x++) {
        const [right, down] = [x + 0.5 - a.x, y + 0.5 - a.y];
        const [towardB, towardC] = [
          (right * (c.y - a.y) - down * (c.x - a.x)) / area,
          (down * (b.x - a.x) - right * (b.y - a.y)) / area,
        ];
        const nearness = a.z + towardB * (b.z - a.z) + towardC * (c.z - a.z);
        if (!(towardB >= 0 && towardC >= 0 && towardB + towardC <= 1 && nearness > nearest[x + y * side]))
          continue;
        const color = baseColorAt(facet, [1 - towardB - towardC, towardB, towardC]);
        if (color[3] === 0) continue;
        nearest[x + y * side] = nearness;
        sprite.data.set(shaded(color, light), 4 * (x + y * side));
      }
    }
  }
  return { ...sprite, nearest };
}
