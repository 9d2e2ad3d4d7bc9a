import { countingTo, type Pausable } from '../base/pausable.js';
import { listTiles, type TileSet } from '../base/tile-set.js';
import type { Graph } from '../model/neighbors.js';
import { type PatchTable, UNKNOWN } from './patch-table.js';

/** The key of every patch with a tile that is not learned. */
const FOREIGN = -2;

/** How many of each patch some cells have, against how many they would have by the sample. */
export class PatchCounts {
  /** By key. */
  readonly counts = new Map<number, number>();
  readonly targets = new Map<number, number>();
  /** By patch of the sample. */
  readonly keys: readonly number[];
  /** By cell: the key of the patch that it is the first of, or UNKNOWN. */
  readonly present: Int32Array;
  total = 0;

  private constructor(
    private readonly table: PatchTable,
    private readonly graph: Graph,
    private readonly cells: Uint16Array,
  ) {
    this.keys = table.sample.patches.map(([, ...symbols]) =>
      symbols.reduce((key, symbol, at) => key + table.keyOf(symbol, at), 0),
    );
    this.present = new Int32Array(cells.length).fill(UNKNOWN);
  }

  /** Patches with a tile that is not learned share a key, and are meant to stay as many as they are. */
  static *of(table: PatchTable, graph: Graph, cells: Uint16Array, possible: TileSet): Pausable<PatchCounts> {
    const made = new PatchCounts(table, graph, cells);
    yield* countingTo(cells.length, (cell) => made.update(cell));
    const shown = new Set(listTiles(possible).map((tile) => table.symbols[tile]));
    const wanted = table.sample.patches.map(([count, ...symbols]) =>
      symbols.every((symbol) => shown.has(symbol)) ? count : 0,
    );
    const foreign = made.counts.get(FOREIGN) ?? 0;
    const scale = (made.total - foreign) / (wanted.reduce((sum, count) => sum + count, 0) || 1);
    made.keys.forEach((key, patch) => made.targets.set(key, scale * wanted[patch]));
    made.targets.set(FOREIGN, foreign);
    return made;
  }

  /** The share of the patches that would have to be others. */
  get distance(): number {
    let sum = 0;
    for (const key of this.counts.keys()) sum += Math.max(0, this.surplusOf(key));
    return sum / (this.total || 1);
  }

  surplusOf(key: number): number {
    return (this.counts.get(key) ?? 0) - (this.targets.get(key) ?? 0);
  }

  /** Counts the patch that starts at a cell again. Returns how much the sum of the differences from the targets rose. */
  update(first: number): number {
    const [before, after] = [this.present[first], this.keyAt(first)];
    this.present[first] = after;
    return before === after ? 0 : this.add(before, -1) + this.add(after, 1);
  }

  private add(key: number, change: 1 | -1): number {
    if (key === UNKNOWN) return 0;
    const surplus = this.surplusOf(key);
    this.counts.set(key, (this.counts.get(key) ?? 0) + change);
    this.total += change;
    return Math.abs(surplus + change) - Math.abs(surplus);
  }

  private keyAt(first: number): number {
    const { cells, graph, table } = this;
    let [key, isForeign] = [0, false];
    for (let at = 0; at < table.size; at++) {
      const cell = table.cellAt(graph, first, 0, at);
      if (cell < 0 || cells[cell] >= table.symbols.length) return UNKNOWN;
      key += table.keyOf(table.symbols[cells[cell]], at);
      isForeign ||= table.symbols[cells[cell]] === table.foreign;
    }
    return isForeign ? FOREIGN : key;
  }
}
