import { THREADS } from '../base/limits.js';
import type { Pausable } from '../base/pausable.js';
import type { SolverContext } from '../search/context.js';
import type { Monitor } from '../search/monitor.js';
import { type BlockOutcome, type BlockTask, frameOf, searchedFrameOf } from './block.js';
import type { Grid } from './grid.js';
import { type Order, packed, type Report } from './helper.js';
import { SideTry, type TryResult } from './side-try.js';

/** What an algorithm is likely to ask for after a task. It may be wrong, which costs only time. */
export interface Forecast {
  /** The further tries at the same block. */
  readonly retries?: readonly BlockTask[];
  /** For each block that waits for no other: its tries, of which each is needed if the one before fails. */
  readonly ready?: readonly (readonly BlockTask[])[];
}

/** A thread that runs a `Helper`. */
export interface Thread {
  send(order: Order): void;
  stop(): unknown;
}

export type StartThread = (onReport: (report: Report) => void, onError: (error: Error) => void) => Thread;

/** A task that has been started, on what the grid had then. */
interface Attempt {
  readonly id: number;
  readonly known: Uint16Array;
  result?: TryResult;
}

interface Hand {
  readonly thread: Thread;
  /** Whose problem it has been sent. */
  context?: SolverContext;
  attempt?: Attempt;
}

/** The size of a pool that nobody asked for. */
export const threadsFor = (cores: number): number => Math.min(cores, THREADS.most);

const keyOf = (task: BlockTask): string => JSON.stringify(task);

/**
 * Algorithms ask for one block at a time. Meanwhile the pool starts what they forecast, on this thread and on helpers.
 * An early try counts only if its very task is asked for, on the same cells, so threads cannot change a map.
 */
export class BlockPool {
  private readonly attempts = new Map<string, Attempt>();
  private readonly hands: Hand[] = [];
  private own?: { readonly attempt: Attempt; readonly side: SideTry };
  private context?: SolverContext;
  private lastId = 0;
  private wake?: () => void;
  private failure?: Error;
  private readonly startsThreadsAt: number;

  /** `size` counts the calling thread, and is asked before each thread is started. */
  constructor(
    private size: () => number,
    private readonly startThread: StartThread,
    afterMilliseconds: number = THREADS.afterMilliseconds,
  ) {
    this.startsThreadsAt = performance.now() + afterMilliseconds;
  }

  *solve(context: SolverContext, grid: Grid, task: BlockTask, forecast: Forecast): Pausable<BlockOutcome> {
    const { attempts } = this;
    const key = keyOf(task);
    const expected = [task, ...(forecast.retries ?? []), ...(forecast.ready ?? []).flat()];
    const keys = new Set(context === this.context ? expected.map(keyOf) : []);
    const before = attempts.get(key)?.known;
    const now = before && grid.read(frameOf(context.problem, task));
    if (now?.some((tile, cell) => tile !== before?.[cell])) keys.delete(key);
    this.context = context;
    this.keepOnly(keys);

    for (;;) {
      if (this.failure) throw this.failure;
      const result = attempts.get(key)?.result;
      if (result) {
        context.monitor.countContradictions(result.contradictions);
        return result.outcome;
      }
      for (const wanted of this.wantedOf(task, forecast))
        if (!attempts.has(keyOf(wanted)) && !this.start(context, grid, wanted)) break;
      yield* this.working(context.monitor, attempts.get(key));
    }
  }

  async close(): Promise<void> {
    this.size = (): number => 1;
    this.keepOnly(new Set());
    this.wake?.();
    await Promise.all(this.hands.splice(0).map(({ thread }) => thread.stop()));
  }

  private get isEarly(): boolean {
    return performance.now() < this.startsThreadsAt;
  }

  private keepOnly(keys: ReadonlySet<string>): void {
    for (const [key, attempt] of this.attempts) {
      const isOwn = this.own?.attempt === attempt;
      if (keys.has(key) && !(isOwn && this.own?.side.isSpoiled)) continue;
      this.attempts.delete(key);
      if (isOwn) this.own = undefined;
      const hand = this.hands.find((other) => other.attempt === attempt);
      if (!hand) continue;
      hand.attempt = undefined;
      hand.thread.send({ id: ++this.lastId });
    }
  }

  /** The surest first. */
  private wantedOf(task: BlockTask, { ready = [], retries = [] }: Forecast): BlockTask[] {
    const hasFailed = (other: BlockTask): boolean =>
      (this.attempts.get(keyOf(other))?.result?.outcome.status ?? 'solved') !== 'solved';
    return [task, ...ready.flatMap((tries) => tries.find((other) => !hasFailed(other)) ?? []), ...retries];
  }

  /** False when no thread is free. */
  private start(context: SolverContext, grid: Grid, task: BlockTask): boolean {
    const hand = this.own && this.freeHand();
    if (this.own && !hand) return false;
    const { options, problem, seed, table } = context;
    const known = grid.read(frameOf(problem, task));
    const start = context.start.cellsOf(searchedFrameOf(problem, task));
    const attempt = { id: ++this.lastId, known };
    this.attempts.set(keyOf(task), attempt);
    if (!hand) {
      this.own = { attempt, side: new SideTry(context, task, known, start) };
      return true;
    }
    const run = hand.context === context ? undefined : { options, problem, seed };
    hand.thread.send({ id: attempt.id, run, block: { task, known, start: packed(table, start) } });
    [hand.context, hand.attempt] = [context, attempt];
    return true;
  }

  private freeHand(): Hand | undefined {
    const free = this.hands.find(({ attempt }) => !attempt);
    if (free || this.hands.length + 1 >= this.size() || this.isEarly) return free;
    const hand: Hand = {
      thread: this.startThread(
        (report) => {
          if (hand.attempt?.id !== report.id) return;
          hand.attempt.result = report;
          hand.attempt = undefined;
          this.wake?.();
        },
        (error) => {
          this.failure = error;
          this.wake?.();
        },
      ),
    };
    this.hands.push(hand);
    return hand;
  }

  /** Until this thread or another has finished something, or it is time to start others. Those who watch see this thread's try. */
  private *working(monitor: Monitor, asked?: Attempt): Pausable<void> {
    const { own } = this;
    if (!own) return yield new Promise<void>((resolve) => (this.wake = resolve));
    let hasNews = false;
    this.wake = (): void => void (hasNews = true);
    const wasEarly = this.isEarly;
    while (!hasNews && wasEarly === this.isEarly && !(own.attempt.result = own.side.step())) {
      monitor.active = own.side.monitor.active;
      if (own.attempt === asked) monitor.countContradictions(own.side.contradictions.splice(0));
      yield;
    }
    if (own.attempt.result) this.own = undefined;
    monitor.active = undefined;
  }
}
