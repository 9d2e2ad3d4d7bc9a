/** A solving worker shares its blocks with more workers of the same script. */
import {
  BlockPool,
  Helper,
  type Order,
  type Report,
  type StartThread,
  threadsFor,
} from '../../../solver/index.js';

const NAME = 'Tilewright blocks';

const startThread: StartThread = (onReport, onError) => {
  const worker = new Worker(location.href, { name: NAME });
  worker.onmessage = ({ data }: MessageEvent<Report>): void => onReport(data);
  worker.onerror = (event): void => {
    event.preventDefault();
    onError(new Error(event.message));
  };
  return { send: (order) => worker.postMessage(order), stop: () => worker.terminate() };
};

let cores = 1;

/** Helpers that have started stay. */
export function useCores(share: number): void {
  cores = share;
}

export const startPool = (): BlockPool | undefined =>
  navigator.hardwareConcurrency > 1 ? new BlockPool(() => threadsFor(cores), startThread) : undefined;

export const isHelper = self.name === NAME;

export function help(): void {
  const helper = new Helper((report) => postMessage(report));
  addEventListener('message', ({ data }: MessageEvent<Order>) => void helper.obey(data).catch(reportError));
}
