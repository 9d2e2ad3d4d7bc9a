import type { Measurement } from './measurement.js';
import type { Box, Size, Point } from '../base/geometry.js';

export type SolveStatus = 'solved' | 'unsatisfiable' | 'gave-up' | 'cancelled';

export interface Progress {
  readonly decided: number;
  readonly total: number;
  readonly contradictions: number;
  /** Once every cell is decided and requirements are being repaired: by how much they are missed. */
  readonly cost?: number;
}

/** Why a map cannot be endless: no tile can be continued for ever, or no background was found to build on. */
export interface Obstacle {
  readonly kind: 'dead-ends' | 'no-background';
}

/** Why a run gave up. */
export type Failure =
  | { readonly kind: 'budget' | 'block-too-large' | 'every-try-failed' | 'no-start' | 'unmet' | 'loose-pins' }
  | Obstacle
  /** A map below this one has no result. */
  | { readonly kind: 'lower-map'; readonly map: string; readonly ending: Ending }
  /** This map, or the named one below it, failed for so many seeds of the maps that it needs. `ending` is its last. */
  | { readonly kind: 'maps-below'; readonly count: number; readonly map?: string; readonly ending: Ending }
  /** After a stroke, this map or the named one below it does not fit the maps that it needs, as they are. */
  | { readonly kind: 'stroke'; readonly at: Point; readonly map?: string; readonly ending: Ending }
  | { readonly kind: 'holes' | 'too-many-chances'; readonly count: number };

/** How the run of one map of a stack ended, without its cells. */
export type Ending = Pick<
  SolveResult,
  'status' | 'failure' | 'size' | 'origin' | 'hotspots' | 'measurements'
>;

/** What a solver did beyond its first plain pass. docs/solvers.md describes each. */
export type Recovery =
  | 'escalation'
  | 'remodelling'
  | 'second-sweep'
  | 'enrichment'
  | 'erosion'
  | 'restart'
  | 'folding'
  | 'mending'
  | 'restoring'
  | 'other-seeds-below'
  | 'complete-search';

/** What the solver just did to a part of the map, for those who watch it work. */
export interface SolveEvent {
  readonly kind: 'block' | 'softened' | 'reverted' | 'eroded' | 'mended';
  readonly box: Box;
}

export interface SolveResult {
  readonly status: SolveStatus;
  readonly size: Size;
  /** For a window of an endless map. */
  readonly origin?: Point;
  readonly seed: number;
  /** A tile or UNDECIDED per cell; x runs fastest, then y, then z. */
  readonly cells: Uint16Array;
  /** The cells where contradictions gathered most, with how many. */
  readonly hotspots: readonly (readonly [cell: number, count: number])[];
  readonly failure?: Failure;
  /** For a run that was cancelled before it came to its own map: the map below that was being solved. */
  readonly stoppedIn?: string;
  /** For a map that was retouched, or lies on one, unless the run was resumed: the cells before any of that. */
  readonly unretouched?: Uint16Array;
  /** The requirements for which a stroke or an edit changed cells, by their indices. */
  readonly forcedBy?: readonly number[];
  /** The maps that it needed, each after its own needs. */
  readonly below?: readonly (Pick<SolveResult, 'cells' | 'size' | 'unretouched' | 'forcedBy'> & {
    /** Absent for an endless map. */
    readonly seed?: number;
    readonly name: string;
    readonly isLayer: boolean;
  })[];
  readonly recoveries: readonly Recovery[];
  /** Parallel to the problem's requirements. Empty unless the map is full. */
  readonly measurements: readonly Measurement[];
}
