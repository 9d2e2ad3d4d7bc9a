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
