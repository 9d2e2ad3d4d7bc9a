import type { Domain, DomainTable } from '../propagation/domain-table.js';
import { randomBelow, type Random } from '../random.js';
import { listTiles, lowestBit } from '../tile-set.js';

export function totalWeight({ bits, words }: DomainTable, domain: Domain, weights: Float64Array): number {
  let total = 0;
  for (let word = 0; word < words; word++) {
    for (let rest = bits[domain * words + word]; rest !== 0; rest &= rest - 1)
      total += weights[word * 32 + lowestBit(rest)];
  }
  return total;
}

/** Draws a tile of the domain by weight. Tiles of weight 0 are drawn only when there is no other. */
export function chooseTile(
  table: DomainTable,
  domain: Domain,
  weights: Float64Array,
  random: Random,
): number {
  const { bits, words } = table;
  const offset = domain * words;
  let remaining = random() * totalWeight(table, domain, weights);
  for (let word = 0; word < words; word++) {
    for (let rest = bits[offset + word]; rest !== 0; rest &= rest - 1) {
      const tile = word * 32 + lowestBit(rest);
      remaining -= weights[tile];
      if (remaining < 0) return tile;
    }
  }
  const tiles = listTiles(table.tilesOf(domain));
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
    this.terms = weights.map((weight) => (weight > 0 ? weight * Math.log(weight) : 0));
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
    const { bits, words } = this.table;
    let total = 0;
    let termTotal = 0;
    for (let word = 0; word < words; word++) {
      for (let rest = bits[domain * words + word]; rest !== 0; rest &= rest - 1) {
        const tile = word * 32 + lowestBit(rest);
        total += this.weights[tile];
        termTotal += this.terms[tile];
      }
    }
    return total > 0 ? Math.max(0, Math.log(total) - termTotal / total) : Math.log(this.table.sizeOf(domain));
  }
}
