import {
  axisOf,
  perAxis,
  stepOf,
  WHOLE_AXIS,
  type Region,
  type Span,
  type Face,
  AXES,
  pointOf,
  UP,
} from '../base/geometry.js';
import { latticeOf } from '../lattice/lattice.js';
import { exitFrom } from '../model/neighbors.js';
import { type Problem, type SetupStep, sidesOf } from '../model/problem.js';
import { continuesOn, mayTouch } from '../model/rules.js';
import { difference, intersection, tileSetOf, union, type TileSet } from '../base/tile-set.js';
import type { Domain, DomainTable } from './domain-table.js';
import type { Frame } from './frame.js';
import { Wave } from './wave.js';

export interface CellStates {
  readonly domains: Int32Array;
  readonly held: Uint8Array;
}

/** The cells that lie against one face of the map. */
export function cellsAgainst(face: Face): Region {
  const end = stepOf(face) > 0 ? -1 : 0;
  return perAxis((axis): Span => (axis === axisOf(face) ? [end, end] : WHOLE_AXIS));
}

/** What a cell may hold after a step, given what it could before. */
export function afterStep(step: SetupStep, before: TileSet): TileSet {
  if (step.kind === 'ban') return difference(before, step.tiles);
  return step.kind === 'permit' ? union(before, step.tiles) : step.tiles;
}

/** What an exit asks of the cells that have it. On a wrapped axis of one cell, each cell is its own neighbour. */
function limitAt(problem: Problem, exit: number): TileSet | undefined {
  const { boundaries, cutout, rules, size } = problem;
  const lattice = latticeOf(rules);
  const [boundary, { face, side }] = [boundaries[exit], lattice.exits[exit]];
  if (cutout && face < UP) return undefined;
  const those = (test: (tile: number) => boolean): TileSet =>
    tileSetOf(rules.tileCount, [...rules.weights.keys()].filter(test));
  const isInMap = sidesOf(problem).includes(side);
  if (isInMap && boundary.kind === 'wrap')
    return size[axisOf(face)] === 1 && lattice.faceOf(side) === face
      ? those((tile) => mayTouch(rules, tile, side, tile))
      : undefined;
  // No piece may be cut by an edge, nor stick out of a flat map.
  const whole = rules.pieces && those((tile) => !continuesOn(rules, tile, side));
  if (!isInMap || boundary.kind !== 'fixed') return whole;
  return whole ? intersection(whole, boundary.fits) : boundary.fits;
}

/** Narrows the cells at the edges of the map. */
export function applyBoundaries(
  problem: Problem,
  table: DomainTable,
  frame: Frame,
  { domains, held }: CellStates,
): void {
  const { exits, period, steps } = frame.lattice;
  exits.forEach(({ face, side }, exit) => {
    const limit = limitAt(problem, exit);
    if (!limit) return;
    const allowed = table.intern(limit);
    const isStraight = steps.every((own) =>
      AXES.every((axis) => (own[side][axis] !== 0) === (axis === axisOf(face))),
    );
    // Only every other line may have the exit, and a summary stands for both kinds.
    const isSummary = (cell: number): boolean =>
      pointOf(cell, frame.size).some((at, axis) => period[axis] > 1 && frame.axes[axis].summaries?.has(at));
    frame.forEachCellIn(cellsAgainst(face), (cell) => {
      if (
        !held[cell] &&
        (isStraight || (!isSummary(cell) && exitFrom(problem, frame.pointAt(cell), side) === exit))
      )
        domains[cell] = table.meet(domains[cell], allowed);
    });
  });
}

export function blankCells(table: DomainTable, frame: Frame): CellStates {
  return { domains: new Int32Array(frame.cellCount).fill(table.full), held: new Uint8Array(frame.cellCount) };
}

export function applyStep(
  step: SetupStep,
  table: DomainTable,
  frame: Frame,
  { domains, held }: CellStates,
  onChange?: (cell: number) => void,
): void {
  const results = new Map<Domain, Domain>();
  frame.forEachCellIn(step.region, (cell) => {
    let result = results.get(domains[cell]);
    if (result === undefined) {
      result = table.intern(afterStep(step, table.tilesOf(domains[cell])));
      results.set(domains[cell], result);
    }
    const isHeld = step.kind === 'ban' || step.kind === 'permit' ? held[cell] : Number(step.kind === 'hold');
    if (result !== domains[cell] || isHeld !== held[cell]) onChange?.(cell);
    domains[cell] = result;
    held[cell] = isHeld;
  });
}

/** What the setup and the boundaries leave in each cell, before any propagation. */
export function applySetup(problem: Problem, table: DomainTable, frame: Frame): CellStates {
  const { domains, held } = blankCells(table, frame);
  for (const step of problem.setup) applyStep(step, table, frame, { domains, held });
  applyBoundaries(problem, table, frame, { domains, held });
  return { domains, held };
}

export function setUpWave(problem: Problem, table: DomainTable, frame: Frame): Wave {
  const { domains, held } = applySetup(problem, table, frame);
  return new Wave(table, frame, domains, held);
}
