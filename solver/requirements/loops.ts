import { opposite, type Side } from '../geometry.js';
import type { Draft } from '../mending/draft.js';
import type { Flood } from '../mending/flood.js';
import type { Parts } from '../mending/parts.js';
import { BLOCKED, type Paths } from '../mending/paths.js';
import type { Change } from '../mending/punch.js';
import type { Graph } from '../neighbors.js';
import { NO_CELL } from '../propagation/frame.js';
import { pickFrom, randomBelow, shuffling, type Random } from '../random.js';
import type { Joining, Walk } from '../requirement.js';
import { isPauseDue, visiting, type Steps } from '../steps.js';
import type { Kind, Survey, Watch } from './kind.js';

/** A cell of each circuit: one that a flood through its part reaches in a second way. */
function* closingCells(paths: Paths, flood: Flood): Steps<number[]> {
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
): Steps<number[]> {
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

class LoopsWatch implements Watch {
  latestFault = 0;

  constructor(
    private readonly walk: Walk,
    private readonly draft: Draft,
    private readonly parts: Parts,
  ) {}

  *survey(): Steps<Survey> {
    const { flood, random } = this.draft;
    yield* this.parts.rebuild();
    const shortfall = this.circuits();
    const faults = shortfall > 0 ? yield* closingCells(this.parts.paths, flood) : [];
    return { shortfall, faults: yield* shuffling(faults, random) };
  }

  judgePunch({ cells }: Change): () => number {
    const before = this.circuits();
    return () => {
      const rise = this.circuits() - before;
      if (rise > 0) this.latestFault = pickFrom(cells, this.draft.random);
      return rise;
    };
  }

  *suggest(fault: number): Steps<boolean> {
    const {
      draft,
      parts: { paths },
    } = this;
    const circuit = yield* circuitThrough(fault, paths, draft.flood, draft.random, draft.sight);
    if (circuit.length === 0) return false;
    const at = randomBelow(draft.random, circuit.length);
    const side = paths.sideTowards(circuit[at], circuit[(at + 1) % circuit.length]);
    draft.punch.demand(circuit[at], draft.sets.split(this.walk.exits[side])[1]);
    return true;
  }

  /** A forest has one step fewer than cells in each part. Every further step closes a circuit. */
  private circuits(): number {
    const { paths, count } = this.parts;
    return paths.stepCount - paths.cellCount + count;
  }
}

export const LOOPS: Kind<Joining> = {
  *watch({ walk }, draft) {
    return new LoopsWatch(walk, draft, yield* draft.partsOf(walk));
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
