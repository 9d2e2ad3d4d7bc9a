import { square } from '../base/exact.js';
import {
  AXES,
  type Box,
  boxesOver,
  indexOf,
  perAxis,
  type Point,
  pointOf,
  type Size,
} from '../base/geometry.js';
import { type Random, randomBelow } from '../base/random.js';
import type { Grid } from '../blocks/grid.js';
import { UNDECIDED } from '../model/problem.js';
import type { Schedule } from '../model/settings.js';

/** Undecided cells are counted by chunk. The biased schedules choose among the first FRONT in their order. */
const CHUNK: Size = [8, 8, 8];
const FRONT = 256;

type FixedSchedule = Exclude<Schedule, 'auto'>;

function rankOf(schedule: FixedSchedule, { origin }: Box, size: Size): number {
  if (schedule === 'diagonal') return origin[0] + origin[1] + origin[2];
  if (schedule === 'center-out')
    return AXES.reduce<number>((sum, axis) => sum + square(origin[axis] + (CHUNK[axis] - size[axis]) / 2), 0);
  return 0;
}

/** Picks the undecided cell that the next block is centred on, in time that does not follow the size of the grid. */
export class Scheduler {
  /** The grid's chunks, in the order that the schedule prefers. */
  private readonly chunks: Int32Array;
  private readonly positionOfChunk: Int32Array;
  /** A Fenwick tree of the undecided cells in each chunk, in that order. */
  private readonly tree: Int32Array;
  private readonly chunkCounts: Size;

  /** The grid must be wholly undecided. */
  constructor(
    private readonly grid: Grid,
    private readonly schedule: FixedSchedule,
    private readonly random: Random,
  ) {
    this.chunkCounts = perAxis((axis) => Math.ceil(grid.size[axis] / CHUNK[axis]));
    const ranks = Float32Array.from(boxesOver(grid.size, CHUNK), (box) => rankOf(schedule, box, grid.size));
    this.chunks = Int32Array.from(ranks.keys()).sort((a, b) => ranks[a] - ranks[b] || a - b);
    this.positionOfChunk = new Int32Array(ranks.length);
    this.chunks.forEach((chunk, position) => (this.positionOfChunk[chunk] = position));
    this.tree = new Int32Array(ranks.length + 1);
    for (const { origin, size } of boxesOver(grid.size, CHUNK))
      this.count(origin, size[0] * size[1] * size[2]);
    grid.onChange = (cell, change) => this.count(pointOf(cell, grid.size), change);
  }

  next(): Point {
    const { undecided } = this.grid;
    if (this.schedule === 'sweep') return this.undecidedCell(0);
    return this.undecidedCell(
      randomBelow(this.random, this.schedule === 'uniform' ? undecided : Math.min(undecided, FRONT)),
    );
  }

  private count(point: Point, change: number): void {
    const chunk = indexOf(
      perAxis((axis) => Math.floor(point[axis] / CHUNK[axis])),
      this.chunkCounts,
    );
    for (let node = this.positionOfChunk[chunk] + 1; node < this.tree.length; node += node & -node)
      this.tree[node] += change;
  }

  /** The undecided cell that has `rank` others before it. */
  private undecidedCell(rank: number): Point {
    const { grid, tree } = this;
    let position = 0;
    for (let step = 1 << (31 - Math.clz32(tree.length)); step > 0; step >>= 1) {
      if (position + step < tree.length && tree[position + step] <= rank) rank -= tree[(position += step)];
    }
    const chunk = pointOf(this.chunks[position], this.chunkCounts);
    const size = perAxis((axis) => Math.min(CHUNK[axis], grid.size[axis] - chunk[axis] * CHUNK[axis]));
    for (let cell = 0; ; cell++) {
      const offset = pointOf(cell, size);
      const point = perAxis((axis) => chunk[axis] * CHUNK[axis] + offset[axis]);
      if (grid.cells[indexOf(point, grid.size)] === UNDECIDED && rank-- === 0) return point;
    }
  }
}
