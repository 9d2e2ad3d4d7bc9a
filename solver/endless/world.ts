import { LRUCache } from 'lru-cache';
import { type Pattern, spreadOver } from '../algorithms/patterns.js';
import { estimateReach } from '../algorithms/reach.js';
import { Prover } from '../analysis/prove.js';
import { Budget } from '../base/budget.js';
import { type Box, volume } from '../base/geometry.js';
import { MEMORY, PAUSES } from '../base/limits.js';
import { finish, type Pausable } from '../base/pausable.js';
import { createRandom } from '../base/random.js';
import { latticeOf } from '../lattice/lattice.js';
import { inputsOfMap, type SolvedMap, withInputs } from '../model/inputs.js';
import type { Obstacle } from '../model/outcome.js';
import { type Problem, UNDECIDED } from '../model/problem.js';
import type { SolverSettings } from '../model/settings.js';
import {
  copyPatch,
  cutOut,
  everywhere,
  inPhase,
  isEverywhere,
  overlapOf,
  type PlacedCells,
  reframed,
  touches,
  widened,
} from '../model/world-regions.js';
import type { LowerMap } from '../runs/stack.js';
import { SolverContext } from '../search/context.js';
import { WeightField } from '../weights/field.js';
import { namedBoxes, windowAt } from './analyzed-windows.js';
import { findBackground } from './background.js';
import { solveChunk } from './chunk-solver.js';
import { clearForSetup } from './clearing.js';
import { type Chunk, Passes, PASSES, type Ties, tiesOf } from './passes.js';

export interface WorldOptions {
  readonly seed: number;
  readonly settings?: SolverSettings;
  /** Each after all that it needs. They are endless too. */
  readonly below?: readonly LowerMap[];
  /** For each of the maps. */
  readonly cachedCells?: number;
}

/** The area over which the heights of clumps are sampled. */
const SAMPLED_SIDE = 4096;

/** The chunks that one request has used, of each world. The cache may be too small to hold all that a chunk needs. */
export type UsedChunks = Map<World, Map<string, Uint16Array>>;

/** What is worked out once for a world. */
interface WorldPlan {
  readonly background: Pattern;
  readonly passes: Passes;
  readonly ties: Ties;
}

/**
 * An endless map with one seed. A chunk depends only on its place and on chunks of earlier passes, so any cell can be
 * made from a few chunks near it, and the cache saves time alone.
 */
export class World {
  readonly seed: number;
  readonly below: readonly { readonly name: string; readonly isLayer: boolean; readonly world: World }[];
  private readonly tools: SolverContext;
  private readonly cache: LRUCache<string, Uint16Array>;
  /** By the origin of a window that the setup names: whether a glance proves it impossible. */
  private readonly verdicts = new Map<string, boolean>();
  private knownPlan?: WorldPlan | Obstacle;
  /** Whoever needs the plan helps to make it. */
  private planner?: Pausable<WorldPlan | Obstacle>;
  /** Chunks share the tools, so one is solved at a time. Whoever wants another helps to finish this one first. */
  private busy?: { readonly key: string; readonly steps: Pausable<Uint16Array> };

  constructor(
    readonly problem: Problem,
    private readonly options: WorldOptions,
    known: World['below'] = [],
  ) {
    const { seed, below = [], cachedCells = MEMORY.cachedCells } = options;
    this.seed = seed;
    const worlds = [...known];
    for (const { name, isLayer, ...lower } of below)
      worlds.push({
        name,
        isLayer,
        world: new World(lower.problem, { seed: lower.seed, settings: lower.settings, cachedCells }, worlds),
      });
    this.below = worlds;
    const uniform = everywhere(problem, SAMPLED_SIDE);
    // The clumps rise round pins, wherever those are.
    const weights = new WeightField({ ...uniform, setup: problem.setup, isEndless: true }, seed);
    this.tools = new SolverContext(uniform, seed, undefined, { weights });
    this.cache = new LRUCache({
      maxSize: Math.max(1, cachedCells),
      sizeCalculation: (cells) => cells.length,
    });
  }

  /** Why there is no such world, if there is none. */
  get obstacle(): Obstacle | undefined {
    return finish(this.planning());
  }

  /** Finds the obstacle, or else gets ready to be read. */
  *planning(): Pausable<Obstacle | undefined> {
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
    return this.cache.calculatedSize;
  }

  /** A box in the parts that are best made at a time, those that are ready first. */
  partsOf(box: Box): Box[] {
    const { passes } = this.plan;
    const isReady = (part: Box): boolean =>
      [...passes.chunksIn(PASSES - 1, part)].every(({ key }) => this.cache.has(key));
    const parts = passes.squaresIn(box).map((square) => overlapOf(square, box));
    return [...parts.filter(isReady), ...parts.filter((part) => !isReady(part))];
  }

  /** The cells of a box after so many passes. The box has all the layers. */
  *read(box: Box, used: UsedChunks = new Map(), passCount = PASSES): Pausable<PlacedCells> {
    // All the passes together leave nothing of the ground.
    const patch =
      passCount < PASSES ? yield* this.ground(box, used) : { box, cells: new Uint16Array(volume(box.size)) };
    for (let pass = 0; pass < passCount; pass++)
      for (const chunk of this.plan.passes.chunksIn(pass, box))
        copyPatch(
          { box: chunk.box, cells: yield* this.kept(chunk.key, used, () => this.make(chunk, used)) },
          patch,
        );
    return patch;
  }

  /** Whether the setup is plainly impossible near a box. That is quicker proved than found out by solving. */
  *isImpossibleNear(box: Box): Pausable<boolean> {
    for (const named of namedBoxes(this.problem, box)) {
      const key = named.origin.join();
      const isImpossible =
        this.verdicts.get(key) ?? (yield* new Prover(windowAt(this.problem, named), 0).isImpossible());
      this.verdicts.set(key, isImpossible);
      if (isImpossible) return true;
    }
    return false;
  }

  /** A box as a map of its own, with the regions that other maps give it. */
  *cutout(box: Box, scope: Box, used: UsedChunks): Pausable<Problem> {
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
      solved.set(name, { size, cells: (yield* world.read({ origin: box.origin, size }, used)).cells });
    }
    return needed.length > 0 ? withInputs(part, (name) => solved.get(name) as SolvedMap) : part;
  }

  private get plan(): WorldPlan {
    if (!this.knownPlan || 'kind' in this.knownPlan)
      throw new Error('A world is read only once it is known to have no obstacle.');
    return this.knownPlan;
  }

  private *makePlan(): Pausable<WorldPlan | Obstacle> {
    const { problem, tools } = this;
    const { settings = {} } = this.options;
    const background = yield* findBackground(problem, new Budget(Infinity), tools.table);
    if ('kind' in background) return background;
    const reach = yield* estimateReach(tools);
    yield* tools.weights.preparing();
    const passes = new Passes(problem, settings, reach);
    return {
      background,
      passes,
      ties: tiesOf(problem),
    };
  }

  /** What lies under the first pass. It asks the maps below for no more than it must, since each layer widens what the next needs. */
  private *ground(box: Box, used: UsedChunks): Pausable<PlacedCells> {
    const { background, passes } = this.plan;
    const near = inPhase(widened(box, passes.margin), latticeOf(this.problem.rules));
    if (!this.problem.setup.some((step) => !isEverywhere(step) && touches(near, step)))
      return { box, cells: spreadOver(background, box) };
    const around = { box: near, cells: spreadOver(background, near) };
    clearForSetup(yield* this.cutout(near, near, used), this.tools.table, around.cells, passes.margin);
    yield;
    return reframed(around, box);
  }

  private *kept(key: string, used: UsedChunks, make: () => Pausable<Uint16Array>): Pausable<Uint16Array> {
    const own = used.get(this) ?? new Map<string, Uint16Array>();
    used.set(this, own);
    const cells = this.cache.get(key) ?? own.get(key) ?? (yield* make());
    own.set(key, cells);
    this.cache.set(key, cells);
    return cells;
  }

  private *make(chunk: Chunk, used: UsedChunks): Pausable<Uint16Array> {
    const { problem, seed, tools } = this;
    const { passes, ties } = this.plan;
    const scope = widened(chunk.box, ties.effect);
    const seen = yield* this.read(widened(scope, Math.max(1, ties.sight)), used, chunk.pass);
    // Where the ground was cleared, what is pinned beyond the rim must be looked ahead to.
    const isOpen = seen.cells.includes(UNDECIDED);
    const known = reframed(
      seen,
      inPhase(widened(seen.box, isOpen ? passes.margin : 0), latticeOf(problem.rules)),
    );
    const part = yield* this.cutout(known.box, scope, used);
    yield;
    while (this.busy) yield* this.advance(this.busy);
    const random = createRandom(seed, chunk.key);
    const lent = { ...tools, weights: new WeightField(part, seed, tools.weights) };
    const context = new SolverContext(part, random() + random() * 2 ** 32, undefined, lent, !isOpen);
    const { settings = {} } = this.options;
    let cells: Uint16Array | undefined;
    const steps = (function* (): Pausable<Uint16Array> {
      return (cells = yield* solveChunk(context, settings, chunk, known));
    })();
    this.busy = { key: chunk.key, steps };
    while (!cells) yield* this.advance({ key: chunk.key, steps });
    return cells;
  }

  private *advance({ key, steps }: NonNullable<World['busy']>): Pausable<void> {
    const { budget } = this.tools;
    if (budget.isExhausted || budget.spent === 0) budget.renew(PAUSES.work);
    const step = steps.next();
    if (step.done) {
      this.cache.set(key, step.value);
      this.busy = undefined;
    }
    if (budget.isExhausted) yield;
  }
}
