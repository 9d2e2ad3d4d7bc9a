import type { Forecast } from '../grid/block-pool.js';
import { frameOf, solveBlock, type BlockOutcome, type BlockTask } from '../grid/block.js';
import type { Steps } from '../steps.js';
import type { Job } from './job.js';

/** Solves a block against the grid, and leaves that as it is. With a forecast, the job's pool can work ahead. */
export function sketchBlock(
  { grid, pool, workshop }: Job,
  task: BlockTask,
  forecast?: () => Forecast,
): Steps<BlockOutcome> {
  return pool && forecast
    ? pool.solve(workshop, grid, task, forecast())
    : solveBlock(workshop, task, grid.read(frameOf(workshop.problem, task)));
}

/** The same, and copies it in if that succeeds. */
export function* tryBlock(job: Job, task: BlockTask, forecast?: () => Forecast): Steps<BlockOutcome> {
  const outcome = yield* sketchBlock(job, task, forecast);
  if (outcome.status === 'solved') job.grid.write(frameOf(job.workshop.problem, task), outcome.cells);
  yield;
  return outcome;
}
