import type { Region, Size } from './geometry.js';
import type { Requirement, Symmetry } from './requirement.js';
import type { TileSet } from './tile-set.js';

/** What may stand on one side of each tile. Tiles with equal neighbours there share an edge class. */
export interface SideRule {
  readonly classOf: Uint16Array;
  /** By class: the tiles that may stand on this side. */
  readonly fits: readonly TileSet[];
}

/** Tiles are 0..tileCount-1: every variant that can stand in a map. Boundary tiles are not among them. */
export interface Rules {
  readonly tileCount: number;
  readonly weights: Float64Array;
  /** Six, indexed by Side. Symmetric: b may be east of a exactly when a may be west of b. */
  readonly sides: readonly SideRule[];
}

export type Boundary =
  | { readonly kind: 'open' }
  | { readonly kind: 'wrap' }
  /** `fits` holds the tiles that may stand inside the map against this side. */
  | { readonly kind: 'fixed'; readonly fits: TileSet };

export interface SetupStep {
  readonly kind: 'pin' | 'ban' | 'permit' | 'hold';
  readonly tiles: TileSet;
  readonly region: Region;
}

export interface WeightStep {
  /** The new weight of each tile that the step names. */
  readonly weights: readonly (readonly [tile: number, weight: number])[];
  readonly region: Region;
}

/** One map to fill, in integers alone. It survives `structuredClone`. */
export interface Problem {
  readonly rules: Rules;
  readonly size: Size;
  /** Six, indexed by Side. Opposite sides wrap together. */
  readonly boundaries: readonly Boundary[];
  /** Applied in order. */
  readonly setup: readonly SetupStep[];
  /** Applied in order. */
  readonly weightSteps: readonly WeightStep[];
  readonly requirements: readonly Requirement[];
}

/** The value of a cell without a tile, in the two-bytes-a-cell arrays that hold maps. */
export const UNDECIDED = 0xffff;

/** A held cell with several tiles: it needs no decision, and ends up undecided. */
export const LEFT_OPEN = 0xfffe;

export const wraps = ({ boundaries }: Pick<Problem, 'boundaries'>, axis: number): boolean =>
  boundaries[2 * axis].kind === 'wrap';

export const symmetriesOf = ({ requirements }: Problem): Symmetry[] =>
  requirements.filter((requirement) => requirement.kind === 'symmetry');
