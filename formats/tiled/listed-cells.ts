/** An object's rectangle cannot say which cells a piece has on hexagons, or across a wrapped edge. A property lists them. */
import type { Point } from '../../solver/index.js';
import type { Pair } from '../pictures/pixel-grid.js';
import type { ObjectSpace } from './object-space.js';

/** Less than any pixel, and more than any rounding. */
const INSIDE = 0.25;

/** The list counts from the cell at the rectangle's corner, so it moves with the object. */
const anchorOf = (space: ObjectSpace, [left, top]: Pair): Pair => space.cellAt(left + INSIDE, top + INSIDE);

export function listCells(space: ObjectSpace, corner: Pair, cells: readonly Point[]): string {
  const [column, row] = anchorOf(space, corner);
  return cells.map(([x, y]) => `${x - column},${y - row}`).join(' ');
}

export function cellsListed(space: ObjectSpace, corner: Pair, list: string): Pair[] {
  const [column, row] = anchorOf(space, corner);
  return list
    .split(' ')
    .map((steps) => steps.split(',').map(Number))
    .filter((steps) => steps.length === 2 && steps.every(Number.isInteger))
    .map(([east, south]) => [column + east, row + south]);
}
