import type { Box } from '../geometry.js';
import { batchesOf } from '../grid/batches.js';
import { frameOf, solveBlock, type BlockOutcome, type BlockTask } from '../grid/block.js';
import { countUndecided } from '../grid/grid.js';
import type { Recovery, Setback } from '../outcome.js';
import { symmetriesOf, UNDECIDED, type Problem } from '../problem.js';
import type { Steps } from '../steps.js';
import { byDepth, TUNING } from '../tuning.js';
import { isOneBlock, layOutBlocks, type BlockLayout } from './block-layout.js';
import { runErrands, tryBlock, type Errand } from './blocks.js';
import type { Job, Filler } from './job.js';
import { remodelAll } from './modify-in-blocks.js';
import { estimateReach, type Reach } from './reach.js';
import { Repertoire } from './repertoire.js';
import { validStart, fillersOf } from './valid-start.js';
import { varietyOf } from './variety.js';

class AutomaticSolver {
  private readonly problem: Problem;
  private readonly repertoire: Repertoire;
  private readonly layout: BlockLayout;
  private readonly batches: readonly Box[][];
  private readonly recoveries: Set<Recovery>;
  private readonly isSymmetric: boolean;
  /** The tactics that each block is tried with first, and by how many blocks their successes lead their failures. */
  private favorite = 0;
  private lead = 0;
  /** The failed try that came furthest, to show if all fail. */
  private furthest?: { readonly task: BlockTask; readonly cells: Uint16Array; readonly undecided: number };

  /** A remodelled map in which next to nothing grew. It is better only than none. */
  private barren?: Uint16Array;

  /** With `continues`, the first sweep keeps what the grid has. */
  constructor(
    private readonly job: Job,
    private readonly continues: boolean,
    reach?: Reach,
  ) {
    const { workshop, settings } = job;
    this.problem = workshop.problem;
    this.recoveries = workshop.monitor.recoveries;
    this.isSymmetric = symmetriesOf(this.problem).length > 0;

    this.repertoire = new Repertoire(this.problem, settings, reach);
    this.layout = layOutBlocks(this.problem.size, reach);
    this.batches = batchesOf(this.problem, this.layout.block, this.layout.margin);
  }

  *run(): Steps<Setback | undefined> {
    const { job, problem } = this;
    const rounds = TUNING.automatic.rounds[this.layout.margin === 0 ? 'oneBlock' : 'manyBlocks'];
    for (let round = 0; round < rounds && !(round > 0 && (yield* job.isImpossible())); round++) {
      if (round > 0) this.recoveries.clear();
      const isRemodelled =
        round > 0 && !this.continues && (yield* this.remodelDullMap(round, round === rounds - 1));
      if (round > 0) this.recoveries.add(isRemodelled ? 'remodelling' : 'second-sweep');
      const isSolved = isRemodelled || (yield* this.sweep(round));
      // With a map in hand, one more sweep is all that is worth the wait.
      if (!isSolved && this.barren) {
        job.grid.load(this.barren);
        this.recoveries.clear();
        this.recoveries.add('remodelling');
        return undefined;
      }
      if (!isSolved) continue;
      if (this.layout.margin === 0 && !this.continues && !isRemodelled) yield* this.enrich(round);
      return undefined;
    }
    if (this.furthest) job.grid.write(frameOf(problem, this.furthest.task), this.furthest.cells);
    return { kind: 'budget' };
  }

  private get hasEasyStart(): boolean {
    return (
      !this.continues &&
      (fillersOf(this.job.workshop).at(0)?.share ?? 0) > TUNING.automatic.hopeless.fillerShare
    );
  }

  private *remodelDullMap(round: number, isLast: boolean): Steps<boolean> {
    const { job, layout } = this;
    const { barrenShare, remodelledSide, startTries } = TUNING.automatic;
    if (!(yield* validStart(job, round, isLast ? startTries : 1))) return false;
    const { cells, size } = job.grid;
    const dull = cells.slice();
    const side = byDepth<number>(remodelledSide, size);
    const pool = layout.margin > 0 ? job.pool : undefined;
    yield* remodelAll({ ...job, pool }, [side, side, side], this.repertoire.remodelling());
    const changed = cells.reduce((count, tile, cell) => count + Number(tile !== dull[cell]), 0);
    if (changed >= barrenShare * cells.length) return true;
    this.barren = cells.slice();
    return false;
  }

  /** A search can settle into a corner of the rules and use few of the tiles. Then other tactics get a try, and the richest map is kept. */
  private *enrich(round: number): Steps<void> {
    const { grid, workshop } = this.job;
    const blank = new Uint16Array(grid.cells.length).fill(UNDECIDED);
    let solved = 0;
    let variety = varietyOf(this.problem, grid.cells);
    const { retries, plain, underAfterStall } = TUNING.variety;
    const under: number[] = [...TUNING.variety.under];
    if (this.recoveries.has('escalation')) under[0] = underAfterStall;
    for (const [attempt, variation] of retries.entries()) {
      if (variety >= (under[solved] ?? 0) || (solved >= plain.tries && variety < plain.under)) return;
      const task = {
        ...this.task({ origin: [0, 0, 0], size: grid.size }, round, 0),
        tactics: { ...this.repertoire.tactics(variation, round), balances: true },
        stream: `richer ${attempt}`,
      };
      const { status, cells } = yield* solveBlock(workshop, task, blank);
      const other = status === 'solved' ? varietyOf(this.problem, cells) : 0;
      solved += Number(status === 'solved');
      if (other <= variety) continue;
      grid.write(frameOf(this.problem, task), cells);
      variety = other;
      this.recoveries.clear();
      this.recoveries.add('enrichment');
    }
  }

  /** Whether any blocks can be solved at once. */
  private get isParallel(): boolean {
    return this.batches.some((batch) => batch.length > 1);
  }

  private *sweep(round: number): Steps<boolean> {
    if (round > 0 || !this.continues) this.job.grid.clear();
    for (const batch of this.batches) {
      const tasks = batch.map((box) => this.task(box, round, 0));
      const outcomes = yield* this.solveTogether(tasks);
      for (const [index, task] of tasks.entries()) {
        if (outcomes[index].status === 'solved')
          this.lead = Math.min(TUNING.automatic.longestLead, this.lead + 1);
        else if (!(yield* this.escalate(task, outcomes[index], round))) return false;
      }
    }
    return true;
  }

  private task(box: Box, round: number, attempt: number, turn = attempt): BlockTask {
    let { margin } = this.layout;
    for (let growth = 0; growth < attempt; growth++) {
      const wider = Math.ceil(TUNING.automatic.marginGrowth * margin);
      if (frameOf(this.problem, { box, margin: wider }).cellCount <= TUNING.memory.blockCells / 4)
        margin = wider;
    }
    const tactics = this.repertoire.tactics(
      this.favorite + turn,
      round + Math.floor(turn / this.repertoire.length),
    );
    // Every third try punches out the tiles round the block, in case they are the obstacle.
    return {
      box,
      margin,
      tactics,
      keepsTiles: margin > 0 ? attempt % 3 !== 2 : this.continues && attempt === 0,
      isSymmetric: this.isSymmetric,
      foresees:
        margin > 0 &&
        !this.isSymmetric &&
        (attempt < TUNING.automatic.triesWithForesight || attempt % 2 === 1),
      stream: `${box.origin.join()} ${round} ${attempt}`,
    };
  }

  private *solveTogether(tasks: readonly BlockTask[]): Steps<BlockOutcome[]> {
    const outcomes: BlockOutcome[] = [];
    // The images of two blocks may touch where they do not.
    const pool = this.isParallel && !this.isSymmetric ? this.job.pool : undefined;
    const errands = tasks.map(function* (task, index): Errand {
      outcomes[index] = yield task;
    });
    yield* runErrands({ ...this.job, pool }, errands);
    return outcomes;
  }

  /** How far on from the favourite the next try's tactics are, given what each try so far left undecided. */
  private nextTurn(left: readonly number[], round: number): number | undefined {
    const { grid } = this.job;
    const { length } = this.repertoire;
    const { hopeless, passes, secondChances, worthKeeping } = TUNING.automatic;
    if (left.length < length) return left.length;
    if (this.layout.margin > 0) {
      const givesWay = round === 0 && this.hasEasyStart && grid.cells.length - grid.undecided < worthKeeping;
      return left.length < passes * length && !givesWay ? left.length : undefined;
    }
    const ranked = [...left.keys()].slice(0, length).sort((a, b) => left[a] - left[b]);
    if (round > 0 || (this.hasEasyStart && left[ranked[0]] > hopeless.leftShare * grid.cells.length))
      return undefined;
    return ranked[secondChances[left.length - length]];
  }

  /** Tries a stalled block again with other tactics, more patience and a wider margin. */
  private *escalate(task: BlockTask, outcome: BlockOutcome, round: number): Steps<boolean> {
    const { job } = this;
    // A try is shown together with the grid round it, which for many blocks is this sweep's.
    if (this.layout.margin > 0) this.furthest = undefined;
    const left: number[] = [];
    for (let attempt = 1; ; attempt++) {
      job.workshop.monitor.onEvent?.({ kind: 'reverted', box: task.box });
      const undecided = countUndecided(outcome.cells);
      if (undecided < (this.furthest?.undecided ?? Infinity))
        this.furthest = { task, cells: outcome.cells, undecided };
      left.push(undecided);
      const turn = this.nextTurn(left, round);
      // A proof is looked for once two tries have failed: the second often succeeds, and costs less.
      if (turn === undefined || (attempt > 1 && (yield* job.isImpossible()))) return false;
      task = this.task(task.box, round, attempt, turn);
      outcome = yield* tryBlock(job, task);
      if (outcome.status !== 'solved') continue;
      this.recoveries.add('escalation');
      if (--this.lead < 0) [this.favorite, this.lead] = [this.favorite + turn, 0];
      return true;
    }
  }
}

function* solveAutomatically(job: Job, continues: boolean): Steps<Setback | undefined> {
  const { rules, size } = job.workshop.problem;
  const reachMatters = !isOneBlock(size) || (size[2] === 1 && rules.tileCount > TUNING.automatic.fewTiles);
  const reach = reachMatters ? yield* estimateReach(job.workshop) : undefined;
  return yield* new AutomaticSolver(job, continues, reach).run();
}

/**
 * POMS that chooses for itself. It sweeps the map once in blocks as large as is cheap, and escalates each that stalls.
 * If that fails, it remodels a dull valid map; and if there is none, or it stays dull, it sweeps again with more patience.
 */
export const automatic: Filler = (job) => solveAutomatically(job, false);

/** Decides the cells that the grid lacks, and changes others only where it must. */
export const fillRest: Filler = (job) => solveAutomatically(job, true);
