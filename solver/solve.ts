import { takeBreak, withBreaks } from './base/breaks.js';
import type { Point } from './base/geometry.js';
import { PAUSES } from './base/limits.js';
import { WindowRun } from './endless/window.js';
import { World } from './endless/world.js';
import type { Progress, SolveResult } from './model/outcome.js';
import type { Problem } from './model/problem.js';
import { Solver } from './runs/solver.js';
import { type Running, type StackOptions, StackSolver } from './runs/stack.js';

export interface StartOptions extends StackOptions {
  /** For an endless map: where its window starts, and the world for these options if one is open. That saves time alone. */
  readonly origin?: Point;
  readonly world?: World;
}

export function startSolving(problem: Problem, options: StartOptions): Running {
  const { below = [], illustrates, origin = [0, 0, 0], world } = options;
  if (problem.isEndless)
    return new WindowRun(world ?? new World(problem, options), { origin, size: problem.size }, illustrates);
  return below.length > 0 ? new StackSolver(problem, options, below) : new Solver(problem, options);
}

export interface SolveOptions extends StartOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** Steps a solver for about this long. The clock decides only when it pauses, never what it does. */
export function stepFor(solver: Running, milliseconds: number): void {
  const until = performance.now() + milliseconds;
  const isLate = (): boolean => performance.now() >= until;
  do solver.step(PAUSES.work, isLate);
  while (!solver.result && !solver.waitingFor && !isLate());
}

/** Runs a solver to its end, with breaks in which the thread can do other things. */
export async function runToEnd(
  solver: Running,
  options: Pick<SolveOptions, 'signal' | 'onProgress'>,
): Promise<SolveResult> {
  while (!options.signal?.aborted) {
    stepFor(solver, PAUSES.milliseconds);
    options.onProgress?.(solver.progress());
    if (solver.result) break;
    await (solver.waitingFor ?? takeBreak());
  }
  return withBreaks(solver.cancelling());
}

export async function solve(problem: Problem, options: SolveOptions): Promise<SolveResult> {
  const solver = startSolving(problem, options);
  await takeBreak();
  return runToEnd(solver, options);
}
