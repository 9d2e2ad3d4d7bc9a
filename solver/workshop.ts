import { Budget } from './budget.js';
import { Monitor } from './monitor.js';
import type { Problem } from './problem.js';
import type { DomainTable } from './propagation/domain-table.js';
import { StartState } from './propagation/start-state.js';
import { Entropies } from './search/tile-choice.js';
import { WeightField } from './search/weights.js';

/** The tools with which one thread solves blocks of one problem. */
export class Workshop {
  readonly start: StartState;
  readonly table: DomainTable;
  readonly weights: WeightField;
  readonly entropies: Entropies;
  /** Running steps yield whenever it is exhausted. */
  readonly budget = new Budget(Infinity);

  constructor(
    readonly problem: Problem,
    readonly seed: number,
    readonly monitor = new Monitor(problem.size),
  ) {
    this.start = new StartState(problem, this.budget);
    this.table = this.start.table;
    this.weights = new WeightField(problem);
    this.entropies = new Entropies(this.table, this.weights.general);
  }
}
