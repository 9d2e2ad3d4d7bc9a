import { type Box, perAxis, type Size, volume } from '../base/geometry.js';
import type { Pausable } from '../base/pausable.js';
import { frameOf } from '../blocks/block.js';
import type { Job } from '../blocks/job.js';
import { portfolioFor, Ranking } from '../blocks/portfolio.js';
import { type Best, type Plan, solveWithRestarts } from '../blocks/restarts.js';
import { sideFor, Sweep } from '../blocks/sweep.js';
import { DEFAULT_OPTIONS, type Options } from '../model/options.js';
import type { Failure } from '../model/outcome.js';
import { symmetriesOf } from '../model/problem.js';
import type { SolverContext } from '../search/context.js';
import { redraw } from './remodelling.js';
import { validStart } from './valid-start.js';

export const isOneBlock = (size: Size, { oneBlockCells }: Options = DEFAULT_OPTIONS): boolean =>
  volume(size) <= oneBlockCells;

/** Equal blocks, so that none is a sliver. The margin of a map of one block is 0. */
function layOut({ options, problem: { size } }: SolverContext): { block: Size; margin: number } {
  if (isOneBlock(size, options)) return { block: size, margin: 0 };
  const side = sideFor(options.blockSide, size);
  const block = perAxis((axis) => Math.ceil(size[axis] / Math.ceil(size[axis] / side)));
  return { block, margin: sideFor(options.margin, size, 2) };
}

/** Solves each block in turn, from the tiles that the grid has. Returns the best try at the first that fails. */
function* sweep(job: Job, patience: number, keepsTiles: boolean): Pausable<Best | undefined> {
  const { context, grid, isImpossible, settings } = job;
  const { monitor, options, problem } = context;
  const { block, margin } = layOut(context);
  const blocks = new Sweep(problem, block, margin);
  const isSymmetric = symmetriesOf(problem).length > 0;
  const { tileCount } = problem.rules;
  // Variety says little of few tiles, or of a map that is too small to show them.
  const seeksVariety =
    options.enriches &&
    margin === 0 &&
    !keepsTiles &&
    tileCount > options.fewTiles &&
    grid.cells.length > options.cellsPerTile * tileCount;
  const portfolio = portfolioFor(context, settings, margin === 0).map((strategy) => ({
    ...strategy,
    allowance: patience * strategy.allowance,
  }));
  const ranking = new Ranking(portfolio);
  for (const [index, box] of blocks.boxes.entries()) {
    const planFor = (which: Box): Plan => ({
      box: which,
      margin,
      portfolio: ranking.order,
      isSymmetric,
      isImpossible,
      // Among many blocks, some fail twice by chance.
      triesBeforeProof: index > 0 ? options.tries : undefined,
      // The more blocks a failure would lose, the more tries it gets.
      tries: options.restarts ? options.tries + Math.min(2 * index, options.tries) : 1,
      keepsTiles: keepsTiles || margin > 0,
      mayDiscard: true,
      foresees: options.foresees && margin > 0 && !isSymmetric,
      variety: seeksVariety ? options.variety : undefined,
      stream: `sweep ${patience}`,
    });
    const best = yield* solveWithRestarts(job, planFor(box), () => blocks.readyAt(index).map(planFor));
    if (best.status !== 'solved') return best;
    if (best.attempt > 0) monitor.recoveries.add(best.isRicher ? 'enrichment' : 'escalation');
    if (options.promotes) ranking.note(best.attempt);
  }
  return undefined;
}

/** Replaces the grid with a dull valid map, and remodels that. Returns the share of the cells in which something grew. */
function* remodelDullMap(job: Job): Pausable<number | undefined> {
  const { context, grid } = job;
  if (!context.options.remodels || !(yield* validStart(job))) return undefined;
  const dull = grid.cells.slice();
  yield* redraw(job, { origin: [0, 0, 0], size: grid.size });
  return dull.reduce((count, tile, cell) => count + Number(tile !== grid.cells[cell]), 0) / dull.length;
}

/**
 * POMS that chooses for itself. It sweeps the map in blocks as large as is cheap. If one of them fails, it remodels a dull
 * valid map; and if there is none, or it stays dull, it sweeps again with more patience.
 * With `keepsTiles`, it only decides the cells that the grid lacks, and changes others where it must.
 */
export function* automatic(job: Job, keepsTiles = false): Pausable<Failure | undefined> {
  const { grid } = job;
  const { monitor, options, problem } = job.context;
  let failed = yield* sweep(job, 1, keepsTiles);
  if (failed && !(yield* job.isImpossible())) {
    monitor.recoveries.clear();
    const grown = keepsTiles ? undefined : yield* remodelDullMap(job);
    const remodelled = grown === undefined ? undefined : grid.cells.slice();
    if ((grown ?? 0) < options.barrenShare) {
      grid.clear();
      monitor.recoveries.add('second-sweep');
      failed = yield* sweep(job, options.secondSweep, false);
    }
    if (failed && remodelled) {
      grid.load(remodelled);
      monitor.recoveries.clear();
      monitor.recoveries.add('remodelling');
      return undefined;
    }
  }
  if (failed) grid.write(frameOf(problem, failed.task), failed.cells);
  return failed && { kind: 'budget' };
}
