import { makeMap } from './algorithms/making.js';
import { retouch } from './algorithms/retouching.js';
import { Judge } from './analysis/prove.js';
import { Budget } from './budget.js';
import { findFault, measuring } from './check/check.js';
import type { Measurement } from './check/measurement.js';
import type { BlockPool } from './grid/block-pool.js';
import { Grid } from './grid/grid.js';
import { Monitor } from './monitor.js';
import type { Progress, Setback, SolveEvent, SolveResult, SolveStatus } from './outcome.js';
import { afterLines, UNDECIDED, type Problem, withoutMarks } from './problem.js';
import { DomainTable, tileOfDomain } from './propagation/domain-table.js';
import { Frame } from './propagation/frame.js';
import type { SolverSettings } from './settings.js';
import type { Steps } from './steps.js';
import { Workshop } from './workshop.js';

export interface SolverOptions {
  readonly seed: number;
  readonly settings?: SolverSettings;
  readonly pool?: BlockPool;
  readonly onEvent?: (event: SolveEvent) => void;
  /** Have the result say which cells each requirement is about, and what the map was before its retouching. */
  readonly illustrates?: boolean;
  /** The solved map after so many lines of its retouching, from a run with the same seed and settings. It saves time alone. */
  readonly resumed?: { readonly lines: number; readonly cells: Uint16Array };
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
  private readonly steps: Steps<unknown>;
  private readonly judge: Judge;
  private unretouched?: Uint16Array;

  constructor(
    private readonly problem: Problem,
    private readonly options: SolverOptions,
  ) {
    this.monitor = new Monitor(problem.size, options.onEvent);
    this.grid = new Grid(problem.size);
    this.judge = new Judge(problem);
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

  *cancelling(): Steps<SolveResult> {
    return this.result ?? (yield* this.end('cancelled'));
  }

  progress(): Progress {
    const { cells, undecided } = this.grid;
    const { active, contradictions, shortfall } = this.monitor;
    const decided = cells.length - undecided + (active?.gain() ?? 0);
    return { decided, total: cells.length, contradictions, shortfall };
  }

  /** A copy of the map so far, with the block that is being searched. */
  snapshot(): Uint16Array {
    return this.withActiveBlock(this.grid.cells.slice());
  }

  private *run(): Steps<SolveResult> {
    const { budget, monitor, options, problem } = this;
    const table = yield* DomainTable.of(problem.rules);
    const workshop = new Workshop(afterLines(problem, 0), options.seed, monitor, { budget, table });
    if (!problem.retouching && !(yield* workshop.starting()).consistent)
      return yield* this.end('unsatisfiable');
    return yield* this.conclude(yield* this.fill(workshop));
  }

  private *fill(workshop: Workshop): Steps<Setback | undefined> {
    const { grid, judge, monitor, problem } = this;
    const { illustrates, pool, resumed, seed, settings = {} } = this.options;
    const { isImpossible } = problem.retouching ? new Judge(workshop.problem) : judge;
    const job = { workshop, grid, settings, pool, isImpossible };
    if (resumed) grid.load(resumed.cells);
    const setback = resumed ? undefined : yield* makeMap(job);
    if (!problem.retouching) return setback;
    if (!setback) {
      if (illustrates && !resumed) this.unretouched = grid.cells.slice();
      return yield* retouch(job, problem, resumed?.lines ?? 0);
    }
    if (!(yield* isImpossible())) return setback;
    if (problem.retouching.loosePins) return { kind: 'loose-pins' };
    // There is no map to retouch, but a pin of the retouching may replace the one at fault.
    grid.clear();
    const whole = new Workshop({ ...problem, retouching: undefined }, seed, monitor, workshop);
    return yield* makeMap({ workshop: whole, grid, settings, isImpossible: judge.isImpossible });
  }

  private *conclude(setback: Setback | undefined): Steps<SolveResult> {
    const { grid, monitor, problem } = this;
    if (setback) {
      const verdict = yield* this.judge.verdict();
      if (verdict.kind === 'impossible') return yield* this.end('unsatisfiable');
      // Without requirements, the solvers are there to be compared, and each stands by its own result.
      if (verdict.kind === 'unknown' || problem.requirements.length === 0 || setback.kind === 'loose-pins')
        return yield* this.end('gave-up', setback);
      grid.write(Frame.ofMap(problem), verdict.cells);
      monitor.recoveries.clear();
      monitor.recoveries.add('complete-search');
    }
    const cells = withoutMarks(grid.cells);
    const measurements = yield* measuring(problem, cells, this.options.illustrates);
    const fault = yield* findFault(problem, cells);
    if (fault) throw new Error(`The solver made a map that breaks the rules at ${fault.join(', ')}.`);
    const unmet = problem.requirements.find((_, index) => !measurements[index].isMet);
    if (unmet) throw new Error(`The solver made a map that misses a requirement of the kind ${unmet.kind}.`);
    return yield* this.end('solved', undefined, measurements);
  }

  private *end(status: SolveStatus, setback?: Setback, measurements?: Measurement[]): Steps<SolveResult> {
    const { grid, monitor, problem } = this;
    const cells = this.withActiveBlock(grid.cells);
    const isFull = grid.undecided === 0 && !monitor.active && status !== 'unsatisfiable';
    monitor.active = monitor.shortfall = this.waitingFor = undefined;
    return (this.result = {
      status,
      setback,
      seed: this.options.seed,
      cells,
      size: problem.size,
      hotspots: [...monitor.hotspots].sort((a, b) => b[1] - a[1]),
      unretouched: this.unretouched,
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
