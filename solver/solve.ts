import type { Progress, SolveResult } from './outcome.js';
import type { Problem } from './problem.js';
import { startSolving, type Running, type StackOptions } from './stack.js';
import { TUNING } from './tuning.js';

export interface SolveOptions extends StackOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** Steps a solver for about this long. The clock decides only when it pauses, never what it does. */
export function stepFor(solver: Running, milliseconds: number): void {
  const until = performance.now() + milliseconds;
  do solver.step(TUNING.pauses.work);
  while (!solver.result && !solver.waitingFor && performance.now() < until);
}

/** Runs a solver to its end, with breaks in which the thread can do other things. */
export async function solve(problem: Problem, options: SolveOptions): Promise<SolveResult> {
  const solver = startSolving(problem, options);
  while (!options.signal?.aborted) {
    stepFor(solver, TUNING.pauses.milliseconds);
    options.onProgress?.(solver.progress());
    if (solver.result) break;
    try {
      await (solver.waitingFor ?? new Promise((resume) => setTimeout(resume)));
    } catch (error) {
      // A pool that is closed on abort fails what it was doing.
      if (!options.signal?.aborted) throw error;
    }
  }
  return solver.cancel();
}
