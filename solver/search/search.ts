import { domainOfTile } from '../propagation/domain-table.js';
import type { Wave } from '../propagation/wave.js';
import type { Random } from '../random.js';
import type { Steps, Workshop } from '../workshop.js';
import { Blame } from './blame.js';
import { CellOrder } from './cell-order.js';
import { Softener } from './softener.js';
import type { Tactics } from './tactics.js';
import { chooseTile } from './tile-choice.js';

/** Work between pauses. */
const SLICE = 64;
/** A search starts with credit for this share of its cells, and may spend as much without getting further. */
const CREDIT = 0.25;
/** Small blocks are given the credit of this many cells. */
const LEAST_CELLS = 256;
/** Contradictions are counted as if this many cells were decided already, so that a few early ones end nothing. */
const HEAD_START = 2048;

/**
 * Breakout Model Synthesis on one wave: decide a cell, propagate, and on a contradiction undo and soften.
 * Without softening it is Wave Function Collapse.
 */
export class Search {
  private readonly order: CellOrder;
  private readonly softener?: Softener;
  private readonly blame: Blame;
  private contradictions = 0;

  /** `wanted` marks the cells to decide; `initial` is what softening goes back to. */
  constructor(
    private readonly workshop: Workshop,
    private readonly wave: Wave,
    private readonly initial: Int32Array,
    wanted: Uint8Array,
    private readonly tactics: Tactics,
    private readonly random: Random,
  ) {
    this.order = new CellOrder(wave, wanted, workshop.entropies, tactics, random);
    this.softener = tactics.soften && new Softener(wave, initial, tactics.soften, random);
    this.blame = new Blame(wave);
  }

  /** True when every wanted cell is decided; false on a stall. */
  *run(): Steps<boolean> {
    const { order, tactics, wave, workshop } = this;
    const total = order.remaining;
    const credit = CREDIT * Math.max(total, LEAST_CELLS) * tactics.allowance;
    const startedAt = wave.work;
    let [fewest, improvedAt] = [total, startedAt];
    while (order.remaining > 0) {
      const before = wave.work;
      const alive = this.advance();
      workshop.work += wave.work - before;
      if (!alive) return false;
      if (order.remaining < fewest) [fewest, improvedAt] = [order.remaining, wave.work];
      const isBehind = wave.work - startedAt > credit + (total - fewest) * tactics.allowance;
      const isTroubled =
        this.contradictions > (total - fewest + HEAD_START) * (tactics.tolerance ?? Infinity);
      if (order.remaining > 0 && (isBehind || isTroubled || wave.work - improvedAt > credit)) return false;
      if (workshop.work >= workshop.pauseAt) yield;
    }
    return true;
  }

  private advance(): boolean {
    const { order, wave } = this;
    wave.tidy(this.initial);
    for (const until = wave.work + SLICE; wave.work < until && order.remaining > 0;) {
      if (!this.decide(order.next)) return false;
      order.follow();
      wave.commit();
    }
    return true;
  }

  private decide(cell: number): boolean {
    const { softener, wave, workshop } = this;
    const weights = this.blame.applyTo(workshop.weights.inFrame(wave.frame, cell));
    const tile = chooseTile(wave.table, wave.domains[cell], weights, this.random);
    if (wave.restrict(cell, domainOfTile(tile))) return true;

    const { conflict } = wave;
    wave.undo(0);
    workshop.noteContradiction(wave.frame.pointAt(conflict));
    this.contradictions++;
    if (!softener) return false;
    if (this.tactics.learns) {
      this.order.hasten(cell);
      this.order.hasten(conflict);
      if (wave.restrict(cell, wave.table.without(wave.domains[cell], tile))) return true;
      wave.undo(0);
    }
    // The cause may lie by the decision or by the cell that it emptied.
    const center = this.random() < 0.5 ? cell : conflict;
    if (this.tactics.learns) this.blame.around(center);
    workshop.report({ kind: 'softened', box: softener.soften(center, softener.reachAt(center)) });
    return true;
  }
}
