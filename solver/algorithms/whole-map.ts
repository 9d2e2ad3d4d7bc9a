import { volume } from '../geometry.js';
import { frameOf, solveBlock } from '../grid/block.js';
import { countUndecided } from '../grid/grid.js';
import type { Setback } from '../outcome.js';
import type { Tactics } from '../search/tactics.js';
import type { Steps } from '../steps.js';
import { TUNING } from '../tuning.js';
import type { Filler, Job } from './job.js';
import { plainTactics } from './plain-tactics.js';

/** Searches the whole map as one block, and keeps the try that came furthest. */
function* searchWholeMap(job: Job, tactics: Tactics, tries: number): Steps<boolean> {
  const { grid, workshop } = job;
  const box = { origin: [0, 0, 0], size: grid.size } as const;
  const blank = grid.cells.slice();
  for (let attempt = 0; attempt < tries && grid.undecided > 0; attempt++) {
    if (attempt > 0 && (yield* job.isImpossible())) break;
    if (attempt > 0) workshop.monitor.recoveries.add('restart');
    const task = { box, margin: 0, keepsTiles: false, tactics, stream: `try ${attempt}` };
    const { cells } = yield* solveBlock(workshop, task, blank);
    const undecided = countUndecided(cells);
    if (undecided < grid.undecided) grid.write(frameOf(workshop.problem, task), cells);
    yield;
  }
  return grid.undecided === 0;
}

/** Refuses a map that is too large for an algorithm that keeps state for every cell. */
export function withinMemory(fill: Filler): Filler {
  return function* (job) {
    return volume(job.grid.size) > TUNING.memory.blockCells ? { kind: 'block-too-large' } : yield* fill(job);
  };
}

export function* waveFunctionCollapse(job: Job): Steps<Setback | undefined> {
  const solved = yield* searchWholeMap(
    job,
    plainTactics(job.settings, 'wfc', Infinity),
    TUNING.published.wfcTries,
  );
  return solved ? undefined : { kind: 'every-try-failed' };
}

export function* breakout(job: Job): Steps<Setback | undefined> {
  return (yield* searchWholeMap(
    job,
    plainTactics(job.settings, 'bms', TUNING.published.wholeMapAllowance),
    1,
  ))
    ? undefined
    : { kind: 'budget' };
}
