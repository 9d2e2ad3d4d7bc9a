import { perAxis, volume } from '../base/geometry.js';
import { MEMORY } from '../base/limits.js';
import type { Pausable } from '../base/pausable.js';
import { frameOf } from '../blocks/block.js';
import type { Job } from '../blocks/job.js';
import { solveWithRestarts } from '../blocks/restarts.js';
import { sideFor } from '../blocks/sweep.js';
import type { Failure } from '../model/outcome.js';
import type { SolverSettings } from '../model/settings.js';
import type { Strategy } from '../search/strategy.js';
import { remodel } from './remodelling.js';
import { validStart } from './valid-start.js';

/** The published algorithms are there to be compared, so these stay as they are whatever the options. */
export const PUBLISHED = {
  /** See `Network.threshold`. Without one, rules of thousands of tiles take fifteen times as long. */
  threshold: 256,
  /** See `Strategy.allowance`. Full propagation costs by the tiles. */
  allowance: 1500,
  allowancePerTile: 12,
  wholeMapAllowance: 100_000,
  wfcTries: 20,
  /** The most that a block of POMS is when none is stated. The least is two thirds of it, and one of MMS a third. */
  block: 48,
} as const;

/** The papers' search: least entropy with a little noise, and nothing learned. */
export function plainStrategy(
  { cells, soften }: SolverSettings,
  inner: 'bms' | 'wfc',
  allowance = Infinity,
): Strategy {
  return {
    cells: cells === 'scan' ? 'scan' : 'entropy',
    threshold: PUBLISHED.threshold,
    soften: inner === 'bms' ? (soften ?? [2, Infinity]) : undefined,
    allowance: inner === 'bms' ? allowance : Infinity,
  };
}

/** Searches the whole map as one block, and keeps the try that came furthest. */
function* searchWholeMap(job: Job, strategy: Strategy, tries: number): Pausable<boolean> {
  const { context, grid, isImpossible } = job;
  const box = { origin: [0, 0, 0], size: grid.size } as const;
  const best = yield* solveWithRestarts(job, {
    box,
    portfolio: [strategy],
    tries,
    isImpossible,
    stream: 'map',
  });
  if (best.attempt > 0) context.monitor.recoveries.add('restart');
  grid.write(frameOf(context.problem, best.task), best.cells);
  return best.status === 'solved';
}

export function* waveFunctionCollapse(job: Job): Pausable<Failure | undefined> {
  const isSolved = yield* searchWholeMap(job, plainStrategy(job.settings, 'wfc'), PUBLISHED.wfcTries);
  return isSolved ? undefined : { kind: 'every-try-failed' };
}

export function* breakout(job: Job): Pausable<Failure | undefined> {
  const isSolved = yield* searchWholeMap(
    job,
    plainStrategy(job.settings, 'bms', PUBLISHED.wholeMapAllowance),
    1,
  );
  return isSolved ? undefined : { kind: 'budget' };
}

/** Merrell's Model Synthesis. */
export function* modifyInBlocks(job: Job): Pausable<Failure | undefined> {
  const { size } = job.grid;
  const block = perAxis((axis) =>
    Math.min(size[axis], job.settings.block?.[axis] ?? sideFor(PUBLISHED.block / 3, size, 2)),
  );
  if (volume(block) > MEMORY.blockCells) return { kind: 'block-too-large' };
  if (!(yield* validStart(job))) return { kind: 'no-start' };
  const strategy = plainStrategy(job.settings, 'wfc');
  yield* remodel(job, { origin: [0, 0, 0], size }, block, [strategy, strategy]);
  return undefined;
}
