import { measureTaccl, type Taccl } from '../analysis/taccl.js';
import { Budget } from '../budget.js';
import { byDepth, TUNING } from '../tuning.js';
import type { Workshop } from '../workshop.js';

/** The TACCL of a few tiles in a small probe. `unbounded` here only means that it is not short. */
export function estimateReach({ problem, table }: Workshop): Taccl {
  const { tiles: count, work, probe } = TUNING.reach;
  const tiles = Array.from({ length: count }, (_, index) => Math.floor((index * table.tileCount) / count));
  return measureTaccl(problem, new Budget(work), {
    tiles,
    table,
    probe: byDepth<number>(probe, problem.size),
  });
}
