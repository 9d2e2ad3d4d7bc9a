import type { LoadedFile } from '../formats/host.js';
import type { FileId } from '../formats/paths.js';
import type { FileText } from '../language/base/diagnostic.js';
import type { AnalysisReport } from './analysis-messages.js';
import type { AnalysisThread, Platform } from './platform.js';
import type { Snapshot } from './snapshot.js';

export interface AnalysisListener {
  /** The snapshot's findings have grown. */
  found(snapshot: Snapshot): void;
  failed(snapshot: Snapshot, cause: string): void;
  idle(): void;
}

interface Running {
  readonly snapshot: Snapshot;
  readonly isCancelled: Int32Array;
  deadline?: ReturnType<typeof setTimeout>;
}

/** Without shared memory, a cancelled stage may run this long. Then its thread is ended, and its cache with it. */
const GRACE_MILLISECONDS = 300;

/** How long an edit's analysis leaves the cores to the preview, which has that edit to show. */
const PREVIEW_LEAD_MILLISECONDS = 100;

/** Runs deep analysis on another thread, one main file at a time, the latest edited first. */
export class DeepAnalysis {
  /** By main file, oldest first. */
  private readonly waiting = new Map<FileId, Snapshot>();
  private running?: Running;
  private pause?: ReturnType<typeof setTimeout>;
  private thread?: AnalysisThread;
  /** What the thread has from its last job. */
  private sent: ReadonlyMap<FileId, LoadedFile> = new Map();

  constructor(
    private readonly platform: Platform,
    private readonly listener: AnalysisListener,
  ) {}

  /** Starts the thread ahead of the first job. */
  warmUp(): AnalysisThread {
    if (this.thread) return this.thread;
    const thread: AnalysisThread = this.platform.startAnalysis(
      (report) => this.thread === thread && this.receive(report),
      (failure) => this.thread === thread && this.replaceThread({ failure }),
    );
    return (this.thread = thread);
  }

  /** Trees cannot be sent between threads, so both parse a newly opened text, and may as well at the same time. */
  parseAhead(ahead: FileText): void {
    if (!this.running) this.warmUp().post({ ahead });
  }

  request(snapshot: Snapshot, isPreviewed = false): void {
    this.cancel(snapshot.main);
    // The file that is being edited does not wait for another. That one's finished stages are cached.
    if (this.running?.isCancelled[0] === 0)
      this.waiting.set(this.running.snapshot.main, this.running.snapshot);
    this.interrupt();
    this.waiting.set(snapshot.main, snapshot);
    clearTimeout(this.pause);
    this.pause = isPreviewed ? setTimeout(() => this.resume(), PREVIEW_LEAD_MILLISECONDS) : undefined;
    this.startNext();
  }

  private resume(): void {
    this.pause = undefined;
    this.startNext();
  }

  cancel(main: FileId): void {
    this.waiting.delete(main);
    if (this.running?.snapshot.main === main) this.interrupt();
  }

  private interrupt(): void {
    const { running } = this;
    if (running?.isCancelled[0] !== 0) return;
    Atomics.store(running.isCancelled, 0, 1);
    if (this.platform.sharesMemory) return;
    this.thread?.post('cancel');
    running.deadline = setTimeout(() => this.replaceThread({}), GRACE_MILLISECONDS);
  }

  private startNext(): void {
    if (this.running ?? this.pause) return;
    const snapshot = [...this.waiting.values()].at(-1);
    if (!snapshot) return this.listener.idle();
    this.waiting.delete(snapshot.main);
    const { sharesMemory } = this.platform;
    const isCancelled = sharesMemory ? new Int32Array(new SharedArrayBuffer(4)) : new Int32Array(1);
    const { files, sources } = snapshot.compilation;
    this.running = { snapshot, isCancelled };
    this.warmUp().post({
      main: snapshot.main,
      text: sources.main.text,
      files: new Map(
        [...files].map(([file, loaded]) => [file, this.sent.get(file) === loaded ? undefined : loaded]),
      ),
      isCancelled: sharesMemory ? isCancelled : undefined,
    });
    this.sent = files;
  }

  /** A job that failed is not tried again. */
  private receive({ findings, failure }: AnalysisReport): void {
    const { running } = this;
    const snapshot = running?.isCancelled[0] === 0 ? running.snapshot : undefined;
    if (findings) {
      if (snapshot) this.listener.found(Object.assign(snapshot, { findings }));
      return;
    }
    clearTimeout(running?.deadline);
    this.running = undefined;
    if (snapshot && failure !== undefined) {
      snapshot.findings.next = undefined;
      this.listener.failed(snapshot, failure);
    }
    this.startNext();
  }

  private replaceThread(lastReport: AnalysisReport): void {
    this.thread?.end();
    this.thread = undefined;
    this.sent = new Map();
    this.receive(lastReport);
  }
}
