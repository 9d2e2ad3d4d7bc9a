import type { Change } from '../base/change.js';
import { opposite, type Side } from '../base/geometry.js';
import { isPauseDue, type Pausable, visiting } from '../base/pausable.js';
import { pickFrom, type Random, randomBelow, shuffling } from '../base/random.js';
import type { Flood } from '../graphs/flood.js';
import type { Parts } from '../graphs/parts.js';
import { BLOCKED, type Paths } from '../graphs/paths.js';
import type { Graph } from '../model/neighbors.js';
import type { Joining, Walk } from '../model/requirement.js';
import { NO_CELL } from '../propagation/frame.js';
import type { Constraint, Violations } from '../repair/goal.js';
import type { WorkingMap } from '../repair/working-map.js';
import type { Kind } from './kind.js';

/** A cell of each circuit: one that a flood through its part reaches in a second way. */
function* closingCells(paths: Paths, flood: Flood): Pausable<number[]> {
  const isSeen = new Uint8Array(paths.roles.length);
  const closing: number[] = [];
  for (let first = 0; first < isSeen.length; first++) {
    if (isPauseDue(first)) yield;
    if (isSeen[first] || paths.roles[first] === BLOCKED) continue;
    yield* visiting(yield* flood.spreading(paths, [first]), (cell) => {
      isSeen[cell] = 1;
      let ways = Number(cell === first);
      for (let side = 0; side < paths.sideCount; side++) {
        const next = paths.at(cell, side);
        if (next >= 0 && isSeen[next]) ways++;
      }
      if (ways > 1) closing.push(cell);
    });
  }
  return closing;
}

/** The cells of a short circuit through a cell, each a step from the one before. Empty if none is in sight. */
function* circuitThrough(
  cell: number,
  paths: Paths,
  flood: Flood,
  random: Random,
  sight: number,
): Pausable<number[]> {
  for (let side = 0; side < paths.sideCount; side++) {
    const next = paths.at(cell, side);
    if (next < 0) continue;
    if (next === cell) return [cell];
    const isThatStep = (from: number, way: number): boolean =>
      (from === cell && way === side) || (from === next && way === opposite(side as Side));
    const others: Graph = {
      sideCount: paths.sideCount,
      at: (from, way) => (isThatStep(from, way) ? NO_CELL : paths.at(from, way)),
    };
    yield* flood.spreading(others, [next], Infinity, sight, (reached) => reached === cell);
    if (flood.distanceTo(cell) >= 0) return flood.routeFrom(others, cell, random);
  }
  return [];
}

class LoopsConstraint implements Constraint {
  latestFault = 0;

  constructor(
    private readonly walk: Walk,
    private readonly map: WorkingMap,
    private readonly parts: Parts,
  ) {}

  *violations(): Pausable<Violations> {
    const { flood, random } = this.map;
    yield* this.parts.rebuild();
    const cost = this.circuits();
    const faults = cost > 0 ? yield* closingCells(this.parts.paths, flood) : [];
    return { cost, faults: yield* shuffling(faults, random) };
  }

  riseOfChange({ cells }: Change): () => number {
    const before = this.circuits();
    return () => {
      const rise = this.circuits() - before;
      if (rise > 0) this.latestFault = pickFrom(cells, this.map.random);
      return rise;
    };
  }

  *suggest(fault: number): Pausable<boolean> {
    const {
      map,
      parts: { paths },
    } = this;
    const circuit = yield* circuitThrough(fault, paths, map.flood, map.random, map.sight);
    if (circuit.length === 0) return false;
    const at = randomBelow(map.random, circuit.length);
    const side = paths.sideTowards(circuit[at], circuit[(at + 1) % circuit.length]);
    map.move.demand(circuit[at], map.sets.split(this.walk.exits[side])[1]);
    return true;
  }

  /** A forest has one step fewer than cells in each part. Every further step closes a circuit. */
  private circuits(): number {
    const { paths, count } = this.parts;
    return paths.stepCount - paths.cellCount + count;
  }
}

export const LOOPS: Kind<Joining> = {
  *constraint({ walk }, map) {
    return new LoopsConstraint(walk, map, yield* map.partsOf(walk));
  },

  *refute({ walk }, outlook) {
    const paths = yield* outlook.certainPaths(walk);
    const [cell] = yield* closingCells(paths, outlook.flood);
    return cell === undefined
      ? undefined
      : {
          finding: 'broken',
          cells: [cell],
          shown: yield* circuitThrough(cell, paths, outlook.flood, () => 0, Infinity),
        };
  },
};
