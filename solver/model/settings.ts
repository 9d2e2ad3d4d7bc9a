import type { Size } from '../base/geometry.js';

export const ALGORITHMS = ['poms', 'bms', 'wfc', 'mms', 'greedy', 'spheres'] as const;
export const SCHEDULES = ['auto', 'uniform', 'diagonal', 'center-out', 'sweep'] as const;
export const INNER_SOLVERS = ['bms', 'wfc'] as const;
export const CELL_ORDERS = ['auto', 'entropy', 'scan'] as const;

export type Algorithm = (typeof ALGORITHMS)[number];
export type Schedule = (typeof SCHEDULES)[number];
export type CellOrder = (typeof CELL_ORDERS)[number];
export type Interval = readonly [low: number, high: number];

/** What is left out is chosen automatically. */
export interface SolverSettings {
  readonly algorithm?: Algorithm;
  /** Clipped to the map, so `block 32` is 32 on all three axes. */
  readonly block?: Size;
  /** The reach from a contradiction, in cells. */
  readonly soften?: Interval;
  readonly schedule?: Schedule;
  readonly erosion?: Interval;
  readonly inner?: (typeof INNER_SOLVERS)[number];
  readonly cells?: CellOrder;
}
