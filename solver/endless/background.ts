import { entropyShareOf } from '../algorithms/variety.js';
import { canBeFilled } from '../analysis/complete-search.js';
import { Budget } from '../budget.js';
import { measuring } from '../check/check.js';
import { type Size, type Box, volume, modulo, UP, forEachIndexIn, WHOLE_AXIS } from '../geometry.js';
import { latticeOf } from '../lattice/lattice.js';
import type { Obstacle } from '../outcome.js';
import { type Problem, type Boundary, LEFT_OPEN, UNDECIDED, type SetupStep } from '../problem.js';
import { DomainTable, domainOfTile, tileOfDomain } from '../propagation/domain-table.js';
import { Frame } from '../propagation/frame.js';
import { setUpWave, applySetup, type CellStates } from '../propagation/setup.js';
import { Wave } from '../propagation/wave.js';
import { totalWeight } from '../search/tile-choice.js';
import { Solver } from '../solver.js';
import { finish, type Steps } from '../steps.js';
import { difference, allTiles } from '../tile-set.js';
import { TUNING } from '../tuning.js';
import { AskedWeights } from '../weights/asked.js';
import { tiesOf } from './courses.js';
import { everywhere, widened, type Patch, relativeTo, isEverywhere, boxInWorld } from './places.js';

/** Tiles that obey all that holds everywhere when they are repeated for ever. Every endless map is built on one. */
export interface Background {
  readonly size: Size;
  readonly cells: Uint16Array;
}

export function spreadOver({ size: [width, height], cells: tiles }: Background, box: Box): Uint16Array {
  const cells = new Uint16Array(volume(box.size));
  if (tiles.length === 1) return cells.fill(tiles[0]);
  const [west, north] = [modulo(box.origin[0], width), modulo(box.origin[1], height)];
  for (let line = 0, cell = 0; cell < cells.length; line++) {
    const row = width * (((north + (line % box.size[1])) % height) + height * Math.floor(line / box.size[1]));
    for (let x = 0; x < box.size[0]; x++) cells[cell++] = tiles[row + ((west + x) % width)];
  }
  return cells;
}

function wrapped(problem: Problem, width: number, height: number): Problem {
  const { exits } = latticeOf(problem.rules);
  const boundaries = problem.boundaries.map((boundary, exit): Boundary =>
    exits[exit].face < UP ? { kind: 'wrap' } : boundary,
  );
  return { ...everywhere(problem, width, height), boundaries, look: undefined };
}

/** A small patch would meet itself round a wrapped map, so it is repeated until that is out of sight. */
function* meetsRequirements(problem: Problem, background: Background, budget: Budget): Steps<boolean> {
  if (problem.requirements.length === 0) return true;
  const [width, height] = background.size.map(
    (side) => side * Math.ceil((2 * tiesOf(problem).sight + 2) / side),
  );
  const large = wrapped(problem, width, height);
  budget.spend(volume(large.size));
  const cells = spreadOver(background, { origin: [0, 0, 0], size: large.size }).map((tile) =>
    tile === LEFT_OPEN ? UNDECIDED : tile,
  );
  return (yield* measuring(large, cells)).every(({ isMet }) => isMet);
}

/** Whether some tiles can each be followed by another of them on every side. If not, every map comes to an end. */
function canGoOn(problem: Problem, table: DomainTable): boolean {
  const column = {
    ...everywhere(problem, 1),
    part: { origin: [0, 0, 0], scope: { origin: [0, 0, 0], size: [1, 1, 1] } },
  } as const;
  const wave = setUpWave(column, table, Frame.ofMap(column));
  for (let [isConsistent, trailLength] = [finish(wave.settling()), -1]; isConsistent;) {
    if (trailLength === wave.trailLength) return true;
    ({ trailLength } = wave);
    for (const cell of wave.domains.keys())
      for (const side of wave.held[cell] ? [] : wave.frame.lattice.horizontal)
        isConsistent &&= wave.restrict(cell, table.support(wave.domains[cell], side));
  }
  return false;
}

/** The weight that propagation leaves in the middle of a block: one with a rim of the background, or one without a rim. */
function* weightInMiddle(
  problem: Problem,
  table: DomainTable,
  weights: Float64Array,
  background?: Background,
): Steps<number> {
  const { side } = TUNING.endless.liveliness;
  const block = everywhere(problem, side);
  const box: Box = { origin: [0, 0, 0], size: block.size };
  const frame = Frame.ofMap(block);
  const { domains, held } = applySetup({ ...block, part: { origin: box.origin, scope: box } }, table, frame);
  if (background)
    holdAllBut(widened(box, -1), { box, cells: spreadOver(background, box) }, { domains, held });
  yield* new Wave(table, frame, domains, held).settling();
  const middle = (side >> 1) * (side + 1);
  return domains.reduce(
    (sum, domain, cell) => sum + (cell % (side * side) === middle ? totalWeight(table, domain, weights) : 0),
    0,
  );
}

/** Holds the cells round a box as they are. */
export function holdAllBut(free: Box, { box, cells }: Patch, { domains, held }: CellStates): void {
  const isFree = new Uint8Array(cells.length);
  forEachIndexIn(relativeTo(box, free), box.size, (cell) => (isFree[cell] = 1));
  for (let cell = 0; cell < cells.length; cell++) {
    if (isFree[cell]) continue;
    held[cell] = 1;
    if (cells[cell] < LEFT_OPEN) domains[cell] = domainOfTile(cells[cell]);
  }
}

class BackgroundFinder {
  private readonly weights: Float64Array;
  /** The weight in the middle of a block without a rim. */
  private unhindered = 0;
  private best?: { background: Background; weight: number };
  private found = 0;

  constructor(
    private readonly problem: Problem,
    private readonly table: DomainTable,
    private readonly budget: Budget,
  ) {
    this.weights = new AskedWeights(everywhere(problem, 1)).general;
  }

  /** The smallest patches and the heaviest tiles come first. */
  *smallPatch(): Steps<Background | undefined> {
    this.unhindered = yield* weightInMiddle(this.problem, this.table, this.weights);
    const { longestPeriod } = TUNING.endless.background;
    const [widths, heights] = latticeOf(this.problem.rules).period.map((step) =>
      Array.from({ length: longestPeriod / step }, (_, index) => step * (index + 1)),
    );
    const sizes = heights
      .flatMap((height) => widths.map((width) => [width, height]))
      .sort((a, b) => a[0] * a[1] - b[0] * b[1]);
    for (const [width, height] of sizes) if (yield* this.search(wrapped(this.problem, width, height))) break;
    return this.best?.background;
  }

  /** A dull patch shuts out all that never ends, such as rivers. A whole map has those, and so passes them from block to block. */
  *anyBackground(): Steps<Background | undefined> {
    const patch = yield* this.smallPatch();
    const isLively = (this.best?.weight ?? -1) >= TUNING.endless.liveliness.tooLittle * this.unhindered;
    return isLively ? patch : ((yield* this.wholeMap()) ?? patch);
  }

  private *wholeMap(): Steps<Background | undefined> {
    const { sides, variety: enough } = TUNING.endless.background;
    let richest: Background | undefined;
    let most = -1;
    const barren = new Set<number>();
    for (const [index, side] of sides.entries()) {
      if (most >= enough || barren.has(side)) continue;
      const torus = wrapped(this.problem, side, side);
      const cells = yield* this.solve(torus, index + 1);
      if (!cells) {
        barren.add(side);
        continue;
      }
      const background = { size: torus.size, cells: cells.map((tile) => Math.min(tile, LEFT_OPEN)) };
      const variety = entropyShareOf(torus, cells);
      if (variety > most && (yield* meetsRequirements(this.problem, background, this.budget)))
        [richest, most] = [background, variety];
    }
    return richest;
  }

  private *solve(torus: Problem, seed: number): Steps<Uint16Array | undefined> {
    const solver = new Solver(torus, { seed });
    const { solvingWork } = TUNING.endless.background;
    while (solver.work < solvingWork && !solver.step(TUNING.pauses.work, () => true)) yield;
    this.budget.spend(solver.work);
    return solver.result?.status === 'solved' ? solver.result.cells : undefined;
  }

  /** Returns whether there is no need to look further. */
  private *search(torus: Problem): Steps<boolean> {
    yield;
    const wave = setUpWave(torus, this.table, Frame.ofMap(torus));
    const budget = new Budget(TUNING.endless.background.searchWork, (work) => this.budget.spend(work));
    const isRefused = (isFull: boolean): Steps<boolean> => this.refuses(wave, isFull, budget);
    return (yield* canBeFilled(wave, budget, isRefused, this.weights)) === true && !budget.isExhausted;
  }

  /** Notes a patch that is the best so far, and refuses it while a better one is worth looking for. */
  private *refuses({ domains, frame }: Wave, isFull: boolean, budget: Budget): Steps<boolean> {
    if (!isFull || budget.isExhausted) return false;
    const { problem, table, weights } = this;
    const { candidates, enough } = TUNING.endless.liveliness;
    const cells = Uint16Array.from(domains, (domain) =>
      table.isDecided(domain) ? tileOfDomain(domain) : LEFT_OPEN,
    );
    const background = { size: frame.size, cells };
    if (!(yield* meetsRequirements(problem, background, budget))) return true;
    const weight = yield* weightInMiddle(problem, table, weights, background);
    if (weight > (this.best?.weight ?? -1)) this.best = { background, weight };
    return ++this.found < candidates && weight < enough * this.unhindered;
  }
}

/** It depends on the rules alone, and on no seed. */
export function* findBackground(
  problem: Problem,
  budget: Budget,
  table = new DomainTable(problem.rules),
): Steps<Background | Obstacle> {
  if (!canGoOn(problem, table)) return { kind: 'dead-ends' };
  // What the regions of the setup would leave too has to be cleared nowhere.
  const wide = problem.setup.flatMap((step): SetupStep[] => {
    if (isEverywhere(step)) return [step];
    const isBounded =
      !step.region[3] &&
      boxInWorld(step.region, problem.size).size.every((side) => side < TUNING.endless.sites.side);
    if (isBounded || step.kind === 'permit' || step.kind === 'hold' || step.region[3]?.kind === 'runs')
      return [];
    const tiles = step.kind === 'ban' ? step.tiles : difference(allTiles(table.tileCount), step.tiles);
    return [{ kind: 'ban', tiles, region: [WHOLE_AXIS, WHOLE_AXIS, step.region[2]] }];
  });
  const strict = { ...problem, setup: wide };
  const isStricter = wide.length > problem.setup.filter(isEverywhere).length;

  return (
    (isStricter && canGoOn(strict, table)
      ? yield* new BackgroundFinder(strict, table, budget).smallPatch()
      : undefined) ??
    (yield* new BackgroundFinder(problem, table, budget).anyBackground()) ?? { kind: 'no-background' }
  );
}
