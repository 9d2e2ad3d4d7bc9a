import {
  type Region,
  type Span,
  type Size,
  type Box,
  resolveRegion,
  WHOLE_AXIS,
  perAxis,
  modulo,
  type Axis,
  volume,
  pointOf,
  boxContains,
  boxesOverlap,
} from '../base/geometry.js';
import type { Lattice } from '../lattice/lattice.js';
import { UNDECIDED, type Problem } from './problem.js';
import { maskTest, maskedRegion } from '../base/regions.js';

/** Regions of an endless map, and the finite maps that are cut out of it. */

/** No coordinate is farther out than this, so that sums of a few stay exact. */
export const FARTHEST = 1e15;

type Placed = { readonly region: Region };

const isWholeAxis = ([from, to]: Span): boolean => from === 0 && to === -1;

/** Whether a step is the same in every column of the world. */
export const isEverywhere = ({ region }: Placed): boolean =>
  isWholeAxis(region[0]) && isWholeAxis(region[1]) && !region[3];

/** Negative numbers are places here, but for the layers. */
export function boxInWorld(region: Region, size: Size): Box {
  const layers = resolveRegion([WHOLE_AXIS, WHOLE_AXIS, region[2]], size);
  const spans = perAxis((axis): Span =>
    isWholeAxis(region[axis]) ? [-2 * FARTHEST, 2 * FARTHEST] : region[axis],
  );
  return {
    origin: perAxis((axis) => (axis < 2 ? spans[axis][0] : layers.origin[2])),
    size: perAxis((axis) => (axis < 2 ? spans[axis][1] - spans[axis][0] + 1 : layers.size[2])),
  };
}

/** A box that is grown sideways, and keeps its layers. */
export const widened = ({ origin, size }: Box, margin: number): Box => ({
  origin: [origin[0] - margin, origin[1] - margin, origin[2]],
  size: [size[0] + 2 * margin, size[1] + 2 * margin, size[2]],
});

/** The smallest box round this one whose own coordinates step as the world's do. */
export function inPhase({ origin, size }: Box, { period }: Lattice): Box {
  const slack = perAxis((axis) => modulo(origin[axis], period[axis]));
  return {
    origin: perAxis((axis) => origin[axis] - slack[axis]),
    size: perAxis((axis) => size[axis] + slack[axis]),
  };
}

export const relativeTo = ({ origin }: Pick<Box, 'origin'>, box: Box): Box => ({
  origin: perAxis((axis) => box.origin[axis] - origin[axis]),
  size: box.size,
});

export function overlapOf(a: Box, b: Box): Box {
  const origin = perAxis((axis) => Math.max(a.origin[axis], b.origin[axis]));
  const end = (axis: Axis): number => Math.min(a.origin[axis] + a.size[axis], b.origin[axis] + b.size[axis]);
  return { origin, size: perAxis((axis) => Math.max(0, end(axis) - origin[axis])) };
}

/** Cells with their place in the world. */
export interface PlacedCells {
  readonly box: Box;
  readonly cells: Uint16Array;
}

/** Copies the cells that the two share. */
export function copyPatch(from: PlacedCells, to: PlacedCells): void {
  const shared = overlapOf(from.box, to.box);
  const [source, target] = [from, to].map(({ box }) => relativeTo(box, shared).origin);
  const [width, height, depth] = shared.size;
  for (let z = 0; z < depth && width > 0; z++) {
    for (let y = 0; y < height; y++) {
      const start = source[0] + from.box.size[0] * (source[1] + y + from.box.size[1] * (source[2] + z));
      to.cells.set(
        from.cells.subarray(start, start + width),
        target[0] + to.box.size[0] * (target[1] + y + to.box.size[1] * (target[2] + z)),
      );
    }
  }
}

/** The cells of a patch in another box, undecided where it has none. */
export function reframed(patch: PlacedCells, box: Box): PlacedCells {
  const result = { box, cells: new Uint16Array(volume(box.size)).fill(UNDECIDED) };
  copyPatch(patch, result);
  return result;
}

const NOWHERE: Region = [[1, 0], [1, 0], WHOLE_AXIS];

/** A region of the world in the coordinates of a box. */
export function regionIn(box: Box, region: Region): Region {
  const [x, y, z, mask] = region;
  if (isWholeAxis(x) && isWholeAxis(y)) return region;
  const own = boxInWorld(region, box.size);
  const { origin, size } = relativeTo(box, overlapOf(box, own));
  if (volume(size) === 0) return NOWHERE;
  if (!mask)
    return [
      isWholeAxis(x) ? x : [origin[0], origin[0] + size[0] - 1],
      isWholeAxis(y) ? y : [origin[1], origin[1] + size[1] - 1],
      z,
    ];
  const isIn = maskTest([WHOLE_AXIS, WHOLE_AXIS, WHOLE_AXIS, mask], own.size);
  const shift = relativeTo(own, box).origin;
  return maskedRegion(box.size, (cell) => {
    const point = pointOf(cell, box.size);
    return (
      boxContains({ origin, size }, point) &&
      isIn(point[0] + shift[0], point[1] + shift[1], point[2] + shift[2])
    );
  });
}

/** The steps of an endless map as they fall in a box. Those that miss it stay in their places, with empty regions. */
export const stepsIn = <Step extends Placed>(box: Box, steps: readonly Step[]): Step[] =>
  steps.map((step) => ({ ...step, region: regionIn(box, step.region) }));

/** A box of the world as a map of its own. It must be `inPhase`. */
export function cutOut(problem: Problem, box: Box, scope: Box): Problem {
  return {
    ...problem,
    isEndless: undefined,
    size: box.size,
    cutout: { origin: box.origin, scope: relativeTo(box, scope) },
    setup: stepsIn(box, problem.setup),
    weightSteps: stepsIn(box, problem.weightSteps),
  };
}

export const touches = (box: Box, { region }: Placed): boolean =>
  boxesOverlap(box, boxInWorld(region, box.size));

/** What holds in every column, as a map of this size. */
export const everywhere = (problem: Problem, width: number, height = width): Problem => ({
  ...problem,
  isEndless: undefined,
  size: [width, height, problem.size[2]],
  setup: problem.setup.filter(isEverywhere),
  weightSteps: problem.weightSteps.filter(isEverywhere),
});
