import type { AstNode } from 'langium';
import {
  type Box,
  boxContains,
  cellsOf,
  coverWithBoxes,
  placeInWorld,
  type Point,
  pointOf,
  type Problem,
  type Region,
  regionContains,
  regionOfBox,
  resolveRegion,
  type Size,
  WHOLE_AXIS,
} from '../../solver/index.js';
import type { Mark } from '../compile/model.js';
import { regionText } from '../syntax/regions.js';

/** The pins and bans that name a place, as the tools that paint and freeze see them. */

/** The cells that a mark still holds in. */
export function cellsLeftOf({ erased, region }: Mark, size: Size): number[] {
  const gone = erased.map((other) => resolveRegion(other, size));
  return cellsOf(resolveRegion(region, size), size).filter(
    (cell) => !gone.some((box) => boxContains(box, pointOf(cell, size))),
  );
}

export const holdsAt = ({ erased, region }: Mark, size: Size, point: Point): boolean =>
  regionContains(region, size, point) && !erased.some((other) => regionContains(other, size, point));

/** What is left of a mark, to show it. */
export function regionsLeftOf(mark: Mark, size: Size): Region[] {
  if (mark.erased.length === 0) return [mark.cover];
  const left = coverWithBoxes(cellsLeftOf(mark, size), size).map(regionOfBox);
  return left.length > 0 && mark.cover !== mark.region ? [mark.cover] : left;
}

export const hasComment = (node: AstNode): boolean => /\/[/*]/.test(node.$cstNode?.text ?? '');

export function placeText(problem: Problem, { origin, size }: Box): string {
  const [x, y, z] = regionOfBox({ origin: placeInWorld(problem, origin), size });
  return regionText([x, y, problem.size[2] === 1 ? WHOLE_AXIS : z]);
}

/** Few statements that together cover the cells. */
export const statementsOver = (problem: Problem, start: string, cells: Iterable<number>): string[] =>
  coverWithBoxes(cells, problem.size).map((box) => `${start} at ${placeText(problem, box)}`);

export const startOf = ({ node }: Mark): string => `${node.kind} ${node.tiles.$cstNode?.text}`;
