import { log, square } from '../base/exact.js';
import { EMPTY, tileOfDomain } from '../propagation/domain-table.js';
import type { Wave } from '../propagation/wave.js';
import type { AskedWeights } from './asked.js';
import { entropyOf } from './frequencies.js';

/** Counts are as if each tile had this many more cells, so that chance tilts little. */
const DOUBT = 4;

/** Tilts weights towards the tiles that are too rare among some cells, where the same weights are asked for. */
export class Tilt {
  /** By the weights that would be drawn by. */
  private readonly tilted = new Map<Float64Array, Float64Array>();
  private readonly factors: Float64Array;
  /** By tile: a count, and that times its logarithm. */
  private readonly logged: Float64Array;
  private readonly terms: Float64Array;
  private readonly total: number;
  private readonly entropy: number;
  private isLevel = true;

  constructor(
    readonly asked: Float64Array,
    readonly counts: Float64Array = asked.map(() => 0),
  ) {
    this.factors = asked.map(() => 1);
    this.logged = new Float64Array(asked.length);
    this.terms = new Float64Array(asked.length);
    this.total = asked.reduce((sum, weight) => sum + weight, 0) || 1;
    this.entropy = entropyOf(asked.map((weight) => weight / this.total));
  }

  applyTo(weights: Float64Array): Float64Array {
    if (this.isLevel) return weights;
    let tilted = this.tilted.get(weights);
    if (!tilted)
      this.tilted.set(weights, (tilted = weights.map((weight, tile) => weight * this.factors[tile])));
    return tilted;
  }

  /** Takes in the counts. There is no tilt while their variety is at least `enough`. Returns whether the tilt may now be another. */
  refresh(enough = Infinity): boolean {
    const { asked, counts, factors, isLevel: wasLevel, total } = this;
    let cells = 0;
    for (let tile = 0; tile < counts.length; tile++) cells += counts[tile];
    // A few cells cannot show many tiles.
    this.isLevel =
      enough < Infinity && this.entropyOfCounts(cells) >= enough * Math.min(this.entropy, log(cells + 1));
    if (wasLevel && this.isLevel) return false;
    for (let tile = 0; tile < counts.length && !this.isLevel; tile++)
      factors[tile] = square(((asked[tile] * cells) / total + DOUBT) / (counts[tile] + DOUBT));
    this.tilted.clear();
    return true;
  }

  /** Few counts change from one time to the next, and only those need a logarithm. */
  private entropyOfCounts(cells: number): number {
    const { counts, logged, terms } = this;
    let sum = 0;
    for (let tile = 0; tile < counts.length; tile++) {
      const count = counts[tile];
      if (count !== logged[tile]) terms[tile] = count > 0 ? count * log(count) : 0;
      logged[tile] = count;
      sum += terms[tile];
    }
    return cells > 0 ? log(cells) - sum / cells : 0;
  }
}

/** Keeps a tilt for each zone of a wave, as a search fills it. */
export class Balance {
  private readonly zones = new Map<Float64Array, Tilt>();
  /** By cell: the domain that is in the counts. */
  private readonly counted: Int32Array;
  private changes = 0;

  /** A zone with `enough` variety is left alone. */
  constructor(
    private readonly wave: Wave,
    private readonly asked: AskedWeights,
    private readonly enough: number,
  ) {
    this.counted = new Int32Array(wave.domains.length);
  }

  applyTo(weights: Float64Array, cell: number): Float64Array {
    return this.zoneOf(cell).applyTo(weights);
  }

  /** Takes in the changes on the wave's trail. Returns whether the tilt may now be another. */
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
    // Refreshing takes time by the tiles, so with many it is done less often.
    if (this.changes < square(DOUBT) + ((table.tileCount * this.zones.size) >> 3)) return false;
    let isChanged = false;
    for (const zone of this.zones.values()) if (zone.refresh(this.enough)) isChanged = true;
    this.changes = 0;
    return isChanged;
  }

  private zoneOf(cell: number): Tilt {
    const asked = this.asked.inFrame(this.wave.frame, cell);
    let zone = this.zones.get(asked);
    if (!zone) this.zones.set(asked, (zone = new Tilt(asked)));
    return zone;
  }
}
