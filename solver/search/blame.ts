import { tileOfDomain } from '../propagation/domain-table.js';
import type { Wave } from '../propagation/wave.js';
import { forEachCellAround } from './softener.js';

const REACH = 2;
/** Each time a tile is blamed, this is added to the square root of what its weight is divided by. */
const STEP = 0.01;

/** Lowers the weights of tiles that keep standing near contradictions. Without contradictions it changes nothing. */
export class Blame {
  private readonly counts: Float64Array;
  /** By the weights that were asked for. */
  private readonly lowered = new Map<Float64Array, Float64Array>();

  constructor(private readonly wave: Wave) {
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

  around(center: number): void {
    const { domains, frame, table } = this.wave;
    forEachCellAround(frame, center, REACH, (cell) => {
      if (!table.isDecided(domains[cell])) return;
      const tile = tileOfDomain(domains[cell]);
      this.counts[tile]++;
      for (const [weights, lowered] of this.lowered) lowered[tile] = this.lower(weights[tile], tile);
    });
  }

  private lower(weight: number, tile: number): number {
    return weight / (1 + STEP * this.counts[tile]) ** 2;
  }
}
