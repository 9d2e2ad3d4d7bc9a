import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../formats/format-error.js';
import { statusOf } from './exit.js';
import { Generation } from './generation.js';
import type { SeedJob, SeedOrder, SeedReport } from './many-seeds.js';

const { file, options } = workerData as SeedJob;
const stop = new AbortController();
let generation: Promise<Generation> | undefined;

async function make(seed: number): Promise<SeedReport> {
  let json = '';
  try {
    const ready = await (generation ??= Generation.of(file, options));
    const ending = await ready.make(seed, stop.signal, (parts) => (json = [...parts].join('')));
    return { ...ending, json };
  } catch (error) {
    return { status: statusOf(error), notes: '', refusal: messageOf(error), json };
  }
}

parentPort?.on('message', (order: SeedOrder) => {
  if (order === 'stop') stop.abort();
  else void make(order).then((report) => parentPort?.postMessage(report));
});
