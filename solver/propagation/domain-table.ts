import type { Side } from '../geometry.js';
import type { Rules } from '../problem.js';
import { allTiles, bitCount, wordsFor, type TileSet } from '../tile-set.js';
import { TUNING } from '../tuning.js';
import { SupportFinder } from './support.js';

/** A set of tiles, as its number in a DomainTable. Equal sets have equal numbers. */
export type Domain = number;

export const EMPTY: Domain = 0;
export const domainOfTile = (tile: number): Domain => tile + 1;
export const tileOfDomain = (domain: Domain): number => domain - 1;

const UNKNOWN = -1;
/** A domain's record: these two, then its support on each side. */
const SIZE = 0;
const SUPERSET = 1;
const SUPPORTS = 2;
const MEET_CACHE_BITS = 17;

/**
 * Stores each distinct domain once and remembers what was computed from it. A map holds few distinct domains and
 * meets them again and again, so most of propagation is two look-ups, whatever the number of tiles.
 */
export class DomainTable {
  readonly tileCount: number;
  readonly words: number;
  readonly full: Domain;
  /** Domain d is `words` words from d * words. Replaced as the table grows. */
  bits: Int32Array;
  /** Rises whenever numbers may have been given to other sets. */
  generation = 0;

  private readonly stride: number;
  private records: Int32Array;
  private hashes: Int32Array;
  private slots: Int32Array;
  private count = 0;
  private free: Domain[] = [];
  private collectAt: number;
  private readonly kept = new Set<Domain>();
  /** Direct-mapped: (a, b, their intersection, padding). */
  private readonly meets = new Int32Array(4 << MEET_CACHE_BITS);
  private readonly scratch: Int32Array;
  private readonly finder: SupportFinder;

  constructor(rules: Rules, budgetBytes = TUNING.memory.tableBytes) {
    this.tileCount = rules.tileCount;
    this.words = wordsFor(rules.tileCount);
    this.stride = SUPPORTS + rules.sides.length;
    this.finder = new SupportFinder(rules);
    this.scratch = new Int32Array(this.words);
    this.collectAt =
      rules.tileCount +
      Math.min(TUNING.memory.domains, Math.floor(budgetBytes / (4 * (this.words + this.stride + 3))));
    const capacity = 2 ** Math.ceil(Math.log2(rules.tileCount + 1024));
    this.bits = new Int32Array(capacity * this.words);
    this.records = new Int32Array(capacity * this.stride);
    this.hashes = new Int32Array(capacity);
    this.slots = new Int32Array(capacity * 2).fill(UNKNOWN);

    this.internScratch(UNKNOWN);
    for (let tile = 0; tile < rules.tileCount; tile++) {
      this.scratch.fill(0)[tile >>> 5] = 1 << tile;
      this.internScratch(UNKNOWN);
    }
    this.full = this.keep(this.intern(allTiles(rules.tileCount)));
  }

  intern(tiles: TileSet): Domain {
    this.scratch.set(tiles);
    return this.internScratch(UNKNOWN);
  }

  /** Exempts a domain from collection. */
  keep(domain: Domain): Domain {
    this.kept.add(domain);
    return domain;
  }

  tilesOf(domain: Domain): TileSet {
    return new Uint32Array(this.bits.subarray(domain * this.words, (domain + 1) * this.words));
  }

  sizeOf(domain: Domain): number {
    return this.records[domain * this.stride + SIZE];
  }

  /** True for a single tile, and for no tile. */
  isDecided(domain: Domain): boolean {
    return domain <= this.tileCount;
  }

  has(domain: Domain, tile: number): boolean {
    return (this.bits[domain * this.words + (tile >>> 5)] & (1 << tile)) !== 0;
  }

  without(domain: Domain, tile: number): Domain {
    this.copyToScratch(domain);
    this.scratch[tile >>> 5] &= ~(1 << tile);
    return this.internScratch(domain);
  }

  /** The intersection. */
  meet(a: Domain, b: Domain): Domain {
    if (a <= this.tileCount) return a !== EMPTY && this.has(b, tileOfDomain(a)) ? a : EMPTY;
    const { meets } = this;
    const at = (Math.imul(Math.imul(a, 0x85ebca6b) ^ b, 0x9e3779b1) >>> (32 - MEET_CACHE_BITS)) << 2;
    if (meets[at] === a && meets[at + 1] === b) return meets[at + 2];
    const result = this.computeMeet(a, b);
    meets[at] = a;
    meets[at + 1] = b;
    meets[at + 2] = result;
    return result;
  }

  /** The tiles that may stand on this side of a cell with this domain. */
  support(domain: Domain, side: Side): Domain {
    const known = this.records[domain * this.stride + SUPPORTS + side];
    return known !== UNKNOWN ? known : this.computeSupport(domain, side);
  }

  get isCrowded(): boolean {
    return this.count - this.free.length > this.collectAt;
  }

  /** Forgets every domain that is not a single tile, kept, or listed in `live`. The numbers of the rest stay. */
  collect(live: readonly Int32Array[]): void {
    const alive = new Uint8Array(this.count).fill(1, 0, this.tileCount + 1);
    for (const domain of this.kept) alive[domain] = 1;
    for (const domains of live) for (let at = 0; at < domains.length; at++) alive[domains[at]] = 1;

    this.free = [];
    this.slots.fill(UNKNOWN);
    this.meets.fill(0);
    for (let domain = this.count - 1; domain >= 0; domain--) {
      if (!alive[domain]) {
        this.free.push(domain);
        continue;
      }
      this.index(domain);
      this.records.fill(UNKNOWN, domain * this.stride + SUPERSET, (domain + 1) * this.stride);
    }
    this.collectAt = Math.max(this.collectAt, 2 * (this.count - this.free.length));
    this.generation++;
  }

  private computeMeet(a: Domain, b: Domain): Domain {
    const { bits, scratch, words } = this;
    let lost = 0;
    for (let word = 0, inA = a * words, inB = b * words; word < words; word++) {
      const own = bits[inA + word];
      const both = own & bits[inB + word];
      lost |= own ^ both;
      scratch[word] = both;
    }
    return lost === 0 ? a : this.internScratch(a);
  }

  private computeSupport(domain: Domain, side: Side): Domain {
    const { records, words } = this;
    const size = this.sizeOf(domain);
    // Work on whichever is fewer: the tiles left, or those removed since a superset whose support is known.
    let superset = records[domain * this.stride + SUPERSET];
    while (superset !== UNKNOWN && this.sizeOf(superset) - size < size / 2) {
      const known = records[superset * this.stride + SUPPORTS + side];
      if (known !== UNKNOWN) {
        this.copyToScratch(known);
        this.finder.fromRemoved(side, this.bits, domain * words, superset * words, this.scratch);
        return this.rememberSupport(domain, side);
      }
      superset = records[superset * this.stride + SUPERSET];
    }
    this.finder.fromRemaining(side, this.bits, domain * words, this.scratch);
    return this.rememberSupport(domain, side);
  }

  private rememberSupport(domain: Domain, side: Side): Domain {
    const support = this.internScratch(UNKNOWN);
    this.records[domain * this.stride + SUPPORTS + side] = support;
    return support;
  }

  private copyToScratch(domain: Domain): void {
    const { bits, scratch, words } = this;
    for (let word = 0, from = domain * words; word < words; word++) scratch[word] = bits[from + word];
  }

  private internScratch(superset: Domain): Domain {
    const { scratch, slots, words } = this;
    let hash = 0;
    for (let word = 0; word < words; word++)
      hash = Math.imul(hash ^ (hash >>> 15) ^ scratch[word], 0x9e3779b1) + 1;
    hash ^= hash >>> 15;
    const mask = slots.length - 1;
    for (let slot = hash & mask; slots[slot] !== UNKNOWN; slot = (slot + 1) & mask) {
      if (this.hashes[slots[slot]] === hash && this.equalsScratch(slots[slot])) return slots[slot];
    }
    return this.addScratch(hash, superset);
  }

  private equalsScratch(domain: Domain): boolean {
    const { bits, scratch, words } = this;
    for (let word = 0, from = domain * words; word < words; word++)
      if (bits[from + word] !== scratch[word]) return false;
    return true;
  }

  private addScratch(hash: number, superset: Domain): Domain {
    if (this.free.length === 0 && this.count === this.hashes.length) this.grow();
    const domain = this.free.pop() ?? this.count++;
    const { bits, records, scratch, words } = this;
    let size = 0;
    for (let word = 0; word < words; word++) {
      bits[domain * words + word] = scratch[word];
      size += bitCount(scratch[word]);
    }
    for (let at = SUPPORTS; at < this.stride; at++) records[domain * this.stride + at] = UNKNOWN;
    records[domain * this.stride + SIZE] = size;
    records[domain * this.stride + SUPERSET] = superset;
    this.hashes[domain] = hash;
    this.index(domain);
    return domain;
  }

  private index(domain: Domain): void {
    const mask = this.slots.length - 1;
    let slot = this.hashes[domain] & mask;
    while (this.slots[slot] !== UNKNOWN) slot = (slot + 1) & mask;
    this.slots[slot] = domain;
  }

  private grow(): void {
    this.bits = doubled(this.bits);
    this.records = doubled(this.records);
    this.hashes = doubled(this.hashes);
    this.slots = new Int32Array(this.slots.length * 2).fill(UNKNOWN);
    for (let domain = 0; domain < this.count; domain++) this.index(domain);
  }
}

export function doubled(values: Int32Array): Int32Array {
  const larger = new Int32Array(values.length * 2);
  larger.set(values);
  return larger;
}
