import { clamp } from '../geometry.js';
import type { Monitor } from '../monitor.js';
import { inMendingOrder, kindOf } from '../requirements/index.js';
import type { Watch } from '../requirements/kind.js';
import { doing, isPauseDue, type Steps } from '../steps.js';
import { TUNING } from '../tuning.js';
import type { Draft } from './draft.js';
import { harmOf, Moves } from './moves.js';
import { restoreShares } from './restoring.js';

/** Late requirements count for less than any other, so that reaching them is always progress. */
const EARLY_WEIGHT = 2 ** 24;

/**
 * Makes a valid map meet its requirements. In each round every requirement surveys the map and suggests a punch at each
 * of its faults, which is kept if it helps and harms no other. When rounds stop helping, it may harm them.
 */
export class Mender {
  private readonly early: readonly Watch[];
  private readonly moves: Moves;
  /** By watch: the cost in shares that about half of its punches stay under. */
  private readonly tolerances = new Map<Watch, number>();
  /** Rounds since the best so far. */
  private idle = 0;

  private constructor(
    private readonly draft: Draft,
    private readonly watches: readonly Watch[],
    private readonly monitor: Monitor,
    private readonly isImpossible: () => Steps<boolean>,
  ) {
    this.early = this.watches.filter(({ isLate }) => !isLate);
    this.moves = new Moves(draft, this.early);
  }

  static *of(draft: Draft, monitor: Monitor, isImpossible: () => Steps<boolean>): Steps<Mender> {
    const watches: Watch[] = [];
    for (const requirement of inMendingOrder(draft.problem.requirements)) {
      const watching = kindOf(requirement).watch?.(requirement, draft);
      if (watching) watches.push(yield* doing(watching));
    }
    return new Mender(draft, watches, monitor, isImpossible);
  }

  /** Meets the requirements, and then brings the tiles' shares back as far as they allow. False if it gave up. */
  *run(): Steps<boolean> {
    const { draft, monitor } = this;
    if (!(yield* this.meetAll())) return false;
    if (draft.version === 0) return true;
    const met = draft.cells.slice();
    this.moves.watches = this.watches;
    if (!(yield* restoreShares(draft, this.moves, () => this.keep()))) return true;
    // Restoring cannot see all of a large map.
    if (yield* this.meetAll()) monitor.recoveries.add('restoring');
    else draft.cells.set(met);
    return true;
  }

  /** False if it gave up. The cells are then the best that it saw, and the draft is of no more use. */
  *meetAll(): Steps<boolean> {
    const { budget, cells } = this.draft;
    const { rounds, work, workPerCell } = TUNING.mending.patience;
    const patience = Math.min(workPerCell * cells.length, work + rounds * cells.length);
    let best = { shortfall: Infinity, cells, spent: budget.spent };
    for (this.idle = 0; this.idle < rounds || budget.spent - best.spent < patience; this.idle++) {
      const before = cells.slice();
      const shortfall = yield* this.round();
      if (shortfall === 0) return true;
      if (shortfall < best.shortfall)
        [best, this.idle] = [{ shortfall, cells: before, spent: budget.spent }, -1];
      if (this.idle === TUNING.mending.idleBeforeProof && (yield* this.isImpossible())) break;
    }
    cells.set(best.cells);
    return false;
  }

  /** Returns the shortfall that the surveys found. */
  private *round(): Steps<number> {
    const { draft, monitor, moves } = this;
    const { cellsPerTry, mostTries, sight, tries } = TUNING.mending;
    let [early, late] = [0, 0];
    for (const watch of this.watches) {
      if (watch.isLate && early > 0) break;
      moves.watches = watch.isLate ? this.watches : this.early;
      const { shortfall, faults } = yield* doing(watch.survey());
      if (watch.isLate) late += shortfall;
      else early += shortfall;
      if (shortfall > 0) monitor.shortfall = early + late;
      draft.budget.spend(1 + (draft.cells.length >> 4));
      if (draft.budget.isExhausted) yield;
      const share = draft.cells.length / faults.length;
      const reach =
        Math.max(sight.least, sight.mapsPerRound * share) * (1 + Math.min(this.idle, sight.mapsPerRound));
      const allowed = clamp(Math.ceil(share / cellsPerTry) + this.idle, tries, mostTries);
      const turnEnd =
        draft.budget.spent + TUNING.mending.turn.work + TUNING.mending.turn.workPerCell * draft.cells.length;
      for (let at = 0; at < faults.length && draft.budget.spent < turnEnd; at++) {
        for (let attempt = 0, failures = 0; failures < allowed;) {
          draft.sight = reach * (1 + attempt);
          draft.punch.clear();
          if (!(yield* doing(watch.suggest(faults[at], attempt)))) break;
          if (yield* this.tryPunch(watch, attempt)) attempt = 0;
          else [attempt, failures] = [attempt + 1, failures + 1];
          if (draft.budget.isExhausted) yield;
          if (draft.budget.spent >= turnEnd) break;
        }
        if (isPauseDue(at) || draft.budget.isExhausted) yield;
      }
    }
    return early * EARLY_WEIGHT + late;
  }

  /** Returns whether the watch's own shortfall fell. A punch that changes nothing for it may be kept all the same. */
  private *tryPunch(watch: Watch, attempt: number): Steps<boolean> {
    const { draft, idle, moves } = this;
    const own = moves.watches.indexOf(watch);
    const [{ savepoint }, { strain }] = [draft, draft.shares];
    draft.budget.spend(1);
    let rises = yield* moves.make(watch, attempt);
    if (!rises) return false;
    const gain = -rises[own];
    const isWorthIt =
      gain > 0
        ? draft.punch.isLastResort || this.isGentle(watch, (draft.shares.strain - strain) / gain, attempt)
        : attempt > 0;
    if (isWorthIt && gain >= 0) rises = yield* moves.followUp(rises, attempt, TUNING.mending.followUps);
    const harm = harmOf(rises);
    // Where every cure harms something, one is taken anyway, the more readily the longer nothing has helped.
    const isBold =
      rises[own] < 0 &&
      draft.random() * harm * TUNING.mending.caution < Math.min(idle, attempt) / (watch.isLate ? 8 : 1);
    if (!isWorthIt || (harm > 0 && !isBold)) {
      draft.undo(savepoint);
      return false;
    }
    this.keep();
    return rises[own] < 0 && harm === 0;
  }

  /** Prefers the punches that bend the shares least, by a tolerance that follows the median cost. */
  private isGentle(watch: Watch, cost: number, attempt: number): boolean {
    const { gentle } = TUNING.mending;
    const tolerance = this.tolerances.get(watch) ?? gentle;
    const isUnder = cost <= tolerance;
    this.tolerances.set(watch, Math.max(gentle, tolerance * (isUnder ? 0.9 : 1.1)));
    return cost <= tolerance * (1 + attempt * attempt + this.idle * this.idle * attempt);
  }

  private keep(): void {
    this.monitor.recoveries.add('mending');
    this.monitor.noteMended(this.draft.commit());
  }
}
