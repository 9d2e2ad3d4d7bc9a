import { parentPort, workerData } from 'node:worker_threads';
import { measureTaccl } from '../solver/analysis/taccl.js';
import { Budget } from '../solver/budget.js';
import type { TacclWorkerData } from './commands/analyze.js';

const { problem, work, probe } = workerData as TacclWorkerData;

parentPort?.postMessage(measureTaccl(problem, new Budget(work), { probe, half: 1 }));
