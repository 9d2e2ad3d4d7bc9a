import type { LoadedFile } from '../formats/host.js';
import type { FileId } from '../formats/paths.js';
import type { Findings } from '../language/analyze.js';
import type { FileText } from '../language/base/diagnostic.js';

export interface AnalysisJob {
  readonly main: FileId;
  readonly text: string;
  /** All that it is compiled from. A file that the job before had too comes without its content. */
  readonly files: ReadonlyMap<FileId, LoadedFile | undefined>;
  /** Where memory is shared: not zero once the job is cancelled. */
  readonly isCancelled?: Int32Array;
}

/** A text that a job will soon need, to parse while the server does. */
export interface TextAhead {
  readonly ahead: FileText;
}

export type ToAnalysis = AnalysisJob | TextAhead | 'cancel';

/** Without findings, the job is over: finished, cancelled or failed. */
export interface AnalysisReport {
  readonly findings?: Findings;
  readonly failure?: string;
}
