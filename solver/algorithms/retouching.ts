import { Judge } from '../analysis/prove.js';
import { boxRound, pointOf, regionsOverlap, resolveRegion, type Region } from '../geometry.js';
import { frameOf } from '../grid/block.js';
import { Draft } from '../mending/draft.js';
import { Mender } from '../mending/mender.js';
import type { Setback } from '../outcome.js';
import {
  afterLines,
  LEFT_OPEN,
  symmetriesOf,
  UNDECIDED,
  type Problem,
  type Reroll,
  type SetupStep,
  sidesOf,
} from '../problem.js';
import { domainOfTile, EMPTY, tileOfDomain } from '../propagation/domain-table.js';
import { createRandom } from '../random.js';
import { regionsByValue, visitingBox, visitingRegion } from '../regions.js';
import type { Tactics } from '../search/tactics.js';
import { countingTo, isPauseDue, type Steps } from '../steps.js';
import { tileSetOf } from '../tile-set.js';
import { byDepth, TUNING } from '../tuning.js';
import { Workshop } from '../workshop.js';
import { fillRest } from './automatic.js';
import { tryBlock } from './blocks.js';
import type { Job } from './job.js';
import { needsMending } from './making.js';
import { remodel } from './modify-in-blocks.js';

/** The cells that break the setup, or, in a region whose holds may have changed, do not fit a neighbour. */
function* wrongCells(
  { cells, neighbors, problem, start: { domains, held }, table }: Draft,
  region: Region,
): Steps<number[]> {
  const wrong = new Set<number>();
  for (let cell = 0; cell < cells.length; cell++) {
    if (isPauseDue(cell)) yield;
    if (held[cell])
      cells[cell] =
        domains[cell] !== EMPTY && table.isDecided(domains[cell]) ? tileOfDomain(domains[cell]) : LEFT_OPEN;
    if (
      held[cell]
        ? domains[cell] === EMPTY
        : cells[cell] === LEFT_OPEN || !table.has(domains[cell], cells[cell])
    )
      wrong.add(cell);
  }
  if (!problem.setup.some(({ kind }) => kind === 'hold')) return [...wrong];
  yield* visitingBox(resolveRegion(region, problem.size), problem.size, (cell) => {
    for (const side of sidesOf(problem)) {
      const next = neighbors.at(cell, side);
      if (next < 0 || wrong.has(cell) || wrong.has(next) || (held[cell] && held[next])) continue;
      const [here, there] = [cell, next].map((one) => (held[one] ? domains[one] : domainOfTile(cells[one])));
      if (table.meet(there, table.support(here, side)) === EMPTY) wrong.add(held[cell] ? next : cell);
    }
  });
  return [...wrong];
}

/** Splits cells into those that touch each other. */
function groupsOf(cells: readonly number[], { neighbors }: Draft): number[][] {
  const left = new Set(cells);
  const groups: number[][] = [];
  for (const first of left) {
    const group = [first];
    left.delete(first);
    for (const cell of group)
      for (let side = 0; side < neighbors.sideCount; side++)
        if (left.delete(neighbors.at(cell, side))) group.push(neighbors.at(cell, side));
    groups.push(group);
  }
  return groups;
}

/** Puts a group of wrong cells right in the smallest punch that can. */
function punchRight(draft: Draft, group: readonly number[]): boolean {
  const { cells, punch, table } = draft;
  const { choices, mostPunched } = TUNING.retouching;
  punch.clear();
  for (const cell of group) punch.demand(cell, table.full);
  for (const radius of group.length <= mostPunched && punch.isPermitted() ? TUNING.mending.radii : []) {
    let best = punch.solve(radius, true);
    if (!best) continue;
    for (let choice = 1; choice < choices && best.cells.length > group.length; choice++) {
      const other = punch.solve(radius, true);
      if (other && other.cells.length < best.cells.length) best = other;
    }
    const { to } = best;
    best.cells.forEach((cell, at) => (cells[cell] = to[at]));
    return true;
  }
  return false;
}

/**
 * One line of a retouching. What it does depends only on the cells, the problem up to that line and the seed, so a
 * map can be taken up from any line and comes out the same.
 */
class Stroke {
  private readonly job: Job;
  private readonly stream: string;
  private readonly isSymmetric: boolean;

  constructor(
    private readonly base: Job,
    private readonly problem: Problem,
    private readonly line: Reroll | SetupStep,
  ) {
    this.stream = `retouch ${line.region.slice(0, 3).join()}`;
    this.isSymmetric = symmetriesOf(problem).length > 0;
    this.job = this.jobFor(true);
  }

  *run(): Steps<Setback | undefined> {
    const { job, line, problem } = this;
    if ('seed' in line) yield* this.reroll(line);
    else if (!(yield* this.obey())) return { kind: 'budget' };
    if (!needsMending(problem)) return undefined;
    const mender = yield* Mender.of(yield* this.draft(), job.workshop.monitor, job.isImpossible);
    return (yield* mender.meetAll()) ? undefined : { kind: 'unmet' };
  }

  private jobFor(isSetupOnly: boolean, problem = this.problem): Job {
    const { base, line } = this;
    const { monitor, seed } = base.workshop;
    const workshop = new Workshop(
      problem,
      'seed' in line ? line.seed : seed,
      monitor,
      base.workshop,
      isSetupOnly,
    );
    return { workshop, grid: base.grid, settings: {}, isImpossible: new Judge(problem).isImpossible };
  }

  private draft(): Steps<Draft> {
    const { grid, workshop } = this.job;
    return Draft.of(workshop, grid.cells, createRandom(workshop.seed, this.stream));
  }

  private *reroll({ region }: Reroll): Steps<void> {
    const { size } = this.problem;
    const side = byDepth<number>(TUNING.retouching.rerolledSide, size);
    const tactics: Tactics = {
      ...TUNING.automatic.variations.remodelling,
      cells: 'entropy',
      soften: [2, Infinity],
      learns: true,
    };
    const pins = region[3] ? yield* this.pinsOutside(region) : [];
    const job = this.jobFor(true, { ...this.problem, setup: [...this.problem.setup, ...pins] });
    yield* remodel(job, resolveRegion(region, size), [side, side, side], {
      tactics,
      isSymmetric: this.isSymmetric,
    });
  }

  /** Pins each cell outside a region to what it has. */
  private *pinsOutside(region: Region): Steps<SetupStep[]> {
    const { rules, size } = this.problem;
    const { cells } = this.job.grid;
    const { held } = yield* this.job.workshop.start.allCells();
    const outside = new Int32Array(cells.length);
    yield* countingTo(cells.length, (cell) => (outside[cell] = held[cell] ? -1 : cells[cell]));
    yield* visitingRegion(region, size, (cell) => (outside[cell] = -1));
    return [...regionsByValue(outside, { origin: [0, 0, 0], size })].map(([tile, own]) => ({
      kind: 'pin',
      tiles: tileSetOf(rules.tileCount, [tile]),
      region: own,
    }));
  }

  private *obey(): Steps<boolean> {
    const draft = yield* this.draft();
    const isStillWrong = (cell: number): boolean =>
      !draft.table.has(draft.start.domains[cell], draft.cells[cell]);
    const wrong = yield* wrongCells(draft, this.line.region);
    const misfits = new Set(wrong.filter((cell) => draft.cells[cell] === LEFT_OPEN || !isStillWrong(cell)));
    for (const group of groupsOf(wrong, draft)) {
      // An earlier punch may have put it right on the way.
      if (group.some((cell) => misfits.has(cell) || isStillWrong(cell)) && !punchRight(draft, group))
        return yield* this.solveRound(yield* wrongCells(draft, this.line.region));
      if (draft.budget.isExhausted) yield;
    }
    return true;
  }

  /** For what is too large or too hard for a punch: ever wider blocks that start from the tiles that are there. */
  private *solveRound(wrong: readonly number[]): Steps<boolean> {
    const job = this.jobFor(false);
    const { grid, workshop } = job;
    if (!(yield* workshop.starting()).consistent) return false;
    const box = boxRound(wrong.map((cell) => pointOf(cell, grid.size)));
    for (const cell of wrong) grid.set(cell, UNDECIDED);
    for (const [attempt, margin] of TUNING.retouching.margins.entries()) {
      const task = {
        box,
        margin,
        keepsTiles: true,
        isSymmetric: this.isSymmetric,
        tactics: TUNING.start.tactics,
        stream: `${this.stream} ${attempt}`,
      };
      if (frameOf(this.problem, task).cellCount > TUNING.memory.blockCells) break;
      if ((yield* tryBlock(job, task)).status === 'solved') return true;
      if (yield* job.isImpossible()) return false;
    }
    return (yield* fillRest(job)) === undefined;
  }
}

/** Carries out the lines from `firstLine` on. If it fails, the grid has the map before the line that did. */
export function* retouch(job: Job, problem: Problem, firstLine: number): Steps<Setback | undefined> {
  const { grid } = job;
  const lines = problem.retouching?.lines ?? [];
  // A count that a stroke upsets goes back to its nearer end, which is the smallest change.
  const requirements = problem.requirements.map((requirement) =>
    requirement.kind === 'count' ? { ...requirement, aim: undefined } : requirement,
  );
  let setback: Setback | undefined;
  for (let index = firstLine; index < lines.length; index++) {
    const soFar = { ...afterLines(problem, index + 1), requirements };
    const line = lines[index] ?? soFar.setup[soFar.setup.length - 1];
    // Only a pin that replaces something can make possible what was not.
    const mayCure = (): boolean =>
      'kind' in line &&
      line.kind === 'pin' &&
      soFar.setup.slice(0, -1).some(({ region }) => regionsOverlap(region, line.region, grid.size));
    if (setback && !mayCure()) continue;
    const before = grid.cells.slice();
    setback = yield* new Stroke(job, soFar, line).run();
    if (setback) grid.load(before);
    job.workshop.budget.spend(grid.cells.length >> 3);
    yield;
  }
  return setback;
}
