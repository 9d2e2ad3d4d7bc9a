import { Prover } from '../analysis/prove.js';
import { type Point, resolveRegion, volume } from '../base/geometry.js';
import type { Pausable } from '../base/pausable.js';
import { inputsOfMap, underAnyInputs, withInputs } from '../model/inputs.js';
import type { Ending, Progress, Recovery, SolveResult } from '../model/outcome.js';
import { afterLines, type Problem, UNDECIDED, upToLine } from '../model/problem.js';
import type { SolverSettings } from '../model/settings.js';
import { type PlacedLine, strokeOrder } from '../model/stroke-order.js';
import { Solver, type SolverOptions } from './solver.js';

/** A map that another needs first. */
export interface LowerMap {
  readonly name: string;
  readonly problem: Problem;
  readonly seed: number;
  readonly settings: SolverSettings;
  /** Whether the top map lies over it. If not, it only gives regions. */
  readonly isLayer: boolean;
  /** What it comes to with this seed before any retouching, if that is known. It saves time alone. */
  readonly cells?: Uint16Array;
}

export interface StackOptions extends Omit<SolverOptions, 'resumed'> {
  /** The solved maps after so many lines of `strokeOrder`, from a run with the same seeds and settings. It saves time alone. */
  readonly resumed?: {
    readonly lines: number;
    readonly cells: Uint16Array;
    readonly below?: readonly Uint16Array[];
  };
  /** Each after all that it needs. */
  readonly below?: readonly LowerMap[];
}

/** What the fronts see of a run. */
export type Running = Pick<
  Solver,
  'result' | 'waitingFor' | 'work' | 'step' | 'cancelling' | 'progress' | 'snapshot'
>;

/** Far from the small numbers that users choose, so that a second try repeats no other seed's first. */
const SEED_SHIFT = 1_000_003;
/** The seeds that are tried below a map that fails. */
const TRIES = 8;

/** A map of the stack, and how far it has come. */
interface Layer {
  readonly map: LowerMap;
  readonly inputs: readonly string[];
  seed: number;
  cells?: Uint16Array;
  unretouched?: Uint16Array;
  /** The lines of its retouching that its cells have been through. */
  lines: number;
  /** Whether a map that it needs has changed since. */
  isStale: boolean;
  /** Of its last run. */
  result?: SolveResult;
  /** Where the stroke lies since which it has failed. */
  failsSince?: Point;
  readonly forcedBy: Set<number>;
  readonly recoveries: Set<Recovery>;
}

type Verdict = Pick<SolveResult, 'status' | 'failure'>;

const SOLVED: Verdict = { status: 'solved' };

const endingOf = ({ status, failure, size, hotspots, measurements }: SolveResult): Ending => ({
  status,
  failure,
  size,
  hotspots,
  measurements,
});

function placeOf({ retouching, setup, size }: Problem): Point {
  const { region } = retouching?.lines.at(-1) ?? setup[setup.length - 1];
  return resolveRegion(region, size).origin;
}

/**
 * Solves a map and those that it needs. All are first made without their retouchings, and when one fails on the maps
 * below it, these get other seeds. Then the strokes follow, and after each the maps above it are repaired.
 */
export class StackSolver implements Running {
  result?: SolveResult;
  private readonly layers: readonly Layer[];
  private readonly top: Layer;
  private readonly steps: Pausable<Verdict>;
  private attempt = 0;
  private current?: { readonly layer: Layer; readonly solver: Solver };
  private spent = 0;
  /** Of the present step. */
  private limit: { until: number; isLate?: () => boolean } = { until: 0 };
  /** The maps that lay below the top one in its last run. */
  private lastBelow: SolveResult['below'];

  constructor(
    problem: Problem,
    private readonly options: StackOptions,
    below: readonly LowerMap[],
  ) {
    const { seed, settings = {} } = options;
    this.layers = [...below, { name: '', problem, seed, settings, isLayer: true }].map((map) => ({
      map,
      inputs: inputsOfMap(map.problem),
      seed: map.seed,
      lines: 0,
      isStale: false,
      forcedBy: new Set(),
      recoveries: new Set(),
    }));
    this.top = this.layers[below.length];
    this.steps = this.run();
  }

  get work(): number {
    return this.spent + (this.current?.solver.work ?? 0);
  }

  get waitingFor(): Promise<unknown> | undefined {
    return this.current?.solver.waitingFor;
  }

  private get topSolver(): Solver | undefined {
    return this.current?.layer === this.top ? this.current.solver : undefined;
  }

  step(work: number, isLate?: () => boolean): SolveResult | undefined {
    this.limit = { until: this.work + work, isLate };
    while (!this.result && this.work < this.limit.until) {
      const step = this.steps.next();
      if (step.done) this.result = this.resultOf(this.top.result, step.value);
      if (this.waitingFor || isLate?.()) break;
    }
    return this.result;
  }

  *cancelling(): Pausable<SolveResult> {
    if (this.result) return this.result;
    const { current, topSolver } = this;
    this.lastBelow = this.below();
    const partial = this.resultOf(topSolver && (yield* topSolver.cancelling()), { status: 'cancelled' });
    return (this.result = { ...partial, stoppedIn: topSolver ? undefined : current?.layer.map.name });
  }

  progress(): Progress {
    const total = volume(this.top.map.problem.size);
    return this.topSolver?.progress() ?? { decided: this.result ? total : 0, total, contradictions: 0 };
  }

  snapshot(): Uint16Array {
    return this.topSolver?.snapshot() ?? this.top.cells?.slice() ?? this.blank().cells;
  }

  private *run(): Pausable<Verdict> {
    const { layers, options } = this;
    const order = strokeOrder(layers.map(({ map }) => ({ name: map.name, layout: map.problem })));
    const { resumed } = options;
    if (resumed) {
      layers.forEach((layer, index) => (layer.cells = resumed.below?.[index] ?? resumed.cells));
      for (const { map, line } of order.slice(0, resumed.lines)) layers[map].lines = line + 1;
      return yield* this.retouchAll(order.slice(resumed.lines));
    }
    const made = yield* this.makeAll(false);
    if (order.length === 0) return made;
    // A pin of a retouching may replace the one at fault.
    if (made.status !== 'solved') return made.status === 'unsatisfiable' ? yield* this.makeAll(true) : made;
    for (const layer of layers) layer.unretouched = layer.cells?.slice();
    return yield* this.retouchAll(order);
  }

  private *makeAll(isRetouched: boolean): Pausable<Verdict> {
    const { layers, top } = this;
    // A frozen map is where the designer wants it, and so is the ground under it.
    const tries = layers.some(({ map }) => map.problem.frozen) ? 1 : TRIES;
    let blocked: { map?: string; ending: Ending } | undefined;
    for (this.attempt = 0; ; this.attempt++) {
      let failed: Layer | undefined;
      for (const layer of layers) layer.cells = undefined;
      for (const layer of layers) {
        const { cells, problem, seed } = layer.map;
        layer.seed = layer === top ? seed : seed + this.attempt * SEED_SHIFT;
        layer.recoveries.clear();
        if (cells && this.attempt === 0 && !isRetouched) layer.cells = cells;
        else if (!(yield* this.solve(layer, isRetouched ? problem : afterLines(problem, 0)))) failed = layer;
        if (failed) break;
      }
      if (!failed?.result) return SOLVED;
      const { problem } = failed.map;
      const isImpossible = yield* this.isImpossible(failed, isRetouched ? problem : afterLines(problem, 0));
      if (failed.inputs.length > 0) blocked = { map: this.nameOf(failed), ending: endingOf(failed.result) };
      // Once other seeds are being tried, a map that gives up on one of them only spoils that try.
      if (isImpossible || !blocked) return this.verdictOn(failed, failed.result, isImpossible);
      if (this.attempt + 1 === tries)
        return { status: 'gave-up', failure: { kind: 'maps-below', count: tries, ...blocked } };
    }
  }

  private *retouchAll(order: readonly PlacedLine[]): Pausable<Verdict> {
    const { layers, top } = this;
    const due = new Map(layers.map((layer) => [layer, layer.lines]));
    for (const { map, line } of order) {
      due.set(layers[map], line + 1);
      const changed = new Set<string>();
      for (const layer of layers.slice(map)) {
        const isMoved = layer.inputs.some((name) => changed.has(name));
        layer.isStale ||= isMoved;
        if (layer !== layers[map] && !isMoved) continue;
        const before = layer.cells;
        const isSolved = yield* this.catchUp(layer, due.get(layer) ?? 0);
        layer.failsSince = isSolved
          ? undefined
          : (layer.failsSince ?? placeOf(upToLine(layers[map].map.problem, line + 1)));
        if (layer.cells?.some((tile, cell) => tile !== before?.[cell])) changed.add(layer.map.name);
      }
    }
    if (!top.result) yield* this.catchUp(top, top.lines);
    this.lastBelow = this.below();
    const failed = layers.find(({ failsSince }) => failsSince);
    if (!failed?.result || !failed.failsSince) return SOLVED;
    const isImpossible = yield* this.isImpossible(failed, failed.map.problem);
    if (isImpossible || failed.inputs.length === 0)
      return this.verdictOn(failed, failed.result, isImpossible);
    const [at, map, ending] = [failed.failsSince, this.nameOf(failed), endingOf(failed.result)];
    return { status: 'gave-up', failure: { kind: 'stroke', at, map, ending } };
  }

  /** If that fails the layer stays as it was, and the next try starts from there again. */
  private *catchUp(layer: Layer, lines: number): Pausable<boolean> {
    const { cells, isStale, map } = layer;
    const resumed = cells && { cells, isStale, lines: layer.lines };
    const isSolved = yield* this.solve(layer, upToLine(map.problem, lines), resumed);
    if (isSolved) [layer.lines, layer.isStale] = [lines, false];
    return isSolved;
  }

  private *solve(layer: Layer, problem: Problem, resumed?: SolverOptions['resumed']): Pausable<boolean> {
    const { layers, options, top } = this;
    const placed = withInputs(problem, (name) => {
      const input = layers.find(({ map }) => map.name === name);
      if (!input?.cells) throw new Error(`The map ${name} must be solved first.`);
      return { size: input.map.problem.size, cells: input.cells };
    });
    const solver = new Solver(placed, {
      ...(layer === top ? options : { options: options.options, pool: options.pool }),
      seed: layer.seed,
      settings: layer.map.settings,
      resumed,
    });
    this.current = { layer, solver };
    let result: SolveResult | undefined;
    while (!(result = solver.step(this.limit.until - this.work, this.limit.isLate))) yield;
    [this.spent, this.current, layer.result] = [this.work + 1, undefined, result];
    if (layer === top) this.lastBelow = this.below();
    if (result.status !== 'solved') return false;
    layer.cells = result.cells;
    for (const requirement of result.forcedBy ?? []) layer.forcedBy.add(requirement);
    for (const recovery of result.recoveries) layer.recoveries.add(recovery);
    return true;
  }

  /** Whatever the maps below it are. */
  private *isImpossible({ inputs, result }: Layer, problem: Problem): Pausable<boolean> {
    return inputs.length > 0
      ? yield* new Prover(underAnyInputs(problem)).isImpossible()
      : result?.status === 'unsatisfiable';
  }

  private nameOf(layer: Layer): string | undefined {
    return layer === this.top ? undefined : layer.map.name;
  }

  private verdictOn(layer: Layer, result: SolveResult, isImpossible: boolean): Verdict {
    const status = isImpossible ? 'unsatisfiable' : result.status;
    const ending = { ...endingOf(result), status, failure: isImpossible ? undefined : result.failure };
    const map = this.nameOf(layer);
    return { status, failure: map === undefined ? ending.failure : { kind: 'lower-map', map, ending } };
  }

  private below(): SolveResult['below'] {
    return this.layers
      .slice(0, -1)
      .flatMap(({ cells, forcedBy, map: { name, isLayer, problem }, seed, unretouched }) =>
        cells ? { name, isLayer, size: problem.size, seed, cells, unretouched, forcedBy: [...forcedBy] } : [],
      );
  }

  private resultOf(last: SolveResult | undefined, { status, failure }: Verdict): SolveResult {
    const { forcedBy, recoveries, unretouched } = this.top;
    return {
      ...(last ?? this.blank()),
      status,
      failure,
      unretouched,
      forcedBy: [...forcedBy],
      below: this.lastBelow,
      recoveries: this.attempt > 0 ? [...recoveries, 'other-seeds-below'] : [...recoveries],
    };
  }

  private blank(): SolveResult {
    const { problem, seed } = this.top.map;
    const cells = new Uint16Array(volume(problem.size)).fill(UNDECIDED);
    return {
      status: 'cancelled',
      size: problem.size,
      seed,
      cells,
      hotspots: [],
      recoveries: [],
      measurements: [],
    };
  }
}
