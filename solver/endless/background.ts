import { offerPatterns, type Pattern, spreadOver, torusOf } from '../algorithms/patterns.js';
import type { Budget } from '../base/budget.js';
import { type Box, forEachIndexIn, volume, WHOLE_AXIS } from '../base/geometry.js';
import { PAUSES } from '../base/limits.js';
import { finish, type Pausable } from '../base/pausable.js';
import { allTiles, difference } from '../base/tile-set.js';
import { measuring } from '../check/check.js';
import type { Obstacle } from '../model/outcome.js';
import { LEFT_OPEN, type Problem, type SetupStep, UNDECIDED } from '../model/problem.js';
import {
  boxInWorld,
  everywhere,
  isEverywhere,
  type PlacedCells,
  relativeTo,
  widened,
} from '../model/world-regions.js';
import { domainOfTile, DomainTable } from '../propagation/domain-table.js';
import { Frame } from '../propagation/frame.js';
import { applySetup, type CellStates, setUpWave } from '../propagation/setup.js';
import { Wave } from '../propagation/wave.js';
import { Solver } from '../runs/solver.js';
import { totalWeight } from '../search/tile-choice.js';
import { AskedWeights } from '../weights/asked.js';
import { varietyOf } from '../weights/frequencies.js';
import { ANALYZED } from './analyzed-windows.js';
import { PERIOD, tiesOf } from './passes.js';

const BACKGROUND = {
  /** Of so many patterns, the first is taken that leaves `enough` of the weight possible in the middle of a chunk, or else the best. */
  candidates: 6,
  enough: 0.9,
  /** If that leaves less, whole wrapped maps of these sides are tried, with this much work each, until one has this variety. */
  tooLittle: 0.6,
  sides: [72, 36, 36, 36, 12],
  work: 6_000_000,
  variety: 0.65,
} as const;

/** A small pattern would meet itself round a wrapped map, so it is repeated until that is out of sight. */
function* meetsRequirements(problem: Problem, background: Pattern, budget: Budget): Pausable<boolean> {
  if (problem.requirements.length === 0) return true;
  const [width, height] = background.size.map(
    (side) => side * Math.ceil((2 * tiesOf(problem).sight + 2) / side),
  );
  const large = torusOf(problem, width, height);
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
    cutout: { origin: [0, 0, 0], scope: { origin: [0, 0, 0], size: [1, 1, 1] } },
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
  background?: Pattern,
): Pausable<number> {
  const side = PERIOD;
  const block = everywhere(problem, side);
  const box: Box = { origin: [0, 0, 0], size: block.size };
  const frame = Frame.ofMap(block);
  const { domains, held } = applySetup(
    { ...block, cutout: { origin: box.origin, scope: box } },
    table,
    frame,
  );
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
export function holdAllBut(free: Box, { box, cells }: PlacedCells, { domains, held }: CellStates): void {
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
  private best?: { background: Pattern; weight: number };
  private found = 0;

  constructor(
    private readonly problem: Problem,
    private readonly table: DomainTable,
    private readonly budget: Budget,
  ) {
    this.weights = new AskedWeights(everywhere(problem, 1)).general;
  }

  *smallPattern(): Pausable<Pattern | undefined> {
    const { problem, table, weights } = this;
    this.unhindered = yield* weightInMiddle(problem, table, weights);
    yield* offerPatterns(problem, table, weights, this.budget, (pattern, budget) =>
      this.consider(pattern, budget),
    );
    return this.best?.background;
  }

  /** A dull pattern shuts out all that never ends, such as rivers. A whole map has those, and so passes them from block to block. */
  *anyBackground(): Pausable<Pattern | undefined> {
    const pattern = yield* this.smallPattern();
    const isLively = (this.best?.weight ?? -1) >= BACKGROUND.tooLittle * this.unhindered;
    return isLively ? pattern : ((yield* this.wholeMap()) ?? pattern);
  }

  private *wholeMap(): Pausable<Pattern | undefined> {
    const { sides, variety: enough } = BACKGROUND;
    let richest: Pattern | undefined;
    let most = -1;
    const barren = new Set<number>();
    for (const [index, side] of sides.entries()) {
      if (most >= enough || barren.has(side)) continue;
      const torus = torusOf(this.problem, side, side);
      const cells = yield* this.solve(torus, index + 1);
      if (!cells) {
        barren.add(side);
        continue;
      }
      const background = { size: torus.size, cells: cells.map((tile) => Math.min(tile, LEFT_OPEN)) };
      const variety = varietyOf(torus, cells);
      if (variety > most && (yield* meetsRequirements(this.problem, background, this.budget)))
        [richest, most] = [background, variety];
    }
    return richest;
  }

  private *solve(torus: Problem, seed: number): Pausable<Uint16Array | undefined> {
    const solver = new Solver(torus, { seed });
    while (solver.work < BACKGROUND.work && !solver.step(PAUSES.work, () => true)) yield;
    this.budget.spend(solver.work);
    return solver.result?.status === 'solved' ? solver.result.cells : undefined;
  }

  /** Notes a pattern that is the best so far. Returns whether there is no need to look further. */
  private *consider(background: Pattern, budget: Budget): Pausable<boolean> {
    const { problem, table, weights } = this;
    if (!(yield* meetsRequirements(problem, background, budget))) return false;
    const weight = yield* weightInMiddle(problem, table, weights, background);
    if (weight > (this.best?.weight ?? -1)) this.best = { background, weight };
    return ++this.found === BACKGROUND.candidates || weight >= BACKGROUND.enough * this.unhindered;
  }
}

/** The pattern that an endless map is built on. It depends on the rules alone, and on no seed. */
export function* findBackground(
  problem: Problem,
  budget: Budget,
  table = new DomainTable(problem.rules),
): Pausable<Pattern | Obstacle> {
  if (!canGoOn(problem, table)) return { kind: 'dead-ends' };
  // What the regions of the setup would leave too has to be cleared nowhere.
  const wide = problem.setup.flatMap((step): SetupStep[] => {
    if (isEverywhere(step)) return [step];
    const isBounded =
      !step.region[3] && boxInWorld(step.region, problem.size).size.every((side) => side < ANALYZED.side);
    if (isBounded || step.kind === 'permit' || step.kind === 'hold' || step.region[3]?.kind === 'runs')
      return [];
    const tiles = step.kind === 'ban' ? step.tiles : difference(allTiles(table.tileCount), step.tiles);
    return [{ kind: 'ban', tiles, region: [WHOLE_AXIS, WHOLE_AXIS, step.region[2]] }];
  });
  const strict = { ...problem, setup: wide };
  const isStricter = wide.length > problem.setup.filter(isEverywhere).length;

  return (
    (isStricter && canGoOn(strict, table)
      ? yield* new BackgroundFinder(strict, table, budget).smallPattern()
      : undefined) ??
    (yield* new BackgroundFinder(problem, table, budget).anyBackground()) ?? { kind: 'no-background' }
  );
}
