import { parentPort } from 'node:worker_threads';
import { Helper, type Order } from '../solver/index.js';

const helper = new Helper((report) => parentPort?.postMessage(report));

// A rejection ends the thread, and reaches the pool as its error.
parentPort?.on('message', (order: Order) => void helper.obey(order));
