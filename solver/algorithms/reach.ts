import { quickProbeSide } from '../analysis/limits.js';
import { oneByOne, Probe, spreadTiles } from '../analysis/probe.js';
import { Budget } from '../base/budget.js';
import type { Pausable } from '../base/pausable.js';
import type { SolverContext } from '../search/context.js';

const ESTIMATE = { tiles: 16, work: 1_000_000 };

/** The TACCL of a few tiles in a small probe. `unbounded` here only means that it is not short. */
export type Reach = Pick<Probe, 'status' | 'perTile'>;

export function* estimateReach({ problem, table }: SolverContext): Pausable<Reach> {
  const tiles = spreadTiles(problem.rules, ESTIMATE.tiles);
  const probe = new Probe(problem, quickProbeSide(problem.size), table, oneByOne(tiles));
  yield* probe.run(new Budget(ESTIMATE.work), () => probe.status === 'unbounded');
  return { status: probe.status, perTile: probe.perTile };
}
