import { parentPort } from 'node:worker_threads';
import { serveAnalysis } from '../analysis-jobs.js';

parentPort?.on(
  'message',
  serveAnalysis((report) => parentPort?.postMessage(report)),
);
