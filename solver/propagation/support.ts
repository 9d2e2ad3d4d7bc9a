import { opposite, type Side } from '../base/geometry.js';
import type { Rules } from '../model/problem.js';
import { lowestBit, wordsFor, isSet } from '../base/tile-set.js';
import type { EdgeClasses, SparseSets } from './edge-classes.js';
import { OpenSet, type SetStore } from './set-store.js';

const LAST_VISIT = 1 << 29;

function touches({ start, pairs }: SparseSets, set: number, words: Int32Array): boolean {
  for (let at = start[set], end = start[set + 1]; at < end; at += 2) {
    if ((words[pairs[at]] & pairs[at + 1]) !== 0) return true;
  }
  return false;
}

/** Works out which tiles may stand beside a set of tiles. */
export class SupportFinder {
  private readonly support: OpenSet;
  private readonly remaining: Int32Array;
  private readonly before: Int32Array;
  /** The visit in which each class was last handled, so that it is handled once. */
  private readonly lastVisit: Int32Array;
  private readonly classes: Uint16Array;
  private visit = 0;

  constructor(
    rules: Rules,
    private readonly sides: readonly EdgeClasses[],
    private readonly store: SetStore,
  ) {
    const words = wordsFor(rules.tileCount);
    this.support = new OpenSet(words);
    this.remaining = new Int32Array(words);
    this.before = new Int32Array(words);
    this.lastVisit = new Int32Array(Math.max(...this.sides.map((side) => side.count)));
    this.classes = new Uint16Array(this.lastVisit.length + 1);
  }

  /** Unites the neighbours of every class in the set. */
  fromRemaining(side: Side, set: number): number {
    const { classOf, fits } = this.sides[side];
    const { start, pairs } = fits;
    const { classes, lastVisit, store, support } = this;
    const { words, masks } = support;
    const { listed } = store;
    const visit = this.nextVisit();
    let classCount = 0;
    for (let index = 0, count = store.list(set); index < count; index++) {
      const edgeClass = classOf[listed[index]];
      classes[classCount] = edgeClass;
      // Whether a class comes again cannot be predicted, so this is no branch.
      classCount += isSet(lastVisit[edgeClass] ^ visit);
      lastVisit[edgeClass] = visit;
    }
    for (let index = 0; index < classCount; index++) {
      const edgeClass = classes[index];
      for (let at = start[edgeClass], end = start[edgeClass + 1]; at < end; at += 2) {
        const word = pairs[at];
        words[word] |= pairs[at + 1];
        masks[word >>> 5] |= 1 << word;
      }
    }
    return store.close(support);
  }

  /** Takes out of the support of a superset what only the removed tiles supported. */
  fromRemoved(side: Side, set: number, superset: number, itsSupport: number): number {
    const { classOf, facing, facingStart } = this.sides[side];
    const other = this.sides[opposite(side)];
    const { start, pairs } = other.members;
    const { before, lastVisit, remaining, store } = this;
    const { words, masks } = this.support;
    const visit = this.nextVisit();
    store.unpack(set, remaining.fill(0));
    store.unpack(superset, before.fill(0));
    store.unpack(itsSupport, words, masks);
    for (let word = 0; word < before.length; word++) {
      for (let removed = before[word] & ~remaining[word]; removed !== 0; removed &= removed - 1) {
        const edgeClass = classOf[word * 32 + lowestBit(removed)];
        for (let next = facingStart[edgeClass]; next < facingStart[edgeClass + 1]; next++) {
          const facingClass = facing[next];
          if (lastVisit[facingClass] === visit) continue;
          lastVisit[facingClass] = visit;
          if (touches(other.fits, facingClass, remaining)) continue;
          for (let at = start[facingClass]; at < start[facingClass + 1]; at += 2)
            words[pairs[at]] &= ~pairs[at + 1];
        }
      }
    }
    return store.close(this.support);
  }

  private nextVisit(): number {
    if (this.visit === LAST_VISIT) this.lastVisit.fill((this.visit = 0));
    return ++this.visit;
  }
}
