import { frameOf, solveBlock, type BlockOutcome, type BlockTask } from '../grid/block.js';
import type { Steps } from '../steps.js';
import type { Job } from './job.js';

/** Solves a block against the grid, and copies it in if that succeeds. */
export function* tryBlock({ grid, workshop }: Job, task: BlockTask): Steps<BlockOutcome> {
  const frame = frameOf(workshop.problem, task);
  const outcome = yield* solveBlock(workshop, task, grid.read(frame));
  if (outcome.status === 'solved') grid.write(frame, outcome.cells);
  yield;
  return outcome;
}

/** Asks for blocks one at a time, and is told how each came out. */
export type Errand = Generator<BlockTask, void, BlockOutcome>;

export function* runErrand(job: Job, errand: Errand): Steps<void> {
  for (let step = errand.next(); !step.done;) step = errand.next(yield* tryBlock(job, step.value));
}

/** The errands' blocks must not touch, so that the map is the same with the job's pool and without. */
export function* runErrands(job: Job, errands: readonly Errand[]): Steps<void> {
  const { grid, pool, workshop } = job;
  if (!pool) {
    for (const errand of errands) yield* runErrand(job, errand);
    return;
  }
  yield Promise.all(
    errands.map(async (errand) => {
      for (let step = errand.next(); !step.done;) {
        const frame = frameOf(workshop.problem, step.value);
        const outcome = await pool.solve(step.value, grid.read(frame));
        if (outcome.status === 'solved') grid.write(frame, outcome.cells);
        step = errand.next(outcome);
      }
    }),
  );
}
