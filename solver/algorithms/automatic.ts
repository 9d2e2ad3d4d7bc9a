import { AXES, boxesOver, grown, perAxis, volume, type Box, type Size } from '../geometry.js';
import { frameOf, solveBlock, type BlockOutcome, type BlockTask } from '../grid/block.js';
import { UNDECIDED, type Problem } from '../problem.js';
import { wraps } from '../propagation/frame.js';
import type { Tactics } from '../search/tactics.js';
import type { Steps } from '../workshop.js';
import { OUT_OF_BUDGET, type Job } from './job.js';
import { MAX_BLOCK_CELLS, portfolio } from './strategy.js';

/** A map of up to this many cells is one block. */
const ONE_BLOCK_CELLS = 100_000;
const MAX_ATTEMPTS = 20;

interface Layout {
  readonly block: Size;
  readonly margin: number;
}

/** Equal blocks, so that none is a sliver. */
function layoutOf({ size }: Problem): Layout {
  if (volume(size) <= ONE_BLOCK_CELLS) return { block: size, margin: 0 };
  const [side, margin] = size[2] > 8 ? [40, 8] : [128, 16];
  return { block: perAxis((axis) => Math.ceil(size[axis] / Math.ceil(size[axis] / side))), margin };
}

function touch(problem: Problem, a: Box, b: Box): boolean {
  return AXES.every((axis) =>
    (wraps(problem, axis) ? [-1, 0, 1] : [0]).some((laps) => {
      const offset = b.origin[axis] + laps * problem.size[axis] - a.origin[axis];
      return offset < a.size[axis] && -offset < b.size[axis];
    }),
  );
}

/** The blocks as a front that moves from the north-west corner. Those in one batch do not touch, margins and rims included. */
function batchesOf(problem: Problem, { block, margin }: Layout): Box[][] {
  const fronts: Box[][][] = [];
  for (const box of boxesOver(problem.size, block)) {
    const [column, row, layer] = perAxis((axis) => box.origin[axis] / block[axis]);
    const batches = (fronts[column + 2 * row + 4 * layer] ??= []);
    const apart = batches.find(
      (batch) => !batch.some((other) => touch(problem, grown(box, margin + 1), grown(other, margin + 1))),
    );
    if (apart) apart.push(box);
    else batches.push([box]);
  }
  return fronts.flat();
}

class AutomaticSweep {
  private readonly problem: Problem;
  private readonly layout: Layout;
  private readonly tactics: (attempt: number) => Tactics;

  constructor(private readonly job: Job) {
    this.problem = job.workshop.problem;
    this.layout = layoutOf(this.problem);
    this.tactics = portfolio(this.problem, job.settings);
  }

  *run(): Steps<string | undefined> {
    for (const batch of batchesOf(this.problem, this.layout)) {
      const tasks = batch.map((box) => this.task(box, 0));
      const outcomes = yield* this.solveTogether(tasks);
      for (const [index, { box }] of tasks.entries()) {
        if (outcomes[index].status !== 'solved' && !(yield* this.escalate(box))) return OUT_OF_BUDGET;
      }
    }
    return undefined;
  }

  private task(box: Box, attempt: number): BlockTask {
    let margin = this.layout.margin;
    for (let growth = 0; growth < attempt; growth++) {
      const wider = Math.ceil(1.4 * margin);
      if (frameOf(this.problem, { box, margin: wider }).cellCount <= MAX_BLOCK_CELLS / 2) margin = wider;
    }
    // Every third try punches out the tiles round the block, in case they are the obstacle.
    return {
      box,
      margin,
      keepsTiles: attempt % 3 !== 2,
      tactics: this.tactics(attempt),
      stream: `${box.origin.join()} ${attempt}`,
    };
  }

  private *solveTogether(tasks: readonly BlockTask[]): Steps<BlockOutcome[]> {
    const { grid, pool } = this.job;
    const outcomes: BlockOutcome[] = [];
    if (!pool || this.layout.margin === 0) {
      for (const task of tasks) outcomes.push(yield* this.solveHere(task));
      return outcomes;
    }
    yield Promise.all(
      tasks.map(async (task, index) => {
        const frame = frameOf(this.problem, task);
        outcomes[index] = await pool.solve(task, grid.read(frame));
        if (outcomes[index].status === 'solved') grid.write(frame, outcomes[index].cells);
      }),
    );
    return outcomes;
  }

  private *solveHere(task: BlockTask): Steps<BlockOutcome> {
    const { grid, workshop } = this.job;
    const frame = frameOf(this.problem, task);
    const outcome = yield* solveBlock(workshop, task, grid.read(frame));
    if (outcome.status === 'solved') grid.write(frame, outcome.cells);
    return outcome;
  }

  /** Tries a stalled block again with other tactics, more patience and a wider margin. */
  private *escalate(box: Box): Steps<boolean> {
    let furthest: { task: BlockTask; cells: Uint16Array; decided: number } | undefined;
    for (let attempt = 1; attempt < MAX_ATTEMPTS && !this.job.isImpossible(); attempt++) {
      this.job.workshop.report({ kind: 'reverted', box });
      const task = this.task(box, attempt);
      const { status, cells } = yield* this.solveHere(task);
      if (status === 'solved') return true;
      const decided = cells.reduce((count, tile) => count + Number(tile !== UNDECIDED), 0);
      if (!furthest || decided > furthest.decided) furthest = { task, cells, decided };
      yield;
    }
    if (furthest) this.job.grid.write(frameOf(this.problem, furthest.task), furthest.cells);
    return false;
  }
}

/** POMS that chooses for itself: blocks as large as is cheap, swept once, each escalated when it stalls. */
export const automatic = (job: Job): Steps<string | undefined> => new AutomaticSweep(job).run();
