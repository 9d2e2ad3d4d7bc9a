import type { Budget } from '../base/budget.js';
import { PAUSES } from '../base/limits.js';
import type { Pausable } from '../base/pausable.js';
import { domainOfTile } from '../propagation/domain-table.js';
import type { Wave } from '../propagation/wave.js';

/** Fixes tiles in one cell of an arc consistent wave, each apart from the others, and finds what each changes. */
export interface Experiments {
  /** How many tiles it takes at once. Each has a lane, which is its index. */
  readonly laneCount: number;
  /** Returns lanes that met a contradiction; if any did, the others are unfinished. Undefined when the budget or the memory ends first. */
  fix(tiles: readonly number[], budget: Budget): Pausable<number[] | undefined>;
  /** `removed` counts the options that the cell lost, over all lanes. */
  forEachChange(visit: (cell: number, lanes: readonly number[], removed: number) => void): void;
}

/** For a few tiles, where lanes would not pay. */
export class OneByOne implements Experiments {
  readonly laneCount = 1;
  private readonly before: Int32Array;

  constructor(
    private readonly wave: Wave,
    private readonly center: number,
  ) {
    wave.commit();
    this.before = wave.domains.slice();
  }

  *fix([tile]: readonly number[], budget: Budget): Pausable<number[] | undefined> {
    const { center, wave } = this;
    wave.undo(0);
    wave.set(center, domainOfTile(tile));
    while (!budget.isExhausted) {
      const isConsistent = wave.propagate(PAUSES.work);
      budget.payFor(wave);
      if (!isConsistent || wave.isSettled) return isConsistent ? [] : [0];
      yield;
    }
    return undefined;
  }

  forEachChange(visit: (cell: number, lanes: readonly number[], removed: number) => void): void {
    const { domains, table } = this.wave;
    this.before.forEach((before, cell) => {
      if (domains[cell] !== before) visit(cell, [0], table.sizeOf(before) - table.sizeOf(domains[cell]));
    });
  }
}
