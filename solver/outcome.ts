import type { Box, Size } from './geometry.js';

export type SolveStatus = 'solved' | 'unsatisfiable' | 'gave-up' | 'cancelled';

export interface Progress {
  readonly decided: number;
  readonly total: number;
  readonly contradictions: number;
}

/** What the solver just did to a part of the map, for those who watch it work. */
export interface SolveEvent {
  readonly kind: 'block' | 'softened' | 'reverted' | 'eroded';
  readonly box: Box;
}

export interface SolveResult {
  readonly status: SolveStatus;
  readonly size: Size;
  readonly seed: number;
  /** A tile or UNDECIDED per cell; x runs fastest, then y, then z. */
  readonly cells: Uint16Array;
  /** The cells where contradictions gathered most, with how many. */
  readonly hotspots: readonly (readonly [cell: number, count: number])[];
  /** Why the solver gave up, where it knows more than that its budget ended. */
  readonly reason?: string;
}
