import { opposite, perAxis, type Side, modulo } from '../geometry.js';
import { latticeOf } from '../lattice/lattice.js';
import { UNDECIDED, wraps, type Problem, sidesOf } from '../problem.js';
import type { Tiles, Walk } from '../requirement.js';

/** The cell a step away, or -1. */
export type Step = (cell: number, side: Side) => number;

/** Steps over any tile. Worked out from the coordinates each time, which is slow but plain. */
export function crowSteps(problem: Problem): Step {
  const { size } = problem;
  const lattice = latticeOf(problem.rules);
  const [width, height, depth] = size;
  const isRound = perAxis((axis) => wraps(problem, axis));
  const inside = (at: number, axis: number): number =>
    at >= 0 && at < size[axis] ? at : isRound[axis] ? modulo(at, size[axis]) : -1;
  return (cell, side) => {
    const row = (cell / width) | 0;
    const z = depth > 1 ? (row / height) | 0 : 0;
    const x = cell - row * width;
    const y = row - z * height;
    const step = lattice.steps[lattice.phaseOf(x, y)][side];
    const east = inside(x + step[0], 0);
    const south = inside(y + step[1], 1);
    const up = inside(z + step[2], 2);
    return (east | south | up) < 0 ? -1 : east + width * (south + height * up);
  };
}

/** By cell: 1 where it holds one of the tiles. */
export function holding(cells: Uint16Array, tiles: Tiles): Uint8Array {
  const isNamed = new Uint8Array(UNDECIDED + 1);
  for (const tile of tiles) isNamed[tile] = 1;
  const holds = new Uint8Array(cells.length);
  for (let cell = 0; cell < cells.length; cell++) holds[cell] = isNamed[cells[cell]];
  return holds;
}

export function cellsWhere(flags: Uint8Array): number[] {
  const cells: number[] = [];
  for (let cell = 0; cell < flags.length; cell++) if (flags[cell]) cells.push(cell);
  return cells;
}

export function walkingSteps(problem: Problem, cells: Uint16Array, walk: Walk): Step {
  const crow = crowSteps(problem);
  const exits = sidesOf(problem).map((side) => holding(cells, walk.exits[side]));
  return (cell, side) => {
    const next = exits[side][cell] ? crow(cell, side) : -1;
    return next >= 0 && exits[opposite(side)][next] ? next : -1;
  };
}

/** By cell: the steps to the nearest source that is not of its own piece, or -1. Each cell hears from its two nearest sources. */
export function stepsToAnother(
  sources: Uint8Array,
  sides: readonly Side[],
  step: Step,
  pieceOf = (cell: number): number => cell,
): Int32Array {
  const firstHeard = new Int32Array(sources.length).fill(-1);
  const hearings = new Uint8Array(sources.length);
  const distances = new Int32Array(sources.length).fill(-1);
  let front = cellsWhere(sources).flatMap((cell) => [cell, pieceOf(cell)]);
  for (const cell of cellsWhere(sources)) [firstHeard[cell], hearings[cell]] = [pieceOf(cell), 1];
  for (let distance = 1; front.length > 0; distance++) {
    const following: number[] = [];
    for (let at = 0; at < front.length; at += 2) {
      const source = front[at + 1];
      for (const side of sides) {
        const next = step(front[at], side);
        if (next < 0 || hearings[next] === 2 || firstHeard[next] === source) continue;
        if (hearings[next]++ === 0) firstHeard[next] = source;
        if (distances[next] < 0) distances[next] = distance;
        following.push(next, source);
      }
    }
    front = following;
  }
  return distances;
}

/** Breadth-first trees over the cells that can be reached from some roots, one tree after another. */
export class Forest {
  /** By cell, or -1 where it is in no tree. A root is its own parent. */
  readonly parents: Int32Array;
  readonly depths: Int32Array;
  readonly roots: Int32Array;
  /** The first `count` are the cells, each after its parent. */
  readonly order: Int32Array;
  count = 0;

  constructor(cellCount: number, roots: Iterable<number>, sides: readonly Side[], step: Step) {
    const parents = (this.parents = new Int32Array(cellCount).fill(-1));
    [this.depths, this.roots, this.order] = [0, 1, 2].map(() => new Int32Array(cellCount));
    const enter = (cell: number, parent: number, root: number): void => {
      parents[cell] = parent;
      this.depths[cell] = cell === root ? 0 : this.depths[parent] + 1;
      this.roots[cell] = root;
      this.order[this.count++] = cell;
    };
    for (const root of roots) {
      if (parents[root] >= 0) continue;
      let head = this.count;
      for (enter(root, root, root); head < this.count; head++) {
        const cell = this.order[head];
        for (const side of sides) {
          const next = step(cell, side);
          if (next >= 0 && parents[next] < 0) enter(next, cell, root);
        }
      }
    }
  }

  get cells(): Int32Array {
    return this.order.subarray(0, this.count);
  }

  routeFrom(cell: number): number[] {
    const route = [cell];
    while (this.parents[cell] !== cell) route.push((cell = this.parents[cell]));
    return route;
  }
}
