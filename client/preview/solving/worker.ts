import { LRUCache } from 'lru-cache';
import { messageOf } from '../../../formats/format-error.js';
import {
  type BlockPool,
  Budget,
  finish,
  measureTaccl,
  type Problem,
  problemFromJson,
  type Rules,
  rulesFromJson,
  type Running,
  type SolveEvent,
  startSolving,
  stepFor,
  takeBreak,
  toAnalyze,
  volume,
  World,
} from '../../../solver/index.js';
import { help, isHelper, startPool, useCores } from './helpers.js';
import type { FromWorker, Report, Start, ToWorker } from './messages.js';

const SLICE_MILLISECONDS = 12;
const REPORT_MILLISECONDS = 120;
/** A report copies the whole map, so a large one is reported less often. */
const CELLS_PER_MILLISECOND = 5000;
/** A watched step does this much work for each cell of the map, which makes a few hundred steps. */
const WATCHED_WORK = 0.04;
const PROBE_WORK = 20e6;

function send(id: number, report: Report): void {
  postMessage({ ...report, id } satisfies FromWorker, {
    transfer: report.type === 'run' ? [report.cells.buffer] : [],
  });
}

/** Panning asks for window after window of the same few worlds. */
const worlds = new LRUCache<string, World>({ max: 4 });

class Solving {
  private solver?: Running;
  private pool?: BlockPool;
  private waitingSince?: number;
  private events: SolveEvent[] = [];
  private milliseconds = 0;
  private reportedAt = performance.now();

  constructor(
    private readonly id: number,
    private readonly problem: Problem,
    readonly start: Extract<Start, { type: 'solve' }>,
  ) {}

  get wantsTurn(): boolean {
    return !this.start.isWatched && this.waitingSince === undefined;
  }

  /** Returns whether there is more to do. */
  advance(): boolean {
    const cells = volume(this.problem.size);
    const startedAt = performance.now();
    const solver = this.started();
    if (this.start.isWatched) solver.step(WATCHED_WORK * cells);
    else stepFor(solver, SLICE_MILLISECONDS);
    this.milliseconds += performance.now() - startedAt;
    const isDue = performance.now() - this.reportedAt > REPORT_MILLISECONDS + cells / CELLS_PER_MILLISECOND;
    if (solver.result || isDue || this.start.isWatched) this.report();
    if (solver.waitingFor) this.waitFor(solver.waitingFor);
    return !solver.result;
  }

  close(): void {
    void this.pool?.close();
  }

  private waitFor(blocks: Promise<unknown>): void {
    const since = (this.waitingSince = performance.now());
    void blocks.then(() => {
      this.milliseconds += performance.now() - since;
      this.waitingSince = undefined;
      scheduleTurn();
    });
  }

  stop(): void {
    finish(this.started().cancelling());
    this.report();
  }

  /** Not before its first turn, so that a run which an edit has already replaced costs nothing. */
  private started(): Running {
    if (this.solver) return this.solver;
    const { seed, settings, isWatched, resumed, window } = this.start;
    const below = this.start.below.map((map) => ({
      ...map,
      problem: problemFromJson(this.problem.rules, map.layout),
    }));
    if (window && !worlds.has(window.world))
      worlds.set(window.world, new World(this.problem, { seed, settings, below }));
    if (!isWatched) this.pool = startPool();
    return (this.solver = startSolving(this.problem, {
      pool: this.pool,
      below,
      seed,
      settings,
      resumed,
      origin: window?.origin,
      world: window && worlds.get(window.world),
      illustrates: true,
      onEvent: isWatched ? (event) => this.events.push(event) : undefined,
    }));
  }

  private report(): void {
    const solver = this.started();
    const { cells, ...outcome } = solver.result ?? { cells: solver.snapshot() };
    const { events, milliseconds } = this;
    send(this.id, {
      type: 'run',
      cells,
      events,
      milliseconds,
      progress: solver.progress(),
      outcome: 'status' in outcome ? outcome : undefined,
    });
    this.events = [];
    this.reportedAt = performance.now();
  }
}

const solvings = new Map<number, Solving>();
let rules: Rules;
let isTurnPending = false;

function end(id: number): void {
  solvings.get(id)?.close();
  solvings.delete(id);
}

function attempt(id: number, goesOn: () => boolean): void {
  try {
    if (!goesOn()) end(id);
  } catch (error) {
    send(id, { type: 'failed', message: messageOf(error) });
    end(id);
  }
}

function scheduleTurn(): void {
  if (isTurnPending || ![...solvings.values()].some((solving) => solving.wantsTurn)) return;
  isTurnPending = true;
  // The break lets the preview's messages in between.
  void takeBreak().then(takeTurn);
}

function takeTurn(): void {
  isTurnPending = false;
  for (const [id, solving] of solvings) if (solving.wantsTurn) attempt(id, () => solving.advance());
  scheduleTurn();
}

/** Returns whether the solving lives on. */
function handle(message: Exclude<ToWorker, { type: 'rules' | 'share' }>): boolean {
  const { id } = message;
  if (message.type === 'solve')
    solvings.set(id, new Solving(id, problemFromJson(rules, message.layout), message));
  else if (message.type === 'step') return solvings.get(id)?.advance() ?? false;
  else if (message.type === 'stop') solvings.get(id)?.stop();
  else if (message.type === 'probe') {
    const options = { probe: message.side, tiles: [message.tile] };
    send(id, {
      type: 'probed',
      taccl: measureTaccl(toAnalyze(problemFromJson(rules, message.layout)), new Budget(PROBE_WORK), options),
    });
  }
  return message.type === 'solve';
}

function receive({ data }: MessageEvent<ToWorker>): void {
  if (data.type === 'rules') rules = rulesFromJson(data.rules);
  else if (data.type === 'share') useCores(data.cores);
  else attempt(data.id, () => handle(data));
  scheduleTurn();
}

if (isHelper) help();
else addEventListener('message', receive);
