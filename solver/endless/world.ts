import { LRUCache } from 'lru-cache';
import { estimateReach } from '../algorithms/reach.js';
import { Repertoire } from '../algorithms/repertoire.js';
import { Budget } from '../budget.js';
import type { Box } from '../geometry.js';
import { inputsOfMap, type SolvedMap, withInputs } from '../inputs.js';
import { latticeOf } from '../lattice/lattice.js';
import type { Obstacle } from '../outcome.js';
import { type Problem, UNDECIDED } from '../problem.js';
import { createRandom } from '../random.js';
import type { SolverSettings } from '../settings.js';
import type { LowerMap } from '../stack.js';
import { type Steps, finish } from '../steps.js';
import { TUNING } from '../tuning.js';
import { WeightField } from '../weights/field.js';
import { Workshop } from '../workshop.js';
import { type Background, findBackground, spreadOver } from './background.js';
import { clearForSetup } from './clearing.js';
import { Courses, type Ties, COURSES, tiesOf, type Site } from './courses.js';
import {
  everywhere,
  overlapOf,
  type Patch,
  copyPatch,
  touches,
  cutOut,
  isEverywhere,
  widened,
  inPhase,
  reframed,
} from './places.js';
import { Rework } from './rework.js';

export interface WorldOptions {
  readonly seed: number;
  readonly settings?: SolverSettings;
  /** Each after all that it needs. They are endless too. */
  readonly below?: readonly LowerMap[];
  /** For each of the maps. */
  readonly cachedCells?: number;
}

/** What is worked out once for a world. */
interface Plan {
  readonly background: Background;
  readonly courses: Courses;
  readonly repertoire: Repertoire;
  readonly ties: Ties;
}

/**
 * An endless map with one seed. A block depends only on its place and on blocks of earlier courses, so any cell can be
 * made from a few blocks near it, and the cache saves time alone.
 */
export class World {
  readonly seed: number;
  readonly below: readonly { readonly name: string; readonly isLayer: boolean; readonly world: World }[];
  private readonly tools: Workshop;
  private readonly blocks: LRUCache<string, Uint16Array>;
  private knownPlan?: Plan | Obstacle;
  /** Whoever needs the plan helps to make it. */
  private planner?: Steps<Plan | Obstacle>;
  /** Blocks share the tools, so one is solved at a time. Whoever wants another helps to finish this one first. */
  private busy?: { readonly key: string; readonly steps: Steps<Uint16Array> };

  constructor(
    readonly problem: Problem,
    private readonly options: WorldOptions,
    known: World['below'] = [],
  ) {
    const { seed, below = [], cachedCells = TUNING.endless.cachedCells } = options;
    this.seed = seed;
    const worlds = [...known];
    for (const { name, isLayer, ...lower } of below)
      worlds.push({
        name,
        isLayer,
        world: new World(lower.problem, { seed: lower.seed, settings: lower.settings, cachedCells }, worlds),
      });
    this.below = worlds;
    const uniform = everywhere(problem, TUNING.endless.sampledSide);
    // The clumps rise round pins, wherever those are.
    const weights = new WeightField({ ...uniform, setup: problem.setup, isEndless: true }, seed);
    this.tools = new Workshop(uniform, seed, undefined, { weights });
    this.blocks = new LRUCache({
      maxSize: Math.max(1, cachedCells),
      sizeCalculation: (cells) => cells.length,
    });
  }

  /** Why there is no such world, if there is none. */
  get obstacle(): Obstacle | undefined {
    return finish(this.planning());
  }

  /** Finds the obstacle, or else gets ready to be read. */
  *planning(): Steps<Obstacle | undefined> {
    for (const { world } of this.below) {
      const obstacle = yield* world.planning();
      if (obstacle) return obstacle;
    }
    while (!this.knownPlan) {
      // One that throws is not kept.
      const planner = this.planner ?? this.makePlan();
      this.planner = undefined;
      const step = planner.next();
      if (step.done) this.knownPlan = step.value;
      else this.planner = planner;
      yield;
    }
    return 'kind' in this.knownPlan ? this.knownPlan : undefined;
  }

  get cachedCells(): number {
    return this.blocks.calculatedSize;
  }

  /** A box in the parts that are best made at a time, those that are ready first. */
  partsOf(box: Box): Box[] {
    const { courses } = this.plan;
    const isReady = (part: Box): boolean =>
      [...courses.sitesIn(COURSES - 1, part)].every(({ key }) => this.blocks.has(key));
    const parts = courses.squaresIn(box).map((square) => overlapOf(square, box));
    return [...parts.filter(isReady), ...parts.filter((part) => !isReady(part))];
  }

  /** The cells of a box after so many courses. The box has all the layers. */
  *read(box: Box, courseCount = COURSES): Steps<Patch> {
    const patch = yield* this.ground(box);
    for (let course = 0; course < courseCount; course++)
      for (const site of this.plan.courses.sitesIn(course, box))
        copyPatch({ box: site.box, cells: this.blocks.get(site.key) ?? (yield* this.make(site)) }, patch);
    return patch;
  }

  /** A box as a map of its own, with the regions that other maps give it. */
  *part(box: Box, scope: Box): Steps<Problem> {
    const { problem } = this;
    const [setup, weightSteps] = [
      problem.setup.filter((step) => touches(box, step)),
      problem.weightSteps.filter((step) => touches(box, step)),
    ];
    const part = cutOut({ ...problem, setup, weightSteps }, box, scope);
    const needed = inputsOfMap(part);
    const solved = new Map<string, SolvedMap>();
    for (const { name, world } of this.below.filter((lower) => needed.includes(lower.name))) {
      const size = box.size.with(2, world.problem.size[2]) as [number, number, number];
      solved.set(name, { size, cells: (yield* world.read({ origin: box.origin, size })).cells });
    }
    return needed.length > 0 ? withInputs(part, (name) => solved.get(name) as SolvedMap) : part;
  }

  private get plan(): Plan {
    if (!this.knownPlan || 'kind' in this.knownPlan)
      throw new Error('A world is read only once it is known to have no obstacle.');
    return this.knownPlan;
  }

  private *makePlan(): Steps<Plan | Obstacle> {
    const { problem, tools } = this;
    const { settings = {} } = this.options;
    const background = yield* findBackground(problem, new Budget(Infinity), tools.table);
    if ('kind' in background) return background;
    const reach = yield* estimateReach(tools);
    yield* tools.weights.preparing();
    const courses = new Courses(problem, settings, reach);
    return {
      background,
      courses,
      ties: tiesOf(problem),
      repertoire: new Repertoire(tools.problem, settings, reach),
    };
  }

  /** What lies under the first course. */
  private *ground(box: Box): Steps<Patch> {
    const { background, courses } = this.plan;
    const patch = { box, cells: spreadOver(background, box) };
    const isNamed = (near: Box): boolean =>
      this.problem.setup.some((step) => !isEverywhere(step) && touches(near, step));
    for (const square of isNamed(widened(box, courses.margin)) ? courses.squaresIn(box) : []) {
      const key = `ground ${square.origin.join()}`;
      let cells = this.blocks.get(key);
      if (!cells) {
        const near = inPhase(widened(square, courses.margin), latticeOf(this.problem.rules));
        const around = { box: near, cells: spreadOver(background, near) };
        clearForSetup(yield* this.part(near, near), this.tools.table, around.cells, courses.margin);
        this.blocks.set(key, (cells = reframed(around, square).cells));
        yield;
      }
      copyPatch({ box: square, cells }, patch);
    }
    return patch;
  }

  private *make(site: Site): Steps<Uint16Array> {
    const { problem, seed, tools } = this;
    const { courses, repertoire, ties } = this.plan;
    const scope = widened(site.box, ties.effect);
    const seen = yield* this.read(widened(scope, Math.max(1, ties.sight)), site.course);
    // Where the ground was cleared, what is pinned beyond the rim must be looked ahead to.
    const isOpen = seen.cells.includes(UNDECIDED);
    const known = reframed(
      seen,
      inPhase(widened(seen.box, isOpen ? courses.margin : 0), latticeOf(problem.rules)),
    );
    const part = yield* this.part(known.box, scope);
    yield;
    while (this.busy) yield* this.advance(this.busy);
    const random = createRandom(seed, site.key);
    const lent = { ...tools, weights: new WeightField(part, seed, tools.weights) };
    const workshop = new Workshop(part, random() + random() * 2 ** 32, undefined, lent, !isOpen);
    let cells: Uint16Array | undefined;
    const steps = (function* (): Steps<Uint16Array> {
      return (cells = yield* new Rework(workshop, repertoire, site, known).run());
    })();
    this.busy = { key: site.key, steps };
    while (!cells) yield* this.advance({ key: site.key, steps });
    return cells;
  }

  private *advance({ key, steps }: NonNullable<World['busy']>): Steps<void> {
    const { budget } = this.tools;
    if (budget.isExhausted || budget.spent === 0) budget.renew(TUNING.pauses.work);
    const step = steps.next();
    if (step.done) {
      this.blocks.set(key, step.value);
      this.busy = undefined;
    }
    if (budget.isExhausted) yield;
  }
}
