import { Budget } from '../base/budget.js';
import { PAUSES } from '../base/limits.js';
import type { Pausable } from '../base/pausable.js';
import type { CellStates } from '../propagation/setup.js';
import { SolverContext } from '../search/context.js';
import { Monitor } from '../search/monitor.js';
import { type BlockOutcome, type BlockTask, solveBlock } from './block.js';

export interface TryResult {
  readonly outcome: BlockOutcome;
  /** The cell of the map at each. */
  readonly contradictions: readonly number[];
}

/** A try at a block that leaves no trace in the run, so that it can be made early, put aside, or thrown away. */
export class SideTry {
  readonly monitor: Monitor;
  readonly contradictions: number[] = [];
  private readonly budget: Budget;
  private readonly steps: Pausable<BlockOutcome>;
  private generation: number;

  constructor(
    private readonly parent: SolverContext,
    task: BlockTask,
    known: Uint16Array,
    start: CellStates,
  ) {
    const { problem, seed, table } = parent;
    this.monitor = new Monitor(problem.size);
    this.monitor.log = this.contradictions;
    this.budget = new Budget(0, (work) => parent.budget.spend(work));
    const context = new SolverContext(problem, seed, this.monitor, { ...parent, budget: this.budget });
    this.steps = solveBlock(context, task, known, start);
    this.generation = table.generation;
  }

  /** Another user of the table has had it forget domains while this was put aside. */
  get isSpoiled(): boolean {
    return this.generation !== this.parent.table.generation;
  }

  /** Goes on to its next pause. */
  step(): TryResult | undefined {
    this.budget.renew(PAUSES.work);
    const step = this.steps.next();
    this.generation = this.parent.table.generation;
    return step.done ? { outcome: step.value, contradictions: this.contradictions } : undefined;
  }
}
