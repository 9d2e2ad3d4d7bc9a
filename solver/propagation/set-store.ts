import { MEMORY } from '../base/limits.js';
import { bitCount, isSet, lowestBit } from '../base/tile-set.js';

const NONE = -1;
/** Each group of this many words has one mask. */
const GROUP = 32;
/** Sets with up to this many words are stored whole. */
const UNPACKED_WORDS = 24;

export function doubled(values: Int32Array, blank = 0): Int32Array {
  const larger = new Int32Array(values.length * 2);
  larger.set(values);
  return blank === 0 ? larger : larger.fill(blank, values.length);
}

/** A set of tiles that is being put together, with a mask of the words that may not be empty. */
export class OpenSet {
  readonly words: Int32Array;
  readonly masks: Int32Array;

  constructor(wordCount: number) {
    this.words = new Int32Array(wordCount);
    this.masks = new Int32Array(Math.ceil(wordCount / GROUP));
  }

  add(word: number, bits: number): void {
    this.words[word] |= bits;
    this.masks[word >>> 5] |= 1 << word;
  }
}

/**
 * Numbers the distinct sets of tiles. Of thousands of tiles a cell mostly has a dozen, so a set is packed: for each
 * group, a mask of the words that are not empty, and then those words. Work and memory follow the set, not the rules.
 */
export class SetStore {
  /** How many sets there are. */
  count = 0;
  /** What `list` found. */
  readonly listed: Uint16Array;

  private readonly groups: number;
  /** The mask of every set, where the words are so few that leaving out the empty ones would not pay. Or else 0. */
  private readonly wholeMask: number;
  private data: Int32Array;
  /** Where the data of the sets ends. A set is written there before it is known to be new. */
  private end = 0;
  /** By set: where it starts in `data` or NONE, and its size. */
  private entries: Int32Array = new Int32Array(2 * 1024).fill(NONE);
  /** No lower number is free. */
  private nextFree = 0;
  /** A hash table of (set, its hash). */
  private slots: Int32Array = new Int32Array(4 * 1024).fill(NONE);

  constructor(private readonly wordCount: number) {
    this.groups = Math.ceil(wordCount / GROUP);
    this.wholeMask = wordCount <= UNPACKED_WORDS ? (1 << wordCount) - 1 : 0;
    this.listed = new Uint16Array(32 * wordCount);
    this.data = new Int32Array(4096 + 4 * wordCount);
  }

  /** All numbers are below this. */
  get capacity(): number {
    return this.entries.length / 2;
  }

  get bytes(): number {
    return 4 * this.end;
  }

  sizeOf(set: number): number {
    return this.entries[2 * set + 1];
  }

  has(set: number, tile: number): boolean {
    const { data } = this;
    let at = this.entries[2 * set];
    for (let group = tile >>> 10; group > 0; group--) at += 1 + bitCount(data[at]);
    const bit = 1 << (tile >>> 5);
    return (data[at] & bit) !== 0 && (data[at + 1 + bitCount(data[at] & (bit - 1))] & (1 << tile)) !== 0;
  }

  /** Puts the set's tiles in `listed`, in order, and returns how many they are. */
  list(set: number): number {
    const { data, groups, listed } = this;
    let count = 0;
    for (let group = 0, at = this.entries[2 * set]; group < groups; group++) {
      for (let mask = data[at++]; mask !== 0; mask &= mask - 1) {
        const first = 32 * (GROUP * group + lowestBit(mask));
        for (let rest = data[at++]; rest !== 0; rest &= rest - 1) listed[count++] = first + lowestBit(rest);
      }
    }
    return count;
  }

  /** Writes the words of a set into words that are empty. */
  unpack(set: number, words: Int32Array | Uint32Array, masks?: Int32Array): void {
    const { data, groups } = this;
    for (let group = 0, at = this.entries[2 * set]; group < groups; group++) {
      if (masks) masks[group] = data[at];
      for (let mask = data[at++]; mask !== 0; mask &= mask - 1)
        words[GROUP * group + lowestBit(mask)] = data[at++];
    }
  }

  /** Leaves the open set empty. */
  close({ words, masks }: OpenSet): number {
    const { data, groups, wholeMask } = this;
    let to = this.end;
    if (wholeMask !== 0) {
      data[to++] = wholeMask;
      for (let word = 0; word < words.length; word++) {
        data[to++] = words[word];
        words[word] = 0;
      }
      return this.number(to);
    }
    for (let group = 0; group < groups; group++) {
      const maskAt = to++;
      let kept = 0;
      for (let mask = masks[group]; mask !== 0; mask &= mask - 1) {
        const word = GROUP * group + lowestBit(mask);
        const isKept = isSet(words[word]);
        data[to] = words[word];
        words[word] = 0;
        kept |= mask & -mask & -isKept;
        to += isKept;
      }
      data[maskAt] = kept;
      masks[group] = 0;
    }
    return this.number(to);
  }

  intersect(a: number, b: number): number {
    return this.wholeMask !== 0 ? this.intersectWhole(a, b) : this.intersectPacked(a, b);
  }

  private intersectWhole(a: number, b: number): number {
    const { data, end, entries, wordCount } = this;
    let lost = 0;
    for (let at = 0, inA = entries[2 * a], inB = entries[2 * b]; at <= wordCount; at++) {
      data[end + at] = data[inA + at] & data[inB + at];
      lost |= data[inA + at] & ~data[inB + at];
    }
    return lost === 0 ? a : this.number(end + 1 + wordCount);
  }

  private intersectPacked(a: number, b: number): number {
    const { data, entries, groups } = this;
    let inA = entries[2 * a];
    let inB = entries[2 * b];
    let to = this.end;
    let lost = 0;
    for (let group = 0; group < groups; group++) {
      const maskA = data[inA++];
      const maskB = data[inB++];
      const maskAt = to++;
      let kept = 0;
      for (let mask = maskA & maskB; mask !== 0; mask &= mask - 1) {
        const bit = mask & -mask;
        const own = data[inA + bitCount(maskA & (bit - 1))];
        const both = own & data[inB + bitCount(maskB & (bit - 1))];
        const isKept = isSet(both);
        data[to] = both;
        lost |= own ^ both;
        kept |= bit & -isKept;
        to += isKept;
      }
      data[maskAt] = kept;
      lost |= maskA ^ kept;
      inA += bitCount(maskA);
      inB += bitCount(maskB);
    }
    return lost === 0 ? a : this.number(to);
  }

  /** Forgets the sets that are not marked. The numbers of the rest stay. */
  retain(isAlive: Uint8Array): void {
    const { data, entries } = this;
    const kept: number[] = [];
    this.slots.fill(NONE);
    this.count = this.nextFree = 0;
    for (let set = 0; set < isAlive.length; set++) {
      const start = entries[2 * set];
      entries[2 * set] = NONE;
      if (!isAlive[set] || start === NONE) continue;
      let end = start;
      for (let group = 0; group < this.groups; group++) end += 1 + bitCount(data[end]);
      entries[2 * set] = kept.length;
      for (let at = start; at < end; at++) kept.push(data[at]);
      this.index(set, hashOf(data, start, end));
      this.count++;
    }
    data.set(kept);
    this.end = kept.length;
  }

  /** The number of the set that has been written from `end` to `to`. */
  private number(to: number): number {
    const { data, end, entries, slots } = this;
    const hash = hashOf(data, end, to);
    const wrap = slots.length - 2;
    for (let slot = hash & wrap; slots[slot] !== NONE; slot = (slot + 2) & wrap) {
      if (slots[slot + 1] !== hash) continue;
      const shift = entries[2 * slots[slot]] - end;
      let at = end;
      while (at < to && data[at] === data[at + shift]) at++;
      if (at === to) return slots[slot];
    }
    return this.add(to, hash);
  }

  private add(to: number, hash: number): number {
    if (this.count === this.capacity) this.grow();
    const { data, entries } = this;
    let set = this.nextFree;
    while (entries[2 * set] !== NONE) set++;
    let size = 0;
    for (let at = this.end; at < to;) {
      for (let rest = bitCount(data[at++]); rest > 0; rest--) size += bitCount(data[at++]);
    }
    entries[2 * set] = this.end;
    entries[2 * set + 1] = size;
    this.index(set, hash);
    this.nextFree = set + 1;
    this.count++;
    this.end = to;
    if (to + this.groups + this.wordCount >= data.length) this.widen();
    return set;
  }

  private widen(): void {
    const { data } = this;
    // Memory costs nothing until it is written, and copying writes it. So past a megabyte it gets all that it may come to need.
    const least = data.byteLength > 1 << 20 ? 1.25 * MEMORY.tableBytes : 0;
    this.data = new Int32Array(Math.max(2 * data.length, least / 4));
    this.data.set(data);
  }

  private index(set: number, hash: number): void {
    const { slots } = this;
    const wrap = slots.length - 2;
    let slot = hash & wrap;
    while (slots[slot] !== NONE) slot = (slot + 2) & wrap;
    slots[slot] = set;
    slots[slot + 1] = hash;
  }

  private grow(): void {
    const before = this.slots;
    this.entries = doubled(this.entries, NONE);
    this.slots = new Int32Array(before.length * 2).fill(NONE);
    for (let slot = 0; slot < before.length; slot += 2)
      if (before[slot] !== NONE) this.index(before[slot], before[slot + 1]);
  }
}

function hashOf(data: Int32Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = Math.imul((hash ^ (hash >>> 15)) + data[at], 0x9e3779b1);
  return hash ^ (hash >>> 15);
}
