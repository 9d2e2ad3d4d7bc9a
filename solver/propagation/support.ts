import { opposite, type Side } from '../geometry.js';
import { latticeOf } from '../lattice/lattice.js';
import type { Rules } from '../problem.js';
import { lowestBit, wordsFor } from '../tile-set.js';
import { edgeClassesOf, type EdgeClasses, type SparseSets } from './edge-classes.js';

function touches({ start, pairs }: SparseSets, set: number, bits: Int32Array, offset: number): boolean {
  for (let at = start[set], end = start[set + 1]; at < end; at += 2) {
    if ((bits[offset + pairs[at]] & pairs[at + 1]) !== 0) return true;
  }
  return false;
}

/** Works out which tiles may stand beside a set of tiles. Sets are read in place, at an offset into `bits`. */
export class SupportFinder {
  private readonly words: number;
  private readonly sides: readonly EdgeClasses[];
  /** The visit in which each class was last handled, so that it is handled once. */
  private readonly lastVisit: Float64Array;
  private visit = 0;

  constructor(rules: Rules) {
    this.words = wordsFor(rules.tileCount);
    this.sides = latticeOf(rules).sides.map((side) => edgeClassesOf(rules, side));
    this.lastVisit = new Float64Array(Math.max(...this.sides.map((side) => side.count)));
  }

  /** Unites the neighbours of every class in the set. */
  fromRemaining(side: Side, bits: Int32Array, set: number, support: Int32Array): void {
    const { classOf, fits } = this.sides[side];
    const { start, pairs } = fits;
    const { lastVisit, words } = this;
    const visit = ++this.visit;
    support.fill(0);
    for (let word = 0; word < words; word++) {
      for (let rest = bits[set + word]; rest !== 0; rest &= rest - 1) {
        const edgeClass = classOf[word * 32 + lowestBit(rest)];
        if (lastVisit[edgeClass] === visit) continue;
        lastVisit[edgeClass] = visit;
        for (let at = start[edgeClass]; at < start[edgeClass + 1]; at += 2)
          support[pairs[at]] |= pairs[at + 1];
      }
    }
  }

  /** Takes out of `support`, which holds that of a superset, what only the removed tiles supported. */
  fromRemoved(side: Side, bits: Int32Array, set: number, superset: number, support: Int32Array): void {
    const { classOf, facing, facingStart } = this.sides[side];
    const other = this.sides[opposite(side)];
    const { start, pairs } = other.members;
    const { lastVisit, words } = this;
    const visit = ++this.visit;
    for (let word = 0; word < words; word++) {
      for (let removed = bits[superset + word] & ~bits[set + word]; removed !== 0; removed &= removed - 1) {
        const edgeClass = classOf[word * 32 + lowestBit(removed)];
        for (let next = facingStart[edgeClass]; next < facingStart[edgeClass + 1]; next++) {
          const facingClass = facing[next];
          if (lastVisit[facingClass] === visit) continue;
          lastVisit[facingClass] = visit;
          if (touches(other.fits, facingClass, bits, set)) continue;
          for (let at = start[facingClass]; at < start[facingClass + 1]; at += 2)
            support[pairs[at]] &= ~pairs[at + 1];
        }
      }
    }
  }
}
