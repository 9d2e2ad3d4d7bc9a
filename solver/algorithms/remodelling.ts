import { type Box, perAxis, type Size } from '../base/geometry.js';
import type { Pausable } from '../base/pausable.js';
import type { Job } from '../blocks/job.js';
import { strategiesWith } from '../blocks/portfolio.js';
import { type Plan, solveWithRestarts } from '../blocks/restarts.js';
import { sideFor, Sweep } from '../blocks/sweep.js';
import type { Strategy } from '../search/strategy.js';

/** Solves overlapping blocks of a valid map again, and the map stays valid. A block that fails is tried in smaller ones, so that no bare rectangle is left. */
export function* remodel(
  job: Job,
  area: Box,
  block: Size,
  portfolio: readonly Strategy[],
  isSymmetric = false,
): Pausable<void> {
  const { options, problem } = job.context;
  const shrunk = (size: Size): Size => perAxis((axis) => Math.ceil(options.remodelStep * size[axis]));
  const blocks = new Sweep(problem, block, 0, shrunk(block), area);
  const planFor = (box: Box): Plan => ({
    box,
    portfolio,
    isSymmetric,
    tries: portfolio.length,
    stream: box.size.join(),
  });
  for (const [index, box] of blocks.boxes.entries()) {
    const { status } = yield* solveWithRestarts(job, planFor(box), () => blocks.readyAt(index).map(planFor));
    if (status !== 'solved' && Math.max(...box.size) > options.margin)
      yield* remodel(job, box, shrunk(box.size), portfolio, isSymmetric);
  }
}

/** Draws an area of a valid map afresh. */
export function redraw(
  job: Job,
  area: Box,
  isSymmetric = false,
  side = job.context.options.remodelSide,
): Pausable<void> {
  const { context, settings } = job;
  const block = perAxis(() => sideFor(side, context.problem.size));
  const strategies = strategiesWith(
    [
      ['free', 2],
      ['free', 3],
    ],
    context,
    settings,
  );
  return remodel(job, area, block, strategies, isSymmetric);
}
