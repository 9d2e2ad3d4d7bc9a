import type { Lattice } from '../../solver/index.js';
import type { Surface } from '../models/model.js';

/** A cell as a solid round the origin, with y up. Triangles run counter-clockwise from outside. */
export function prismOf({ corners }: Lattice): Surface {
  const count = corners.length;
  const triangles = corners.flatMap((_, at) => {
    const next = (at + 1) % count;
    const wall = [next, at, count + at, next, count + at, count + next];
    return at === 0 || next === 0 ? wall : [...wall, 0, at, next, count, count + next, count + at];
  });
  return {
    corners: Uint32Array.from(triangles),
    positions: Float32Array.from(
      [-0.5, 0.5].flatMap((height) => corners.flatMap(([x, z]) => [x, height, z])),
    ),
    coordinates: [],
  };
}
