import type { Orientation } from '../pictures/picture.js';

const HORIZONTAL = 0x80000000;
const VERTICAL = 0x40000000;
const DIAGONAL = 0x20000000;
/** Below a fourth flag, which only hexagonal maps use. */
const ID_BITS = 0x0fffffff;

/** By turns, then the same mirrored. Tiled flips on the diagonal first. */
const FLAGS = [
  0,
  HORIZONTAL + DIAGONAL,
  HORIZONTAL + VERTICAL,
  VERTICAL + DIAGONAL,
  HORIZONTAL,
  HORIZONTAL + VERTICAL + DIAGONAL,
  VERTICAL,
  DIAGONAL,
];

export const idOfGid = (gid: number): number => gid & ID_BITS;

export function orientationOfGid(gid: number): Orientation {
  const index = FLAGS.indexOf((gid & (HORIZONTAL + VERTICAL + DIAGONAL)) >>> 0);
  return { turns: (index % 4) as Orientation['turns'], mirrored: index >= 4 };
}

/** The gid of a cell's tile, mirrored and turned further. An empty cell stays empty. */
export function orientGid(gid: number, then: Orientation): number {
  if (idOfGid(gid) === 0) return 0;
  const first = orientationOfGid(gid);
  const turns = (then.turns + (then.mirrored ? 4 - first.turns : first.turns)) % 4;
  return idOfGid(gid) + FLAGS[turns + (first.mirrored === then.mirrored ? 0 : 4)];
}
