import { indexOf, perAxis, volume, type Box, type Point } from '../geometry.js';
import type { Problem } from '../problem.js';
import { condensedFrame, MAX_CONDENSED_CELLS } from '../propagation/condensed-frame.js';
import { domainOfTile, DomainTable } from '../propagation/domain-table.js';
import { Frame } from '../propagation/frame.js';
import { setUpWave } from '../propagation/setup.js';
import { StartState } from '../propagation/start-state.js';
import { Wave } from '../propagation/wave.js';
import { listTiles } from '../tile-set.js';
import { Budget } from './budget.js';
import { clashOf, type Clash } from './chain.js';
import { canBeFilled } from './complete-search.js';
import { neighborhoodsOf, suspectPoints, windowsOf } from './places.js';

/** Why no map exists, in enough detail to tell it and to try the same reasoning on another problem. */
export type Proof =
  /** Arc consistency in this part of the map leaves a cell no tile. */
  | { readonly method: 'propagation'; readonly frame: Frame; readonly clash: Clash }
  /** Each tile that this cell could hold leads to a contradiction; `example` is that of the last. */
  | {
      readonly method: 'cell';
      readonly frame: Frame;
      readonly point: Point;
      readonly tile: number;
      readonly example: Clash;
    }
  /** No way to fill this part of the map exists. */
  | { readonly method: 'search'; readonly box: Box };

export type Verdict =
  { readonly kind: 'impossible'; readonly proof: Proof } | { readonly kind: 'possible' | 'unknown' };

const SMALL_MAP_CELLS = 400;
/** Maps within both limits are searched to the end, whatever the budget. */
const TINY_MAP = { cells: 25, tiles: 6 };

const wholeMap = ({ size }: Problem): Box => ({ origin: [0, 0, 0], size });

function propagateIn(
  problem: Problem,
  table: DomainTable,
  frame: Frame,
  budget: Budget,
): { wave: Wave; proof?: Proof } {
  const wave = setUpWave(problem, table, frame);
  const proof = wave.settle() ? undefined : ({ method: 'propagation', frame, clash: clashOf(wave) } as const);
  budget.payFor(wave);
  wave.commit();
  wave.tidy();
  return { wave, proof };
}

/** The first stage: arc consistency over the whole map, at the cost of its varied parts alone. */
export function proveByPropagation(problem: Problem, budget: Budget): Proof | undefined {
  const table = new DomainTable(problem.rules);
  const frame = condensedFrame(problem, MAX_CONDENSED_CELLS);
  if (frame) return propagateIn(problem, table, frame, budget).proof;
  for (const box of neighborhoodsOf(problem)) {
    const { proof } = propagateIn(problem, table, Frame.ofBox(problem, box), budget);
    if (proof || budget.isExhausted) return proof;
  }
  return undefined;
}

/** Fixes each tile of each of these cells in turn, until a cell has no tile that survives. */
function fixSingleCells(wave: Wave, points: readonly Point[], budget: Budget): Proof | undefined {
  const { domains, frame, table } = wave;
  for (const point of points) {
    // A summary stands for many cells, and fixing it would fix them all. The cell before it is a real one.
    const position = perAxis((axis) => {
      const { coordinates, summaries } = frame.axes[axis];
      return coordinates.findLastIndex((at, index) => at <= point[axis] && !summaries?.has(index));
    });
    const cell = indexOf(position, frame.size);
    const tiles =
      wave.held[cell] || table.isDecided(domains[cell]) ? [] : listTiles(table.tilesOf(domains[cell]));
    for (const tile of tiles) {
      if (budget.isExhausted) return undefined;
      const survives = wave.restrict(cell, domainOfTile(tile));
      budget.payFor(wave);
      if (!survives && tile === tiles.at(-1))
        return { method: 'cell', frame, point: frame.pointAt(cell), tile, example: clashOf(wave) };
      wave.undo(0);
      wave.tidy();
      if (survives) break;
    }
  }
  return undefined;
}

function searchBox(start: StartState, box: Box, budget: Budget): boolean | undefined {
  const { problem, table } = start;
  const frame = Frame.ofBox(problem, box);
  const { domains, held } = start.cellsOf(frame);
  const isTiny = volume(problem.size) <= TINY_MAP.cells && table.tileCount <= TINY_MAP.tiles;
  return canBeFilled(
    new Wave(table, frame, domains, held),
    isTiny ? new Budget(Infinity, (work) => budget.spend(work)) : budget,
  );
}

/** Looks for a proof in stages, cheapest first. It may find none, but one that it finds is right. */
export function prove(problem: Problem, budget: Budget): Verdict {
  const impossible = (proof: Proof): Verdict => ({ kind: 'impossible', proof });
  const byPropagation = proveByPropagation(problem, budget);
  if (byPropagation) return impossible(byPropagation);

  const start = new StartState(problem);
  const searchWindows = (allowed: Budget, largest: number): Proof | undefined => {
    for (const box of windowsOf(problem)) {
      if (allowed.isExhausted) break;
      if (Math.max(...box.size) <= largest && searchBox(start, box, allowed.part(0.25)) === false)
        return { method: 'search', box };
    }
    return undefined;
  };
  const fixCells = (allowed: Budget): Proof | undefined => {
    const frame = condensedFrame(problem, MAX_CONDENSED_CELLS);
    return (
      frame &&
      fixSingleCells(propagateIn(problem, start.table, frame, allowed).wave, suspectPoints(problem), allowed)
    );
  };
  // The smallest windows come before single cells: they cost next to nothing, and make the clearest reason.
  const proof =
    searchWindows(budget.part(0.05), 2) ??
    fixCells(budget.part(0.4)) ??
    searchWindows(budget.part(0.5), Infinity);
  if (proof) return impossible(proof);

  const fillable =
    volume(problem.size) <= SMALL_MAP_CELLS ? searchBox(start, wholeMap(problem), budget) : undefined;
  if (fillable === false) return impossible({ method: 'search', box: wholeMap(problem) });
  return { kind: fillable ? 'possible' : 'unknown' };
}

/** The same reasoning for a problem of the same size and regions, if it still works there. */
export function reprove(proof: Proof, problem: Problem, budget: Budget): Proof | undefined {
  if (proof.method === 'search') {
    const start = new StartState(problem);
    budget.spend(start.work);
    return !start.consistent || searchBox(start, proof.box, budget) === false ? proof : undefined;
  }
  const axes = perAxis((axis) => ({
    ...proof.frame.axes[axis],
    cyclic: proof.frame.axes[axis].cyclic && problem.boundaries[2 * axis].kind === 'wrap',
  }));
  const { wave, proof: direct } = propagateIn(
    problem,
    new DomainTable(problem.rules),
    new Frame(axes, problem.size),
    budget,
  );
  return direct ?? (proof.method === 'cell' ? fixSingleCells(wave, [proof.point], budget) : undefined);
}
