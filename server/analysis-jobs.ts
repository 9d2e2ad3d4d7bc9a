import { messageOf } from '../formats/format-error.js';
import { NO_SUCH_FILE, unreadable, type LoadedFile } from '../formats/host.js';
import { withFilesSync } from '../formats/loading.js';
import type { FileId } from '../formats/paths.js';
import { Analyzer } from '../language/analyze.js';
import { compiling, type Compilation } from '../language/compile/compile.js';
import { warmUpParser } from '../language/syntax/parse.js';
import { Source } from '../language/syntax/source.js';
import type { AnalysisJob, AnalysisReport, ToAnalysis } from './analysis-messages.js';

class Cancelled extends Error {}

/** The analysis thread's side. Returns its handler of messages. It gets one job at a time, and reads no file itself. */
export function serveAnalysis(report: (report: AnalysisReport) => void): (message: ToAnalysis) => void {
  let isCancelled: Int32Array = new Int32Array(1);
  let files = new Map<FileId, LoadedFile | undefined>();
  let previous: Compilation | undefined;
  let ahead: Source | undefined;
  const stopIfCancelled = (): void => {
    if (Atomics.load(isCancelled, 0) !== 0) throw new Cancelled();
  };
  const analyzer = new Analyzer(stopIfCancelled);
  warmUpParser();

  async function run(job: AnalysisJob): Promise<void> {
    isCancelled = job.isCancelled ?? new Int32Array(1);
    files = new Map([...job.files].map(([file, loaded]) => [file, loaded ?? files.get(file)]));
    stopIfCancelled();
    previous = withFilesSync(
      (file) => files.get(file) ?? unreadable(NO_SUCH_FILE),
      compiling(job.main, job.text, {
        previous,
        known: (file) => (file === ahead?.file ? ahead : undefined),
      }),
    );
    ahead = undefined;
    for (const findings of analyzer.analyze(previous)) {
      // Without shared memory, a cancellation can only arrive between two stages.
      if (!job.isCancelled) await new Promise((resume) => setTimeout(resume));
      stopIfCancelled();
      report({ findings });
    }
  }

  return (message) => {
    if (message === 'cancel') isCancelled[0] = 1;
    else if ('ahead' in message) ahead = new Source(message.ahead.file, message.ahead.text);
    else
      run(message).then(
        () => report({}),
        (error: unknown) => report(error instanceof Cancelled ? {} : { failure: messageOf(error) }),
      );
  };
}
