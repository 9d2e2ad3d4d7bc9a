import { Prover } from '../analysis/prove.js';
import { type Size, volume } from '../base/geometry.js';
import type { Pausable } from '../base/pausable.js';
import { inputsOfMap, underAnyInputs, withInputs } from '../model/inputs.js';
import type { Ending, Failure, Progress, SolveResult, SolveStatus } from '../model/outcome.js';
import { type Problem, UNDECIDED } from '../model/problem.js';
import type { SolverSettings } from '../model/settings.js';
import { Solver, type SolverOptions } from './solver.js';

/** A map that another needs first. */
export interface LowerMap {
  readonly name: string;
  readonly problem: Problem;
  readonly seed: number;
  readonly settings: SolverSettings;
  /** Whether the top map lies over it. If not, it only gives regions. */
  readonly isLayer: boolean;
  /** What it comes to with this seed, if that is known. It saves time alone. */
  readonly cells?: Uint16Array;
}

export interface StackOptions extends SolverOptions {
  /** Each after all that it needs. */
  readonly below?: readonly LowerMap[];
}

/** What the fronts see of a run. */
export type Running = Pick<
  Solver,
  'result' | 'waitingFor' | 'work' | 'step' | 'cancelling' | 'progress' | 'snapshot'
>;

/** The maps that one needs, each after its own needs. There must be no circle. */
export function mapsBelow<Named extends { readonly name: string; readonly over?: string }>(
  top: Named,
  maps: readonly Named[],
  inputsOf: (map: Named) => readonly string[],
): { map: Named; isLayer: boolean }[] {
  const named = (name?: string): Named[] => maps.filter((map) => map.name === name);
  const layers = new Set(named(top.over));
  for (const layer of layers) for (const next of named(layer.over)) layers.add(next);
  const [seen, ordered] = [new Set([top]), new Array<Named>()];
  const visit = (map: Named): void => {
    for (const lower of [map.over, ...inputsOf(map)].flatMap(named).filter((other) => !seen.has(other))) {
      if (seen.has(lower)) continue;
      seen.add(lower);
      visit(lower);
      ordered.push(lower);
    }
  };
  visit(top);
  return ordered.map((map) => ({ map, isLayer: layers.has(map) }));
}

/** Far from the small numbers that users choose, so that a second try repeats no other seed's first. */
const SEED_SHIFT = 1_000_003;
/** The seeds that are tried below a map that fails. */
const TRIES = 8;

const endingOf = ({ status, failure, size, hotspots, measurements }: SolveResult): Ending => ({
  status,
  failure,
  size,
  hotspots,
  measurements,
});

/** Solves the maps below one, and then that. When it fails for these maps below, they get other seeds. */
export class StackSolver implements Running {
  result?: SolveResult;
  private attempt = 0;
  private solved: { name: string; size: Size; cells: Uint16Array }[] = [];
  private current?: Solver;
  /** What follows from the last map's result, while that is being worked out. */
  private taking?: Pausable<void>;
  private spent = 0;
  /** The top map's last result, to show if nothing better comes. */
  private lastFailure?: SolveResult;
  /** The last map that failed on the maps below it, and so called for other seeds. */
  private blocked?: { readonly map?: string; readonly ending: Ending };

  constructor(
    private readonly problem: Problem,
    private readonly options: StackOptions,
    private readonly below: readonly LowerMap[],
  ) {}

  get work(): number {
    return this.spent + (this.current?.work ?? 0);
  }

  get waitingFor(): Promise<unknown> | undefined {
    return this.current?.waitingFor;
  }

  private get lower(): LowerMap | undefined {
    return this.below.at(this.solved.length);
  }

  step(work: number, isLate?: () => boolean): SolveResult | undefined {
    for (const until = this.work + work; !this.result && this.work < until;) {
      const { lower } = this;
      if (this.taking) {
        if (this.taking.next().done) this.taking = undefined;
      } else if (lower?.cells && this.attempt === 0) {
        this.solved.push({ name: lower.name, size: lower.problem.size, cells: lower.cells });
      } else if (this.current) {
        const result = this.current.step(until - this.work, isLate);
        this.taking = result && this.take(result);
      } else this.current = this.start();
      if (this.waitingFor || isLate?.()) break;
    }
    return this.result;
  }

  *cancelling(): Pausable<SolveResult> {
    const { current, lower } = this;
    return (this.result ??= this.withBelow(
      lower || !current
        ? { ...this.blank('cancelled'), stoppedIn: lower?.name }
        : yield* current.cancelling(),
    ));
  }

  progress(): Progress {
    return this.current && !this.lower
      ? this.current.progress()
      : {
          decided: this.result ? volume(this.problem.size) : 0,
          total: volume(this.problem.size),
          contradictions: 0,
        };
  }

  snapshot(): Uint16Array {
    return this.current && !this.lower ? this.current.snapshot() : this.blank('cancelled').cells;
  }

  private start(): Solver {
    const { attempt, lower, options } = this;
    const problem = withInputs(
      lower?.problem ?? this.problem,
      (name) => this.solved[this.below.findIndex((map) => map.name === name)],
    );
    return lower
      ? new Solver(problem, {
          seed: lower.seed + attempt * SEED_SHIFT,
          settings: lower.settings,
          pool: options.pool,
        })
      : new Solver(problem, { ...options, resumed: attempt === 0 ? options.resumed : undefined });
  }

  private *take(result: SolveResult): Pausable<void> {
    const { lower } = this;
    const { problem } = lower ?? { problem: this.problem };
    if (!lower) this.lastFailure = this.withBelow(result);
    this.spent = this.work + 1;
    this.current = undefined;
    if (result.status === 'solved') {
      if (lower) this.solved.push({ name: lower.name, size: result.size, cells: result.cells });
      else this.result = this.lastFailure;
      return;
    }
    const hasInputs = inputsOfMap(problem).length > 0;
    const isImpossible = hasInputs
      ? yield* new Prover(underAnyInputs(problem)).isImpossible()
      : result.status === 'unsatisfiable';
    if (hasInputs && !isImpossible) this.blocked = { map: lower?.name, ending: endingOf(result) };
    // Once other seeds are being tried, a map that gives up on one of them only spoils that try.
    if (this.blocked && !isImpossible) {
      if (++this.attempt < TRIES) this.solved = [];
      else this.fail('gave-up', { kind: 'maps-below', count: this.attempt, ...this.blocked });
      return;
    }
    const status = isImpossible ? 'unsatisfiable' : result.status;
    const ending = { ...endingOf(result), status, failure: isImpossible ? undefined : result.failure };
    this.fail(status, lower ? { kind: 'lower-map', map: lower.name, ending } : ending.failure);
  }

  private fail(status: SolveStatus, failure: Failure | undefined): void {
    this.result = { ...(this.lastFailure ?? this.blank(status)), status, failure };
  }

  private withBelow(result: SolveResult): SolveResult {
    const below = this.solved.map(({ name, cells }, index) => ({
      name,
      cells,
      isLayer: this.below[index].isLayer,
    }));
    return {
      ...result,
      below,
      recoveries: this.attempt > 0 ? [...result.recoveries, 'other-seeds-below'] : result.recoveries,
    };
  }

  private blank(status: SolveStatus): SolveResult {
    const { size } = this.problem;
    const cells = new Uint16Array(volume(size)).fill(UNDECIDED);
    return { status, size, seed: this.options.seed, cells, hotspots: [], recoveries: [], measurements: [] };
  }
}

/** The layers that a result lies over, bottom first. */
export const layersUnder = ({
  below,
}: Pick<SolveResult, 'below'>): { name: string; cells: Uint16Array }[] | undefined =>
  below?.some(({ isLayer }) => isLayer)
    ? below.flatMap(({ name, cells, isLayer }) => (isLayer ? { name, cells } : []))
    : undefined;
