import { EAST, NORTH, type Side, WEST } from '../base/geometry.js';
import { latticeOf } from '../lattice/lattice.js';
import type { Problem } from './problem.js';

/** The sides of a cell, as a mover sees them. */
export interface Bearings {
  /** Absent on one layer of hexagons, which has no gravity. */
  readonly up?: Side;
  readonly sideways: readonly Side[];
}

/** Up is north in 2D. */
export function bearingsOf({ rules, size }: Pick<Problem, 'rules' | 'size'>): Bearings {
  const lattice = latticeOf(rules);
  if (size[2] > 1) return { up: lattice.up, sideways: lattice.horizontal };
  return lattice.isMadeOfBoxes ? { up: NORTH, sideways: [EAST, WEST] } : { sideways: lattice.horizontal };
}
