import { opposite, type Side } from '../base/geometry.js';
import { latticeOf } from '../lattice/lattice.js';
import type { Rules } from '../model/problem.js';
import type { Pausable } from '../base/pausable.js';
import { lowestBit, type TileSet } from '../base/tile-set.js';

/** Many tile sets in one array, without their empty words: set i is the (word, bits) pairs from start[i] to start[i + 1]. */
export interface SparseSets {
  readonly start: Int32Array;
  readonly pairs: Int32Array;
}

/** One side's rule, laid out for propagation. */
export interface EdgeClasses {
  readonly count: number;
  readonly classOf: Uint16Array;
  readonly members: SparseSets;
  readonly fits: SparseSets;
  /** Class c fits the opposite side's classes from facing[facingStart[c]] to before facing[facingStart[c + 1]]. */
  readonly facingStart: Int32Array;
  readonly facing: Uint16Array;
}

function sparse(sets: readonly TileSet[]): SparseSets {
  const start = new Int32Array(sets.length + 1);
  const pairs: number[] = [];
  sets.forEach((set, index) => {
    for (let word = 0; word < set.length; word++) if (set[word] !== 0) pairs.push(word, set[word] | 0);
    start[index + 1] = pairs.length;
  });
  return { start, pairs: Int32Array.from(pairs) };
}

function membersOf(classOf: Uint16Array, classCount: number): SparseSets {
  const lists = Array.from({ length: classCount }, (): number[] => []);
  classOf.forEach((edgeClass, tile) => {
    const list = lists[edgeClass];
    if (list.at(-2) === tile >>> 5) list[list.length - 1] |= 1 << tile;
    else list.push(tile >>> 5, 1 << tile);
  });
  const start = new Int32Array(classCount + 1);
  lists.forEach((list, index) => (start[index + 1] = start[index] + list.length));
  return { start, pairs: Int32Array.from(lists.flat()) };
}

export function* edgeClassesBySide(rules: Rules): Pausable<EdgeClasses[]> {
  const sides: EdgeClasses[] = [];
  for (const side of latticeOf(rules).sides) {
    sides.push(edgeClassesOf(rules, side));
    yield;
  }
  return sides;
}

export function edgeClassesOf(rules: Rules, side: Side): EdgeClasses {
  const { classOf } = rules.sides[side];
  const other = rules.sides[opposite(side)];
  const count = rules.sides[side].fits.length;
  const fits = sparse(rules.sides[side].fits);
  const facingStart = new Int32Array(count + 1);
  const facing: number[] = [];
  const lastFaced = new Int32Array(other.fits.length).fill(-1);
  for (let edgeClass = 0; edgeClass < count; edgeClass++) {
    for (let at = fits.start[edgeClass]; at < fits.start[edgeClass + 1]; at += 2) {
      for (let bits = fits.pairs[at + 1]; bits !== 0; bits &= bits - 1) {
        const facingClass = other.classOf[32 * fits.pairs[at] + lowestBit(bits)];
        if (lastFaced[facingClass] !== edgeClass) facing.push(facingClass);
        lastFaced[facingClass] = edgeClass;
      }
    }
    facingStart[edgeClass + 1] = facing.length;
  }
  return {
    count,
    classOf,
    members: membersOf(classOf, count),
    fits,
    facingStart,
    facing: Uint16Array.from(facing),
  };
}
