import { clamp, type Side } from '../base/geometry.js';
import { MEMORY } from '../base/limits.js';
import { finish, type Pausable } from '../base/pausable.js';
import { allTiles, noTiles, type TileSet, wordsFor } from '../base/tile-set.js';
import type { Rules } from '../model/problem.js';
import { type EdgeClasses, edgeClassesBySide } from './edge-classes.js';
import { doubled, OpenSet, SetStore } from './set-store.js';
import { SupportFinder } from './support.js';

/** A set of tiles, as its number in a DomainTable. Equal sets have equal numbers. */
export type Domain = number;

export const EMPTY: Domain = 0;
export const domainOfTile = (tile: number): Domain => tile + 1;
export const tileOfDomain = (domain: Domain): number => domain - 1;

/** Intersections are remembered in a table of up to 2 to this power entries. */
const MOST_MEET_BITS = 17;
/** The support of up to this many tiles is quicker found from them than from what was removed. */
const FEW_TILES = 32;

const UNKNOWN = -1;
/** A domain's record: one that it was narrowed from, then its support on each side. */
const SUPERSET = 0;
const SUPPORTS = 1;

/**
 * Stores each distinct domain once and remembers what was computed from it. A map holds few distinct domains and
 * meets them again and again, so most of propagation is two look-ups, whatever the number of tiles.
 */
export class DomainTable {
  readonly tileCount: number;
  readonly full: Domain;
  /** What `list` found. */
  readonly listed: Uint16Array;
  /** Rises whenever numbers may have been given to other sets. */
  generation = 0;

  private readonly store: SetStore;
  private readonly open: OpenSet;
  private readonly finder: SupportFinder;
  private readonly stride: number;
  private records: Int32Array;
  private readonly limit: { count: number; bytes: number };
  private readonly kept = new Set<Domain>();
  /** Direct-mapped: (a, b, their intersection, padding). */
  private readonly meets: Int32Array;
  private readonly meetShift: number;

  constructor(
    rules: Rules,
    mostDomains: number = MEMORY.domains,
    sides: readonly EdgeClasses[] = finish(edgeClassesBySide(rules)),
  ) {
    this.tileCount = rules.tileCount;
    this.stride = SUPPORTS + rules.sides.length;
    this.store = new SetStore(wordsFor(rules.tileCount));
    this.listed = this.store.listed;
    this.open = new OpenSet(wordsFor(rules.tileCount));
    this.finder = new SupportFinder(rules, sides, this.store);
    this.records = new Int32Array(this.store.capacity * this.stride).fill(UNKNOWN);
    this.limit = { count: rules.tileCount + mostDomains, bytes: MEMORY.tableBytes };
    const meetBits = clamp(2 * rules.tileCount, 1, MOST_MEET_BITS);
    this.meets = new Int32Array(4 << meetBits);
    this.meetShift = 32 - meetBits;

    this.store.close(this.open);
    for (let tile = 0; tile < rules.tileCount; tile++) {
      this.open.add(tile >>> 5, 1 << tile);
      this.recorded(this.store.close(this.open));
    }
    this.full = this.keep(this.intern(allTiles(rules.tileCount)));
  }

  /** With pauses, since for thousands of tiles this takes longer than a thread may be held. */
  static *of(rules: Rules): Pausable<DomainTable> {
    const table = new DomainTable(rules, undefined, yield* edgeClassesBySide(rules));
    yield;
    return table;
  }

  intern(tiles: TileSet): Domain {
    for (let word = 0; word < tiles.length; word++) if (tiles[word] !== 0) this.open.add(word, tiles[word]);
    return this.recorded(this.store.close(this.open));
  }

  /** Exempts a domain from collection. */
  keep(domain: Domain): Domain {
    this.kept.add(domain);
    return domain;
  }

  keepAll(domains: Int32Array): void {
    for (let at = 0; at < domains.length; at++)
      if (at === 0 || domains[at] !== domains[at - 1]) this.kept.add(domains[at]);
  }

  tilesOf(domain: Domain): TileSet {
    const tiles = noTiles(this.tileCount);
    this.store.unpack(domain, tiles);
    return tiles;
  }

  /** Puts a domain's tiles in `listed` and returns how many they are. They stay there until the table is next used. */
  list(domain: Domain): number {
    return this.store.list(domain);
  }

  sizeOf(domain: Domain): number {
    return this.store.sizeOf(domain);
  }

  /** True for a single tile, and for no tile. */
  isDecided(domain: Domain): boolean {
    return domain <= this.tileCount;
  }

  has(domain: Domain, tile: number): boolean {
    return this.store.has(domain, tile);
  }

  without(domain: Domain, tile: number): Domain {
    const { words, masks } = this.open;
    this.store.unpack(domain, words, masks);
    words[tile >>> 5] &= ~(1 << tile);
    return this.narrowedFrom(domain, this.store.close(this.open));
  }

  /** The intersection. */
  meet(a: Domain, b: Domain): Domain {
    if (a === b) return a;
    const { meets } = this;
    const at = (Math.imul(Math.imul(a, 0x85ebca6b) ^ b, 0x9e3779b1) >>> this.meetShift) << 2;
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
    if (known !== UNKNOWN) return known;
    const support = this.recorded(this.computeSupport(domain, side));
    this.records[domain * this.stride + SUPPORTS + side] = support;
    return support;
  }

  get isCrowded(): boolean {
    return this.store.count > this.limit.count || this.store.bytes > this.limit.bytes;
  }

  /** Forgets every domain that is not a single tile, kept, or listed in `live`. The numbers of the rest stay. */
  collect(live: readonly Int32Array[]): void {
    const { limit, store } = this;
    const alive = new Uint8Array(store.capacity).fill(1, 0, this.tileCount + 1);
    for (const domain of this.kept) alive[domain] = 1;
    for (const domains of live) for (let at = 0; at < domains.length; at++) alive[domains[at]] = 1;
    store.retain(alive);
    this.meets.fill(0);
    this.records.fill(UNKNOWN);
    limit.count = Math.max(limit.count, 2 * store.count);
    limit.bytes = Math.max(limit.bytes, 2 * store.bytes);
    this.generation++;
  }

  private computeMeet(a: Domain, b: Domain): Domain {
    if (a === this.full) return b;
    if (a <= this.tileCount) return a !== EMPTY && this.has(b, tileOfDomain(a)) ? a : EMPTY;
    return this.narrowedFrom(a, this.store.intersect(a, b));
  }

  /** Works on whichever is fewer: the tiles left, or those removed since a superset whose support is known. */
  private computeSupport(domain: Domain, side: Side): Domain {
    const { records, stride } = this;
    const size = this.sizeOf(domain);
    let superset = size > FEW_TILES ? records[domain * stride + SUPERSET] : UNKNOWN;
    while (superset !== UNKNOWN && this.sizeOf(superset) - size < size / 2) {
      const known = records[superset * stride + SUPPORTS + side];
      if (known !== UNKNOWN) return this.finder.fromRemoved(side, domain, superset, known);
      superset = records[superset * stride + SUPERSET];
    }
    return this.finder.fromRemaining(side, domain);
  }

  private narrowedFrom(superset: Domain, domain: Domain): Domain {
    this.recorded(domain);
    if (domain !== superset) this.records[domain * this.stride + SUPERSET] = superset;
    return domain;
  }

  /** Makes room for the record of a domain that may be new. */
  private recorded(domain: Domain): Domain {
    if (domain * this.stride >= this.records.length) this.records = doubled(this.records, UNKNOWN);
    return domain;
  }
}
