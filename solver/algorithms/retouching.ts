import { regionsOverlap } from '../base/geometry.js';
import type { Pausable } from '../base/pausable.js';
import type { Job } from '../blocks/job.js';
import type { Failure } from '../model/outcome.js';
import { afterLines, type Problem, type Reroll, type SetupStep } from '../model/problem.js';
import { Stroke } from './stroke.js';

/** Where a run takes a map up. */
export interface Resumed {
  /** So many lines of the retouching are done. */
  readonly lines: number;
  /** Whether the maps that it needs have changed since. */
  readonly isStale?: boolean;
}

/** Carries out the remaining lines. If one fails, the grid has the map before it, and only a line that may cure that is tried. */
export function* retouch(
  job: Job,
  problem: Problem,
  { isStale, lines: done }: Resumed,
): Pausable<Failure | undefined> {
  const { context, grid } = job;
  function* carryOut(soFar: Problem, line?: Reroll | SetupStep): Pausable<Failure | undefined> {
    const before = grid.cells.slice();
    const failure = yield* new Stroke(job, soFar, line).run();
    if (failure) grid.load(before);
    context.budget.spend(grid.cells.length >> 3);
    yield;
    return failure;
  }
  const lines = problem.retouching?.lines ?? [];
  let failure = isStale ? yield* carryOut(afterLines(problem, done)) : undefined;
  for (let index = done; index < lines.length; index++) {
    const soFar = afterLines(problem, index + 1);
    const line = lines[index] ?? soFar.setup[soFar.setup.length - 1];
    // Only a pin that replaces something can make possible what was not.
    const mayCure = (): boolean =>
      'kind' in line &&
      line.kind === 'pin' &&
      soFar.setup.slice(0, -1).some(({ region }) => regionsOverlap(region, line.region, grid.size));
    if (!failure || mayCure()) failure = yield* carryOut(soFar, line);
  }
  return failure;
}
