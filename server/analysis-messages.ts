import type { Findings } from '../language/analyze.js';

export interface AnalysisWorkerData {
  /** Shared with the server: the number of the job that it wants. The worker drops any other at once. */
  readonly wantedJob: Int32Array;
}

export interface AnalysisJob {
  readonly id: number;
  readonly text: string;
  readonly folder: string;
}

/** Without findings, the job is over: finished or cancelled. */
export interface AnalysisReport {
  readonly findings?: Findings;
}
