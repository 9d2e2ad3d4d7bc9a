import type { Budget } from '../base/budget.js';
import { filtering, isPauseDue, type Pausable, visiting } from '../base/pausable.js';
import { NO_CELL } from '../propagation/frame.js';
import { doubled } from '../propagation/set-store.js';
import type { Moves } from './moves.js';

/** Part of a map. Absent, it is the whole. */
export interface Window {
  readonly cells: ArrayLike<number> & Iterable<number>;
  has(cell: number): boolean;
}

/** Where a mover can go, and in how many steps: Dial's algorithm, with nothing to clear between walks. */
export class Survey {
  /** The states that were reached, nearest first. */
  order: number[] = [];
  /** By state: the one that it was reached from, or NO_CELL for a source. */
  readonly parents: Int32Array;
  /** By state: its steps, plus that walk's `base`. */
  private readonly marks: Int32Array;
  private base = 1;
  private nextBase = 1;

  constructor(
    readonly moves: Moves,
    private readonly budget: Budget,
  ) {
    this.marks = new Int32Array(moves.stateCount);
    this.parents = new Int32Array(moves.stateCount);
  }

  /** `onMove` hears of every move between the states that are reached. */
  *walking(
    sources: Iterable<number>,
    window?: Window,
    onMove?: (from: number, to: number) => void,
  ): Pausable<this> {
    const { marks, moves, parents } = this;
    if (this.nextBase > 2 ** 30) [this.nextBase] = [1, marks.fill(0)];
    const base = (this.base = this.nextBase);
    const order: number[] = (this.order = []);
    const waiting: number[][] = [[...new Set(sources)]];
    for (const source of waiting[0]) [marks[source], parents[source]] = [base, NO_CELL];
    let work = 0;
    for (let steps = 0; steps < waiting.length; steps++) {
      for (const state of waiting[steps] ?? []) {
        if (marks[state] !== base + steps) continue;
        if (isPauseDue(order.push(state))) yield;
        const count = moves.list(state);
        work += count;
        for (let move = 0; move < count; move++) {
          const next = moves.ends[move];
          if (window && !window.has(next)) continue;
          onMove?.(state, next);
          const further = steps + moves.lengths[move];
          if (marks[next] >= base && marks[next] <= base + further) continue;
          marks[next] = base + further;
          parents[next] = state;
          (waiting[further] ??= []).push(next);
        }
      }
    }
    this.nextBase = base + waiting.length + 1;
    this.budget.spend(1 + (work >> 3));
    return this;
  }

  /** Negative for a state that was not reached. */
  stepsTo(state: number): number {
    return this.marks[state] - this.base;
  }

  /** The state in which a cell is reached first, or NO_CELL. */
  stateAt(cell: number): number {
    const { cellCount, stateCount } = this.moves;
    let first = NO_CELL;
    for (let state = cell; state < stateCount; state += cellCount)
      if (this.stepsTo(state) >= 0 && (first === NO_CELL || this.stepsTo(state) < this.stepsTo(first)))
        first = state;
    return first;
  }

  reaches(cell: number): boolean {
    return this.stateAt(cell) !== NO_CELL;
  }

  /** The cells on the way to a state, from the last to the first. */
  routeTo(state: number): number[] {
    const route: number[] = [];
    for (; state !== NO_CELL; state = this.parents[state]) route.push(state % this.moves.cellCount);
    return route;
  }
}

/** A walk that also finds from which of its states some others can still be reached. */
export class Escapes {
  /** By state: the next on such a way, itself at its end, or NO_CELL. Only for the states of the last walk. */
  readonly onward: Int32Array;
  /** By state, the last move into it; and by move, the state that it is from and the move before it. */
  private readonly lastMoves: Int32Array;
  private moves: Int32Array = new Int32Array(1024);

  constructor(readonly survey: Survey) {
    this.onward = new Int32Array(survey.moves.stateCount);
    this.lastMoves = new Int32Array(survey.moves.stateCount).fill(-1);
  }

  *walking(sources: Iterable<number>, isSafe: (state: number) => boolean, window?: Window): Pausable<this> {
    const { lastMoves, onward, survey } = this;
    let length = 0;
    yield* survey.walking(sources, window, (from, to) => {
      if (length === this.moves.length) this.moves = doubled(this.moves);
      this.moves[length] = from;
      this.moves[length + 1] = lastMoves[to];
      lastMoves[to] = length;
      length += 2;
    });
    const safe = yield* filtering(
      survey.order,
      (state) => (onward[state] = isSafe(state) ? state : NO_CELL) === state,
    );
    for (let at = 0; at < safe.length; at++) {
      for (let move = lastMoves[safe[at]]; move >= 0; move = this.moves[move + 1]) {
        const from = this.moves[move];
        if (onward[from] !== NO_CELL) continue;
        onward[from] = safe[at];
        safe.push(from);
      }
      if (isPauseDue(at)) yield;
    }
    yield* visiting(survey.order, (state) => (lastMoves[state] = -1));
    return this;
  }

  isSafe(state: number): boolean {
    return this.survey.stepsTo(state) >= 0 && this.onward[state] !== NO_CELL;
  }
}
