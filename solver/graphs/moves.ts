import { NORTH, opposite, type Side } from '../base/geometry.js';
import { bearingsOf } from '../model/gravity.js';
import type { Neighbors } from '../model/neighbors.js';
import { type Problem, sidesOf } from '../model/problem.js';
import type { Journey, Mover, Tiles } from '../model/requirement.js';

/** What a tile is to a mover, as bits. The lowest eight are the keys that open it; a tile that needs none has them all, and the ninth. */
export const NO_KEY = 1 << 8;
export const OPENED_BY = 2 * NO_KEY - 1;
const KEYS_FROM = 9;
/** Each has its opposite too, so that the bits of several tiles can say what a cell may be, or must be. */
export const ON = 1 << 17;
export const NOT_ON = 1 << 18;
export const CLIMB = 1 << 19;
export const NOT_CLIMB = 1 << 20;
export const START = 1 << 21;
export const TARGET = 1 << 22;
export const NO_TILE = NOT_ON | NOT_CLIMB;

/** The keys that a move picks up when it ends on a tile. */
export const keysIn = (traits: number): number => (traits >> KEYS_FROM) & (NO_KEY - 1);
export const isGate = (traits: number): boolean => (traits & OPENED_BY) !== 0 && (traits & NO_KEY) === 0;

/** By tile. */
export function traitsOf(
  { mover, starts, targets }: Journey,
  tileCount: number,
  closed: Tiles = [],
): Int32Array {
  const traits = new Int32Array(tileCount).fill(NO_TILE);
  const change = (tiles: Tiles, added: number, removed = 0): void => {
    for (const tile of tiles) traits[tile] = (traits[tile] & ~removed) | added;
  };
  change([...mover.through, ...mover.climb, ...mover.keys.flatMap(({ key }) => key)], OPENED_BY);
  change(
    mover.keys.flatMap(({ opens }) => opens),
    0,
    OPENED_BY,
  );
  mover.keys.forEach(({ key, opens }, index) => {
    change(opens, 1 << index);
    change(key, 1 << (KEYS_FROM + index));
  });
  change(closed, 0, OPENED_BY);
  // A gate whose key is itself shut in by nothing but such gates is a wall.
  let within = NO_KEY;
  for (let round = 0; round < mover.keys.length; round++)
    for (const own of traits) if (own & within) within |= keysIn(own);
  for (const [tile, own] of traits.entries()) if (!(own & within)) traits[tile] &= ~OPENED_BY;
  change(mover.on ?? [], ON, NOT_ON);
  change(mover.climb, CLIMB, NOT_CLIMB);
  change(starts.tiles, START);
  change(targets.tiles, TARGET);
  return traits;
}

/** The moves of a mover. A state is a cell and the keys that are held, as `cell + keys * cellCount`. */
export class Moves {
  /** By cell. */
  readonly traits: Int32Array;
  readonly cellCount: number;
  readonly stateCount: number;
  readonly hasGravity: boolean;
  readonly height: number;
  readonly up: Side;
  readonly down: Side;
  /** Without gravity, all sides. */
  readonly sideways: readonly Side[];
  /** The last `list`: the states that its moves end in, and the steps that each counts. */
  readonly ends: Int32Array;
  readonly lengths: Uint8Array;
  private count = 0;
  private held = 0;

  constructor(
    problem: Problem,
    readonly neighbors: Neighbors,
    readonly mover: Mover,
  ) {
    const { sideways, up } = bearingsOf(problem);
    this.cellCount = neighbors.cellCount;
    this.stateCount = this.cellCount << mover.keys.length;
    this.traits = new Int32Array(this.cellCount);
    this.hasGravity = mover.on !== undefined && up !== undefined;
    this.height = up === undefined ? 1 : mover.height;
    this.up = up ?? NORTH;
    this.down = opposite(this.up);
    this.sideways = this.hasGravity ? sideways : sidesOf(problem);
    const most = (3 + mover.jump[0] * (1 + mover.jump[1])) * this.sideways.length + 3;
    [this.ends, this.lengths] = [new Int32Array(most), new Uint8Array(most)];
  }

  isSupported(cell: number): boolean {
    return !this.hasGravity || (this.traits[cell] & CLIMB) !== 0 || (this.traitsBelow(cell) & ON) !== 0;
  }

  traitsBelow(cell: number): number {
    const below = this.neighbors.at(cell, this.down);
    return below < 0 ? NO_TILE : this.traits[below];
  }

  fits(cell: number, held: number): boolean {
    for (let left = this.height; ; cell = this.neighbors.at(cell, this.up)) {
      if (cell < 0 || (this.traits[cell] & (held | NO_KEY)) === 0) return false;
      if (--left === 0) return true;
    }
  }

  /** Fills in `ends` and `lengths`, and returns how many moves there are. */
  list(state: number): number {
    const { down, neighbors, sideways, up } = this;
    const cell = state % this.cellCount;
    this.held = (state - cell) / this.cellCount;
    this.count = 0;
    const [own, below] = [this.traits[cell], this.traitsBelow(cell)];
    if (!this.hasGravity || own & CLIMB || below & ON) {
      for (const side of sideways) this.go(neighbors.at(cell, side), 1);
      if (!this.hasGravity) return this.count;
      if (own & CLIMB) this.go(neighbors.at(cell, up), 1);
      if ((own | below) & CLIMB) this.go(neighbors.at(cell, down), 1);
      this.jump(cell);
    }
    const lower = neighbors.at(cell, down);
    if (own & NOT_CLIMB && below & NOT_ON && this.go(lower, 1) && this.mover.jump[0] > 0)
      for (const side of sideways) this.go(neighbors.at(lower, side), 2);
    return this.count;
  }

  private jump(from: number): void {
    const { neighbors, sideways, up } = this;
    const [highest, widest] = this.mover.jump;
    for (let rise = 1, top = from; rise <= highest && this.go((top = neighbors.at(top, up)), rise); rise++) {
      for (const side of sideways) {
        let [far, cell] = [1, top];
        while (far <= widest && this.go((cell = neighbors.at(cell, side)), rise + far)) far++;
      }
    }
  }

  private go(cell: number, length: number): boolean {
    if (!this.fits(cell, this.held)) return false;
    this.ends[this.count] = cell + (this.held | keysIn(this.traits[cell])) * this.cellCount;
    this.lengths[this.count++] = length;
    return true;
  }
}
