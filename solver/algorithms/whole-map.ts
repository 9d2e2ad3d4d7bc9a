import { volume } from '../geometry.js';
import { frameOf, solveBlock } from '../grid/block.js';
import { countUndecided } from '../grid/grid.js';
import type { Tactics } from '../search/tactics.js';
import type { Steps } from '../workshop.js';
import { OUT_OF_BUDGET, type Algorithm, type Job } from './job.js';
import { plainTactics } from './plain-tactics.js';
import { MAX_BLOCK_CELLS, TOO_BIG_FOR_ONE_BLOCK } from './strategy.js';

const WFC_TRIES = 20;
const BMS_ALLOWANCE = 20_000;

/** Searches the whole map as one block, and keeps the try that came furthest. */
function* searchWholeMap(job: Job, tactics: Tactics, tries: number): Steps<boolean> {
  const { grid, workshop } = job;
  const box = { origin: [0, 0, 0], size: grid.size } as const;
  const blank = grid.cells.slice();
  for (let attempt = 0; attempt < tries && grid.undecided > 0; attempt++) {
    if (attempt > 0 && job.isImpossible()) break;
    const task = { box, margin: 0, keepsTiles: false, tactics, stream: `try ${attempt}` };
    const { cells } = yield* solveBlock(workshop, task, blank);
    const undecided = countUndecided(cells);
    if (undecided < grid.undecided) grid.write(frameOf(workshop.problem, task), cells);
    yield;
  }
  return grid.undecided === 0;
}

/** Refuses a map that is too large for an algorithm that keeps state for every cell. */
export function withinMemory(algorithm: Algorithm): Algorithm {
  return function* (job) {
    return volume(job.grid.size) > MAX_BLOCK_CELLS ? TOO_BIG_FOR_ONE_BLOCK : yield* algorithm(job);
  };
}

export function* waveFunctionCollapse(job: Job): Steps<string | undefined> {
  const solved = yield* searchWholeMap(job, plainTactics(job.settings, 'wfc', Infinity), WFC_TRIES);
  return solved
    ? undefined
    : `Each of ${WFC_TRIES} tries ended in a contradiction. \`solver poms\` recovers from those.`;
}

export function* breakout(job: Job): Steps<string | undefined> {
  return (yield* searchWholeMap(job, plainTactics(job.settings, 'bms', BMS_ALLOWANCE), 1))
    ? undefined
    : OUT_OF_BUDGET;
}
