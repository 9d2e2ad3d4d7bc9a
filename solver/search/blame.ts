import { square } from '../base/exact.js';
import type { Options } from '../model/options.js';
import { tileOfDomain } from '../propagation/domain-table.js';
import type { Wave } from '../propagation/wave.js';
import { forEachCellAround } from './softener.js';

/** Lowers the weights of tiles that keep standing at the ends of streaks, or near contradictions. */
export class Blame {
  private readonly counts: Float64Array;
  /** By the weights that were asked for. */
  private readonly lowered = new Map<Float64Array, Float64Array>();

  constructor(
    private readonly wave: Wave,
    private readonly options: Options,
  ) {
    this.counts = new Float64Array(wave.table.tileCount);
  }

  applyTo(weights: Float64Array): Float64Array {
    let lowered = this.lowered.get(weights);
    if (!lowered) {
      lowered = weights.map((weight, tile) => this.lower(weight, tile));
      this.lowered.set(weights, lowered);
    }
    return lowered;
  }

  /** For when the weights that it has seen will not come again. */
  forgetWeights(): void {
    this.lowered.clear();
  }

  around(center: number, times = 1): void {
    const { domains, frame, table } = this.wave;
    forEachCellAround(frame, center, this.options.nearby, (cell) => {
      if (!table.isDecided(domains[cell])) return;
      const tile = tileOfDomain(domains[cell]);
      this.counts[tile] += times;
      for (const [weights, lowered] of this.lowered) lowered[tile] = this.lower(weights[tile], tile);
    });
  }

  private lower(weight: number, tile: number): number {
    return weight / square(1 + this.options.blameStep * this.counts[tile]);
  }
}
