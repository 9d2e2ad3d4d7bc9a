import type { Box } from '../geometry.js';
import type { SolveEvent } from '../outcome.js';
import type { Problem } from '../problem.js';
import { Solver } from '../solver.js';
import type { Budget } from './budget.js';

export interface Trial {
  /** When the budget ends, the search is going `smoothly`, as on a large map, or is `struggling`, or has `stalled`. */
  readonly outcome: 'solved' | 'smoothly' | 'struggling' | 'stalled';
  /** The cell with the most contradictions. */
  readonly hotspot?: number;
}

const STEP_WORK = 20_000;
/** Failed tries at one block after which an unfinished run counts as stalled. */
const STALLS = 4;

/** Runs the automatic solver for as long as the budget lasts. */
export function trialSolve(problem: Problem, seed: number, budget: Budget): Trial {
  let stalls = 0;
  let block: Box | undefined;
  const onEvent = ({ kind, box }: SolveEvent): void => {
    if (kind === 'block' && box.origin.join() !== block?.origin.join()) [block, stalls] = [box, 0];
    if (kind === 'reverted') stalls++;
  };
  const solver = new Solver(problem, { seed, onEvent });
  while (!solver.result && !budget.isExhausted) {
    const before = solver.work;
    solver.step(STEP_WORK);
    budget.spend(solver.work - before);
  }
  const { status, hotspots } = solver.cancel();
  const isStuck = status !== 'cancelled' || stalls >= STALLS;
  return {
    outcome: status === 'solved' ? 'solved' : isStuck ? 'stalled' : stalls > 0 ? 'struggling' : 'smoothly',
    hotspot: hotspots.at(0)?.[0],
  };
}
