import type { BlockPool } from './block-pool.js';
import type { Grid } from './grid.js';
import type { Failure } from '../model/outcome.js';
import type { SolverSettings } from '../model/settings.js';
import type { Pausable } from '../base/pausable.js';
import type { SolverContext } from '../search/context.js';

/** What every algorithm is given. It fills the grid. */
export interface Job {
  readonly context: SolverContext;
  readonly grid: Grid;
  readonly settings: SolverSettings;
  readonly pool?: BlockPool;
  /** Looks for a proof that no map exists. Worth asking after a first failure; only the first call costs anything. */
  readonly isImpossible: () => Pausable<boolean>;
}

/** An algorithm at work. It ends with nothing when the grid is full, and else with why it stopped. */
export type Filler = (job: Job) => Pausable<Failure | undefined>;
