import { AXES, boxesOver, grown, perAxis, type Box, type Size } from '../geometry.js';
import { wraps, type Problem } from '../problem.js';

function touch(problem: Problem, a: Box, b: Box): boolean {
  return AXES.every((axis) =>
    (wraps(problem, axis) ? [-1, 0, 1] : [0]).some((laps) => {
      const offset = b.origin[axis] + laps * problem.size[axis] - a.origin[axis];
      return offset < a.size[axis] && -offset < b.size[axis];
    }),
  );
}

/** The blocks as a front that moves from the north-west corner. Those in one batch do not touch, margins and rims included. */
export function batchesOf(problem: Problem, block: Size, margin: number, step = block): Box[][] {
  const fronts: Box[][][] = [];
  for (const box of boxesOver(problem.size, block, step)) {
    const [column, row, layer] = perAxis((axis) => box.origin[axis] / step[axis]);
    const batches = (fronts[column + 2 * row + 4 * layer] ??= []);
    const apart = batches.find(
      (batch) => !batch.some((other) => touch(problem, grown(box, margin + 1), grown(other, margin + 1))),
    );
    if (apart) apart.push(box);
    else batches.push([box]);
  }
  return fronts.flat();
}
