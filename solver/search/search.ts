import { perAxis, UP } from '../base/geometry.js';
import { PAUSES } from '../base/limits.js';
import type { Pausable } from '../base/pausable.js';
import type { Random } from '../base/random.js';
import { domainOfTile } from '../propagation/domain-table.js';
import type { Wave } from '../propagation/wave.js';
import { Balance } from '../weights/balance.js';
import { Blame } from './blame.js';
import type { SolverContext } from './context.js';
import { Softener } from './softener.js';
import type { Strategy } from './strategy.js';
import { type Streak, Streaks } from './streaks.js';
import { chooseTile } from './tile-choice.js';
import type { VariableOrder } from './variable-order.js';

/** Work between looks at the budget. */
const SLICE = 64;

/**
 * Breakout Model Synthesis on one wave: decide a cell, propagate, and on a contradiction undo and soften.
 * Without softening it is Wave Function Collapse.
 */
export class Search {
  private readonly softener?: Softener;
  private readonly blame: Blame;
  private readonly balance?: Balance;
  private readonly streaks?: Streaks;
  /** The work that it may yet spend. */
  private credit = 0;
  /** The work after which combing adds nothing more to that. */
  private combingCredit = 0;

  /** `initial` is what softening goes back to. */
  constructor(
    private readonly context: SolverContext,
    private readonly wave: Wave,
    private readonly initial: Int32Array,
    private readonly order: VariableOrder,
    private readonly strategy: Strategy,
    private readonly random: Random,
  ) {
    const { options, problem, weights } = context;
    const { boundaries, rules, size, soft } = problem;
    const { adapts, isPlain, skipsTilt, soften } = strategy;
    this.softener = soften && new Softener(wave, initial, soften, options, random);
    this.blame = new Blame(wave, options);
    const seeksVariety = adapts && !isPlain && rules.tileCount > options.fewTiles;
    // A streak needs an open edge to run off. Against fixed ones it ends in a contradiction, like any other mistake.
    const mayStreak =
      size[2] === 1 &&
      rules.tileCount > options.manyTiles &&
      boundaries.slice(0, UP).some(({ kind }) => kind === 'open');
    if (options.combs && seeksVariety && mayStreak)
      this.streaks = new Streaks(wave, initial, weights.general, options);
    // Clumps lay the tiles out by their shares already, and tilting would only sprinkle them.
    if ((soft?.matchesWeights || (options.balances && seeksVariety && !skipsTilt)) && !soft?.clumps.length)
      this.balance = new Balance(
        wave,
        weights.asked,
        soft?.matchesWeights ? Infinity : options.balancedVariety,
      );
  }

  /** True when every wanted cell is decided; false on a stall. */
  *run(): Pausable<boolean> {
    const { order, wave } = this;
    const { budget, options } = this.context;
    const { allowance } = this.strategy;
    // A token bucket: what was saved in an easy part of the block pays for only so much trouble later.
    const mostCredit = allowance * (options.headStart + options.savedShare * order.remaining);
    this.credit = mostCredit;
    this.combingCredit = options.combingCredit * allowance * order.remaining;
    for (let fewest = order.remaining; order.remaining > 0;) {
      const isAlive = this.credit > 0 && (yield* this.advance());
      this.credit -= wave.work;
      this.combingCredit -= wave.work;
      budget.payFor(wave);
      if (!isAlive) return false;
      if (order.remaining < fewest)
        this.credit = Math.min(mostCredit, this.credit + allowance * (fewest - order.remaining));
      fewest = Math.min(fewest, order.remaining);
      if (budget.isExhausted) yield;
    }
    return true;
  }

  private *advance(): Pausable<boolean> {
    const { order, wave } = this;
    wave.tidy(this.initial);
    while (wave.work < SLICE && order.remaining > 0) {
      const cell = order.next;
      const tile = this.tileFor(cell);
      wave.set(cell, domainOfTile(tile));
      // Nearly every decision settles at once, and needs no steps of its own.
      const fits = wave.propagate(wave.work + PAUSES.work) && (wave.isSettled || (yield* wave.propagating()));
      if (!fits && !(yield* this.recover(cell, tile))) return false;
      const streak = this.streaks?.find();
      if (streak) yield* this.comb(streak);
      order.follow();
      if (this.balance?.follow()) this.blame.forgetWeights();
      wave.commit();
    }
    return true;
  }

  private tileFor(cell: number): number {
    const {
      context,
      strategy: { favorite },
      wave,
    } = this;
    if (favorite !== undefined && wave.table.has(wave.domains[cell], favorite)) return favorite;
    const drawn = context.weights.inFrame(wave.frame, cell);
    const weights = this.blame.applyTo(this.balance?.applyTo(drawn, cell) ?? drawn);
    const domain = wave.domains[cell];
    const bent = context.weights.patches?.bend(weights, wave.table, domain, cell, wave);
    return chooseTile(wave.table, domain, bent ?? weights, this.random);
  }

  /** Takes back a tile that led to a contradiction. False if the search cannot go on. */
  private *recover(cell: number, tile: number): Pausable<boolean> {
    const {
      context: { monitor, options },
      softener,
      strategy: { adapts },
      wave,
    } = this;
    const { conflict } = wave;
    wave.undo(0);
    monitor.noteContradiction(wave.frame.pointAt(conflict));
    if (!softener) return false;
    if (adapts && options.bumps) for (const troubled of [cell, conflict]) this.order.bump(troubled);
    if (adapts && options.refutes) {
      wave.set(cell, wave.table.without(wave.domains[cell], tile));
      if (yield* wave.propagating()) return true;
      wave.undo(0);
    }
    // The cause may lie by the decision or by the cell that it emptied.
    const center = this.random() < 0.5 ? cell : conflict;
    if (adapts && options.blames) this.blame.around(center);
    const reach = softener.reachAt(center);
    yield* softener.soften([center], reach);
    const point = wave.frame.pointAt(center);
    monitor.onEvent?.({
      kind: 'softened',
      box: { origin: perAxis((axis) => point[axis] - reach), size: perAxis(() => 2 * reach + 1) },
    });
    return true;
  }

  /**
   * Takes a whole streak back, since any part that stayed would force the rest again, and a wider strip each time that it
   * returns. The tiles at its ends led into it, and are blamed. Within bounds, all this is no sign of a stall.
   */
  private *comb({ cells, earlier }: Streak): Pausable<void> {
    const { streakBlame, streakReach } = this.context.options;
    const reach = streakReach * (1 + earlier);
    const last = cells.length - 1;
    for (const end of [cells[0], cells[last]]) this.blame.around(end, streakBlame);
    const centers = cells.filter((_, index) => index % reach === 0 || index === last);
    if (this.softener) yield* this.softener.soften(centers, reach);
    if (this.combingCredit > 0) this.credit += 2 * reach * (last + 2 * reach) * this.strategy.allowance;
  }
}
