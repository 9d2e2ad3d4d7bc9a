import type { Outlook } from '../analysis/outlook.js';
import type { Box } from '../geometry.js';
import type { Draft } from '../mending/draft.js';
import type { Change } from '../mending/punch.js';
import type { Tiles } from '../requirement.js';
import type { Steps, Work } from '../steps.js';

/** What mending needs of one requirement on one map. It judges changes as they come, and its survey has the last word. */
export interface Watch {
  /** Dear to judge, or pointless before the others hold. */
  readonly isLate?: boolean;
  /** A cell that the last judgement found at fault. */
  readonly latestFault: number;
  /** Looks at the whole map. */
  survey(): Work<Survey>;
  /** Asks the draft's punch for something that may cure the fault at a cell. False if there is none, or no cure. */
  suggest(fault: number, attempt: number): Work<boolean>;
  /** How much the shortfall rose when this cell changed. */
  judgeCell?(cell: number, from: number, to: number): number;
  /** For what cannot be judged cell by cell: called before a punch, whose effect the returned function then tells. */
  judgePunch?(change: Change): Work<Judgement | undefined>;
}

/** How much the shortfall rose. */
export type Judgement = () => Work<number>;

export interface Survey {
  /** 0 exactly when the requirement holds. */
  readonly shortfall: number;
  /** Cells to mend at, in a good order. */
  readonly faults: readonly number[];
}

/** What makes a requirement impossible. */
export interface Evidence {
  /** `over` and `under` say on which side of the wanted range `figure` is bound to be. */
  readonly finding: 'over' | 'under' | 'indivisible' | 'broken';
  readonly figure?: number;
  /** The cells that it is about, and others that show it. */
  readonly cells: readonly number[];
  readonly shown?: readonly number[];
}

/** The numbers of cells with each set of tiles, times their factors, add up to at most `most`. */
export interface Tally {
  readonly terms: readonly (readonly [tiles: Tiles, factor: number])[];
  readonly most: number;
}

/** All that the solver knows of one kind of requirement. The final check has its own measurement, in `check/`. */
export interface Kind<Wanted> {
  /** Absent where propagation keeps the requirement. */
  watch?(requirement: Wanted, draft: Draft): Work<Watch>;
  /** Never wrong, and exact once every cell is decided. */
  refute(requirement: Wanted, outlook: Outlook): Steps<Evidence | undefined>;
  /** What follows for the numbers of tiles in a box, for counting proofs. */
  tallies?(requirement: Wanted, box: Box, outlook: Outlook): Work<Tally[]>;
}
