import type { BlockOutcome, BlockTask } from '../grid/block.js';
import type { Grid } from '../grid/grid.js';
import type { SolverSettings } from '../settings.js';
import type { Steps, Workshop } from '../workshop.js';

/** Solves blocks on other threads, each with a Workshop for the same problem and seed. */
export interface BlockPool {
  solve(task: BlockTask, known: Uint16Array): Promise<BlockOutcome>;
}

/** What every algorithm is given. It fills the grid. */
export interface Job {
  readonly workshop: Workshop;
  readonly grid: Grid;
  readonly settings: SolverSettings;
  readonly pool?: BlockPool;
  /** Looks for a proof that no map exists. Worth asking after a first failure; only the first call costs anything. */
  isImpossible(): boolean;
}

/** Nothing when the grid is full; else why the algorithm stopped. */
export type Algorithm = (job: Job) => Steps<string | undefined>;

export const OUT_OF_BUDGET = 'The search ran out of budget.';
