import { recommendedBlock } from '../analysis/taccl.js';
import { type Box, clamp, grown, perAxis, type Point, type Size, volume } from '../base/geometry.js';
import { MEMORY } from '../base/limits.js';
import type { Pausable } from '../base/pausable.js';
import { createRandom } from '../base/random.js';
import type { Job } from '../blocks/job.js';
import { solveWithRestarts } from '../blocks/restarts.js';
import { sideFor } from '../blocks/sweep.js';
import type { Failure } from '../model/outcome.js';
import { type Problem, UNDECIDED, wraps } from '../model/problem.js';
import { Frame } from '../propagation/frame.js';
import type { SolverContext } from '../search/context.js';
import { erode } from './erosion.js';
import { plainStrategy, PUBLISHED } from './published.js';
import { estimateReach } from './reach.js';
import { Scheduler } from './scheduler.js';

const EROSION = {
  /** After the first failure, and after so many in a row. */
  chance: [0.1, 0.9],
  failuresToFull: 8,
  /** It goes a layer deeper after so many blocks without a new best, and then starts shallow again. */
  blocksPerLayer: 4,
  mostLayers: 24,
} as const;

/** Blocks without a new best before it gives up, besides one for each that the map holds. */
const PATIENCE = 600;

function* suggestedBlock(context: SolverContext): Pausable<Size> {
  const { size } = context.problem;
  const { status, perTile } = yield* estimateReach(context);
  const [most, suggested] = [sideFor(PUBLISHED.block, size, 2), recommendedBlock(perTile, size)];
  return perAxis((axis) =>
    status === 'bounded' ? clamp(suggested[axis], Math.ceil((2 * most) / 3), most) : most,
  );
}

/** A block round a cell, moved into the map where that has an edge. */
function blockAround(problem: Problem, cell: Point, size: Size, lead: number): Box {
  const origin = perAxis((axis) => {
    const start = cell[axis] - Math.floor(size[axis] * lead);
    return wraps(problem, axis) ? start : clamp(start, 0, problem.size[axis] - size[axis]);
  });
  return { origin, size };
}

/** Punch Out Model Synthesis as published, for when the block, the schedule, the erosion or the inner solver is stated. */
export function* punchOut(job: Job): Pausable<Failure | undefined> {
  const { grid, settings, context } = job;
  const { problem } = context;
  const stated = settings.block ?? (yield* suggestedBlock(context));
  const size = perAxis((axis) => Math.min(stated[axis], problem.size[axis]));
  if (volume(size) > MEMORY.blockCells) return { kind: 'block-too-large' };
  const schedule = !settings.schedule || settings.schedule === 'auto' ? 'sweep' : settings.schedule;
  const [leastErosion, mostErosion] = settings.erosion ?? EROSION.chance;
  const allowance = Math.max(PUBLISHED.allowance, PUBLISHED.allowancePerTile * problem.rules.tileCount);
  const portfolio = [plainStrategy(settings, settings.inner ?? 'bms', allowance)];
  const random = createRandom(context.seed, 'schedule');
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
    const { status } = yield* solveWithRestarts(job, { box, portfolio, tries: 1, stream: `block ${count}` });
    if (status === 'solved') {
      failures = 0;
    } else {
      if (yield* job.isImpossible()) return { kind: 'budget' };
      if (status === 'inconsistent') {
        Frame.ofBox(problem, box).forEachCell((_, mapIndex) => grid.set(mapIndex, UNDECIDED));
        context.monitor.onEvent?.({ kind: 'reverted', box });
      }
      const rise = Math.min(1, failures++ / EROSION.failuresToFull);
      context.monitor.recoveries.add('erosion');
      const eroded = grown(box, Math.max(...size));
      const layers = 1 + (Math.floor((count - improvedAt) / EROSION.blocksPerLayer) % EROSION.mostLayers);
      for (let layer = 0; layer < layers; layer++)
        erode(problem, grid, eroded, leastErosion + rise * (mostErosion - leastErosion), random);
      context.monitor.onEvent?.({ kind: 'eroded', box: eroded });
    }
    if (grid.undecided < fewest) [fewest, improvedAt] = [grid.undecided, count];
    if (count - improvedAt > patience) return { kind: 'budget' };
  }
  return undefined;
}
