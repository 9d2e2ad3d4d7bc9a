import { square } from '../exact.js';
import type { Size, Point } from '../geometry.js';
import type { Interval } from '../settings.js';

/** The way in which a block fills: along a direction, from its middle, from some of its frame's cells, or patch by patch along a winding curve. In 3D it always also fills upwards. */
export type Drift =
  | readonly [east: number, south: number]
  | 'outwards'
  | { readonly patch: number }
  | { readonly from: readonly Point[] };

export const isWinding = (way?: Drift): way is { readonly patch: number } =>
  typeof way === 'object' && 'patch' in way;

/** How one block is searched. */
export interface Tactics {
  /** `scan` decides cells in reading order; `entropy` the most constrained first. */
  readonly cells: 'entropy' | 'scan';
  /** Leans the entropy order, so that one front grows and no holes are left to close. `slope` is entropy per cell of distance. */
  readonly drift?: { readonly way: Drift; readonly slope: number };
  /** A cell that only the rim has narrowed waits like any other, so the block grows from within as an open map does. */
  readonly ignoresRim?: boolean;
  /** Up to this much is added to each cell's entropy. */
  readonly noise: number;
  /** See `Wave.horizon`. */
  readonly horizon: number;
  /** The reach of softening. Absent: the first contradiction ends the search, as in Wave Function Collapse. */
  readonly soften?: Interval;
  /** Whether cells where contradictions gather go first, and the tiles found there are drawn less often. */
  readonly learns: boolean;
  /** Whether the weights lean towards the tiles that are too rare so far: see `Balance`. */
  readonly balances?: boolean;
  /** Whether streaks are softened away: see `Streaks`. */
  readonly combs?: boolean;
  /** Work allowed per decided cell before the search counts as stalled. */
  readonly allowance: number;
  /** Whether it gives up sooner while it has little to lose, because another try will follow. */
  readonly isHasty?: boolean;
  /** Contradictions allowed per decided cell, likewise. Absent: any number. */
  readonly tolerance?: number;
}

/** What the automatic solver varies from try to try. */
export type Variation = Pick<
  Tactics,
  'drift' | 'noise' | 'horizon' | 'allowance' | 'tolerance' | 'combs' | 'isHasty'
>;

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

export function distanceAlong(drift: Drift, x: number, y: number, z: number, size: Size): number {
  if (typeof drift === 'object' && 'from' in drift)
    return (
      z +
      Math.sqrt(
        drift.from.reduce(
          (least, [east, south]) => Math.min(least, (x - east) * (x - east) + (y - south) * (y - south)),
          Infinity,
        ),
      )
    );
  if (isWinding(drift)) {
    const { patch } = drift;
    return (
      z +
      patch *
        hilbertIndex(
          Math.floor(x / patch),
          Math.floor(y / patch),
          Math.ceil(Math.max(size[0], size[1]) / patch),
        )
    );
  }
  return (
    z +
    (drift === 'outwards'
      ? Math.sqrt(square(x - size[0] / 2) + square(y - size[1] / 2))
      : x * drift[0] + y * drift[1])
  );
}
