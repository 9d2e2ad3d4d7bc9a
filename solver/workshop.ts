import { Budget } from './budget.js';
import { Monitor } from './monitor.js';
import type { Problem } from './problem.js';
import { DomainTable } from './propagation/domain-table.js';
import { StartState } from './propagation/start-state.js';
import { Entropies } from './search/tile-choice.js';
import { finish, type Steps } from './steps.js';
import { TUNING } from './tuning.js';
import { WeightField } from './weights/field.js';

/** The tools with which one thread solves blocks of one problem. */
export class Workshop {
  readonly table: DomainTable;
  readonly weights: WeightField;
  readonly entropies: Entropies;
  /** Running steps yield whenever it is exhausted. */
  readonly budget: Budget;
  private knownStart?: StartState;

  /** It shares the tools of `lender`, whose problem has the same rules, and the same weights unless it lends none. */
  constructor(
    readonly problem: Problem,
    readonly seed: number,
    readonly monitor = new Monitor(problem.size),
    lender?: Partial<Pick<Workshop, 'budget' | 'table' | 'weights' | 'entropies'>>,
    private readonly isSetupOnly = false,
  ) {
    this.budget = lender?.budget ?? new Budget(Infinity);
    this.table = lender?.table ?? new DomainTable(problem.rules);
    this.weights = lender?.weights ?? new WeightField(problem, seed);
    this.entropies = lender?.entropies ?? new Entropies(this.table, this.weights.general);
  }

  /** Dear for large rules, and not needed to retouch a map that is there already. */
  get start(): StartState {
    return this.knownStart ?? finish(this.starting());
  }

  /** The same tools, but one tile outweighs all the others. */
  favoring(tile: number): Workshop {
    const { budget, monitor, problem, seed, table } = this;
    const weights = problem.rules.weights.with(
      tile,
      TUNING.start.favor * Math.max(1, ...problem.rules.weights),
    );
    const tilted = { ...problem, rules: { ...problem.rules, weights }, weightSteps: [], look: undefined };
    const workshop = new Workshop(tilted, seed, monitor, { budget, table });
    workshop.knownStart = this.start;
    return workshop;
  }

  *starting(): Steps<StartState> {
    if (this.knownStart) return this.knownStart;
    yield* this.weights.preparing();
    const start = new StartState(this.problem, this.table);
    return (this.knownStart = this.isSetupOnly ? start : yield* start.settling(this.budget));
  }
}
