import type { Interval } from '../model/settings.js';
import type { Front } from './front.js';

/** How one block is searched. */
export interface Strategy {
  /** `scan` decides cells in reading order; `entropy` the most constrained first. */
  readonly cells: 'entropy' | 'scan';
  readonly front?: Front;
  /** A cell that only the rim has narrowed waits like any other, so the block grows from within as an open map does. */
  readonly ignoresRim?: boolean;
  /** See `Network.threshold`. */
  readonly threshold: number;
  /** The reach of softening. Absent: the first contradiction ends the search, as in Wave Function Collapse. */
  readonly soften?: Interval;
  /** The work that each decided cell earns. The search has stalled when it has spent all that it earned. */
  readonly allowance: number;
  /** Whether it may add to the published search: the techniques that the options have switches for. */
  readonly adapts?: boolean;
  /** Whether a dull map will do, so that nothing is done for its variety. */
  readonly isPlain?: boolean;
  /** Whether weights are left as they are, though the map lacks variety. */
  readonly skipsTilt?: boolean;
  /** A tile that is taken wherever it fits. */
  readonly favorite?: number;
}
