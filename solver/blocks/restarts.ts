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
  /** It gives up once two tries have each left more cells than this undecided. */
  readonly mostLeft?: number;
  /** Asked once so many tries have failed, by default two: the second often succeeds, and costs less than a proof. */
  readonly isImpossible?: () => Pausable<boolean>;
  readonly triesBeforeProof?: number;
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

/** What the tries so far have shown. */
interface History {
  readonly attempt: number;
  /** The first strategy that solves the block gets one more try, since later ones leave more direction in the map. */
  readonly solved: number;
  /** The margin at which the rim might be met. */
  readonly leastMargin: number;
}

const START: History = { attempt: 0, solved: 0, leastMargin: 0 };

/** Where few tries succeed, a plain map would be kept for want of a second. */
const triesLeft = ({ tries }: Plan, { attempt, solved }: History): number =>
  (solved > 0 ? 2 * tries : tries) - attempt;

/** The schedule multiplies both the work that a try may spend and its margin, as far as memory allows. */
function taskAt(
  { options, problem }: SolverContext,
  plan: Plan,
  { attempt, solved, leastMargin }: History,
): BlockTask {
  const { box, foresees, isSymmetric, keepsTiles = false, margin: first = 0, portfolio } = plan;
  const strategy = portfolio[(attempt - Math.min(solved, 1)) % portfolio.length];
  const factor = luby(attempt + 1);
  let margin = Math.max(leastMargin, factor * first);
  while (margin > first && frameOf(problem, { box, margin }).cellCount > MEMORY.blockCells / 4) margin >>= 1;
  return {
    box,
    margin,
    isSymmetric,
    // The far edges, or the tiles that are there, may be the obstacle. Going without the first can leave a later block no way out.
    foresees: foresees && (attempt < options.tries || attempt % 2 === 0),
    keepsTiles: keepsTiles && (!plan.mayDiscard || attempt % 3 !== 2),
    strategy: {
      ...strategy,
      allowance: strategy.allowance * factor,
      // Rare tiles are the hard ones to fit. If the map comes out dull without them, it is tried again.
      skipsTilt: plan.variety !== undefined && attempt > 0 && solved === 0,
    },
    stream: `${plan.stream} ${box.origin.join()} ${attempt}`,
  };
}

/** Below 0, by the cells that it left, for a try that failed. Else its variety, where that is asked for. */
function scoreOf({ problem }: SolverContext, { variety }: Plan, { cells, status }: BlockOutcome): number {
  if (status === 'inconsistent') return -Infinity;
  if (status === 'stalled') return -1 - countUndecided(cells);
  return variety ? varietyOf(problem, cells) : 0;
}

/**
 * The one search loop: tries a block until a score is good enough or the tries run out, and copies the best into the grid if it
 * is solved. `ready` names the blocks that will be asked for soon and wait for no other, so that the job's pool can work ahead.
 */
export function* solveWithRestarts(job: Job, plan: Plan, ready?: () => Plan[]): Pausable<Best> {
  const { context, grid, pool } = job;
  const { monitor, options, problem } = context;
  const tasksFrom = (which: Plan, from: History, most: number): BlockTask[] =>
    Array.from({ length: Math.min(most, triesLeft(which, from)) }, (_, ahead) =>
      taskAt(context, which, { ...from, attempt: from.attempt + ahead }),
    );
  let best: Best | undefined;
  for (let history = START; ;) {
    const { attempt } = history;
    const [task, ...retries] = tasksFrom(plan, history, pool && ready ? 1 + THREADS.most / 2 : 1);
    const outcome = yield* pool && ready
      ? pool.solve(context, grid, task, {
          // A first try mostly succeeds, so the next is started early only where no other block could be.
          retries: attempt > 0 ? retries : [],
          ready: ready().map((other) => tasksFrom(other, START, 2)),
        })
      : solveBlock(context, task, grid.read(frameOf(problem, task)));
    const score = scoreOf(context, plan, outcome);
    if (!best || score > best.score)
      best = { ...outcome, task, attempt, score, isRicher: history.solved > 0 };
    if (outcome.status !== 'solved' && plan.tries > 1) monitor.onEvent?.({ kind: 'reverted', box: task.box });
    yield;
    const isBlocked = outcome.status === 'inconsistent';
    const isWidest =
      task.margin >= options.widening * (plan.margin ?? 0) ||
      task.margin < history.leastMargin ||
      outcome.cells.length >= grid.cells.length;
    const isHopeless = isBlocked ? isWidest : attempt > 0 && -best.score > (plan.mostLeft ?? Infinity);
    history = {
      attempt: attempt + 1,
      solved: history.solved + Number(outcome.status === 'solved'),
      leastMargin: isBlocked ? 2 * task.margin : history.leastMargin,
    };
    const isGood = best.score >= (plan.variety ?? 0) || history.solved === options.richestOf;
    if (isGood || isHopeless || triesLeft(plan, history) === 0) break;
    const isInDoubt = history.solved === 0 && history.attempt >= (plan.triesBeforeProof ?? 2);
    if (isInDoubt && plan.isImpossible && (yield* plan.isImpossible())) break;
  }
  if (best.status === 'solved') grid.write(frameOf(problem, best.task), best.cells);
  return best;
}
