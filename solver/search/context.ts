import { Budget } from '../base/budget.js';
import { finish, type Pausable } from '../base/pausable.js';
import { DEFAULT_OPTIONS, type Options } from '../model/options.js';
import type { Problem } from '../model/problem.js';
import { DomainTable } from '../propagation/domain-table.js';
import { StartState } from '../propagation/start-state.js';
import { WeightField } from '../weights/field.js';
import { Monitor } from './monitor.js';
import { Entropies } from './tile-choice.js';

/** The tools with which one thread solves blocks of one problem. */
export class SolverContext {
  readonly table: DomainTable;
  readonly weights: WeightField;
  readonly entropies: Entropies;
  /** Running steps yield whenever it is exhausted. */
  readonly budget: Budget;
  readonly options: Options;
  private knownStart?: StartState;

  /** It shares the tools of `parent`, whose problem has the same rules, and the same weights unless it gives none. */
  constructor(
    readonly problem: Problem,
    readonly seed: number,
    readonly monitor = new Monitor(problem.size),
    parent?: Partial<Pick<SolverContext, 'budget' | 'table' | 'weights' | 'entropies' | 'options'>>,
    private readonly isSetupOnly = false,
  ) {
    this.options = parent?.options ?? DEFAULT_OPTIONS;
    this.budget = parent?.budget ?? new Budget(Infinity);
    this.table = parent?.table ?? new DomainTable(problem.rules);
    this.weights = parent?.weights ?? new WeightField(problem, seed);
    this.entropies = parent?.entropies ?? new Entropies(this.table, this.weights.general);
  }

  /** Dear for large rules, and not needed to retouch a map that is there already. */
  get start(): StartState {
    return this.knownStart ?? finish(this.starting());
  }

  *starting(): Pausable<StartState> {
    if (this.knownStart) return this.knownStart;
    yield* this.weights.preparing();
    const start = new StartState(this.problem, this.table);
    return (this.knownStart = this.isSetupOnly
      ? start
      : yield* start.settling(this.budget, this.options.farInfluence));
  }
}
