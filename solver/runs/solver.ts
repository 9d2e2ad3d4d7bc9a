import { ownSharesOf, startFrozen } from '../algorithms/frozen-start.js';
import { makeMap } from '../algorithms/making.js';
import { type Resumed, retouch } from '../algorithms/retouching.js';
import { Prover } from '../analysis/prove.js';
import { Budget } from '../base/budget.js';
import type { Pausable } from '../base/pausable.js';
import type { BlockPool } from '../blocks/block-pool.js';
import { Grid } from '../blocks/grid.js';
import type { Job } from '../blocks/job.js';
import { findFault, measuring } from '../check/check.js';
import type { Measurement } from '../model/measurement.js';
import { DEFAULT_OPTIONS, type Options } from '../model/options.js';
import type { Failure, Progress, SolveEvent, SolveResult, SolveStatus } from '../model/outcome.js';
import { afterLines, type Problem, UNDECIDED, withoutMarks } from '../model/problem.js';
import type { SolverSettings } from '../model/settings.js';
import { DomainTable, tileOfDomain } from '../propagation/domain-table.js';
import { Frame } from '../propagation/frame.js';
import { SolverContext } from '../search/context.js';
import { Monitor } from '../search/monitor.js';

export interface SolverOptions {
  readonly seed: number;
  readonly settings?: SolverSettings;
  readonly options?: Partial<Options>;
  readonly pool?: BlockPool;
  readonly onEvent?: (event: SolveEvent) => void;
  /** Have the result say which cells each requirement is about. */
  readonly illustrates?: boolean;
  /** The solved map after so many lines of its retouching, from a run with the same seed and settings. It saves time alone. */
  readonly resumed?: Resumed & { readonly cells: Uint16Array };
}

/** One run of any algorithm. How it is cut into steps has no effect on the map. */
export class Solver {
  /** Set when the run has ended. */
  result?: SolveResult;
  /** Set while the run waits for the pool: step again when it settles. */
  waitingFor?: Promise<unknown>;
  private readonly budget = new Budget(Infinity);
  private readonly monitor: Monitor;
  private readonly grid: Grid;
  private readonly steps: Pausable<unknown>;
  private readonly prover: Prover;
  private ownShares?: Partial<Problem>;
  private unretouched?: Uint16Array;

  constructor(
    private readonly problem: Problem,
    private readonly options: SolverOptions,
  ) {
    this.monitor = new Monitor(problem.size, options.onEvent);
    this.grid = new Grid(problem.size);
    this.prover = new Prover(problem);
    this.steps = this.run();
  }

  get work(): number {
    return this.budget.spent;
  }

  /** Does about this much work, or less if it finds that it is late. */
  step(work: number, isLate?: () => boolean): SolveResult | undefined {
    const { budget } = this;
    budget.renew(work);
    while (!this.result) {
      const step = this.steps.next();
      if (!step.done) this.waitingFor = step.value;
      if (this.waitingFor || budget.isExhausted || isLate?.()) break;
    }
    return this.result;
  }

  *cancelling(): Pausable<SolveResult> {
    return this.result ?? (yield* this.end('cancelled'));
  }

  progress(): Progress {
    const { cells, undecided } = this.grid;
    const { active, contradictions, cost } = this.monitor;
    const decided = cells.length - undecided + (active?.gain() ?? 0);
    return { decided, total: cells.length, contradictions, cost };
  }

  /** A copy of the map so far, with the block that is being searched. */
  snapshot(): Uint16Array {
    return this.withActiveBlock(this.grid.cells.slice());
  }

  private *run(): Pausable<SolveResult> {
    const { options, problem } = this;
    const table = yield* DomainTable.of(problem.rules);
    if (options.resumed) {
      this.grid.load(options.resumed.cells);
      return yield* this.conclude(yield* this.retouch(table, options.resumed));
    }
    const isTakenUp = problem.retouching ?? problem.frozen;
    const job = this.jobFor(afterLines(problem, 0), table);
    if (!isTakenUp && !(yield* job.context.starting()).consistent) return yield* this.end('unsatisfiable');
    return yield* this.conclude(yield* this.fill(job));
  }

  /** No weight or wish steers a frozen map. */
  private steered(problem: Problem): Problem {
    if (!problem.frozen) return problem;
    this.ownShares ??= ownSharesOf(problem, problem.frozen);
    return { ...problem, ...this.ownShares };
  }

  /** Nor does the seed. */
  private jobFor(problem: Problem, table: DomainTable): Job {
    const { frozen } = problem;
    const { budget, grid, monitor } = this;
    const { options, pool, seed, settings = {} } = this.options;
    const tools = { budget, table, options: { ...DEFAULT_OPTIONS, ...options } };
    const { isImpossible } = problem === this.problem ? this.prover : new Prover(problem);
    return frozen
      ? {
          context: new SolverContext(this.steered(problem), 0, monitor, tools),
          grid,
          settings: {},
          isImpossible,
        }
      : { context: new SolverContext(problem, seed, monitor, tools), grid, settings, pool, isImpossible };
  }

  private begin(job: Job, problem: Problem): Pausable<Failure | undefined> {
    return problem.frozen
      ? startFrozen(job, problem.frozen, () =>
          this.jobFor({ ...problem, frozen: undefined }, job.context.table),
        )
      : makeMap(job);
  }

  /** `job` is the one that began the map, if this run did. */
  private retouch(table: DomainTable, resumed: Resumed, job?: Job): Pausable<Failure | undefined> {
    const { problem } = this;
    const stroked = problem.frozen?.recordsStrokes ? { ...problem, frozen: undefined } : problem;
    const own = (stroked === problem && job) || this.jobFor(afterLines(stroked, 0), table);
    return retouch(own, this.steered(stroked), resumed);
  }

  private *fill(job: Job): Pausable<Failure | undefined> {
    const { grid, problem } = this;
    const failure = yield* this.begin(job, afterLines(problem, 0));
    if (!problem.retouching) return failure;
    if (!failure) {
      this.unretouched = grid.cells.slice();
      return yield* this.retouch(job.context.table, { lines: 0 }, job);
    }
    if (!(yield* job.isImpossible())) return failure;
    if (problem.retouching.loosePins) return { kind: 'loose-pins' };
    // There is no map to retouch, but a pin of the retouching may replace the one at fault.
    grid.clear();
    const whole = { ...problem, retouching: undefined };
    return yield* this.begin(this.jobFor(whole, job.context.table), whole);
  }

  private *conclude(failure: Failure | undefined): Pausable<SolveResult> {
    const { grid, monitor, problem } = this;
    if (failure) {
      const verdict = yield* this.prover.verdict();
      if (verdict.kind === 'impossible') return yield* this.end('unsatisfiable');
      // Without requirements, the solvers are there to be compared, and each stands by its own result.
      if (verdict.kind === 'unknown' || problem.requirements.length === 0 || failure.kind === 'loose-pins')
        return yield* this.end('gave-up', failure);
      grid.write(Frame.ofMap(problem), verdict.cells);
      monitor.recoveries.clear();
      monitor.recoveries.add('complete-search');
    }
    const cells = withoutMarks(grid.cells);
    const measurements = yield* measuring(problem, cells, this.options.illustrates);
    const fault = yield* findFault(problem, cells, this.options.resumed?.cells);
    if (fault) throw new Error(`The solver made a map that breaks the rules at ${fault.join(', ')}.`);
    const unmet = problem.requirements.find((_, index) => !measurements[index].isMet);
    if (unmet) throw new Error(`The solver made a map that misses a requirement of the kind ${unmet.kind}.`);
    return yield* this.end('solved', undefined, measurements);
  }

  private *end(status: SolveStatus, failure?: Failure, measurements?: Measurement[]): Pausable<SolveResult> {
    const { grid, monitor, problem } = this;
    const cells = this.withActiveBlock(grid.cells);
    const isFull = grid.undecided === 0 && !monitor.active && status !== 'unsatisfiable';
    monitor.active = monitor.cost = this.waitingFor = undefined;
    return (this.result = {
      status,
      failure,
      seed: this.options.seed,
      cells,
      size: problem.size,
      hotspots: [...monitor.hotspots].sort((a, b) => b[1] - a[1]),
      unretouched: this.unretouched,
      forcedBy: [...monitor.forcedBy],
      recoveries: [...monitor.recoveries],
      measurements:
        measurements ?? (isFull ? yield* measuring(problem, cells, this.options.illustrates) : []),
    });
  }

  private withActiveBlock(cells: Uint16Array): Uint16Array {
    const { active } = this.monitor;
    active?.wave.frame.forEachCell((cell, mapIndex) => {
      const { domains, table } = active.wave;
      const domain = domains[cell];
      if (active.wanted[cell]) cells[mapIndex] = table.isDecided(domain) ? tileOfDomain(domain) : UNDECIDED;
    });
    return withoutMarks(cells);
  }
}
