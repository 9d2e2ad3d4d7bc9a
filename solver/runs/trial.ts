import { PROOF } from '../analysis/limits.js';
import type { Budget } from '../base/budget.js';
import type { Box } from '../base/geometry.js';
import { PAUSES } from '../base/limits.js';
import { finish } from '../base/pausable.js';
import type { Measurement } from '../model/measurement.js';
import type { SolveEvent } from '../model/outcome.js';
import type { Problem } from '../model/problem.js';
import { compareFrequencies, type Frequencies } from '../weights/frequencies.js';
import { Solver } from './solver.js';
import type { Running } from './stack.js';

export interface Trial {
  /** When the budget ends, the search is going `smoothly`, as on a large map, or is `struggling`, or has `stalled`. */
  readonly outcome: 'solved' | 'smoothly' | 'struggling' | 'stalled';
  /** The cell with the most contradictions. */
  readonly hotspot?: number;
  /** Where it got as far as a full map. */
  readonly frequencies?: Frequencies;
  /** Where it got as far as repair: what each requirement came to. */
  readonly measurements: readonly Measurement[];
}

/** Steps a solver until it or the budget ends. */
export function spendOn(solver: Running, budget: Budget): void {
  while (!solver.result && !budget.isExhausted) {
    const before = solver.work;
    solver.step(PAUSES.work);
    budget.spend(solver.work - before);
  }
}

/** Runs the automatic solver for as long as the budget lasts. */
export function trialSolve(problem: Problem, seed: number, budget: Budget): Trial {
  let stalls = 0;
  let isRepairing = false;
  let block: Box | undefined;
  const onEvent = ({ kind, box }: SolveEvent): void => {
    if (kind === 'block' && box.origin.join() !== block?.origin.join()) [block, stalls] = [box, 0];
    if (kind === 'reverted') stalls++;
    if (kind === 'mended') isRepairing = true;
  };
  const solver = new Solver(problem, { seed, onEvent });
  spendOn(solver, budget);
  const { status, cells, hotspots, measurements } = finish(solver.cancelling());
  const isStuck = status !== 'cancelled' || stalls >= PROOF.stallsOfTrial;
  return {
    outcome:
      status === 'solved'
        ? 'solved'
        : isStuck
          ? 'stalled'
          : stalls > 0 || isRepairing
            ? 'struggling'
            : 'smoothly',
    hotspot: hotspots.at(0)?.[0],
    measurements,
    frequencies: status === 'solved' || isRepairing ? compareFrequencies(problem, cells) : undefined,
  };
}
