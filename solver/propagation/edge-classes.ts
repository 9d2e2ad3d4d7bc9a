import { opposite, type Side } from '../geometry.js';
import type { Rules } from '../problem.js';
import { addTile, listTiles, noTiles, type TileSet } from '../tile-set.js';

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

export function edgeClassesOf(rules: Rules, side: Side): EdgeClasses {
  const { classOf, fits } = rules.sides[side];
  const facingClassOf = rules.sides[opposite(side)].classOf;
  const members = fits.map(() => noTiles(rules.tileCount));
  classOf.forEach((edgeClass, tile) => addTile(members[edgeClass], tile));

  const facingLists = fits.map((row) =>
    Uint16Array.from(new Set(listTiles(row).map((tile) => facingClassOf[tile]))),
  );
  const facingStart = new Int32Array(fits.length + 1);
  facingLists.forEach((list, index) => (facingStart[index + 1] = facingStart[index] + list.length));
  const facing = new Uint16Array(facingStart[fits.length]);
  facingLists.forEach((list, index) => facing.set(list, facingStart[index]));

  return { count: fits.length, classOf, members: sparse(members), fits: sparse(fits), facingStart, facing };
}
