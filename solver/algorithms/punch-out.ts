import { clamp, grown, perAxis, volume, type Box, type Point, type Size } from '../geometry.js';

import { erode } from '../grid/erosion.js';
import { Scheduler } from '../grid/scheduler.js';
import { UNDECIDED, type Problem } from '../problem.js';
import { Frame, wraps } from '../propagation/frame.js';
import { createRandom } from '../random.js';
import type { Interval } from '../settings.js';
import type { Steps } from '../workshop.js';
import { tryBlock } from './blocks.js';
import { OUT_OF_BUDGET, type Job } from './job.js';
import { plainTactics } from './plain-tactics.js';
import { MAX_BLOCK_CELLS, Strategy, TOO_BIG_FOR_ONE_BLOCK } from './strategy.js';

const DEFAULT_EROSION: Interval = [0.1, 0.9];
/** Erosion reaches its highest chance after this many failures in a row. */
const FAILURES_TO_FULL_EROSION = 8;
const ALLOWANCE = 1500;
/** Blocks without a new best before the solver gives up, besides one for each that the map holds. */
const PATIENCE = 600;

/** A block round a cell, moved into the map where that has an edge. */
function blockAround(problem: Problem, cell: Point, size: Size, lead: number): Box {
  const origin = perAxis((axis) => {
    const start = cell[axis] - Math.floor(size[axis] * lead);
    return wraps(problem, axis) ? start : clamp(start, 0, problem.size[axis] - size[axis]);
  });
  return { origin, size };
}

/** Punch Out Model Synthesis as published, for when the block, the schedule, the erosion or the inner solver is stated. */
export function* punchOut(job: Job): Steps<string | undefined> {
  const { grid, settings, workshop } = job;
  const { problem } = workshop;
  const stated = settings.block ?? new Strategy(workshop, settings).plainBlock();
  const size = perAxis((axis) => Math.min(stated[axis], problem.size[axis]));
  if (volume(size) > MAX_BLOCK_CELLS) return TOO_BIG_FOR_ONE_BLOCK;
  const schedule = !settings.schedule || settings.schedule === 'auto' ? 'sweep' : settings.schedule;
  const [leastErosion, mostErosion] = settings.erosion ?? DEFAULT_EROSION;
  const tactics = plainTactics(settings, settings.inner ?? 'bms', ALLOWANCE);
  const random = createRandom(workshop.seed, 'schedule');
  const scheduler = new Scheduler(grid, schedule, random);
  const patience = PATIENCE + grid.cells.length / volume(size);

  let [failures, fewest, improvedAt] = [0, grid.undecided, 0];
  for (let count = 0; grid.undecided > 0; count++) {
    // A sweep has decided cells only behind it, so its block need not reach far back.
    const box = blockAround(
      problem,
      scheduler.next(),
      size,
      schedule === 'sweep' && failures === 0 ? 0.25 : 0.5,
    );
    const task = { box, margin: 0, keepsTiles: false, tactics, stream: `block ${count}` };
    const { status } = yield* tryBlock(job, task);
    if (status === 'solved') {
      failures = 0;
    } else {
      if (job.isImpossible()) return OUT_OF_BUDGET;
      if (status === 'inconsistent') {
        Frame.ofBox(problem, box).forEachCell((_, mapIndex) => grid.set(mapIndex, UNDECIDED));
        workshop.report({ kind: 'reverted', box });
      }
      const rise = Math.min(1, failures++ / FAILURES_TO_FULL_EROSION);
      const eroded = grown(box, Math.max(...size));
      erode(problem, grid, eroded, leastErosion + rise * (mostErosion - leastErosion), random);
      workshop.report({ kind: 'eroded', box: eroded });
    }
    if (grid.undecided < fewest) [fewest, improvedAt] = [grid.undecided, count];
    if (count - improvedAt > patience) return OUT_OF_BUDGET;
  }
  return undefined;
}
