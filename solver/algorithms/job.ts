import type { BlockPool } from '../grid/block-pool.js';
import type { Grid } from '../grid/grid.js';
import type { Setback } from '../outcome.js';
import type { SolverSettings } from '../settings.js';
import type { Steps } from '../steps.js';
import type { Workshop } from '../workshop.js';

/** What every algorithm is given. It fills the grid. */
export interface Job {
  readonly workshop: Workshop;
  readonly grid: Grid;
  readonly settings: SolverSettings;
  readonly pool?: BlockPool;
  /** Looks for a proof that no map exists. Worth asking after a first failure; only the first call costs anything. */
  readonly isImpossible: () => Steps<boolean>;
}

/** An algorithm at work. It ends with nothing when the grid is full, and else with why it stopped. */
export type Filler = (job: Job) => Steps<Setback | undefined>;
