/** A solving worker shares the blocks of a large map among more workers of the same script. */
import {
  BlockPool,
  blockSolver,
  threadsFor,
  type BlockRequest,
  type BlockThread,
} from '../../../solver/grid/block-pool.js';
import type { BlockOutcome } from '../../../solver/grid/block.js';
import type { Problem } from '../../../solver/problem.js';

const NAME = 'Tilewright blocks';

type ToHelper = BlockRequest | { readonly problem: Problem; readonly seed: number };

function startThread(problem: Problem, seed: number): BlockThread {
  const worker = new Worker(location.href, { name: NAME });
  worker.postMessage({ problem, seed } satisfies ToHelper);
  return {
    ask: (request) =>
      new Promise((resolve, reject) => {
        worker.onmessage = ({ data }: MessageEvent<BlockOutcome>): void => resolve(data);
        worker.onerror = (event): void => {
          event.preventDefault();
          reject(new Error(event.message));
        };
        worker.postMessage(request satisfies ToHelper);
      }),
    stop: () => worker.terminate(),
  };
}

export function helpersFor(problem: Problem, seed: number): BlockPool | undefined {
  const size = threadsFor(navigator.hardwareConcurrency);
  return size > 1 ? new BlockPool(size, () => startThread(problem, seed)) : undefined;
}

export const isHelper = self.name === NAME;

export function help(): void {
  let solve: (request: BlockRequest) => BlockOutcome;
  addEventListener('message', ({ data }: MessageEvent<ToHelper>) => {
    if ('problem' in data) solve = blockSolver(data.problem, data.seed);
    else postMessage(solve(data));
  });
}
