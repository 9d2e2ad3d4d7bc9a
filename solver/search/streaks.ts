import { opposite, type Side } from '../base/geometry.js';
import type { Options } from '../model/options.js';
import { tileOfDomain } from '../propagation/domain-table.js';
import { NO_CELL } from '../propagation/frame.js';
import type { Wave } from '../propagation/wave.js';

/** A tile that comes again fewer times than this may do so by chance. */
const LEAST_REPEATS = 3;

export interface Streak {
  /** From one end to the other. */
  readonly cells: readonly number[];
  /** How often one was reported there before. */
  readonly earlier: number;
}

/**
 * Finds streaks: textures that are easy to start and hard to end, and so run on in a straight line for as long as the
 * search goes that way. Nothing contradicts them, so nothing else would take them back.
 */
export class Streaks {
  /** By cell: how often a streak through it was reported. Some cannot be helped. */
  private readonly reports: Uint8Array;
  /** A tile that is heavier than this is meant to come in long lines. */
  private readonly heavy: number;

  constructor(
    private readonly wave: Wave,
    private readonly initial: Int32Array,
    private readonly weights: Float64Array,
    private readonly options: Options,
  ) {
    this.reports = new Uint8Array(wave.domains.length);
    this.heavy = (options.streakWeight * weights.reduce((sum, weight) => sum + weight, 0)) / weights.length;
  }

  /** A streak that the changes on the trail completed. */
  find(): Streak | undefined {
    const { frame, trail, trailLength } = this.wave;
    const { streakLength, streakReports } = this.options;
    for (let at = 0; at < trailLength; at += 3) {
      const cell = trail[at];
      if (!this.mayStreak(cell)) continue;
      for (const side of frame.lattice.horizontal) {
        const length = this.runFrom(cell, side, streakLength, LEAST_REPEATS);
        if (length < streakLength || this.isInField(this.stepped(cell, side, length >> 1), side)) continue;
        const cells = this.lineThrough(cell, side);
        const earlier = cells.reduce((most, near) => Math.max(most, this.reports[near]), 0);
        for (const near of cells) this.reports[near] = Math.min(streakReports, earlier + 1);
        if (earlier < streakReports) return { cells, earlier };
      }
    }
    return undefined;
  }

  private mayStreak(cell: number): boolean {
    const { domains, table } = this.wave;
    const { streakFreedom, streakReports } = this.options;
    return (
      table.isDecided(domains[cell]) &&
      this.reports[cell] < streakReports &&
      this.weights[tileOfDomain(domains[cell])] <= this.heavy &&
      table.sizeOf(this.initial[cell]) >= table.tileCount * streakFreedom
    );
  }

  /** What repeats sideways too has no direction. */
  private isInField(cell: number, along: Side): boolean {
    const width = this.options.streakReach;
    const across = this.wave.frame.lattice.horizontal.filter(
      (side) => side !== along && side !== opposite(along),
    );
    return across.reduce((sum: number, side) => sum + this.runFrom(cell, side, width, 1), 0) >= width;
  }

  private lineThrough(cell: number, side: Side): number[] {
    const longest = Math.max(...this.wave.frame.size);
    const back = this.runFrom(cell, opposite(side), longest, 1);
    const length = Math.min(longest, back + this.runFrom(cell, side, longest, 1));
    const cells = [this.stepped(cell, opposite(side), back)];
    while (cells.length <= length) cells.push(this.stepped(cells[cells.length - 1], side, 1));
    return cells;
  }

  /** Over how many cells the tile comes again at even gaps. It looks no further than is asked for, and gives 0 for too few repeats. */
  private runFrom(cell: number, side: Side, length: number, repeats: number): number {
    const { domains } = this.wave;
    let next = this.stepped(cell, side, 1);
    let period = 1;
    for (; next !== NO_CELL && domains[next] !== domains[cell]; period++) {
      if (period === this.options.streakPeriod) return 0;
      next = this.stepped(next, side, 1);
    }
    let run = 0;
    while (next !== NO_CELL && domains[next] === domains[cell]) {
      run += period;
      if (run >= Math.max(length, repeats * period)) break;
      next = this.stepped(next, side, period);
    }
    return run >= repeats * period ? run : 0;
  }

  private stepped(cell: number, side: Side, steps: number): number {
    const { sideCount, targets } = this.wave;
    for (; steps > 0 && cell !== NO_CELL; steps--) cell = targets[cell * sideCount + side];
    return cell;
  }
}
