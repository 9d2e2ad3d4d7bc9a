import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { BlockPool, type BlockThread } from '../solver/grid/block-pool.js';
import type { BlockOutcome } from '../solver/grid/block.js';
import type { Problem } from '../solver/problem.js';

export interface BlockWorkerData {
  readonly problem: Problem;
  readonly seed: number;
}

function startThread(script: URL, workerData: BlockWorkerData): BlockThread {
  const worker = new Worker(script, { workerData });
  const stopped = new AbortController();
  return {
    async ask(request) {
      worker.postMessage(request);
      return (await once(worker, 'message', { signal: stopped.signal }))[0] as BlockOutcome;
    },
    stop() {
      stopped.abort();
      return worker.terminate();
    },
  };
}

export const threadPool = (
  problem: Problem,
  seed: number,
  size: number,
  script = new URL('./block-worker.js', import.meta.url),
): BlockPool => new BlockPool(size, () => startThread(script, { problem, seed }));
