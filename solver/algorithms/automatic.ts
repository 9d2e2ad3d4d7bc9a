import type { Box } from '../geometry.js';
import type { Forecast } from '../grid/block-pool.js';
import { frameOf, type BlockOutcome, type BlockTask } from '../grid/block.js';
import { Front } from '../grid/front.js';
import { countUndecided, Grid } from '../grid/grid.js';
import type { Recovery, Setback } from '../outcome.js';
import { symmetriesOf, type Problem } from '../problem.js';
import { countingTo, type Steps } from '../steps.js';
import { byDepth, TUNING } from '../tuning.js';
import { isOneBlock, layOutBlocks, type BlockLayout } from './block-layout.js';
import { sketchBlock, tryBlock } from './blocks.js';
import type { Job, Filler } from './job.js';
import { remodelAll } from './modify-in-blocks.js';
import { estimateReach, type Reach } from './reach.js';
import { Repertoire } from './repertoire.js';
import { validStart, fillersOf } from './valid-start.js';
import { varietyOf } from './variety.js';

/** How a round ended. A sweep can end as `remodelled` too, by giving way. */
type Ending = 'swept' | 'remodelled' | 'failed';

class AutomaticSolver {
  private readonly problem: Problem;
  private readonly repertoire: Repertoire;
  private readonly layout: BlockLayout;
  private readonly front: Front;
  private readonly recoveries: Set<Recovery>;
  private readonly isSymmetric: boolean;
  /** The tactics that each block is tried with first, and by how many blocks their successes lead their failures. */
  private favorite = 0;
  private lead = 0;
  /** The failed try that came furthest, to show if all fail. */
  private furthest?: { readonly task: BlockTask; readonly cells: Uint16Array; readonly undecided: number };

  /** A remodelled map in which next to nothing grew. It is better only than none. */
  private barren?: Uint16Array;
  /** The last round whose remodelling has been tried. */
  private remodelledRound = 0;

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
    this.front = new Front(this.problem, this.layout.block, this.layout.margin);
  }

  *run(): Steps<Setback | undefined> {
    const { job, problem } = this;
    const rounds = TUNING.automatic.rounds[this.layout.margin === 0 ? 'oneBlock' : 'manyBlocks'];
    for (let round = 0; round < rounds && !(round > 0 && (yield* job.isImpossible())); round++) {
      let ending = yield* this.tryRound(round, round === rounds - 1);
      // With a map in hand, one more sweep is all that is worth the wait.
      if (ending === 'failed' && this.barren && round > 0) {
        job.grid.load(this.barren);
        ending = 'remodelled';
      }
      if (ending === 'failed') continue;
      if (ending === 'remodelled') {
        this.recoveries.clear();
        this.recoveries.add('remodelling');
      } else if (this.layout.margin === 0 && !this.continues) yield* this.enrich(round);
      return undefined;
    }
    if (this.furthest) job.grid.write(frameOf(problem, this.furthest.task), this.furthest.cells);
    return { kind: 'budget' };
  }

  private *tryRound(round: number, isLast: boolean): Steps<Ending> {
    if (round === 0) return yield* this.sweep(round);
    this.recoveries.clear();
    const mayRemodel = !this.continues && round > this.remodelledRound;
    if (mayRemodel && (yield* this.remodelDullMap(round, isLast))) return 'remodelled';
    this.recoveries.add('second-sweep');
    return yield* this.sweep(round);
  }

  /** Early in a first sweep, remodelling is quicker than more patience. If that comes to nothing, the sweep goes on. */
  private *givesWay(): Steps<boolean> {
    const { grid } = this.job;
    const isEarly = grid.cells.length - grid.undecided < TUNING.automatic.worthKeeping;
    if (this.remodelledRound > 0 || !isEarly || !this.hasEasyStart) return false;
    const swept = grid.cells.slice();
    if (yield* this.remodelDullMap(1, false)) return true;
    yield* countingTo(swept.length, (cell) => grid.set(cell, swept[cell]));
    return false;
  }

  private get hasEasyStart(): boolean {
    return (
      !this.continues &&
      (fillersOf(this.job.workshop).at(0)?.share ?? 0) > TUNING.automatic.hopeless.fillerShare
    );
  }

  private *remodelDullMap(round: number, isLast: boolean): Steps<boolean> {
    const { job } = this;
    const { barrenShare, remodelledSide, startTries } = TUNING.automatic;
    this.remodelledRound = round;
    if (!(yield* validStart(job, round, isLast ? startTries : 1))) return false;
    const { cells, size } = job.grid;
    const dull = cells.slice();
    const side = byDepth<number>(remodelledSide, size);
    yield* remodelAll(job, [side, side, side], this.repertoire.remodelling());
    const changed = cells.reduce((count, tile, cell) => count + Number(tile !== dull[cell]), 0);
    if (changed >= barrenShare * cells.length) return true;
    this.barren = cells.slice();
    return false;
  }

  /** A search can settle into a corner of the rules and use few of the tiles. Then other tactics get a try, and the richest map is kept. */
  private *enrich(round: number): Steps<void> {
    const { grid } = this.job;
    const onBlank = { ...this.job, grid: new Grid(grid.size) };
    let solved = 0;
    let variety = varietyOf(this.problem, grid.cells);
    const { afterStall, plain, retries, under } = TUNING.variety;
    const hasStalled = this.recoveries.has('escalation');
    const tries = retries.map((variation, attempt) => ({
      ...this.task({ origin: [0, 0, 0], size: grid.size }, round, 0),
      tactics: { ...this.repertoire.tactics(variation, round), balances: true },
      stream: `richer ${attempt}`,
    }));
    for (const [attempt, task] of tries.entries()) {
      const isSuspect = hasStalled && solved === 0 && attempt < afterStall.tries;
      if (
        variety >= (isSuspect ? afterStall.under : (under[solved] ?? 0)) ||
        (solved >= plain.tries && variety < plain.under)
      )
        return;
      const { status, cells } = yield* sketchBlock(onBlank, task, () => ({
        retries: tries.slice(attempt + 1),
      }));
      const other = status === 'solved' ? varietyOf(this.problem, cells) : 0;
      solved += Number(status === 'solved');
      if (other <= variety) continue;
      grid.write(frameOf(this.problem, task), cells);
      variety = other;
      this.recoveries.clear();
      this.recoveries.add('enrichment');
    }
  }

  private *sweep(round: number): Steps<Ending> {
    if (round > 0 || !this.continues) this.job.grid.clear();
    for (const [index, box] of this.front.boxes.entries()) {
      const ready = (): BlockTask[][] =>
        this.front.readyAt(index).map((other) => [0, 1].map((attempt) => this.task(other, round, attempt)));
      const task = this.task(box, round, 0);
      const outcome = yield* tryBlock(this.job, task, () => ({ ready: ready() }));
      const isSolved = outcome.status === 'solved';
      if (isSolved) this.lead = Math.min(TUNING.automatic.longestLead, this.lead + 1);
      const ending = isSolved ? 'swept' : yield* this.escalate(task, outcome, round, ready);
      if (ending !== 'swept') return ending;
    }
    return 'swept';
  }

  /** The margin when it has grown so many times, as far as memory allows. */
  private marginOf(box: Box, growths: number): number {
    let { margin } = this.layout;
    for (let growth = 0; growth < growths; growth++) {
      const wider = Math.ceil(TUNING.automatic.marginGrowth * margin);
      if (frameOf(this.problem, { box, margin: wider }).cellCount <= TUNING.memory.blockCells / 4)
        margin = wider;
    }
    return margin;
  }

  private task(box: Box, round: number, attempt: number, turn = attempt): BlockTask {
    const margin = this.marginOf(box, attempt);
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

  /** How far on from the favourite a try's tactics are, given what each try so far left undecided. Undefined if it is not to be made, or that is not yet known. */
  private turnOf(attempt: number, left: readonly number[], round: number): number | undefined {
    const { grid } = this.job;
    const { length } = this.repertoire;
    const { hopeless, passes, secondChances } = TUNING.automatic;
    if (attempt < length) return attempt;
    if (this.layout.margin > 0) return attempt < passes * length ? attempt : undefined;
    if (left.length < length || round > 0) return undefined;
    const ranked = [...left.keys()].slice(0, length).sort((a, b) => left[a] - left[b]);
    if (this.hasEasyStart && left[ranked[0]] > hopeless.leftShare * grid.cells.length) return undefined;
    return ranked[secondChances[attempt - length]];
  }

  private triesAfter(box: Box, left: readonly number[], round: number): BlockTask[] {
    return Array.from({ length: TUNING.threads.retries }, (_, ahead) => left.length + 1 + ahead).flatMap(
      (attempt) => {
        const turn = this.turnOf(attempt, left, round);
        return turn === undefined ? [] : this.task(box, round, attempt, turn);
      },
    );
  }

  /** Tries a stalled block again with other tactics, more patience and a wider margin. */
  private *escalate(
    task: BlockTask,
    outcome: BlockOutcome,
    round: number,
    ready: () => BlockTask[][],
  ): Steps<Ending> {
    const { job } = this;
    // A try is shown together with the grid round it, which for many blocks is this sweep's.
    if (this.layout.margin > 0) this.furthest = undefined;
    const left: number[] = [];
    const forecast = (): Forecast => ({ retries: this.triesAfter(task.box, left, round), ready: ready() });
    for (let attempt = 1; ; attempt++) {
      job.workshop.monitor.onEvent?.({ kind: 'reverted', box: task.box });
      const undecided = countUndecided(outcome.cells);
      if (undecided < (this.furthest?.undecided ?? Infinity))
        this.furthest = { task, cells: outcome.cells, undecided };
      left.push(undecided);
      const turn = this.turnOf(attempt, left, round);
      // A proof is looked for once two tries have failed: the second often succeeds, and costs less.
      if (turn === undefined || (attempt > 1 && (yield* job.isImpossible()))) return 'failed';
      if (attempt === this.repertoire.length && task.margin > 0 && (yield* this.givesWay()))
        return 'remodelled';
      task = this.task(task.box, round, attempt, turn);
      outcome = yield* tryBlock(job, task, forecast);
      const { leftShare, growths } = TUNING.automatic.nearMiss;
      if (task.margin > 0 && (outcome.leftShare ?? 1) < leftShare) {
        task = { ...task, margin: this.marginOf(task.box, attempt + growths), keepsTiles: false };
        outcome = yield* tryBlock(job, task, forecast);
      }
      if (outcome.status !== 'solved') continue;
      this.recoveries.add('escalation');
      if (--this.lead < 0) [this.favorite, this.lead] = [this.favorite + turn, 0];
      return 'swept';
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
