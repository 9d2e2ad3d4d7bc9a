import type { Box } from '../base/geometry.js';
import type { Pausable, Work } from '../base/pausable.js';
import type { Tiles } from '../model/requirement.js';
import type { Constraint } from '../repair/goal.js';
import type { WorkingMap } from '../repair/working-map.js';
import type { Outlook } from './outlook.js';

/** What makes a requirement impossible. */
export interface Evidence {
  /** `over` and `under` say on which side of the wanted range `figure` is bound to be. The last two are about a mover's target. */
  readonly finding: 'over' | 'under' | 'indivisible' | 'broken' | 'closed' | 'locked';
  readonly figure?: number;
  /** The cells that it is about, and others that show it. */
  readonly cells: readonly number[];
  readonly shown?: readonly number[];
}

/** The numbers of cells with each set of tiles, times their factors, add up to at most `most`. */
export interface Tally {
  readonly terms: readonly (readonly [tiles: Tiles, factor: number])[];
  readonly most: number;
  /** Set where it holds because no walk is long enough. */
  readonly shortWalk?: ShortWalk;
}

/** No shortest walk between two of `ends` has more than `longest` steps, and `least` are asked for. */
export interface ShortWalk {
  readonly ends: Tiles;
  readonly longest: number;
  readonly least: number;
}

/** All that the solver knows of one kind of requirement. The final check has its own measurement, in `check/`. */
export interface Kind<Wanted> {
  /** Absent where propagation keeps the requirement. */
  constraint?(requirement: Wanted, map: WorkingMap): Work<Constraint>;
  /** A second constraint that always holds, and minds the ways of meeting the first that miss its point. */
  guard?(requirement: Wanted, map: WorkingMap): Work<Constraint>;
  /** Takes from the outlook's cells the tiles that it leaves no room for. Returns whether there were any. */
  narrow?(requirement: Wanted, outlook: Outlook): Pausable<boolean>;
  /** Never wrong, and exact once every cell is decided. */
  refute(requirement: Wanted, outlook: Outlook): Pausable<Evidence | undefined>;
  /** What follows for the numbers of tiles in a box, for counting proofs. */
  tallies?(requirement: Wanted, box: Box, outlook: Outlook): Work<Tally[]>;
}
