import { square } from '../exact.js';
import { clamp } from '../geometry.js';
import type { Tiles } from '../requirement.js';
import { addTile, noTiles, type TileSet } from '../tile-set.js';
import { TUNING } from '../tuning.js';
import type { Ledger } from './ledger.js';
import { flagsOf } from './tile-sets.js';

/** Keeps a rare tile's few cells from counting as a whole share. */
const SMOOTHING = 4;

/** How many cells each tile has, against how many it is meant to: at first, as many as before mending. */
export class Shares implements Ledger {
  /** Pearson's chi-squared, from an arbitrary zero. */
  strain = 0;
  readonly counts: Float64Array;
  readonly targets: Float64Array;

  constructor(cells: Uint16Array, tileCount: number) {
    this.counts = new Float64Array(tileCount);
    for (let cell = 0; cell < cells.length; cell++) if (cells[cell] < tileCount) this.counts[cells[cell]]++;
    this.targets = this.counts.slice();
  }

  note(_: number, from: number, to: number): void {
    const { counts, targets } = this;
    this.strain += (1 - 2 * (counts[from]-- - targets[from])) / (targets[from] + SMOOTHING);
    this.strain += (1 + 2 * (counts[to]++ - targets[to])) / (targets[to] + SMOOTHING);
  }

  /** Gives a set so many more cells. The other tiles lose them by what they have, and gain them by weight. */
  shift(tiles: Tiles, cells: number, weights: Float64Array): void {
    const { targets } = this;
    const has = flagsOf(tiles);
    const others = [...targets.keys()].filter((tile) => !has[tile]);
    const [own, rest] = [this.sum(targets, tiles), this.sum(targets, others)];
    const moved = clamp(cells, -own, rest);
    const share = (set: Tiles, amount: number, by: Float64Array): void => {
      const total = this.sum(by, set);
      for (const tile of set) targets[tile] += amount * (total > 0 ? by[tile] / total : 1 / set.length);
    };
    share(tiles, moved, own > 0 ? targets : weights);
    share(others, -moved, moved > 0 ? targets : weights);
  }

  surplusOf(tiles: Tiles): number {
    return this.sum(this.counts, tiles) - this.sum(this.targets, tiles);
  }

  /** The tiles that have room for so many more cells. */
  lacking(cells: number): TileSet {
    const { counts, targets } = this;
    const tiles = noTiles(counts.length);
    for (let tile = 0; tile < counts.length; tile++)
      if (counts[tile] + cells <= targets[tile]) addTile(tiles, tile);
    return tiles;
  }

  /** 1 for a set that has just its share. */
  fullnessOf(tiles: Tiles): number {
    return (this.sum(this.counts, tiles) + 1) / (this.sum(this.targets, tiles) + 1);
  }

  /** By tile: what it adds to the strain by being too rare, where that is worth mending. */
  lacks(): Float64Array {
    const { shortBy, fewestCells } = TUNING.restoring;
    return this.targets.map((target, tile) => {
      const lack = target - this.counts[tile];
      return lack >= Math.max(fewestCells, shortBy * target) ? square(lack) / (target + SMOOTHING) : 0;
    });
  }

  private sum(values: Float64Array, tiles: Tiles): number {
    let sum = 0;
    for (const tile of tiles) sum += values[tile];
    return sum;
  }
}
