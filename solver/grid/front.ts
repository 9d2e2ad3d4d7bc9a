import { AXES, boxesOver, grown, type Box, type Size } from '../geometry.js';
import { wraps, type Problem } from '../problem.js';
import { TUNING } from '../tuning.js';

function touch(problem: Problem, a: Box, b: Box): boolean {
  return AXES.every((axis) =>
    (wraps(problem, axis) ? [-1, 0, 1] : [0]).some((laps) => {
      const offset = b.origin[axis] + laps * problem.size[axis] - a.origin[axis];
      return offset < a.size[axis] && -offset < b.size[axis];
    }),
  );
}

/** A map's blocks, in the order of a slanted front from the north-west corner. Those along it do not touch. */
export class Front {
  readonly boxes: readonly Box[];

  constructor(
    private readonly problem: Problem,
    block: Size,
    private readonly margin: number,
    step = block,
  ) {
    const rank = ({ origin: [x, y, z] }: Box): number => x / step[0] + (2 * y) / step[1] + (4 * z) / step[2];
    this.boxes = [...boxesOver(problem.size, block, step)].sort((a, b) => rank(a) - rank(b));
  }

  /** The blocks from this one on that touch no earlier one of them, margins and rims included. */
  readyAt(index: number): Box[] {
    const coming = this.boxes.slice(index, index + TUNING.threads.lookahead);
    const frames = coming.map((box) => grown(box, this.margin + 1));
    return coming.filter(
      (_, at) => !frames.slice(0, at).some((earlier) => touch(this.problem, earlier, frames[at])),
    );
  }
}
