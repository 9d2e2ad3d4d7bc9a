import { oneByOne, Probe, spreadTiles } from '../analysis/probe.js';
import { Budget } from '../budget.js';
import type { Steps } from '../steps.js';
import { byDepth, TUNING } from '../tuning.js';
import type { Workshop } from '../workshop.js';

/** The TACCL of a few tiles in a small probe. `unbounded` here only means that it is not short. */
export type Reach = Pick<Probe, 'status' | 'perTile'>;

export function* estimateReach({ problem, table }: Workshop): Steps<Reach> {
  const { tiles: count, work, probe: sides } = TUNING.reach;
  const tiles = spreadTiles(problem.rules, count);
  const probe = new Probe(problem, byDepth<number>(sides, problem.size), table, oneByOne(tiles));
  yield* probe.run(new Budget(work), () => probe.status === 'unbounded');
  return { status: probe.status, perTile: probe.perTile };
}
