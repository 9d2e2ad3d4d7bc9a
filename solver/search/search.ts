import { domainOfTile } from '../propagation/domain-table.js';
import type { Wave } from '../propagation/wave.js';
import type { Random } from '../random.js';
import type { Steps } from '../steps.js';
import { TUNING } from '../tuning.js';
import { Balance } from '../weights/balance.js';
import type { Workshop } from '../workshop.js';
import type { Agenda } from './agenda.js';
import { Blame } from './blame.js';
import { Softener } from './softener.js';
import { Streaks, type Streak } from './streaks.js';
import type { Tactics } from './tactics.js';
import { chooseTile } from './tile-choice.js';

/**
 * Breakout Model Synthesis on one wave: decide a cell, propagate, and on a contradiction undo and soften.
 * Without softening it is Wave Function Collapse.
 */
export class Search {
  private readonly softener?: Softener;
  private readonly blame: Blame;
  private readonly balance?: Balance;
  private readonly streaks?: Streaks;
  /** What combing may cost, which is no sign of a stall. */
  private excused = 0;
  private contradictions = 0;

  /** `initial` is what softening goes back to. */
  constructor(
    private readonly workshop: Workshop,
    private readonly wave: Wave,
    private readonly initial: Int32Array,
    private readonly agenda: Agenda,
    private readonly tactics: Tactics,
    private readonly random: Random,
  ) {
    this.softener = tactics.soften && new Softener(wave, initial, tactics.soften, random);
    this.blame = new Blame(wave);
    if (tactics.combs) this.streaks = new Streaks(wave, initial, workshop.weights.general);
    const { look } = workshop.problem;
    // Clumps lay the tiles out by their shares already, and tilting would only sprinkle them.
    if ((tactics.balances || tactics.combs || look?.matchesWeights) && !look?.clumps.length)
      this.balance = new Balance(wave, workshop.weights.asked);
  }

  /** True when every wanted cell is decided; false on a stall. */
  *run(): Steps<boolean> {
    const { agenda, tactics, wave } = this;
    const { budget } = this.workshop;
    const total = agenda.remaining;
    const { credit: share, leastCells, hasty } = TUNING.search;
    const credit = share * Math.max(total, leastCells) * tactics.allowance;
    const leastPatience = tactics.isHasty
      ? Math.max(hasty.leastCells, hasty.credit * total) * tactics.allowance
      : credit;
    const startedAt = budget.spent;
    let [fewest, improvedAt] = [total, startedAt];
    while (agenda.remaining > 0) {
      const alive = yield* this.advance();
      budget.payFor(wave);
      if (!alive) return false;
      if (agenda.remaining < fewest) [fewest, improvedAt] = [agenda.remaining, budget.spent];
      const excused = Math.min(this.excused, TUNING.streaks.mostExcused * total * tactics.allowance);
      const isBehind = budget.spent - startedAt > credit + excused + (total - fewest) * tactics.allowance;
      const isTroubled =
        this.contradictions > (total - fewest + TUNING.search.headStart) * (tactics.tolerance ?? Infinity);
      const patience = Math.min(credit, leastPatience + hasty.sunkShare * (improvedAt - startedAt));
      const isStuck = budget.spent - improvedAt > patience + excused;
      if (agenda.remaining > 0 && (isBehind || isTroubled || isStuck)) return false;
      if (budget.isExhausted) yield;
    }
    return true;
  }

  private *advance(): Steps<boolean> {
    const { agenda, wave } = this;
    wave.tidy(this.initial);
    while (wave.work < TUNING.search.slice && agenda.remaining > 0) {
      const cell = agenda.next;
      const tile = this.tileFor(cell);
      wave.set(cell, domainOfTile(tile));
      // Nearly every decision settles at once, and needs no steps of its own.
      const fits =
        wave.propagate(wave.work + TUNING.pauses.work) && (wave.isSettled || (yield* wave.propagating()));
      if (!fits && !(yield* this.recover(cell, tile))) return false;
      const streak = this.streaks?.find();
      if (streak) yield* this.comb(streak);
      agenda.follow();
      if (this.balance?.follow()) this.blame.forgetWeights();
      wave.commit();
    }
    return true;
  }

  /** Takes a streak back, and blames the tiles that led into it. */
  private *comb({ start, earlier }: Streak): Steps<void> {
    const { blame, length, widening } = TUNING.streaks;
    this.blame.around(start, blame);
    const box = this.softener && (yield* this.softener.soften(start, length + widening * earlier));
    if (box) this.excused += box.size[0] * box.size[1] * this.tactics.allowance;
  }

  private tileFor(cell: number): number {
    const { wave, workshop } = this;
    const drawn = workshop.weights.inFrame(wave.frame, cell);
    const weights = this.blame.applyTo(this.balance?.applyTo(drawn, cell) ?? drawn);
    return chooseTile(wave.table, wave.domains[cell], weights, this.random);
  }

  /** Takes back a tile that led to a contradiction. False if the search cannot go on. */
  private *recover(cell: number, tile: number): Steps<boolean> {
    const { softener, wave, workshop } = this;
    const { conflict } = wave;
    wave.undo(0);
    workshop.monitor.noteContradiction(wave.frame.pointAt(conflict));
    this.contradictions++;
    if (!softener) return false;
    if (this.tactics.learns) {
      this.agenda.hasten(cell);
      this.agenda.hasten(conflict);
      wave.set(cell, wave.table.without(wave.domains[cell], tile));
      if (yield* wave.propagating()) return true;
      wave.undo(0);
    }
    // The cause may lie by the decision or by the cell that it emptied.
    const center = this.random() < 0.5 ? cell : conflict;
    if (this.tactics.learns) this.blame.around(center);
    const box = yield* softener.soften(center, softener.reachAt(center));
    workshop.monitor.onEvent?.({ kind: 'softened', box });
    return true;
  }
}
