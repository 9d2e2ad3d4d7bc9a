import { Prover } from '../analysis/prove.js';
import {
  boxRound,
  EVERYWHERE,
  grown,
  modulo,
  pointOf,
  type Region,
  resolveRegion,
} from '../base/geometry.js';
import { MEMORY } from '../base/limits.js';
import { countingTo, finding, type Pausable } from '../base/pausable.js';
import { createRandom } from '../base/random.js';
import { regionsByValue, visitingRegion } from '../base/regions.js';
import { tileSetOf } from '../base/tile-set.js';
import { frameOf } from '../blocks/block.js';
import type { Job } from '../blocks/job.js';
import { solveWithRestarts } from '../blocks/restarts.js';
import type { Failure } from '../model/outcome.js';
import {
  LEFT_OPEN,
  type Problem,
  type Reroll,
  type SetupStep,
  symmetriesOf,
  UNDECIDED,
  wraps,
} from '../model/problem.js';
import { domainOfTile } from '../propagation/domain-table.js';
import { Closeness } from '../repair/closeness.js';
import { Holes } from '../repair/holes.js';
import { repair } from '../repair/repair.js';
import { WorkingMap } from '../repair/working-map.js';
import { constraintsOf } from '../requirements/index.js';
import { SolverContext } from '../search/context.js';
import { automatic } from './automatic.js';
import { foldMap } from './folding.js';
import { redraw } from './remodelling.js';
import { gapPlan } from './valid-start.js';
import { wrongCells } from './wrong-cells.js';

/** A map whose tiles fit, and what that has changed. */
interface Mended {
  readonly map: WorkingMap;
  readonly closeness: Closeness;
}

/** Tells the cells that lie within so many of a region, also across an edge that wraps. */
function nearnessTo(region: Region, reach: number, problem: Problem): (cell: number) => boolean {
  const { origin, size } = grown(resolveRegion(region, problem.size), reach);
  return (cell) =>
    pointOf(cell, problem.size).every((at, axis) => {
      const offset = wraps(problem, axis) ? modulo(at - origin[axis], problem.size[axis]) : at - origin[axis];
      return offset >= 0 && offset < size[axis];
    });
}

/**
 * Changes a map as little as it can, until all of a problem holds: after one more line of its retouching or, without a line,
 * after any change. That depends only on the cells, the problem and the seed, so a map can be taken up from any line.
 */
export class Stroke {
  private readonly problem: Problem;
  private readonly job: Job;
  private readonly stream: string;
  private readonly isSymmetric: boolean;

  constructor(
    private readonly base: Job,
    problem: Problem,
    private readonly line?: Reroll | SetupStep,
  ) {
    this.stream = `retouch ${line?.region.slice(0, 3).join()}`;
    this.isSymmetric = symmetriesOf(problem).length > 0;
    // A count that is upset goes back to its nearer end, which is the smallest change.
    const requirements = problem.requirements.map((requirement) =>
      requirement.kind === 'count' ? { ...requirement, aim: undefined } : requirement,
    );
    this.problem = { ...problem, requirements };
    this.job = this.jobFor(true);
  }

  *run(): Pausable<Failure | undefined> {
    const { job, line } = this;
    if (line && 'seed' in line) yield* this.reroll(line);
    if (!line && this.isSymmetric) yield* foldMap(job.context, job.grid);
    const before = job.grid.cells.slice();
    const mended = yield* this.mend();
    if (mended) return yield* this.meetRequirements(yield* this.keptNear(mended, before));
    if (!(yield* this.fillByBlocks())) return { kind: 'budget' };
    const filled = yield* this.open();
    return yield* this.meetRequirements({
      map: filled,
      closeness: new Closeness(filled, filled.cells.slice()),
    });
  }

  /** Makes the tiles obey the setup and fit each other. Only those in `area` may change, if one is given. */
  private *mend(area?: (cell: number) => boolean): Pausable<Mended | undefined> {
    const { line, problem } = this;
    const map = yield* this.open();
    const { cells, start } = map;
    const doubtful = line
      ? problem.setup.some(({ kind }) => kind === 'hold')
        ? line.region
        : undefined
      : EVERYWHERE;
    for (const cell of line && 'seed' in line ? [] : yield* wrongCells(map, doubtful)) map.clear(cell);
    if (area)
      yield* countingTo(cells.length, (cell) => {
        if (cells[cell] < LEFT_OPEN && !area(cell)) start.domains[cell] = domainOfTile(cells[cell]);
      });
    const closeness = new Closeness(map, cells.slice());
    const isMended = yield* repair(map, { constraints: [new Holes(map)], objective: closeness });
    return isMended ? { map, closeness } : undefined;
  }

  /** The fewest changes may run far, as along a wall that has to move. A way that stays near the line is then preferred. */
  private *keptNear(mended: Mended, before: Uint16Array): Pausable<Mended> {
    const { job, line, problem } = this;
    if (!line || this.isSymmetric) return mended;
    const isNear = nearnessTo(line.region, job.context.options.strokeReach, problem);
    if ([...mended.closeness.changed].every(isNear)) return mended;
    const { cells } = job.grid;
    const far = cells.slice();
    cells.set(before);
    const near = yield* this.mend(isNear);
    if (!near) cells.set(far);
    // Requirements may change any cell.
    const map = yield* this.open();
    return { map, closeness: (near ?? mended).closeness.movedTo(map) };
  }

  private *meetRequirements({ map, closeness: objective }: Mended): Pausable<Failure | undefined> {
    const constraints = yield* constraintsOf(map);
    const { grid, isImpossible } = this.job;
    grid.undecided = 0;
    const isMet =
      constraints.size === 0 ||
      (yield* repair(map, { constraints: [...constraints.keys()], objective, isImpossible }));
    for (const [constraint, index] of constraints)
      if (map.changedBy.has(constraint)) map.monitor.forcedBy.add(index);
    return isMet ? undefined : { kind: 'unmet' };
  }

  private jobFor(isSetupOnly: boolean, problem = this.problem): Job {
    const { base, line } = this;
    const { monitor, seed } = base.context;
    const context = new SolverContext(
      problem,
      line && 'seed' in line ? line.seed : seed,
      monitor,
      base.context,
      isSetupOnly,
    );
    return { context, grid: base.grid, settings: {}, isImpossible: new Prover(problem).isImpossible };
  }

  private *open(): Pausable<WorkingMap> {
    const { grid, context } = this.job;
    const map = yield* WorkingMap.of(context, grid.cells, createRandom(context.seed, this.stream));
    map.isTouched = true;
    return map;
  }

  private *reroll({ region }: Reroll): Pausable<void> {
    const pins = region[3] ? yield* this.pinsOutside(region) : [];
    const job = this.jobFor(true, { ...this.problem, setup: [...this.problem.setup, ...pins] });
    yield* redraw(job, resolveRegion(region, this.problem.size), this.isSymmetric);
  }

  /** Pins each cell outside a region to what it has. */
  private *pinsOutside(region: Region): Pausable<SetupStep[]> {
    const { rules, size } = this.problem;
    const { cells } = this.job.grid;
    const { held } = yield* this.job.context.start.allCells();
    const outside = new Int32Array(cells.length);
    yield* countingTo(cells.length, (cell) => (outside[cell] = held[cell] ? -1 : cells[cell]));
    yield* visitingRegion(region, size, (cell) => (outside[cell] = -1));
    return [...regionsByValue(outside, { origin: [0, 0, 0], size })].map(([tile, own]) => ({
      kind: 'pin',
      tiles: tileSetOf(rules.tileCount, [tile]),
      region: own,
    }));
  }

  /** For holes that are too large or too hard for a move: ever wider blocks that start from the tiles that are there. */
  private *fillByBlocks(): Pausable<boolean> {
    const job = this.jobFor(false);
    const { context, grid, isImpossible } = job;
    const holes = yield* finding(grid.cells.length, (cell) => grid.cells[cell] === UNDECIDED);
    grid.undecided = holes.length;
    if (!(yield* context.starting()).consistent) return false;
    const box = boxRound(holes.map((cell) => pointOf(cell, grid.size)));
    const plan = {
      ...gapPlan(context, box),
      isSymmetric: this.isSymmetric,
      isImpossible,
      stream: this.stream,
    };
    if (
      frameOf(this.problem, plan).cellCount <= MEMORY.blockCells &&
      (yield* solveWithRestarts(job, plan)).status === 'solved'
    )
      return true;
    return !(yield* isImpossible()) && (yield* automatic(job, true)) === undefined;
  }
}
