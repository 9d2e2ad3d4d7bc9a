import { parentPort, workerData } from 'node:worker_threads';
import { solveBlock } from '../solver/grid/block.js';
import { afterLines } from '../solver/problem.js';
import { finish } from '../solver/steps.js';
import { Workshop } from '../solver/workshop.js';
import type { BlockRequest, BlockWorkerData } from './thread-pool.js';

const { problem, seed } = workerData as BlockWorkerData;
const workshop = new Workshop(afterLines(problem, 0), seed);

parentPort?.on('message', ({ task, known }: BlockRequest) => {
  parentPort?.postMessage(finish(solveBlock(workshop, task, known)));
});
