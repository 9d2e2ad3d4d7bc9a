import type { Size } from '../geometry.js';
import type { Interval } from '../settings.js';

/** Where a block starts to fill. */
export type Drift = 'center' | 'corner' | 'north' | 'south';

/** How one block is searched. */
export interface Tactics {
  /** `scan` decides cells in reading order; `entropy` the most constrained first. */
  readonly cells: 'entropy' | 'scan';
  /** Leans the entropy order, so that one front grows and no holes are left to close. `slope` is entropy per cell of distance. */
  readonly drift?: { readonly from: Drift; readonly slope: number };
  /** Up to this much is added to each cell's entropy. */
  readonly noise: number;
  /** See `Wave.horizon`. */
  readonly horizon: number;
  /** The reach of softening. Absent: the first contradiction ends the search, as in Wave Function Collapse. */
  readonly soften?: Interval;
  /** Whether cells where contradictions gather go first, and the tiles found there are drawn less often. */
  readonly learns: boolean;
  /** Work allowed per decided cell before the search counts as stalled. */
  readonly allowance: number;
}

export function distanceFrom(drift: Drift, x: number, y: number, z: number, [width, height, depth]: Size): number {
  if (drift === 'corner') return x + y + z;
  if (drift === 'center') return Math.sqrt((x - width / 2) ** 2 + (y - height / 2) ** 2 + z * z);
  // In 3D the layers are the rows.
  const [row, rows] = depth > 1 ? [z, depth] : [y, height];
  return drift === 'north' ? row : rows - row;
}
