import { once, setMaxListeners } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { BlockPool } from '../solver/algorithms/job.js';
import type { BlockOutcome, BlockTask } from '../solver/grid/block.js';
import type { Problem } from '../solver/problem.js';

export interface BlockWorkerData {
  readonly problem: Problem;
  readonly seed: number;
}

export interface BlockRequest {
  readonly task: BlockTask;
  readonly known: Uint16Array;
}

/** Worker threads that solve blocks. They start when first needed, so a map of one block starts none. */
export class ThreadPool implements BlockPool {
  private readonly workers: Worker[] = [];
  private readonly idle: Worker[] = [];
  private readonly waiting: ((worker: Worker) => void)[] = [];
  private readonly closed = new AbortController();

  constructor(
    private readonly problem: Problem,
    private readonly seed: number,
    private readonly size: number,
    private readonly script = new URL('./block-worker.js', import.meta.url),
  ) {}

  async solve(task: BlockTask, known: Uint16Array): Promise<BlockOutcome> {
    if (this.workers.length === 0) this.start();
    const worker = this.idle.pop() ?? (await new Promise<Worker>((take) => this.waiting.push(take)));
    worker.postMessage({ task, known } satisfies BlockRequest);
    const [outcome] = (await once(worker, 'message', { signal: this.closed.signal })) as [BlockOutcome];
    const next = this.waiting.shift();
    if (next) next(worker);
    else this.idle.push(worker);
    return outcome;
  }

  async close(): Promise<void> {
    this.closed.abort();
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }

  private start(): void {
    setMaxListeners(this.size + 1, this.closed.signal);
    const workerData: BlockWorkerData = { problem: this.problem, seed: this.seed };
    while (this.workers.length < this.size) this.workers.push(new Worker(this.script, { workerData }));
    this.idle.push(...this.workers);
  }
}
