import {
  AXES,
  axisOf,
  indexOf,
  perAxis,
  pointOf,
  volume,
  type Point,
  type Side,
  modulo,
  boxContains,
} from '../base/geometry.js';
import { latticeOf } from '../lattice/lattice.js';
import { type Problem, wraps, sidesOf } from './problem.js';

/** Stands for a step off the map. Added to any cell, it gives a negative number. */
const NOWHERE = -(2 ** 30);
const SLOTS = 8;
const KINDS = 128;

type Layout = Pick<Problem, 'rules' | 'size' | 'boundaries'>;

/** Cells, and the steps that lead from each. */
export interface Graph {
  readonly sideCount: number;
  /** Negative where no step leads. */
  at(cell: number, side: number): number;
}

/** Which of the lattice's exits a step takes out of the map, if any. At a corner, that of the face which the side looks at. */
export function exitFrom(problem: Layout, point: Point, side: Side): number | undefined {
  const lattice = latticeOf(problem.rules);
  const next = lattice.neighbor(point, side);
  const axis = [axisOf(lattice.faceOf(side)), ...AXES].find(
    (along) => !wraps(problem, along) && (next[along] < 0 || next[along] >= problem.size[along]),
  );
  return axis === undefined
    ? undefined
    : lattice.exits.findIndex((exit) => exit.side === side && axisOf(exit.face) === axis);
}

/** The exits of a cell, through wrapped edges too. */
export function exitsAt(problem: Layout, point: Point): number[] {
  const unwrapped = { ...problem, boundaries: problem.boundaries.map(() => ({ kind: 'open' }) as const) };
  return sidesOf(problem).flatMap(
    (side) => exitFrom(problem, point, side) ?? exitFrom(unwrapped, point, side) ?? [],
  );
}

/** The steps between the cells of a whole map, at a byte a cell. */
export class Neighbors implements Graph {
  readonly sideCount: number;
  readonly cellCount: number;
  /** By cell: its phase, and which ends of which axes it lies at. Cells of one kind find their neighbours at the same offsets. */
  private readonly kinds: Uint8Array;
  private readonly offsets = new Int32Array(KINDS * SLOTS);
  /** The ways round the wrapped axes, in cells. */
  private readonly laps: readonly Point[];

  /** With SQUARE, the steps follow the rows and columns of any map. */
  constructor(
    private readonly problem: Layout,
    private readonly lattice = latticeOf(problem.rules),
  ) {
    const { size } = problem;
    this.sideCount = lattice.sidesIn(size).length;
    this.cellCount = volume(size);
    this.kinds = new Uint8Array(this.cellCount);
    const [xs, ys, zs] = perAxis((axis) =>
      new Uint8Array(size[axis]).map(
        (_, at) =>
          ((Number(at === 0) + 2 * Number(at === size[axis] - 1)) << (2 * axis)) |
          ((at % lattice.period[axis]) << 6),
      ),
    );
    const isKnown = new Uint8Array(KINDS);
    const firstRows = new Map<number, number>();
    let row = 0;
    for (const z of zs) {
      for (const y of ys) {
        const alike = firstRows.get(y | z);
        if (alike !== undefined) this.kinds.copyWithin(row, alike, alike + xs.length);
        else {
          firstRows.set(y | z, row);
          xs.forEach((x, at) => {
            const kind = (this.kinds[row + at] = x | y | z);
            if (!isKnown[kind]) this.findOffsets(row + at);
            isKnown[kind] = 1;
          });
        }
        row += xs.length;
      }
    }
    const [east, south, up] = perAxis((axis) => (wraps(problem, axis) ? [0, -size[axis], size[axis]] : [0]));
    this.laps = up.flatMap((z) => south.flatMap((y) => east.map((x): Point => [x, y, z])));
  }

  at(cell: number, side: number): number {
    return cell + this.offsets[this.kinds[cell] * SLOTS + side];
  }

  /** The fewest steps between two cells. */
  distance(from: number, to: number): number {
    const { lattice, laps } = this;
    const width = this.problem.size[0];
    const height = this.problem.size[1];
    // Repair asks this so often that it must make no arrays.
    const fromRow = (from / width) | 0;
    const toRow = (to / width) | 0;
    const layers = ((toRow / height) | 0) - ((fromRow / height) | 0);
    let fewest = Infinity;
    for (const lap of laps) {
      const flat = lattice.flatSteps(
        from % width,
        fromRow % height,
        (to % width) + lap[0],
        (toRow % height) + lap[1],
      );
      fewest = Math.min(fewest, flat + Math.abs(layers + lap[2]));
    }
    return fewest;
  }

  /** The most cells that can lie within so many steps of one, itself included. */
  ballSize(radius: number): number {
    return this.lattice.ballSize(radius, this.problem.size[2] > 1);
  }

  private findOffsets(cell: number): void {
    const { lattice, problem } = this;
    const { size } = problem;
    for (const side of lattice.sidesIn(size)) {
      const beyond = lattice.neighbor(pointOf(cell, size), side);
      const next = perAxis((axis) =>
        wraps(problem, axis) ? modulo(beyond[axis], size[axis]) : beyond[axis],
      );
      this.offsets[this.kinds[cell] * SLOTS + side] = boxContains({ origin: [0, 0, 0], size }, next)
        ? indexOf(next, size) - cell
        : NOWHERE;
    }
  }
}
