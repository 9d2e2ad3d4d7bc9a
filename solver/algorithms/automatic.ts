import type { Box } from '../geometry.js';
import { batchesOf } from '../grid/batches.js';
import { frameOf, solveBlock, type BlockOutcome, type BlockTask } from '../grid/block.js';
import { countUndecided } from '../grid/grid.js';
import { UNDECIDED, type Problem } from '../problem.js';
import type { Steps } from '../workshop.js';
import { tryBlock } from './blocks.js';
import { OUT_OF_BUDGET, type Job } from './job.js';
import { remodel } from './modify-in-blocks.js';
import { MAX_BLOCK_CELLS, Strategy, type Layout } from './strategy.js';
import { validStart } from './valid-start.js';

/** A map of one block starts afresh in each round. One of many has more to lose, so its blocks get more tries instead. */
const EFFORT = { oneBlock: { rounds: 4, passes: 1 }, manyBlocks: { rounds: 2, passes: 3 } };
const MARGIN_GROWTH = 1.4;
/** Going without it can leave a later block no way out, so that comes late. */
const TRIES_WITH_FORESIGHT = 8;
const START_TRIES = 10;
const MAX_LEAD = 4;
const DULL = 0.6;
const ENRICHING_TRIES = 3;
const REMODELLED_SIDE = { flat: 48, deep: 20 };

class AutomaticSolver {
  private readonly problem: Problem;
  private readonly strategy: Strategy;
  private readonly layout: Layout;
  private readonly effort: (typeof EFFORT)['oneBlock'];
  /** The tactics that each block is tried with first, and by how many blocks their successes lead their failures. */
  private favorite = 0;
  private lead = 0;
  /** The failed try that came furthest, to show if all fail. */
  private furthest?: { readonly task: BlockTask; readonly cells: Uint16Array; readonly undecided: number };

  constructor(private readonly job: Job) {
    this.problem = job.workshop.problem;
    this.strategy = new Strategy(job.workshop, job.settings);
    this.layout = this.strategy.layout();
    this.effort = this.layout.margin === 0 ? EFFORT.oneBlock : EFFORT.manyBlocks;
  }

  *run(): Steps<string | undefined> {
    const { job, problem } = this;
    for (let round = 0; round < this.effort.rounds && !(round > 0 && job.isImpossible()); round++) {
      const isSolved = (round > 0 && (yield* this.remodelDullMap(round))) || (yield* this.sweep(round));
      if (!isSolved) continue;
      if (this.layout.margin === 0) yield* this.enrich(round);
      return undefined;
    }
    if (this.furthest) job.grid.write(frameOf(problem, this.furthest.task), this.furthest.cells);
    return OUT_OF_BUDGET;
  }

  private *remodelDullMap(round: number): Steps<boolean> {
    const { size } = this.problem;
    if (!(yield* validStart(this.job, round, START_TRIES))) return false;
    const side = size[2] > 1 ? REMODELLED_SIDE.deep : REMODELLED_SIDE.flat;
    yield* remodel(this.job, { origin: [0, 0, 0], size }, [side, side, side], this.strategy.remodelling());
    return true;
  }

  /** A search can settle into a corner of the rules and use few of the tiles. Then other tactics get a try, and the richest map is kept. */
  private *enrich(round: number): Steps<void> {
    const { grid, workshop } = this.job;
    const blank = new Uint16Array(grid.cells.length).fill(UNDECIDED);
    let variety = this.strategy.varietyOf(grid.cells);
    for (let attempt = 1; attempt <= ENRICHING_TRIES && variety < DULL; attempt++) {
      const task = {
        ...this.task({ origin: [0, 0, 0], size: grid.size }, round, attempt),
        stream: `richer ${attempt}`,
      };
      const { status, cells } = yield* solveBlock(workshop, task, blank);
      const other = status === 'solved' ? this.strategy.varietyOf(cells) : 0;
      if (other > variety) grid.write(frameOf(this.problem, task), cells);
      variety = Math.max(variety, other);
    }
  }

  private *sweep(round: number): Steps<boolean> {
    const { block, margin } = this.layout;
    this.job.grid.clear();
    for (const batch of batchesOf(this.problem, block, margin)) {
      const tasks = batch.map((box) => this.task(box, round, 0));
      const outcomes = yield* this.solveTogether(tasks);
      for (const [index, task] of tasks.entries()) {
        if (outcomes[index].status === 'solved') this.lead = Math.min(MAX_LEAD, this.lead + 1);
        else if (!(yield* this.escalate(task, outcomes[index], round))) return false;
      }
    }
    return true;
  }

  private task(box: Box, round: number, attempt: number): BlockTask {
    let { margin } = this.layout;
    for (let growth = 0; growth < attempt; growth++) {
      const wider = Math.ceil(MARGIN_GROWTH * margin);
      if (frameOf(this.problem, { box, margin: wider }).cellCount <= MAX_BLOCK_CELLS / 4) margin = wider;
    }
    const tactics = this.strategy.tactics(
      this.favorite + attempt,
      round + Math.floor(attempt / this.strategy.triesPerRound),
    );
    // Every third try punches out the tiles round the block, in case they are the obstacle.
    return {
      box,
      margin,
      tactics,
      keepsTiles: margin > 0 && attempt % 3 !== 2,
      foresees: margin > 0 && (attempt < TRIES_WITH_FORESIGHT || attempt % 2 === 1),
      stream: `${box.origin.join()} ${round} ${attempt}`,
    };
  }

  private *solveTogether(tasks: readonly BlockTask[]): Steps<BlockOutcome[]> {
    const { grid, pool } = this.job;
    const outcomes: BlockOutcome[] = [];
    if (!pool || this.layout.margin === 0) {
      for (const task of tasks) outcomes.push(yield* tryBlock(this.job, task));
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

  /** Tries a stalled block again with other tactics, more patience and a wider margin. */
  private *escalate(task: BlockTask, outcome: BlockOutcome, round: number): Steps<boolean> {
    const { job } = this;
    // A try is shown together with the grid round it, which for many blocks is this sweep's.
    if (this.layout.margin > 0) this.furthest = undefined;
    for (let attempt = 1; ; attempt++) {
      job.workshop.report({ kind: 'reverted', box: task.box });
      const undecided = countUndecided(outcome.cells);
      if (undecided < (this.furthest?.undecided ?? Infinity))
        this.furthest = { task, cells: outcome.cells, undecided };
      // A proof is looked for once two tries have failed: the second often succeeds, and costs less.
      if (attempt === this.effort.passes * this.strategy.triesPerRound || (attempt > 1 && job.isImpossible()))
        return false;
      task = this.task(task.box, round, attempt);
      outcome = yield* tryBlock(job, task);
      if (outcome.status !== 'solved') continue;
      if (--this.lead < 0) [this.favorite, this.lead] = [this.favorite + attempt, 0];
      return true;
    }
  }
}

/**
 * POMS that chooses for itself. It sweeps the map once in blocks as large as is cheap, and escalates each that stalls.
 * If that fails, it remodels a dull valid map; and if there is none, it sweeps again with more patience.
 */
export function* automatic(job: Job): Steps<string | undefined> {
  return yield* new AutomaticSolver(job).run();
}
