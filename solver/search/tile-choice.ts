import { log } from '../base/exact.js';
import type { Domain, DomainTable } from '../propagation/domain-table.js';
import { randomBelow, type Random } from '../base/random.js';

export function totalWeight(table: DomainTable, domain: Domain, weights: Float64Array): number {
  const { listed } = table;
  let total = 0;
  for (let index = 0, count = table.list(domain); index < count; index++) total += weights[listed[index]];
  return total;
}

/** Draws a tile of the domain by weight. Tiles of weight 0 are drawn only when there is no other. */
export function chooseTile(
  table: DomainTable,
  domain: Domain,
  weights: Float64Array,
  random: Random,
): number {
  const { listed } = table;
  const count = table.sizeOf(domain);
  let remaining = random() * totalWeight(table, domain, weights);
  for (let index = 0; index < count; index++) {
    remaining -= weights[listed[index]];
    if (remaining < 0) return listed[index];
  }
  const tiles = listed.subarray(0, count);
  return tiles.findLast((tile) => weights[tile] > 0) ?? tiles[randomBelow(random, tiles.length)];
}

/** The Shannon entropy of each domain's weights, remembered per domain. */
export class Entropies {
  private known = new Float32Array(1024);
  private generation: number;
  private readonly terms: Float64Array;

  constructor(
    private readonly table: DomainTable,
    private readonly weights: Float64Array,
  ) {
    this.generation = table.generation;
    this.terms = weights.map((weight) => (weight > 0 ? weight * log(weight) : 0));
  }

  /** Entropy plus one, so that zero can mean "not yet known". */
  of(domain: Domain): number {
    if (this.generation !== this.table.generation) {
      this.generation = this.table.generation;
      this.known.fill(0);
    }
    if (domain >= this.known.length) {
      const larger = new Float32Array(2 * domain);
      larger.set(this.known);
      this.known = larger;
    }
    if (this.known[domain] === 0) this.known[domain] = 1 + this.compute(domain);
    return this.known[domain];
  }

  private compute(domain: Domain): number {
    const { listed } = this.table;
    let total = 0;
    let termTotal = 0;
    for (let index = 0, count = this.table.list(domain); index < count; index++) {
      total += this.weights[listed[index]];
      termTotal += this.terms[listed[index]];
    }
    return total > 0 ? Math.max(0, log(total) - termTotal / total) : log(this.table.sizeOf(domain));
  }
}
