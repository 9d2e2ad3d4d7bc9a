import {
  type Lattice,
  modulo,
  type Orientation,
  perAxis,
  type Point,
  pointOf,
  undoing,
} from '../../solver/index.js';
import type { SymbolGrid } from './sample.js';

/** Stands for a cell outside the sample. */
export const OUTSIDE = 0xffffffff;

/** A sample as it would be when mirrored and turned. Its cells keep their numbers, and it is the steps that turn. */
export class OrientedGrid {
  private readonly origin: Point;

  constructor(
    private readonly grid: SymbolGrid,
    private readonly lattice: Lattice,
    private readonly orientation: Orientation,
    private readonly wraps: boolean,
  ) {
    this.origin = grid.origin ?? [0, 0, 0];
  }

  /** The cells in the order in which they would be read. */
  readingOrder(): Uint32Array {
    const { cells, size } = this.grid;
    const order = new Uint32Array(cells.length).map((_, cell) => cell);
    if (this.orientation.degrees === 0 && !this.orientation.mirrored) return order;
    const span = 4 * (size[0] + size[1] + 1);
    const ranks = new Float64Array(cells.length).map((_, cell) => {
      const vector = this.lattice.between([0, 0, 0], this.inLattice(pointOf(cell, size)));
      const [x, y, z] = this.lattice.shifted([0, 0, 0], this.lattice.orientAxial(vector, this.orientation));
      return x + span * (y + span * z);
    });
    return order.sort((a, b) => ranks[a] - ranks[b]);
  }

  /** The way from a cell to the one that an axial vector leads to, or to -1. */
  stepBy(vector: Point): (cell: number) => number {
    const { lattice, origin, wraps } = this;
    const [width, height, depth] = this.grid.size;
    const original = lattice.orientAxial(vector, undoing(this.orientation));
    const steps = [0, 1].map((at) =>
      lattice.shifted([at, at, 0], original).map((end, axis) => end - [at, at, 0][axis]),
    );
    const inside = (at: number, length: number): number =>
      at >= 0 && at < length ? at : wraps ? modulo(at, length) : -1;
    return (cell) => {
      const row = Math.floor(cell / width);
      const step = steps[lattice.phaseOf((cell % width) + origin[0], (row % height) + origin[1])];
      const x = inside((cell % width) + step[0], width);
      const y = inside((row % height) + step[1], height);
      const z = inside(Math.floor(row / height) + step[2], depth);
      return (x | y | z) < 0 ? -1 : x + width * (y + height * z);
    };
  }

  private inLattice(point: Point): Point {
    return perAxis((axis) => point[axis] + this.origin[axis]);
  }
}
