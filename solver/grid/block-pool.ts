import { afterLines, type Problem } from '../problem.js';
import { finish } from '../steps.js';
import { TUNING } from '../tuning.js';
import { Workshop } from '../workshop.js';
import { solveBlock, type BlockOutcome, type BlockTask } from './block.js';

export interface BlockRequest {
  readonly task: BlockTask;
  readonly known: Uint16Array;
}

/** A thread that runs a `blockSolver`. It is asked one thing at a time. */
export interface BlockThread {
  ask(request: BlockRequest): Promise<BlockOutcome>;
  stop(): unknown;
}

export function blockSolver(problem: Problem, seed: number): (request: BlockRequest) => BlockOutcome {
  const workshop = new Workshop(afterLines(problem, 0), seed);
  return ({ task, known }) => finish(solveBlock(workshop, task, known));
}

/** The size of a pool that nobody asked for. */
export const threadsFor = (cores: number): number => Math.min(cores, TUNING.blocks.threads);

/** Solves the blocks of one problem and seed on other threads. They start when needed, so a small map starts none. */
export class BlockPool {
  private readonly threads: BlockThread[] = [];
  private readonly idle: BlockThread[] = [];
  private readonly waiting: ((thread: BlockThread) => void)[] = [];

  constructor(
    private readonly size: number,
    private readonly startThread: () => BlockThread,
  ) {}

  async solve(task: BlockTask, known: Uint16Array): Promise<BlockOutcome> {
    if (this.idle.length === 0 && this.threads.length < this.size) {
      this.idle.push(this.startThread());
      this.threads.push(this.idle[0]);
    }
    const thread = this.idle.pop() ?? (await new Promise<BlockThread>((take) => this.waiting.push(take)));
    const outcome = await thread.ask({ task, known });
    const next = this.waiting.shift();
    if (next) next(thread);
    else this.idle.push(thread);
    return outcome;
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.map((thread) => thread.stop()));
  }
}
