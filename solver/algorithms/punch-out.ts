import { clamp, grown, perAxis, volume, type Box, type Point, type Size } from '../geometry.js';
import { erode } from '../grid/erosion.js';
import { Scheduler } from '../grid/scheduler.js';
import type { Setback } from '../outcome.js';
import { UNDECIDED, wraps, type Problem } from '../problem.js';
import { Frame } from '../propagation/frame.js';
import { createRandom } from '../random.js';
import type { Steps } from '../steps.js';
import { TUNING } from '../tuning.js';
import { publishedBlock } from './block-layout.js';
import { tryBlock } from './blocks.js';
import type { Job } from './job.js';
import { plainTactics } from './plain-tactics.js';
import { estimateReach } from './reach.js';

/** A block round a cell, moved into the map where that has an edge. */
function blockAround(problem: Problem, cell: Point, size: Size, lead: number): Box {
  const origin = perAxis((axis) => {
    const start = cell[axis] - Math.floor(size[axis] * lead);
    return wraps(problem, axis) ? start : clamp(start, 0, problem.size[axis] - size[axis]);
  });
  return { origin, size };
}

/** Punch Out Model Synthesis as published, for when the block, the schedule, the erosion or the inner solver is stated. */
export function* punchOut(job: Job): Steps<Setback | undefined> {
  const { grid, settings, workshop } = job;
  const { problem } = workshop;
  const stated = settings.block ?? publishedBlock(problem.size, yield* estimateReach(workshop));
  const size = perAxis((axis) => Math.min(stated[axis], problem.size[axis]));
  if (volume(size) > TUNING.memory.blockCells) return { kind: 'block-too-large' };
  const schedule = !settings.schedule || settings.schedule === 'auto' ? 'sweep' : settings.schedule;
  const [leastErosion, mostErosion] = settings.erosion ?? TUNING.published.erosion;
  const { allowance, allowancePerTile, tolerance } = TUNING.published;
  const tactics = {
    ...plainTactics(
      settings,
      settings.inner ?? 'bms',
      Math.max(allowance, allowancePerTile * problem.rules.tileCount),
    ),
    tolerance,
  };
  const random = createRandom(workshop.seed, 'schedule');
  const scheduler = new Scheduler(grid, schedule, random);
  const patience = TUNING.published.patience + grid.cells.length / volume(size);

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
      if (yield* job.isImpossible()) return { kind: 'budget' };
      if (status === 'inconsistent') {
        Frame.ofBox(problem, box).forEachCell((_, mapIndex) => grid.set(mapIndex, UNDECIDED));
        workshop.monitor.onEvent?.({ kind: 'reverted', box });
      }
      const rise = Math.min(1, failures++ / TUNING.published.failuresToFullErosion);
      workshop.monitor.recoveries.add('erosion');
      const eroded = grown(box, Math.max(...size));
      const layers =
        1 +
        (Math.floor((count - improvedAt) / TUNING.published.blocksPerLayer) % TUNING.published.mostLayers);
      for (let layer = 0; layer < layers; layer++)
        erode(problem, grid, eroded, leastErosion + rise * (mostErosion - leastErosion), random);
      workshop.monitor.onEvent?.({ kind: 'eroded', box: eroded });
    }
    if (grid.undecided < fewest) [fewest, improvedAt] = [grid.undecided, count];
    if (count - improvedAt > patience) return { kind: 'budget' };
  }
  return undefined;
}
