import { perAxis } from '../base/geometry.js';
import { PAUSES } from '../base/limits.js';
import type { Pausable } from '../base/pausable.js';
import type { Random } from '../base/random.js';
import { domainOfTile } from '../propagation/domain-table.js';
import type { Wave } from '../propagation/wave.js';
import { Balance } from '../weights/balance.js';
import { Blame } from './blame.js';
import { Comb, mayStreak } from './comb.js';
import type { SolverContext } from './context.js';
import { Softener } from './softener.js';
import type { Strategy } from './strategy.js';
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
  private readonly comb?: Comb;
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
    const { rules, soft } = problem;
    const { adapts, isPlain, skipsTilt, soften } = strategy;
    this.softener = soften && new Softener(wave, initial, soften, options, random);
    this.blame = new Blame(wave, options);
    const seeksVariety = adapts && !isPlain && rules.tileCount > options.fewTiles;
    if (options.combs && seeksVariety && this.softener && mayStreak(context))
      this.comb = new Comb(context, wave, initial, this.softener, this.blame);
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
    const { comb, order, wave } = this;
    wave.tidy(this.initial);
    while (wave.work < SLICE && order.remaining > 0) {
      const cell = order.next;
      const tile = this.tileFor(cell);
      wave.set(cell, domainOfTile(tile));
      // Nearly every decision settles at once, and needs no steps of its own.
      const fits = wave.propagate(wave.work + PAUSES.work) && (wave.isSettled || (yield* wave.propagating()));
      if (!fits && !(yield* this.recover(cell, tile))) return false;
      const streak = comb?.streaks.find();
      if (comb && streak) {
        const area = yield* comb.takeBack(streak);
        // Within bounds, solving those cells again is no sign of a stall.
        if (this.combingCredit > 0) this.credit += area * this.strategy.allowance;
      }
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
    // Blame falls mostly on common tiles, so beside a tilt it would favour the hard ones twice. Only a comb needs both.
    if (adapts && options.blames && (this.comb || !this.balance)) this.blame.around(center);
    const reach = softener.reachAt(center);
    yield* softener.soften([center], reach);
    const point = wave.frame.pointAt(center);
    monitor.onEvent?.({
      kind: 'softened',
      box: { origin: perAxis((axis) => point[axis] - reach), size: perAxis(() => 2 * reach + 1) },
    });
    return true;
  }
}
