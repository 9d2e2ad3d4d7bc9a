import { power } from '../base/exact.js';
import { perAxis, pointOf } from '../base/geometry.js';
import type { Pausable } from '../base/pausable.js';
import type { Random } from '../base/random.js';
import type { Options } from '../model/options.js';
import type { Interval } from '../model/settings.js';
import { forEachCombination, type Frame, NO_CELL } from '../propagation/frame.js';
import type { Wave } from '../propagation/wave.js';

export function forEachCellAround(
  frame: Frame,
  center: number,
  reach: number,
  visit: (cell: number) => void,
): void {
  const point = pointOf(center, frame.size);
  const positions = perAxis((axis) => {
    const length = frame.size[axis];
    const { cyclic } = frame.axes[axis];
    const from = cyclic ? point[axis] - Math.min(reach, length) + length : Math.max(0, point[axis] - reach);
    const count = cyclic ? Math.min(length, 2 * reach + 1) : Math.min(length, point[axis] + reach + 1) - from;
    return Array.from({ length: count }, (_, step) => (from + step) % length);
  });
  forEachCombination(positions, frame.size, visit);
}

/** Answers a contradiction by resetting the cells round it to their state before any decision. */
export class Softener {
  private readonly failures: Uint16Array;

  constructor(
    private readonly wave: Wave,
    private readonly initial: Int32Array,
    private readonly range: Interval,
    private readonly options: Options,
    private readonly random: Random,
  ) {
    this.failures = new Uint16Array(wave.frame.cellCount);
  }

  /** Mostly short; where softening keeps failing, now and then long, since the cause may lie far away. */
  reachAt(cell: number): number {
    const [least, most] = this.range;
    const draw = power(1 - this.random(), -1 / this.options.softeningTail);
    const steps = Math.min(draw, 1 + this.failures[cell] / this.options.failuresPerStep);
    return Math.min(most, Math.floor(least + Math.max(1, least) * (steps - 1)));
  }

  /** Resets the cells round some centres at once, since any that stayed would narrow the others again. Leaves the changes on the wave's trail. */
  *soften(centers: readonly number[], reach: number): Pausable<void> {
    const { failures, initial, wave } = this;
    const { domains, frame, sideCount, table, targets } = wave;
    const { nearby } = this.options;
    const around = (distance: number, visit: (cell: number) => void): void => {
      for (const center of centers) forEachCellAround(frame, center, distance, visit);
    };
    const reset = (cell: number): void => {
      if (domains[cell] === initial[cell]) return;
      wave.set(cell, initial[cell]);
      for (let link = cell * sideCount; link < (cell + 1) * sideCount; link++) {
        if (targets[link] !== NO_CELL) wave.enqueue(targets[link]);
      }
      for (const { partners } of wave.ties) if (partners[cell] !== NO_CELL) reset(partners[cell]);
    };
    around(nearby, (cell) => (failures[cell] = Math.min(0xffff, failures[cell] + 1)));
    around(reach, reset);
    around(reach + nearby, (cell) => {
      if (!table.isDecided(domains[cell])) reset(cell);
    });
    // Domains only widened, so this cannot fail.
    yield* wave.propagating();
  }
}
