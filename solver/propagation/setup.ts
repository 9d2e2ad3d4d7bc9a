import {
  axisOf,
  perAxis,
  SIDES,
  sidesOf,
  stepOf,
  WHOLE_AXIS,
  type Region,
  type Side,
  type Span,
} from '../geometry.js';
import { wraps, type Problem, type SetupStep } from '../problem.js';
import { continuesOn, mayTouch } from '../rules.js';
import { difference, intersection, tileSetOf, union, type TileSet } from '../tile-set.js';
import type { Domain, DomainTable } from './domain-table.js';
import type { Frame } from './frame.js';
import { Wave } from './wave.js';

export interface CellStates {
  readonly domains: Int32Array;
  readonly held: Uint8Array;
}

/** The cells that lie against one side of the map. */
export function faceOf(side: Side): Region {
  const end = stepOf(side) > 0 ? -1 : 0;
  return perAxis((axis): Span => (axis === axisOf(side) ? [end, end] : WHOLE_AXIS));
}

/** What a cell may hold after a step, given what it could before. */
function afterStep(step: SetupStep, before: TileSet): TileSet {
  if (step.kind === 'ban') return difference(before, step.tiles);
  return step.kind === 'permit' ? union(before, step.tiles) : step.tiles;
}

/** What a side asks of the cells against it. On a wrapped axis of one cell, each cell is its own neighbour. */
function limitAt(problem: Problem, side: Side): TileSet | undefined {
  const { boundaries, rules, size } = problem;
  const boundary = boundaries[side];
  const isInMap = sidesOf(size).includes(side);
  // No piece may be cut by an edge, nor stick out of a flat map.
  const whole =
    rules.pieces && (!isInMap || boundary.kind !== 'wrap')
      ? tileSetOf(
          rules.tileCount,
          [...rules.weights.keys()].filter((tile) => !continuesOn(rules, tile, side)),
        )
      : undefined;
  if (!isInMap || boundary.kind === 'open') return whole;
  if (boundary.kind === 'fixed') return whole ? intersection(whole, boundary.fits) : boundary.fits;
  if (!wraps(problem, axisOf(side)) || size[axisOf(side)] > 1) return undefined;
  const everyTile = [...rules.weights.keys()];
  return tileSetOf(
    rules.tileCount,
    everyTile.filter((tile) => mayTouch(rules, tile, side, tile)),
  );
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
  for (const side of SIDES) {
    const limit = limitAt(problem, side);
    if (!limit) continue;
    const allowed = table.intern(limit);
    frame.forEachCellIn(faceOf(side), (cell) => {
      if (!held[cell]) domains[cell] = table.meet(domains[cell], allowed);
    });
  }
  return { domains, held };
}

export function setUpWave(problem: Problem, table: DomainTable, frame: Frame): Wave {
  const { domains, held } = applySetup(problem, table, frame);
  return new Wave(table, frame, domains, held);
}
