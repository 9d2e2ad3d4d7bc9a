import type { Change } from '../base/change.js';
import type { Work } from '../base/pausable.js';

/** What the repair loop works for. Only `violations` is needed: the rest makes it quicker. */
export interface Goal {
  /** Looks at the whole map, and has the last word. */
  violations(): Work<Violations>;
  /**
   * Fills in the map's move with something that may cure a fault. False if the fault is gone.
   * Without it, the cell at fault is asked for any other tile.
   */
  suggest?(fault: number, attempt: number): Work<boolean>;
  /** How much the cost rose when this cell changed. With neither this nor `riseOfChange`, `violations` is asked again. */
  riseOfCell?(cell: number, from: number, to: number): number;
  /** Called before a change. The function that it returns is called after, and tells how much the cost rose. */
  riseOfChange?(change: Change): Work<Rise | undefined>;
  /** A cell that the last change put at fault. */
  readonly latestFault?: number;
}

export type Rise = () => Work<number>;

export interface Violations {
  /** 0 exactly when there is nothing to repair. */
  readonly cost: number;
  /** The cells to repair at, in a good order. */
  readonly faults: ArrayLike<number>;
}

/** A goal that must be reached. */
export interface Constraint extends Goal {
  /** Dear to judge, or pointless before the others hold. */
  readonly isLate?: boolean;
}

/** For a goal whose faults lie nowhere in particular, and whose suggestions choose their own places. */
export const anywhere = (count: number): ArrayLike<number> => new Uint8Array(Math.ceil(count));
