import { opposite, type Side } from '../base/geometry.js';
import type { Options } from '../model/options.js';
import { tileOfDomain } from '../propagation/domain-table.js';
import { NO_CELL } from '../propagation/frame.js';
import type { Wave } from '../propagation/wave.js';

export interface Streak {
  readonly start: number;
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
    const { domains, table, trail, trailLength } = this.wave;
    const { streakFreedom: freedom, streakLength: length, streakReports: reports } = this.options;
    for (let at = 0; at < trailLength; at += 3) {
      const cell = trail[at];
      if (!table.isDecided(domains[cell]) || this.reports[cell] >= reports) continue;
      if (
        this.weights[tileOfDomain(domains[cell])] > this.heavy ||
        table.sizeOf(this.initial[cell]) < table.tileCount * freedom
      )
        continue;
      for (const side of this.wave.frame.lattice.horizontal) {
        if (this.repeats(cell, side) < length || this.isInField(this.stepped(cell, side, length >> 1), side))
          continue;
        const line = Array.from({ length: length + 1 }, (_, steps) =>
          this.stepped(cell, side, length - steps),
        );
        const earlier = Math.max(...line.map((near) => this.reports[near]));
        for (const near of line) this.reports[near] = Math.min(reports, earlier + 1);
        if (earlier < reports) return { start: line[0], earlier };
      }
    }
    return undefined;
  }

  /** What repeats sideways too has no direction. */
  private isInField(cell: number, along: Side): boolean {
    const across = this.wave.frame.lattice.horizontal.filter(
      (side) => side !== along && side !== opposite(along),
    );
    return (
      across.reduce((sum: number, side) => sum + this.repeats(cell, side), 0) >= this.options.streakLength / 2
    );
  }

  private stepped(cell: number, side: Side, steps: number): number {
    const { sideCount, targets } = this.wave;
    for (; steps > 0 && cell !== NO_CELL; steps--) cell = targets[cell * sideCount + side];
    return cell;
  }

  /** For how many cells the tile comes again at every second one. */
  private repeats(cell: number, side: Side): number {
    const { domains } = this.wave;
    let length = 0;
    for (
      let next = this.stepped(cell, side, 2);
      length < this.options.streakLength && next !== NO_CELL && domains[next] === domains[cell];
      next = this.stepped(next, side, 2)
    )
      length += 2;
    return length;
  }
}
