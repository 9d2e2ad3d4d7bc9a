import { NORTH, opposite } from '../base/geometry.js';
import { isPauseDue, type Pausable } from '../base/pausable.js';
import { type Bearings, bearingsOf } from '../model/gravity.js';
import { type Problem, sidesOf } from '../model/problem.js';
import type { Mover, Tiles } from '../model/requirement.js';
import { crowSteps, type Step } from './steps.js';

/** A mover's moves, straight from the manual. A state is a cell and the keys that are held, as `cell + keys * cells.length`. */
export class Travel {
  /** By state: the fewest steps, or -1; and the state before it. */
  readonly steps: Int32Array;
  readonly before: Int32Array;
  /** The states that were reached, nearest first. */
  readonly reached: number[] = [];
  private readonly crow: Step;
  private readonly bearings: Bearings;
  private readonly sets: Readonly<Record<'through' | 'on' | 'climb' | 'closed', ReadonlySet<number>>>;
  private readonly keys: readonly Readonly<Record<'key' | 'opens', ReadonlySet<number>>>[];

  constructor(
    private readonly mover: Mover,
    private readonly problem: Problem,
    private readonly cells: Uint16Array,
    closed: Tiles = [],
  ) {
    this.steps = new Int32Array(cells.length * 2 ** mover.keys.length).fill(-1);
    this.before = new Int32Array(this.steps.length);
    this.crow = crowSteps(problem);
    this.bearings = bearingsOf(problem);
    const through = new Set([...mover.through, ...mover.climb, ...mover.keys.flatMap(({ key }) => key)]);
    this.sets = { through, on: new Set(mover.on), climb: new Set(mover.climb), closed: new Set(closed) };
    this.keys = mover.keys.map(({ key, opens }) => ({ key: new Set(key), opens: new Set(opens) }));
  }

  *from(starts: readonly number[]): Pausable<this> {
    const arrivals: (readonly [state: number, before: number])[][] = [starts.map((cell) => [cell, -1])];
    for (let far = 0; far < arrivals.length; far++) {
      for (const [state, before] of arrivals[far] ?? []) {
        if (this.steps[state] >= 0) continue;
        [this.steps[state], this.before[state]] = [far, before];
        for (const [next, length] of this.movesFrom(state))
          if (this.steps[next] < 0) (arrivals[far + length] ??= []).push([next, state]);
        if (isPauseDue(4 * this.reached.push(state) + 3)) yield;
      }
      arrivals[far] = [];
    }
    return this;
  }

  isSupported(cell: number): boolean {
    const {
      bearings: { up },
      cells,
      mover,
      sets,
    } = this;
    return (
      !mover.on ||
      up === undefined ||
      sets.climb.has(cells[cell]) ||
      sets.on.has(cells[this.crow(cell, opposite(up))])
    );
  }

  isGate(cell: number): boolean {
    return this.keys.some(({ opens }) => opens.has(this.cells[cell]));
  }

  movesFrom(state: number): [state: number, length: number][] {
    const {
      bearings: { sideways, up },
      cells,
      crow,
      keys,
      mover,
      sets,
    } = this;
    const [cell, held] = [state % cells.length, Math.floor(state / cells.length)];
    const moves: [number, number][] = [];
    const go = (next: number, length: number): boolean => {
      if (!this.fits(next, held)) return false;
      const now = keys.reduce(
        (bits, { key }, index) => (key.has(cells[next]) ? bits | (1 << index) : bits),
        held,
      );
      return moves.push([next + now * cells.length, length]) > 0;
    };
    if (!mover.on || up === undefined) {
      for (const side of sidesOf(this.problem)) go(crow(cell, side), 1);
      return moves;
    }
    const below = crow(cell, opposite(up));
    if (!this.isSupported(cell)) {
      if (go(below, 1) && mover.jump[0] > 0) for (const side of sideways) go(crow(below, side), 2);
      return moves;
    }
    for (const side of sideways) go(crow(cell, side), 1);
    if (sets.climb.has(cells[cell])) go(crow(cell, up), 1);
    if (sets.climb.has(cells[cell]) || sets.climb.has(cells[below])) go(below, 1);
    for (
      let rise = 1, top = crow(cell, up);
      rise <= mover.jump[0] && go(top, rise);
      rise++, top = crow(top, up)
    ) {
      for (const side of sideways) {
        let far = 1;
        for (
          let next = crow(top, side);
          far <= mover.jump[1] && go(next, rise + far);
          next = crow(next, side)
        )
          far++;
      }
    }
    return moves;
  }

  private fits(cell: number, held: number): boolean {
    const {
      bearings: { up },
      cells,
      keys,
      mover,
      sets,
    } = this;
    for (let part = 1; cell >= 0; part++, cell = this.crow(cell, up ?? NORTH)) {
      const tile = cells[cell];
      const isOpen = this.isGate(cell)
        ? keys.some(({ opens }, index) => opens.has(tile) && (held >> index) & 1)
        : sets.through.has(tile);
      if (!isOpen || sets.closed.has(tile)) return false;
      if (part === mover.height || up === undefined) return true;
    }
    return false;
  }
}
