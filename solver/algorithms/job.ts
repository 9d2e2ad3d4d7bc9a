import type { BlockOutcome, BlockTask } from '../grid/block.js';
import type { Grid } from '../grid/grid.js';
import type { Setback } from '../outcome.js';
import type { SolverSettings } from '../settings.js';
import type { Steps } from '../steps.js';
import type { Workshop } from '../workshop.js';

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
  readonly isImpossible: () => boolean;
}

/** An algorithm at work. It ends with nothing when the grid is full, and else with why it stopped. */
export type Filler = (job: Job) => Steps<Setback | undefined>;
