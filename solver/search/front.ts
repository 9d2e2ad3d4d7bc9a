import { square } from '../base/exact.js';
import type { Point, Size } from '../base/geometry.js';

/** The way in which a block fills: along a direction, from its middle, from some of its frame's cells, or square by square along a Hilbert curve. In 3D it always also fills upwards. */
export type Way =
  | readonly [east: number, south: number]
  | 'outwards'
  | { readonly square: number }
  | { readonly from: readonly Point[] };

/** Leans the order of cells, so that one front grows and leaves no holes to close. */
export interface Front {
  readonly way: Way;
  /** In entropy for each cell of distance. */
  readonly slope: number;
}

/** How far along a Hilbert curve, which turns all ways equally often, a square of a grid lies. */
function hilbertIndex(column: number, row: number, side: number): number {
  let index = 0;
  for (let half = 1 << (31 - Math.clz32(Math.max(1, side - 1))); half > 0; half >>= 1) {
    const [isEast, isSouth] = [Number((column & half) > 0), Number((row & half) > 0)];
    index += half * half * ((3 * isEast) ^ isSouth);
    if (!isSouth) [column, row] = isEast ? [~row, ~column] : [row, column];
  }
  return index;
}

export function distanceAlong(way: Way, x: number, y: number, size: Size): number {
  if (way === 'outwards') return Math.sqrt(square(x - size[0] / 2) + square(y - size[1] / 2));
  if ('from' in way)
    return Math.sqrt(
      way.from.reduce(
        (least, [east, south]) => Math.min(least, square(x - east) + square(y - south)),
        Infinity,
      ),
    );
  if (!('square' in way)) return x * way[0] + y * way[1];
  const side = way.square;
  return (
    side *
    hilbertIndex(Math.floor(x / side), Math.floor(y / side), Math.ceil(Math.max(size[0], size[1]) / side))
  );
}
