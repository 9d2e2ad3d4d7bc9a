import type { Listener } from '../base/change.js';
import { square } from '../base/exact.js';
import type { Pausable } from '../base/pausable.js';
import { randomBelow } from '../base/random.js';
import { SumTree } from '../base/sum-tree.js';
import { NO_CELL } from '../propagation/frame.js';
import { PatchCounts } from '../weights/patch-counts.js';
import type { PatchTable } from '../weights/patch-table.js';
import { anywhere, type Goal, type Violations } from './goal.js';
import type { WorkingMap } from './working-map.js';

/** Brings the shares of a map's smallest patches to those of its sample. */
export class PatchObjective implements Goal, Listener {
  /** By symbol. */
  private readonly tilesShowing: number[][] = [];
  /** By patch of the sample. */
  private readonly lacks: SumTree;
  private latestRise = 0;

  private constructor(
    private readonly map: WorkingMap,
    private readonly table: PatchTable,
    private readonly counts: PatchCounts,
  ) {
    table.symbols.forEach((symbol, tile) => (this.tilesShowing[symbol] ??= []).push(tile));
    this.lacks = new SumTree(Math.max(2, counts.keys.length));
  }

  static *of(map: WorkingMap, table: PatchTable): Pausable<PatchObjective> {
    const counts = yield* PatchCounts.of(table, map.neighbors, map.cells, map.weights.asked.candidates);
    return map.track(new PatchObjective(map, table, counts));
  }

  note(cell: number): void {
    const { counts, map, table } = this;
    this.latestRise = 0;
    for (let at = 0; at < table.size; at++) {
      const first = table.cellAt(map.neighbors, cell, at, 0);
      if (first >= 0) this.latestRise += counts.update(first);
    }
    map.budget.spend(1);
  }

  riseOfCell(): number {
    return this.latestRise;
  }

  violations(): Violations {
    const { counts, lacks } = this;
    counts.keys.forEach((key, patch) => lacks.set(patch, Math.max(0, -counts.surplusOf(key) - 0.5)));
    return { cost: counts.distance, faults: anywhere(lacks.total) };
  }

  /** Asks for a patch that is too rare, where the map has one too many and most of it is there already. */
  suggest(): boolean {
    const { counts, lacks, map, table } = this;
    if (lacks.total === 0) return false;
    const patch = lacks.draw(map.random);
    lacks.set(patch, Math.max(0, -counts.surplusOf(counts.keys[patch]) - 0.5));
    const [, ...symbols] = table.sample.patches[patch];
    let [best, most] = [NO_CELL, 0];
    for (let draw = 0; draw < square(map.options.candidates); draw++) {
      const first = randomBelow(map.random, map.cells.length);
      if (counts.surplusOf(counts.present[first]) <= 0) continue;
      const score = 1 + this.agreement(first, symbols);
      if (score > most && score <= table.size) [best, most] = [first, score];
    }
    map.budget.spend(map.options.candidates);
    for (const [at, symbol] of best === NO_CELL ? [] : symbols.entries())
      map.move.demand(table.cellAt(map.neighbors, best, 0, at), map.sets.of(this.tilesShowing[symbol]));
    return true;
  }

  private agreement(first: number, symbols: readonly number[]): number {
    const { map, table } = this;
    let count = 0;
    for (let at = 0; at < table.size; at++)
      count += Number(table.symbols[map.cells[table.cellAt(map.neighbors, first, 0, at)]] === symbols[at]);
    return count;
  }
}
