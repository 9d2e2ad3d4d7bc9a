import { parentPort, workerData } from 'node:worker_threads';
import { Analyzer } from '../language/analyze.js';
import { compile, type Compilation } from '../language/compile/compile.js';
import type { AnalysisJob, AnalysisReport, AnalysisWorkerData } from './analysis-messages.js';

class Cancelled extends Error {}

const { wantedJob } = workerData as AnalysisWorkerData;
let runningJob = 0;
let previous: Compilation | undefined;

function stopIfUnwanted(): void {
  if (Atomics.load(wantedJob, 0) !== runningJob) throw new Cancelled();
}

const analyzer = new Analyzer(stopIfUnwanted);
const report = (message: AnalysisReport): void => parentPort?.postMessage(message);

parentPort?.on('message', ({ id, text, folder }: AnalysisJob) => {
  runningJob = id;
  try {
    stopIfUnwanted();
    previous = compile(text, { folder, previous });
    for (const findings of analyzer.analyze(previous)) {
      stopIfUnwanted();
      report({ findings });
    }
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
  }
  report({});
});
