import { parentPort, workerData } from 'node:worker_threads';
import { blockSolver, type BlockRequest } from '../solver/grid/block-pool.js';
import type { BlockWorkerData } from './thread-pool.js';

const { problem, seed } = workerData as BlockWorkerData;
const solve = blockSolver(problem, seed);

parentPort?.on('message', (request: BlockRequest) => parentPort?.postMessage(solve(request)));
