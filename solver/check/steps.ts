import { opposite, perAxis, type Side, modulo } from '../base/geometry.js';
import { latticeOf } from '../lattice/lattice.js';
import { UNDECIDED, wraps, type Problem, sidesOf } from '../model/problem.js';
import type { Tiles, Walk } from '../model/requirement.js';
import { countingTo, finding, isPauseDue, visiting, type Pausable } from '../base/pausable.js';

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
export function* holding(cells: Uint16Array, tiles: Tiles): Pausable<Uint8Array> {
  const isNamed = new Uint8Array(UNDECIDED + 1);
  for (const tile of tiles) isNamed[tile] = 1;
  const holds = new Uint8Array(cells.length);
  yield* countingTo(cells.length, (cell) => (holds[cell] = isNamed[cells[cell]]));
  return holds;
}

export const cellsWhere = (flags: Uint8Array): Pausable<number[]> =>
  finding(flags.length, (cell) => flags[cell] === 1);

export function* walkingSteps(problem: Problem, cells: Uint16Array, walk: Walk): Pausable<Step> {
  const crow = crowSteps(problem);
  const exits: Uint8Array[] = [];
  for (const side of sidesOf(problem)) exits.push(yield* holding(cells, walk.exits[side]));
  return (cell, side) => {
    const next = exits[side][cell] ? crow(cell, side) : -1;
    return next >= 0 && exits[opposite(side)][next] ? next : -1;
  };
}

/** By cell: the steps to the nearest source that is not of its own piece, or -1. Each cell hears from its two nearest sources. */
export function* stepsToAnother(
  sources: Uint8Array,
  sides: readonly Side[],
  step: Step,
  pieceOf = (cell: number): number => cell,
): Pausable<Int32Array> {
  const firstHeard = new Int32Array(sources.length).fill(-1);
  const hearings = new Uint8Array(sources.length);
  const distances = new Int32Array(sources.length).fill(-1);
  // Each piece of news is a cell and the source that it has heard from.
  const [hearers, heard] = [0, 1].map(() => new Int32Array(2 * sources.length));
  let count = 0;
  const tell = (cell: number, source: number): void => {
    if (hearings[cell]++ === 0) firstHeard[cell] = source;
    hearers[count] = cell;
    heard[count++] = source;
  };
  yield* visiting(yield* cellsWhere(sources), (cell) => tell(cell, pieceOf(cell)));
  for (let distance = 1, at = 0; at < count; distance++) {
    for (const end = count; at < end; at++) {
      for (const side of sides) {
        const next = step(hearers[at], side);
        if (next < 0 || hearings[next] === 2 || firstHeard[next] === heard[at]) continue;
        if (distances[next] < 0) distances[next] = distance;
        tell(next, heard[at]);
      }
      if (isPauseDue(at)) yield;
    }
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

  constructor(cellCount: number) {
    this.parents = new Int32Array(cellCount).fill(-1);
    [this.depths, this.roots, this.order] = [0, 1, 2].map(() => new Int32Array(cellCount));
  }

  *growing(roots: readonly number[], sides: readonly Side[], step: Step): Pausable<this> {
    const { parents } = this;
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
        if (isPauseDue(head)) yield;
      }
    }
    return this;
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
