import { parentPort, workerData } from 'node:worker_threads';
import { Budget, measureTaccl } from '../solver/index.js';
import type { TacclWorkerData } from './commands/analyze.js';

const { problem, work, probe } = workerData as TacclWorkerData;

parentPort?.postMessage(measureTaccl(problem, new Budget(work), { probe, half: 1 }));
