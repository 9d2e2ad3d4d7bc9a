import { once, setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { EXIT, Refusal } from './exit.js';
import type { Ending, Options } from './generation.js';
import { printable } from './printable.js';

export interface SeedJob {
  readonly file: string;
  readonly options: Options;
}

/** A seed to make, or word to stop and leave no half-written file. */
export type SeedOrder = number | 'stop';

export interface SeedReport extends Ending {
  readonly json: string;
}

/** Each thread makes whole maps, one at a time. They are reported in the order of their seeds. Returns the exit status. */
export async function makeAll(
  { file, options }: SeedJob,
  [first, last]: readonly [number, number],
  signal: AbortSignal,
): Promise<number> {
  const [total, cores] = [last - first + 1, options.jobs ?? availableParallelism()];
  const threads = Math.min(total, cores);
  const workerData: SeedJob = { file, options: { ...options, jobs: Math.floor(cores / threads) } };
  const waiting = new Map<number, SeedReport>();
  const failures: number[] = [];
  let [next, reported] = [first, first];

  function report(): void {
    for (let done; !signal.aborted && (done = waiting.get(reported)); waiting.delete(reported++)) {
      process.stdout.write(done.json);
      const reason = done.refusal ?? (done.status === EXIT.fine ? undefined : 'The map is impossible.');
      process.stderr.write(
        done.notes + (reason ? `tilewright: Seed ${reported}: ${printable(reason)}\n` : ''),
      );
      if (reason) failures.push(done.status);
    }
  }

  async function work(): Promise<void> {
    const worker = new Worker(new URL('./seed-worker.js', import.meta.url), { workerData });
    const send = (order: SeedOrder): void => worker.postMessage(order);
    signal.addEventListener('abort', () => send('stop'));
    try {
      while (next <= last && !signal.aborted) {
        const seed = next++;
        send(seed);
        waiting.set(seed, ((await once(worker, 'message')) as [SeedReport])[0]);
        report();
      }
    } finally {
      await worker.terminate();
    }
  }

  // Each thread listens, and Node warns of more than ten.
  setMaxListeners(0, signal);
  await Promise.all(Array.from({ length: threads }, work));
  signal.throwIfAborted();
  if (failures.length === 0) return EXIT.fine;
  // A fault in the rules or the command comes before bad luck.
  throw new Refusal(
    `${failures.length} of ${total} maps were not made.`,
    failures.reduce((a, b) => Math.min(a, b)),
  );
}
