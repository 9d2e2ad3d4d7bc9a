import { Budget } from '../budget.js';
import { Monitor } from '../monitor.js';
import type { CellStates } from '../propagation/setup.js';
import type { Steps } from '../steps.js';
import { TUNING } from '../tuning.js';
import { Workshop } from '../workshop.js';
import { solveBlock, type BlockOutcome, type BlockTask } from './block.js';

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
  private readonly steps: Steps<BlockOutcome>;
  private generation: number;

  constructor(
    private readonly lender: Workshop,
    task: BlockTask,
    known: Uint16Array,
    start: CellStates,
  ) {
    const { problem, seed, table } = lender;
    this.monitor = new Monitor(problem.size);
    this.monitor.log = this.contradictions;
    this.budget = new Budget(0, (work) => lender.budget.spend(work));
    const workshop = new Workshop(problem, seed, this.monitor, { ...lender, budget: this.budget });
    this.steps = solveBlock(workshop, task, known, start);
    this.generation = table.generation;
  }

  /** Another user of the table has had it forget domains while this was put aside. */
  get isSpoiled(): boolean {
    return this.generation !== this.lender.table.generation;
  }

  /** Goes on to its next pause. */
  step(): TryResult | undefined {
    this.budget.renew(TUNING.pauses.work);
    const step = this.steps.next();
    this.generation = this.lender.table.generation;
    return step.done ? { outcome: step.value, contradictions: this.contradictions } : undefined;
  }
}
