import { EMPTY, tileOfDomain } from '../propagation/domain-table.js';
import type { Wave } from '../propagation/wave.js';
import { TUNING } from '../tuning.js';
import type { AskedWeights } from './asked.js';

/** The cells where the same weights are asked for. */
export class Zone {
  readonly counts: Float64Array;
  /** By the weights that would be drawn by. */
  readonly tilted = new Map<Float64Array, Float64Array>();
  private factors: Float64Array;

  constructor(readonly asked: Float64Array) {
    this.counts = new Float64Array(asked.length);
    this.factors = asked.map(() => 1);
  }

  tilt(weights: Float64Array): Float64Array {
    let tilted = this.tilted.get(weights);
    if (!tilted)
      this.tilted.set(weights, (tilted = weights.map((weight, tile) => weight * this.factors[tile])));
    return tilted;
  }

  /** `kept` is the share of the counts that is remembered. */
  refresh(kept: number): void {
    const { asked, counts, factors } = this;
    let [cells, weight] = [0, 0];
    for (let tile = 0; tile < counts.length; tile++) {
      cells += counts[tile] = Math.max(0, counts[tile] * kept);
      weight += asked[tile];
    }
    const { doubt, strength } = TUNING.balance;
    for (let tile = 0; tile < counts.length; tile++) {
      const ratio = ((asked[tile] * cells) / (weight || 1) + doubt) / (counts[tile] + doubt);
      factors[tile] = 1;
      for (let power = 0; power < strength; power++) factors[tile] *= ratio;
    }
    this.tilted.clear();
  }
}

/** Tilts the weights of a search towards the tiles that it has placed too few of. */
export class Balance {
  private readonly zones = new Map<Float64Array, Zone>();
  /** By cell: the domain that is in the counts. */
  private readonly counted: Int32Array;
  private changes = 0;

  constructor(
    private readonly wave: Wave,
    private readonly asked: AskedWeights,
  ) {
    this.counted = new Int32Array(wave.domains.length);
  }

  applyTo(weights: Float64Array, cell: number): Float64Array {
    return this.zoneOf(cell).tilt(weights);
  }

  /** Takes in the changes on the wave's trail. Returns whether the tilt is now another. */
  follow(): boolean {
    const {
      counted,
      wave: { domains, table, trail, trailLength },
    } = this;
    for (let at = 0; at < trailLength; at += 3) {
      const cell = trail[at];
      const domain = table.isDecided(domains[cell]) ? domains[cell] : EMPTY;
      if (domain === counted[cell]) continue;
      const { counts } = this.zoneOf(cell);
      if (counted[cell] !== EMPTY) counts[tileOfDomain(counted[cell])]--;
      if (domain !== EMPTY) counts[tileOfDomain(domain)]++;
      counted[cell] = domain;
      this.changes++;
    }
    const { memory, period } = TUNING.balance;
    if (this.changes < period + ((table.tileCount * this.zones.size) >> 3)) return false;
    const kept = 1 / (1 + this.changes / (memory * table.tileCount));
    for (const zone of this.zones.values()) zone.refresh(kept);
    this.changes = 0;
    return true;
  }

  private zoneOf(cell: number): Zone {
    const asked = this.asked.inFrame(this.wave.frame, cell);
    let zone = this.zones.get(asked);
    if (!zone) this.zones.set(asked, (zone = new Zone(asked)));
    return zone;
  }
}
