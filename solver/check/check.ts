import { type Point, pointOf, type Side } from '../base/geometry.js';
import { isPauseDue, type Pausable } from '../base/pausable.js';
import { regionContains, visitingRegion } from '../base/regions.js';
import {
  allTiles,
  countTiles,
  difference,
  hasTile,
  intersects,
  type TileSet,
  union,
} from '../base/tile-set.js';
import { latticeOf } from '../lattice/lattice.js';
import type { Measurement } from '../model/measurement.js';
import { exitFrom } from '../model/neighbors.js';
import { isInScope, type Problem, sidesOf, UNDECIDED } from '../model/problem.js';
import type { Requirement } from '../model/requirement.js';
import { continuesOn, mayTouch, neighborsOf } from '../model/rules.js';
import { measureParts } from './parts.js';
import { measureCount, measureLines, measureSpacing, measureSymmetry } from './placing.js';
import { measureJourneyLength, measureNeed, measureReach, measureTraps } from './reaching.js';
import { crowSteps } from './steps.js';
import { measureConnect, measureLoops, measureRoutes, measureWalkLength } from './walking.js';

/** The final check. It starts from the statements, and shares no structure and no algorithm with the search. */

const ALLOWED = 1;
const HELD = 2;

/** The tiles that the setup leaves at a point. */
function tilesAt({ rules, setup, size }: Problem, point: Point): TileSet {
  return setup
    .filter(({ region }) => regionContains(region, size, point))
    .reduce(
      (before, { kind, tiles }) =>
        kind === 'ban' ? difference(before, tiles) : kind === 'permit' ? union(before, tiles) : tiles,
      allTiles(rules.tileCount),
    );
}

/** By cell: whether the setup allows its tile, and whether it is held. */
function* statesOf({ setup, size }: Problem, cells: Uint16Array): Pausable<Uint8Array> {
  const states = new Uint8Array(cells.length).fill(ALLOWED);
  for (const { kind, tiles, region } of setup) {
    yield* visitingRegion(region, size, (cell) => {
      const isNamed = cells[cell] !== UNDECIDED && hasTile(tiles, cells[cell]);
      if (kind === 'pin' || kind === 'hold')
        states[cell] = (isNamed ? ALLOWED : 0) | (kind === 'hold' ? HELD : 0);
      else if (isNamed) states[cell] = kind === 'ban' ? states[cell] & HELD : states[cell] | ALLOWED;
    });
  }
  return states;
}

/** A class, since the engine would optimise closures anew for each map. */
class CellCheck {
  private readonly step: ReturnType<typeof crowSteps>;
  private readonly sides: readonly Side[];

  constructor(
    private readonly problem: Problem,
    private readonly cells: Uint16Array,
    private readonly states: Uint8Array,
    private readonly fitted?: Uint16Array,
  ) {
    this.step = crowSteps(problem);
    this.sides = sidesOf(problem);
  }

  isRight(cell: number): boolean {
    const { cells, problem, sides, states } = this;
    const isHeld = (states[cell] & HELD) !== 0;
    if (cells[cell] === UNDECIDED)
      return isHeld && countTiles(tilesAt(problem, pointOf(cell, problem.size))) > 1;
    if (cells[cell] >= problem.rules.tileCount || (states[cell] & ALLOWED) === 0) return false;
    if (this.fitted?.[cell] === cells[cell]) return true;
    for (let side = 0; side < sides.length && !isHeld; side++)
      if (!this.fitsOn(cell, sides[side])) return false;
    return true;
  }

  private fitsOn(cell: number, side: Side): boolean {
    const { cells, problem } = this;
    const next = this.step(cell, side);
    if (next < 0) return this.fitsEdge(cell, side);
    if (cells[next] !== UNDECIDED) return mayTouch(problem.rules, cells[cell], side, cells[next]);
    return intersects(
      neighborsOf(problem.rules, cells[cell], side),
      tilesAt(problem, pointOf(next, problem.size)),
    );
  }

  private fitsEdge(cell: number, side: Side): boolean {
    const { cells, problem } = this;
    const { boundaries, cutout, rules, size } = problem;
    const boundary = boundaries[exitFrom(problem, pointOf(cell, size), side) ?? side];
    return (
      (!continuesOn(rules, cells[cell], side) || (!!cutout && side < latticeOf(rules).up)) &&
      (boundary.kind !== 'fixed' || hasTile(boundary.fits, cells[cell]))
    );
  }
}

/**
 * A cell at which a finished map breaks its rules, its boundary or its setup. If the map before a stroke has passed this
 * check, only the changed cells need to be fitted to their neighbours, unless the stroke may have ended a hold.
 */
export function* findFault(
  problem: Problem,
  cells: Uint16Array,
  before?: Uint16Array,
): Pausable<Point | undefined> {
  const fitted = problem.setup.some(({ kind }) => kind === 'hold') ? undefined : before;
  const check = new CellCheck(problem, cells, yield* statesOf(problem, cells), fitted);
  for (let cell = 0; cell < cells.length; cell++) {
    if (!check.isRight(cell) && isInScope(problem, cell)) return pointOf(cell, problem.size);
    if (isPauseDue(cell)) yield;
  }
  return undefined;
}

type Measure<Wanted> = (
  requirement: Wanted,
  problem: Problem,
  cells: Uint16Array,
  illustrates: boolean,
) => Pausable<Measurement>;

const MEASURES: { readonly [Name in Requirement['kind']]: Measure<Extract<Requirement, { kind: Name }>> } = {
  count: measureCount,
  apart: measureSpacing,
  near: measureSpacing,
  run: measureLines,
  symmetry: measureSymmetry,
  connect: measureConnect,
  loops: measureLoops,
  routes: measureRoutes,
  steps: measureWalkLength,
  reach: measureReach,
  'journey-steps': measureJourneyLength,
  traps: measureTraps,
  needs: measureNeed,
  parts: measureParts,
};

/** With `illustrates`, each measurement keeps the cells that it is about. */
export function* measuring(
  problem: Problem,
  cells: Uint16Array,
  illustrates = false,
): Pausable<Measurement[]> {
  const measurements: Measurement[] = [];
  for (const requirement of problem.requirements) {
    yield;
    const measurement = yield* (MEASURES[requirement.kind] as Measure<Requirement>)(
      requirement,
      problem,
      cells,
      illustrates,
    );
    measurements.push(
      illustrates ? measurement : { ...measurement, lit: undefined, counted: undefined, parts: undefined },
    );
  }
  return measurements;
}
