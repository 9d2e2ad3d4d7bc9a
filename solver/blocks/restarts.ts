import { volume } from '../base/geometry.js';
import { MEMORY, THREADS } from '../base/limits.js';
import type { Pausable } from '../base/pausable.js';
import type { SolverContext } from '../search/context.js';
import type { Strategy } from '../search/strategy.js';
import { varietyOf } from '../weights/frequencies.js';
import { type BlockOutcome, type BlockTask, frameOf, solveBlock } from './block.js';
import { countUndecided } from './grid.js';
import type { Job } from './job.js';

/** A block, and how to go about it. */
export interface Plan
  extends
    Pick<BlockTask, 'box' | 'stream' | 'isSymmetric' | 'foresees'>,
    Partial<Pick<BlockTask, 'margin' | 'keepsTiles'>> {
  /** Its strategies are taken in turn, and round again. */
  readonly portfolio: readonly Strategy[];
  readonly tries: number;
  /** Whether some tries go without the tiles that `keepsTiles` asks for. */
  readonly mayDiscard?: boolean;
  /** A solved block with less variety than this is tried again, and the richest is kept. */
  readonly variety?: number;
  /** Asked once two tries have failed: the second often succeeds, and costs less than a proof. */
  readonly isImpossible?: () => Pausable<boolean>;
}

/** The try with the best score. */
export interface Best extends BlockOutcome {
  readonly task: BlockTask;
  readonly attempt: number;
  readonly score: number;
  /** Whether an earlier try was solved too. */
  readonly isRicher: boolean;
}

/** 1, 1, 2, 1, 1, 2, 4, …: the restart schedule of Luby, Sinclair and Zuckerman, which is near the best for any search. */
function luby(position: number): number {
  const half = 1 << (31 - Math.clz32(position));
  return position === 2 * half - 1 ? half : luby(position - half + 1);
}

/** The schedule multiplies both the work that a try may spend and its margin. */
function taskAt({ problem }: SolverContext, plan: Plan, attempt: number): BlockTask {
  const { box, foresees, isSymmetric, keepsTiles = false, portfolio } = plan;
  const strategy = portfolio[attempt % portfolio.length];
  const factor = luby(attempt + 1);
  let margin = factor * (plan.margin ?? 0);
  while (margin > (plan.margin ?? 0) && frameOf(problem, { box, margin }).cellCount > MEMORY.blockCells / 4)
    margin >>= 1;
  return {
    box,
    margin,
    isSymmetric,
    // The far edges, or the tiles that are there, may be the obstacle. Going without the first can leave a later block no way out.
    foresees: foresees && (attempt < portfolio.length || attempt % 2 === 1),
    keepsTiles: keepsTiles && (!plan.mayDiscard || attempt % 3 !== 2),
    strategy: { ...strategy, allowance: strategy.allowance * factor },
    stream: `${plan.stream} ${box.origin.join()} ${attempt}`,
  };
}

/** Below 0, by the cells that it left, for a try that failed. Else its variety, where that is asked for. */
function scoreOf({ problem }: SolverContext, { variety }: Plan, { cells, status }: BlockOutcome): number {
  if (status !== 'solved') return -1 - countUndecided(cells);
  return variety ? varietyOf(problem, cells) : 0;
}

/**
 * The one search loop: tries a block until a score is good enough or the tries run out, and copies the best into the grid if it
 * is solved. `ready` names the blocks that will be asked for soon and wait for no other, so that the job's pool can work ahead.
 */
export function* solveWithRestarts(job: Job, plan: Plan, ready?: () => Plan[]): Pausable<Best> {
  const { context, grid, pool } = job;
  const { monitor, options, problem } = context;
  const tasksOf = (which: Plan, first: number, most: number): BlockTask[] =>
    Array.from({ length: Math.min(most, which.tries - first) }, (_, ahead) =>
      taskAt(context, which, first + ahead),
    );
  let best: Best | undefined;
  for (let attempt = 0, solved = 0; ; attempt++) {
    const task = taskAt(context, plan, attempt);
    const w0 = context.budget.spent;
    const outcome = yield* pool && ready
      ? pool.solve(context, grid, task, {
          // A first try mostly succeeds, so the next is started early only where no other block could be.
          retries: attempt > 0 || plan.variety ? tasksOf(plan, attempt + 1, THREADS.most / 2) : [],
          ready: ready().map((other) => tasksOf(other, 0, 2)),
        })
      : solveBlock(context, task, grid.read(frameOf(problem, task)));
    const score = scoreOf(context, plan, outcome);
    if ((options as any).log)
      // EXPERIMENT
      (globalThis as any).console.log(
        task.stream,
        JSON.stringify(task.strategy.front),
        task.strategy.threshold,
        task.margin,
        outcome.status,
        score.toFixed(3),
        ((context.budget.spent - w0) / 1e6).toFixed(2),
      );
    if (!best || score > best.score) best = { ...outcome, task, attempt, score, isRicher: solved > 0 };
    if (outcome.status === 'solved') solved++;
    else if (plan.tries > 1) monitor.onEvent?.({ kind: 'reverted', box: task.box });
    yield;
    const isGood = best.score >= (plan.variety ?? 0) || solved === options.richestOf;
    const isHopeless =
      outcome.status === 'inconsistent' && (task.margin === 0 || volume(task.box.size) === grid.cells.length);
    if (isGood || isHopeless || attempt + 1 === plan.tries) break;
    if (solved === 0 && attempt > 0 && plan.isImpossible && (yield* plan.isImpossible())) break;
  }
  if (best.status === 'solved') grid.write(frameOf(problem, best.task), best.cells);
  return best;
}
