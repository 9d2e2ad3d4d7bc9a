import {
  type Box,
  boxContains,
  perAxis,
  type Point,
  pointOf,
  type Region,
  type Side,
  type Size,
} from '../base/geometry.js';
import type { Raster } from '../base/raster.js';
import { type TileSet, tileSetOf } from '../base/tile-set.js';
import { latticeOf, type OnGrid } from '../lattice/lattice.js';
import type { PieceCell } from '../lattice/pieces.js';
import type { FrozenMap } from './frozen.js';
import type { Requirement, Symmetry, Tiles } from './requirement.js';

/** What may stand on one side of each tile. Tiles with equal neighbours there share an edge class. */
export interface SideRule {
  readonly classOf: Uint16Array;
  /** By class: the tiles that may stand on this side. */
  readonly fits: readonly TileSet[];
}

/** Tiles are 0..tileCount-1: every variant that can stand in a map. Boundary tiles are not among them. */
export interface Rules extends OnGrid {
  readonly tileCount: number;
  readonly weights: Float64Array;
  /** By side. Symmetric: b may be east of a exactly when a may be west of b. */
  readonly sides: readonly SideRule[];
  /** By tile, if any is a cell of a larger piece. `sides` hold a piece together, and this keeps it off the edges. */
  readonly pieces?: readonly (PieceCell | null)[];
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
  /** With a picture, `weights` hold where it is 0 and these, in the same order, where it is BRIGHTEST. */
  readonly shading?: { readonly picture: Raster; readonly weights: readonly number[] };
}

/** Each shade of a picture is a region of its own to `match weights`, so there are few. */
export const BRIGHTEST = 16;

/** The smallest patches of a sample: 2×2 cells, 2×2×2 with depth, or a triangle of hexagons. */
export interface SamplePatches {
  readonly isDeep: boolean;
  /** By tile: which picture or value of the sample it shows, or -1. */
  readonly symbols: readonly number[];
  /** Each patch's count, and then its symbols in the order of the lattice's window. */
  readonly patches: readonly (readonly number[])[];
}

/** Wishes, which never make a map impossible. */
export interface SoftConstraints {
  readonly matchesWeights: boolean;
  /** Tiles of which there are to be as few as the rest allows. */
  readonly fewest?: Tiles;
  /** For `match sample`. */
  readonly sample?: SamplePatches;
  /** Sets that gather in patches about so many cells across. */
  readonly clumps: readonly { readonly tiles: Tiles; readonly across: number }[];
}

export interface Reroll {
  readonly seed: number;
  readonly region: Region;
}

/** Changes to the finished map, in order. */
export interface Retouching {
  /** The steps of the setup from this one on are its pins and bans. The map is first made without them. */
  readonly firstStep: number;
  /** `null` stands for the next of those steps. */
  readonly lines: readonly (Reroll | null)[];
  /** Parallel to `lines`, and never falling: when each is carried out, among the lines of the maps below and above. Absent: all 0. */
  readonly turns?: readonly number[];
  /** Pins that the map is first made with, after all others, and that the lines are free to change. */
  readonly loosePins?: readonly { readonly tiles: Tiles; readonly region: Region }[];
}

/** How many steps of the setup apply once so many lines are done. */
const stepsAfter = ({ firstStep, lines }: Retouching, count: number): number =>
  firstStep + lines.slice(0, count).filter((line) => line === null).length;

/** One map to fill, in integers alone. It survives `structuredClone`. */
export interface Problem {
  readonly rules: Rules;
  readonly size: Size;
  /** Parallel to the lattice's exits. All those through two opposite faces wrap together. */
  readonly boundaries: readonly Boundary[];
  /** Applied in order. */
  readonly setup: readonly SetupStep[];
  /** Applied in order. */
  readonly weightSteps: readonly WeightStep[];
  readonly requirements: readonly Requirement[];
  readonly soft?: SoftConstraints;
  readonly frozen?: FrozenMap;
  readonly retouching?: Retouching;
  /** Then its regions are places in the world, and `size` is that of the window that is asked for. See `endless/`. */
  readonly isEndless?: true;
  /** For a map that is cut out of an endless one. Its horizontal edges are no edges. */
  readonly cutout?: Cutout;
}

export interface Cutout {
  /** Where its first cell is in the world. */
  readonly origin: Point;
  /** The cells that have enough round them for rules and requirements to be judged. */
  readonly scope: Box;
}

export const isInScope = ({ cutout, size }: Problem, cell: number): boolean =>
  !cutout || boxContains(cutout.scope, pointOf(cell, size));

/** Where the user knows a cell to be. */
export const placeInWorld = ({ cutout }: Pick<Problem, 'cutout'>, point: Point): Point =>
  cutout ? perAxis((axis) => cutout.origin[axis] + point[axis]) : point;

/** The value of a cell without a tile, in the two-bytes-a-cell arrays that hold maps. */
export const UNDECIDED = 0xffff;

/** A held cell with several tiles: it needs no decision, and ends up undecided. */
export const LEFT_OPEN = 0xfffe;

/** In place: the cells as a result has them. */
export function withoutMarks(cells: Uint16Array): Uint16Array {
  for (let cell = cells.indexOf(LEFT_OPEN); cell >= 0; cell = cells.indexOf(LEFT_OPEN, cell))
    cells[cell] = UNDECIDED;
  return cells;
}

export const wraps = ({ boundaries }: Pick<Problem, 'boundaries'>, axis: number): boolean =>
  boundaries[2 * axis].kind === 'wrap';

export const sidesOf = ({ rules, size }: Pick<Problem, 'rules' | 'size'>): readonly Side[] =>
  latticeOf(rules).sidesIn(size);

export const symmetriesOf = ({ requirements }: Problem): Symmetry[] =>
  requirements.filter((requirement) => requirement.kind === 'symmetry');

/** The problem as it stands after so many lines of its retouching, which it then no longer has. */
export function afterLines(problem: Problem, count: number): Problem {
  const { retouching, setup } = problem;
  if (!retouching) return problem;
  const loose = (count === 0 ? (retouching.loosePins ?? []) : []).map(({ tiles, region }): SetupStep => ({
    kind: 'pin',
    tiles: tileSetOf(problem.rules.tileCount, tiles),
    region,
  }));
  return {
    ...problem,
    setup: [...setup.slice(0, stepsAfter(retouching, count)), ...loose],
    retouching: undefined,
  };
}

/** The problem of a map that has been through so many lines of its retouching. Their pins and bans are setup now. */
export function withLinesDone(problem: Problem, count: number): Problem {
  const { retouching } = problem;
  if (!retouching || count === 0) return problem;
  const { lines, turns } = retouching;
  const left = {
    firstStep: stepsAfter(retouching, count),
    lines: lines.slice(count),
    turns: turns?.slice(count),
  };
  return { ...problem, retouching: left.lines.length > 0 ? left : undefined };
}

/** The problem with only so many lines of its retouching. */
export function upToLine(problem: Problem, count: number): Problem {
  const { retouching, setup } = problem;
  if (!retouching) return problem;
  const lines = retouching.lines.slice(0, count);
  return count === 0
    ? afterLines(problem, 0)
    : {
        ...problem,
        setup: setup.slice(0, stepsAfter(retouching, count)),
        retouching: { ...retouching, lines },
      };
}
