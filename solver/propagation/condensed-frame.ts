import { perAxis, resolveSpan, volume, type Axis } from '../base/geometry.js';
import { wraps, type Problem } from '../model/problem.js';
import { hasMask } from '../base/regions.js';
import { Frame, type FrameAxis } from './frame.js';

/** The coordinates at which the setup may differ from the cell before, and the map's two ends. */
function breakpoints(problem: Problem, axis: Axis): number[] {
  const length = problem.size[axis];
  const ends = problem.setup.flatMap(({ region }) => {
    const [from, to] = resolveSpan(region[axis], length);
    return [from, to + 1];
  });
  return [...new Set([0, length, ...ends.filter((at) => at > 0 && at < length)])].sort((a, b) => a - b);
}

function condenseAxis(cuts: readonly number[], reach: number, cyclic: boolean): FrameAxis {
  const coordinates: number[] = [];
  const summaries = new Set<number>();
  for (let run = 0; run + 1 < cuts.length; run++) {
    for (let at = cuts[run]; at < cuts[run + 1]; at++) {
      coordinates.push(at);
      const lastOfBulk = cuts[run + 1] - reach - 1;
      if (at === cuts[run] + reach && lastOfBulk > at) {
        summaries.add(coordinates.length - 1);
        at = lastOfBulk;
      }
    }
  }
  return { coordinates: Int32Array.from(coordinates), summaries, cyclic };
}

/**
 * The whole map in at most `maxCells` cells: far from every edge and statement, one cell stands for a run of like ones.
 * What propagation removes here it would remove in the real map. Undefined when the setup is too varied to fit.
 */
export function condensedFrame(problem: Problem, maxCells: number): Frame | undefined {
  if (volume(problem.size) <= maxCells) return Frame.ofMap(problem);
  if (problem.setup.some(hasMask)) return undefined;
  const cuts = perAxis((axis) => breakpoints(problem, axis));
  for (let reach = 256; reach >= 1; reach = Math.floor(reach * 0.75)) {
    const frame = new Frame(
      perAxis((axis) => condenseAxis(cuts[axis], reach, wraps(problem, axis))),
      problem,
    );
    if (frame.cellCount <= maxCells) return frame;
  }
  return undefined;
}

/** One cell for each box of cells that the setup treats alike. Its cells are not neighbours, so it is not for propagation. Nor for a setup with masks. */
export function coarsestFrame(problem: Problem): Frame {
  return new Frame(
    perAxis((axis) => ({
      coordinates: Int32Array.from(breakpoints(problem, axis).slice(0, -1)),
      cyclic: false,
    })),
    problem,
  );
}

/** For each map coordinate, the position in a condensed frame that stands for it. */
export function positionsIn({ coordinates }: FrameAxis, length: number): Int32Array {
  const positions = new Int32Array(length);
  coordinates.forEach((coordinate, position) =>
    positions.fill(position, coordinate, coordinates[position + 1]),
  );
  return positions;
}
