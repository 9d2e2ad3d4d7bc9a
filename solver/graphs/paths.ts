import type { Change, Listener } from '../base/change.js';
import { isForward, opposite, type Side } from '../base/geometry.js';
import { countingTo, type Pausable } from '../base/pausable.js';
import { flagsOf } from '../base/tile-set.js';
import type { Graph, Neighbors } from '../model/neighbors.js';
import { UNDECIDED } from '../model/problem.js';
import type { Walk } from '../model/requirement.js';
import { NO_CELL } from '../propagation/frame.js';

/** What a cell is to a walk. */
export const BLOCKED = 0;
export const PASSAGE = 1;
export const END = 2;

/** The steps that a walk can take on a map. */
export class Paths implements Graph {
  readonly sideCount: number;
  readonly roles: Uint8Array;
  /** By cell: a bit for each side by which a step may leave. */
  readonly exits: Uint8Array;
  cellCount = 0;
  stepCount = 0;

  constructor(readonly neighbors: Neighbors) {
    this.sideCount = neighbors.sideCount;
    this.roles = new Uint8Array(neighbors.cellCount);
    this.exits = new Uint8Array(neighbors.cellCount);
  }

  at(cell: number, side: number): number {
    const { exits } = this;
    if (!((exits[cell] >> side) & 1)) return NO_CELL;
    const next = this.neighbors.at(cell, side);
    return next >= 0 && (exits[next] >> opposite(side as Side)) & 1 ? next : NO_CELL;
  }

  set(cell: number, role: number, exits: number): void {
    this.cellCount += Math.sign(role) - Math.sign(this.roles[cell]);
    this.roles[cell] = role;
    if (exits === this.exits[cell]) return;
    this.stepCount -= this.degreeOf(cell);
    this.exits[cell] = exits;
    this.stepCount += this.degreeOf(cell);
  }

  /** A step from a cell to itself, round a map one cell wide, is seen from two sides and counts once. */
  degreeOf(cell: number): number {
    let steps = 0;
    for (let side = 0; side < this.sideCount && this.exits[cell] !== 0; side++) {
      const next = this.at(cell, side);
      if (next >= 0 && (next !== cell || isForward(side))) steps++;
    }
    return steps;
  }

  /** The two cells must be a step apart. */
  sideTowards(cell: number, next: number): number {
    let side = 0;
    while (side < this.sideCount - 1 && this.at(cell, side) !== next) side++;
    return side;
  }
}

/** Paths that follow the tiles of a map. */
export class TilePaths extends Paths implements Listener {
  readonly roleOf: Uint8Array;
  readonly exitsOf = flagsOf([]);

  private constructor(walk: Walk, neighbors: Neighbors) {
    super(neighbors);
    this.roleOf = flagsOf(walk.tiles);
    for (const tile of walk.ends) this.roleOf[tile] = END;
    for (let side = 0; side < this.sideCount; side++)
      for (const tile of walk.exits[side]) this.exitsOf[tile] |= 1 << side;
  }

  static *of(walk: Walk, neighbors: Neighbors, cells: Uint16Array): Pausable<TilePaths> {
    const paths = new TilePaths(walk, neighbors);
    yield* countingTo(cells.length, (cell) => paths.note(cell, UNDECIDED, cells[cell]));
    return paths;
  }

  note(cell: number, _: number, to: number): void {
    this.set(cell, this.roleOf[to], this.exitsOf[to]);
  }

  isTouchedBy({ from, to }: Change): boolean {
    const { exitsOf, roleOf } = this;
    return from.some((tile, at) => roleOf[tile] !== roleOf[to[at]] || exitsOf[tile] !== exitsOf[to[at]]);
  }
}
