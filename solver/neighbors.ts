import { indexOf, perAxis, pointOf, sidesOf, STEPS, volume, type Point, type Side } from './geometry.js';
import { wraps, type Problem } from './problem.js';

/** Stands for a step off the map. Added to any cell, it gives a negative number. */
const NOWHERE = -(2 ** 30);
const SLOTS = 8;

const diamond = (radius: number): number => 2 * radius * (radius + 1) + 1;
const octahedron = (radius: number): number => ((2 * radius + 1) * (2 * radius * (radius + 1) + 3)) / 3;

/** Cells, and the steps that lead from each. */
export interface Graph {
  readonly sideCount: number;
  /** Negative where no step leads. */
  at(cell: number, side: number): number;
}

/** The point a step away, through a wrapped edge too. Undefined outside the map. */
export function stepFrom(problem: Problem, point: Point, side: Side): Point | undefined {
  const { size } = problem;
  const next = perAxis((axis) => {
    const at = point[axis] + STEPS[side][axis];
    return wraps(problem, axis) ? (at + size[axis]) % size[axis] : at;
  });
  return next.every((at, axis) => at >= 0 && at < size[axis]) ? next : undefined;
}

/** The steps between the cells of a whole map, at a byte a cell. */
export class Neighbors implements Graph {
  readonly sideCount: number;
  readonly cellCount: number;
  /** By cell: which ends of which axes it lies at. Cells of one kind find their neighbours at the same offsets. */
  private readonly kinds: Uint8Array;
  private readonly offsets = new Int32Array(64 * SLOTS);

  constructor(private readonly problem: Problem) {
    const { size } = problem;
    const sides = sidesOf(size);
    this.sideCount = sides.length;
    this.cellCount = volume(size);
    this.kinds = new Uint8Array(this.cellCount);
    const [xs, ys, zs] = perAxis((axis) =>
      Uint8Array.from(
        { length: size[axis] },
        (_, at) => (Number(at === 0) + 2 * Number(at === size[axis] - 1)) << (2 * axis),
      ),
    );
    const isKnown = new Uint8Array(64);
    let cell = 0;
    for (const z of zs) {
      for (const y of ys) {
        for (let x = 0; x < xs.length; x++, cell++) {
          const kind = (this.kinds[cell] = xs[x] | y | z);
          if (isKnown[kind]) continue;
          isKnown[kind] = 1;
          for (const side of sides) {
            const next = stepFrom(problem, pointOf(cell, size), side);
            this.offsets[kind * SLOTS + side] = next ? indexOf(next, size) - cell : NOWHERE;
          }
        }
      }
    }
  }

  at(cell: number, side: number): number {
    return cell + this.offsets[this.kinds[cell] * SLOTS + side];
  }

  /** The fewest steps between two cells. */
  distance(from: number, to: number): number {
    const { size } = this.problem;
    let steps = 0;
    for (let axis = 0; axis < 3; axis++) {
      const length = size[axis];
      const straight = Math.abs((from % length) - (to % length));
      steps += wraps(this.problem, axis) ? Math.min(straight, length - straight) : straight;
      from = Math.floor(from / length);
      to = Math.floor(to / length);
    }
    return steps;
  }

  /** The most cells that can lie within so many steps of one, itself included. */
  ballSize(radius: number): number {
    return this.sideCount === 4 ? diamond(radius) : octahedron(radius);
  }
}

/** The most cells that can all be fewer than `distance` steps from each other. */
export function largestHuddle(distance: number, isDeep: boolean): number {
  if (!isDeep) return Math.ceil(distance ** 2 / 2);
  const radius = (distance - 1) >> 1;
  return octahedron(radius) + (distance % 2 === 0 ? diamond(radius) : 0);
}
