import type { Host } from '../formats/host.js';
import type { FileId } from '../formats/paths.js';
import type { AnalysisReport, ToAnalysis } from './analysis-messages.js';

/** A thread that runs `serveAnalysis`. */
export interface AnalysisThread {
  post(message: ToAnalysis): void;
  end(): void;
}

/** All that differs between Node and a browser. */
export interface Platform {
  /** Without it, every file comes through the editor. */
  readonly disk?: Host;
  /** Where the paths of an untitled document start from when there is no workspace. */
  readonly workingFolder: FileId;
  /** The address of docs/diagnostics.md, where the editor can open it. */
  readonly manual?: string;
  /** Whether threads can share memory, which lets analysis be cancelled without losing what it has cached. */
  readonly sharesMemory: boolean;
  startAnalysis(receive: (report: AnalysisReport) => void, died: (cause: string) => void): AnalysisThread;
  /** Calls back again and again, without keeping the process alive. */
  repeat(act: () => void, milliseconds: number): void;
}
