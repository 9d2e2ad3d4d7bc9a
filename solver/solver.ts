import { algorithmFor } from './algorithms/index.js';
import type { BlockPool } from './algorithms/job.js';
import { Budget } from './analysis/budget.js';
import { prove } from './analysis/prove.js';
import { Grid, LEFT_OPEN } from './grid/grid.js';
import { findFault } from './grid/verify.js';
import type { Progress, SolveEvent, SolveResult, SolveStatus } from './outcome.js';
import { UNDECIDED, type Problem } from './problem.js';
import { tileOfDomain } from './propagation/domain-table.js';
import type { SolverSettings } from './settings.js';
import { Workshop, type Steps } from './workshop.js';

export interface SolverOptions {
  readonly seed: number;
  readonly settings?: SolverSettings;
  readonly pool?: BlockPool;
  readonly onEvent?: (event: SolveEvent) => void;
}

const PROOF_WORK = 3_000_000;

/** One run of any algorithm. How it is cut into steps has no effect on the map. */
export class Solver {
  /** Set when the run has ended. */
  result?: SolveResult;
  /** Set while the run waits for the pool: step again when it settles. */
  waitingFor?: Promise<unknown>;
  private readonly workshop: Workshop;
  private readonly grid: Grid;
  private readonly steps: Steps<string | undefined>;
  private impossible?: boolean;

  constructor(
    private readonly problem: Problem,
    { seed, settings = {}, pool, onEvent }: SolverOptions,
  ) {
    this.workshop = new Workshop(problem, seed, onEvent);
    this.grid = new Grid(problem.size);
    const isImpossible = (): boolean => this.isImpossible();
    this.steps = algorithmFor(settings)({
      workshop: this.workshop,
      grid: this.grid,
      settings,
      pool,
      isImpossible,
    });
    if (!this.workshop.start.consistent) this.end('unsatisfiable');
  }

  get work(): number {
    return this.workshop.work;
  }

  /** Does about this much work. */
  step(work: number): SolveResult | undefined {
    const { workshop } = this;
    workshop.pauseAt = workshop.work + work;
    while (!this.result) {
      const step = this.steps.next();
      if (step.done) this.conclude(step.value);
      else this.waitingFor = step.value;
      if (this.waitingFor || workshop.work >= workshop.pauseAt) break;
    }
    return this.result;
  }

  cancel(): SolveResult {
    return this.result ?? this.end('cancelled');
  }

  progress(): Progress {
    const { cells, undecided } = this.grid;
    let decided = cells.length - undecided;
    this.forEachActiveCell(
      (mapIndex, tile) => (decided += Number(tile !== UNDECIDED) - Number(cells[mapIndex] !== UNDECIDED)),
    );
    return { decided, total: cells.length, contradictions: this.workshop.contradictions };
  }

  /** A copy of the map so far, with the block that is being searched. */
  snapshot(): Uint16Array {
    return this.withActiveBlock(this.grid.cells.slice());
  }

  private isImpossible(): boolean {
    return (this.impossible ??= prove(this.problem, new Budget(PROOF_WORK)).kind === 'impossible');
  }

  private conclude(reason: string | undefined): void {
    if (reason !== undefined) {
      if (this.isImpossible()) this.end('unsatisfiable');
      else this.end('gave-up', reason);
      return;
    }
    const { cells } = this.end('solved');
    const fault = findFault(this.problem, this.workshop.table, cells);
    if (fault) throw new Error(`The solver made a map that breaks the rules at ${fault.join(', ')}.`);
  }

  private end(status: SolveStatus, reason?: string): SolveResult {
    const { hotspots, seed } = this.workshop;
    const cells = this.withActiveBlock(this.grid.cells);
    this.workshop.active = undefined;
    this.waitingFor = undefined;
    return (this.result = {
      status,
      reason,
      seed,
      cells,
      size: this.problem.size,
      hotspots: [...hotspots].sort((a, b) => b[1] - a[1]),
    });
  }

  private withActiveBlock(cells: Uint16Array): Uint16Array {
    this.forEachActiveCell((mapIndex, tile) => (cells[mapIndex] = tile));
    for (let cell = cells.indexOf(LEFT_OPEN); cell >= 0; cell = cells.indexOf(LEFT_OPEN, cell))
      cells[cell] = UNDECIDED;
    return cells;
  }

  private forEachActiveCell(visit: (mapIndex: number, tile: number) => void): void {
    const { active, table } = this.workshop;
    active?.wave.frame.forEachCell((cell, mapIndex) => {
      const domain = active.wave.domains[cell];
      if (active.wanted[cell]) visit(mapIndex, table.isDecided(domain) ? tileOfDomain(domain) : UNDECIDED);
    });
  }
}
