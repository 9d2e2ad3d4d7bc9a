import { perAxis } from '../base/geometry.js';
import type { Problem } from '../model/problem.js';
import { Frame } from '../propagation/frame.js';

/** At least this many cells are taken from the far edge. A multiple of it is left out, which keeps patterns in step. */
const DEPTH = { flat: 12, deep: 4 };

/**
 * A block's frame with the map's far edges brought near: their last cells are joined on to it, east, south and above.
 * What is decided against them can come to an end. Without them a block may start a structure that runs on for ever,
 * and only the last block would find that it cannot meet the boundary.
 */
export function withFarEdges(problem: Problem, frame: Frame): Frame {
  const { boundaries, size } = problem;
  const depth = size[2] > 1 ? DEPTH.deep : DEPTH.flat;
  const axes = perAxis((axis) => {
    const { coordinates } = frame.axes[axis];
    const beyond = size[axis] - 1 - coordinates[coordinates.length - 1];
    if (boundaries[2 * axis].kind !== 'fixed') return frame.axes[axis];
    const count = Math.min(beyond, depth + (beyond % depth));
    return {
      cyclic: false,
      coordinates: Int32Array.from([
        ...coordinates,
        ...Array.from({ length: count }, (_, at) => size[axis] - count + at),
      ]),
    };
  });
  return new Frame(axes, problem);
}

/** For each cell of an extended frame, the nearest cell of the frame that it extends. */
export function nearestCells(extended: Frame, { size: [width, height, depth] }: Frame): Int32Array {
  const nearest = new Int32Array(extended.cellCount);
  let cell = 0;
  for (let z = 0; z < extended.size[2]; z++) {
    for (let y = 0; y < extended.size[1]; y++) {
      const row = width * (Math.min(y, height - 1) + height * Math.min(z, depth - 1));
      for (let x = 0; x < extended.size[0]; x++) nearest[cell++] = row + Math.min(x, width - 1);
    }
  }
  return nearest;
}
