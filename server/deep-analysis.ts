import { Worker } from 'node:worker_threads';
import { messageOf } from '../formats/format-error.js';
import type { AnalysisJob, AnalysisReport, AnalysisWorkerData } from './analysis-messages.js';
import type { Snapshot } from './snapshot.js';

export interface AnalysisListener {
  /** The snapshot's findings have grown. */
  found(snapshot: Snapshot): void;
  failed(snapshot: Snapshot, cause: string): void;
  idle(): void;
}

const NO_JOB = 0;

/** Runs deep analysis on a worker thread, one document at a time, the latest edited first. */
export class DeepAnalysis {
  private readonly wantedJob = new Int32Array(new SharedArrayBuffer(4));
  /** By URI, oldest first. */
  private readonly waiting = new Map<string, Snapshot>();
  private running?: Snapshot;
  private worker?: Worker;
  private jobs = 0;

  constructor(
    private readonly listener: AnalysisListener,
    private readonly script = new URL('./analysis-worker.js', import.meta.url),
  ) {}

  /** Starts the thread ahead of the first job. */
  warmUp(): Worker {
    if (this.worker) return this.worker;
    const workerData: AnalysisWorkerData = { wantedJob: this.wantedJob };
    const worker = (this.worker = new Worker(this.script, { workerData }));
    let cause = 'its thread ended';
    worker.on('message', (report: AnalysisReport) => this.receive(report));
    worker.on('error', (error) => (cause = messageOf(error)));
    worker.on('exit', () => this.bury(cause));
    worker.unref();
    return worker;
  }

  request(snapshot: Snapshot): void {
    this.cancel(snapshot.uri);
    // The document that is being edited does not wait for another. That one's finished stages are cached.
    if (this.running && this.wantedJob[0] !== NO_JOB) this.waiting.set(this.running.uri, this.running);
    Atomics.store(this.wantedJob, 0, NO_JOB);
    this.waiting.set(snapshot.uri, snapshot);
    this.startNext();
  }

  cancel(uri: string): void {
    this.waiting.delete(uri);
    if (this.running?.uri === uri) Atomics.store(this.wantedJob, 0, NO_JOB);
  }

  private startNext(): void {
    if (this.running) return;
    this.running = [...this.waiting.values()].at(-1);
    if (!this.running) return this.listener.idle();
    this.waiting.delete(this.running.uri);
    const { source, folder } = this.running.compilation;
    Atomics.store(this.wantedJob, 0, ++this.jobs);
    this.warmUp().postMessage({ id: this.jobs, text: source.text, folder } satisfies AnalysisJob);
  }

  private receive({ findings }: AnalysisReport): void {
    if (!findings) {
      this.running = undefined;
      this.startNext();
    } else if (this.running && this.wantedJob[0] !== NO_JOB) {
      this.running.findings = findings;
      this.listener.found(this.running);
    }
  }

  /** The job that killed the worker is not tried again; the next one gets a new worker. */
  private bury(cause: string): void {
    const { running } = this;
    this.worker = this.running = undefined;
    if (running) {
      running.findings.next = undefined;
      this.listener.failed(running, cause);
    }
    this.startNext();
  }
}
