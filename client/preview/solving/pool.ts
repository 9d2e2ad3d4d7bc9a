import { LRUCache } from 'lru-cache';
import type { RulesJson } from '../../../solver/index.js';
import type { Command, FromWorker, Report, Start, ToWorker } from './messages.js';

const MAX_WORKERS = Math.min(4, Math.max(2, navigator.hardwareConcurrency - 1));

// A webview may not start a worker from a URL, only from a blob.
const script = fetch(new URL('./worker.js', import.meta.url)).then(async (response) =>
  URL.createObjectURL(await response.blob()),
);

class Thread {
  readonly listeners = new Map<number, (report: Report) => void>();
  private readonly worker: Promise<Worker>;
  private rules?: RulesJson;
  private cores?: number;

  constructor() {
    this.worker = script.then((url) => {
      const worker = new Worker(url);
      worker.onmessage = ({ data }: MessageEvent<FromWorker>): void => this.deliver(data.id, data);
      worker.onerror = ({ message }): void => this.failAll(message);
      return worker;
    });
  }

  send(message: ToWorker): void {
    this.worker.then(
      (worker) => worker.postMessage(message),
      () => this.failAll('The solver could not be loaded.'),
    );
  }

  useRules(rules: RulesJson): void {
    if (rules !== this.rules) this.send({ type: 'rules', rules });
    this.rules = rules;
  }

  useCores(cores: number): void {
    if (cores !== this.cores) this.send({ type: 'share', cores });
    this.cores = cores;
  }

  private deliver(id: number, report: Report): void {
    const listener = this.listeners.get(id);
    if (report.type !== 'run' || report.outcome) this.listeners.delete(id);
    listener?.(report);
    shareCores();
  }

  private failAll(message: string): void {
    for (const id of this.listeners.keys()) this.deliver(id, { type: 'failed', message });
  }
}

const threads = [new Thread()];
let lastId = 0;

/** Maps that are solved side by side leave fewer cores for each one's helpers. */
function shareCores(): void {
  const runs = threads.reduce((count, { listeners }) => count + listeners.size, 0);
  for (const thread of threads)
    thread.useCores(Math.floor(navigator.hardwareConcurrency / Math.max(1, runs)));
}

/** The thread that has each world open. */
const keepers = new LRUCache<string, Thread>({ max: 16 });

function leastBusy(): Thread {
  if (threads.length < MAX_WORKERS && threads.every(({ listeners }) => listeners.size > 0))
    threads.push(new Thread());
  return threads.reduce((a, b) => (b.listeners.size < a.listeners.size ? b : a));
}

/** Starts work on a worker, and returns the way to command it. */
export function startWork(
  rules: RulesJson,
  start: Start,
  listener: (report: Report) => void,
): (command: Command) => void {
  const world = start.type === 'solve' ? start.window?.world : undefined;
  const thread = (world !== undefined && keepers.get(world)) || leastBusy();
  if (world !== undefined) keepers.set(world, thread);
  const id = ++lastId;
  thread.listeners.set(id, listener);
  shareCores();
  thread.useRules(rules);
  thread.send({ ...start, id });
  return (type) => {
    if (type === 'drop') thread.listeners.delete(id);
    thread.send({ type, id });
    shareCores();
  };
}
