import { Worker } from 'node:worker_threads';
import { BlockPool } from '../solver/index.js';

export const threadPool = (size: number): BlockPool =>
  new BlockPool(
    () => size,
    (onReport, onError) => {
      const worker = new Worker(new URL('./block-worker.js', import.meta.url));
      worker.on('message', onReport).on('error', onError);
      return { send: (order) => worker.postMessage(order), stop: () => worker.terminate() };
    },
  );
