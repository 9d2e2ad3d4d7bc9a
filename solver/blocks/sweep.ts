import { AXES, type Box, boxesOver, grown, perAxis, type Size } from '../base/geometry.js';
import { THREADS } from '../base/limits.js';
import { type Problem, wraps } from '../model/problem.js';

function touch(problem: Problem, a: Box, b: Box): boolean {
  return AXES.every((axis) =>
    (wraps(problem, axis) ? [-1, 0, 1] : [0]).some((laps) => {
      const offset = b.origin[axis] + laps * problem.size[axis] - a.origin[axis];
      return offset < a.size[axis] && -offset < b.size[axis];
    }),
  );
}

/** A map's blocks, in the order of a slanted front from the north-west corner. Those along it do not touch. */
export class Sweep {
  readonly boxes: readonly Box[];

  constructor(
    private readonly problem: Problem,
    block: Size,
    private readonly margin: number,
    step = block,
    area: Box = { origin: [0, 0, 0], size: problem.size },
  ) {
    const rank = ({ origin: [x, y, z] }: Box): number => x / step[0] + (2 * y) / step[1] + (4 * z) / step[2];
    this.boxes = [...boxesOver(area.size, block, step)]
      .sort((a, b) => rank(a) - rank(b))
      .map(({ origin, size }) => ({ origin: perAxis((axis) => area.origin[axis] + origin[axis]), size }));
  }

  /** The blocks from this one on that touch no earlier one of them, margins and rims included. */
  readyAt(index: number): Box[] {
    const coming = this.boxes.slice(index, index + 2 * THREADS.most);
    const frames = coming.map((box) => grown(box, this.margin + 1));
    return coming.filter(
      (_, at) => !frames.slice(0, at).some((earlier) => touch(this.problem, earlier, frames[at])),
    );
  }
}

/** The side of a block on a map of this size, given that on a flat one. A deep block is narrower, by up to this factor. */
export const sideFor = (flatSide: number, size: Size, most = 4): number =>
  Math.ceil(flatSide / Math.min(most, Math.sqrt(size[2])));
