import type { Monitor } from '../monitor.js';
import { domainOfTile } from '../propagation/domain-table.js';
import { NO_CELL } from '../propagation/frame.js';
import { pickFrom, randomBelow } from '../random.js';
import type { Steps } from '../steps.js';
import { SumTree } from '../sum-tree.js';
import { TUNING } from '../tuning.js';
import type { Draft } from './draft.js';
import type { Change } from './punch.js';
import { WeightGap, type Quota } from './weight-gap.js';

/** One way to propose a change, with what it has lately gained and cost. */
interface Method {
  propose(): Change | undefined;
  gain: number;
  work: number;
}

/**
 * Brings a valid map nearer to its weights. It asks for a tile that is lacking, or draws a patch afresh with tilted
 * weights, and keeps what helps. Which of those works depends on the rules, so it does more of whichever has.
 */
export class Matcher {
  private readonly lacks: SumTree;
  /** By tile: its failures since it was last placed. */
  private readonly failures: Float64Array;
  private readonly methods: readonly Method[];
  /** The weights of a cell with its clumps, which are dear to work out. */
  private readonly drawnBy: (cell: number) => Float64Array;
  private wanted = 0;
  private radius = 0;

  private constructor(
    private readonly draft: Draft,
    private readonly gap: WeightGap,
    private readonly monitor: Monitor,
  ) {
    const { table, weights } = draft;
    this.lacks = new SumTree(Math.max(2, this.gap.quotas.length * table.tileCount));
    this.failures = new Float64Array(table.tileCount);
    const known = draft.problem.look?.clumps.length
      ? new Array<Float64Array | undefined>(draft.cells.length)
      : undefined;
    this.drawnBy = (cell) =>
      known ? (known[cell] ??= weights.inMap(cell)) : this.gap.quotaAt(cell).zone.asked;
    draft.weightsAt = (cell) => this.gap.quotaAt(cell).zone.tilt(this.drawnBy(cell));
    const redraws = TUNING.matching.radii.map((radius) => () => this.redraw(radius));
    // A patch that is drawn afresh knows nothing of its neighbours, and would fray a clump's outline.
    const proposers = [
      (): Change | undefined => this.place(),
      ...(draft.problem.look?.clumps.length ? [] : redraws),
    ];
    this.methods = proposers.map((propose) => ({ propose, gain: 1, work: 1 }));
  }

  static *match(draft: Draft, monitor: Monitor): Steps<void> {
    const gap = draft.track(yield* WeightGap.of(draft));
    yield;
    yield* new Matcher(draft, gap, monitor).run();
  }

  private *run(): Steps<void> {
    const { draft, gap } = this;
    const { budget, cells } = draft;
    const { batch, closeEnough, leastCells, stretch, worthwhile, workPerCell } = TUNING.matching;
    const scale = Math.max(leastCells, cells.length);
    const lastWork = budget.spent + workPerCell * scale;
    let mark = { misplaced: gap.misplaced, spent: budget.spent };
    for (
      let { misplaced } = mark;
      misplaced > closeEnough * cells.length && budget.spent < lastWork;
      { misplaced } = gap
    ) {
      if (budget.spent > mark.spent + stretch * scale) {
        if (misplaced > (1 - worthwhile) * mark.misplaced) break;
        mark = { misplaced, spent: budget.spent };
      }
      this.refresh();
      for (let tries = 0; tries < batch + (this.lacks.count >> 6); tries++) {
        yield* this.tryOne();
        if (budget.isExhausted) yield;
      }
    }
  }

  private refresh(): void {
    const {
      draft: { budget, table },
      failures,
      gap,
      lacks,
    } = this;
    gap.quotas.forEach((quota, index) => {
      quota.zone.refresh(1);
      for (let tile = 0; tile < table.tileCount; tile++)
        lacks.set(index * table.tileCount + tile, gap.lackOf(quota, tile) / (1 + failures[tile]));
    });
    budget.spend(lacks.count >> 1);
  }

  private *tryOne(): Steps<void> {
    const { draft, gap, methods } = this;
    const { exploring, memory } = TUNING.matching;
    const method =
      draft.random() < exploring
        ? pickFrom(methods, draft.random)
        : methods.reduce((a, b) => (b.gain / b.work > a.gain / a.work ? b : a));
    const [{ spent }, { strain }, { savepoint }] = [draft.budget, gap, draft];
    draft.punch.clear();
    draft.budget.spend(TUNING.counting.rivals);
    const change = method.propose();
    if (change) yield* draft.apply(change);
    const gain = Math.max(0, strain - gap.strain);
    if (gain > 0) this.monitor.noteMended(draft.commit());
    else draft.undo(savepoint);
    if (method === methods[0]) this.failures[this.wanted] = gain > 0 ? 0 : this.failures[this.wanted] + 1;
    method.gain = memory * method.gain + gain;
    method.work = memory * method.work + draft.budget.spent - spent;
  }

  /** Asks for a lacking tile, with as little else changed as will do. */
  private place(): Change | undefined {
    const { draft, gap, lacks } = this;
    if (lacks.total === 0) return undefined;
    const index = lacks.draw(draft.random);
    const tile = (this.wanted = index % draft.table.tileCount);
    const cell = this.placeFor(tile, gap.quotas[Math.floor(index / draft.table.tileCount)]);
    if (cell === NO_CELL) return undefined;
    draft.punch.demand(cell, domainOfTile(tile));
    const radii = TUNING.mending.radii.slice(0, TUNING.matching.placingRadii);
    for (let step = Math.max(0, this.radius - 2); step < radii.length; step++) {
      const change = draft.punch.solve(radii[step], true);
      if (!change) continue;
      this.radius = step;
      return change;
    }
    return undefined;
  }

  /** Of a few cells whose tiles are too common, the one whose neighbours are least in the way. */
  private placeFor(tile: number, { cells, due, zone }: Quota): number {
    const { draft } = this;
    const domain = domainOfTile(tile);
    let [best, least] = [NO_CELL, Infinity];
    for (
      let draws = 0, rivals = 0;
      draws < TUNING.counting.draws && rivals < TUNING.counting.rivals && least > 0;
      draws++
    ) {
      const cell = pickFrom(cells, draft.random);
      const present = draft.cells[cell];
      draft.budget.spend(1);
      if (
        zone.counts[present] <= due[present] ||
        !draft.permits(cell, domain) ||
        !this.suitsClumps(cell, tile, zone.asked)
      )
        continue;
      rivals++;
      const friction = draft.friction(cell, domain);
      if (friction < least) [best, least] = [cell, friction];
    }
    return best;
  }

  /** Where a clump would rather keep the cell's tile, another may only grow into it from two sides. */
  private suitsClumps(cell: number, tile: number, asked: Float64Array): boolean {
    const { cells, neighbors } = this.draft;
    const bent = this.drawnBy(cell);
    if (bent === asked || bent[tile] * asked[cells[cell]] > 0.5 * bent[cells[cell]] * asked[tile])
      return true;
    let alike = 0;
    for (let side = 0; side < neighbors.sideCount; side++)
      alike += Number(cells[neighbors.at(cell, side)] === tile);
    return alike >= 2;
  }

  private redraw(radius: number): Change | undefined {
    const { cells, punch, random, table } = this.draft;
    punch.demand(randomBelow(random, cells.length), table.full);
    return punch.solve(radius, false);
  }
}
