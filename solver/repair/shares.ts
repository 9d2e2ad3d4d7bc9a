import type { Listener } from '../base/change.js';
import { square } from '../base/exact.js';
import { clamp } from '../base/geometry.js';
import { addTile, noTiles, type TileSet } from '../base/tile-set.js';
import type { Tiles } from '../model/requirement.js';

/** Near Hellinger's distance: it minds a missing rare tile, but not so much that common ones stop mattering. */
const gapOf = (count: number, target: number): number => square(count - target) / (count + target + 1);

/** How many of some cells each tile has, against how many it is meant to. */
export class Shares implements Listener {
  /** What the last change added to the gap between counts and targets. */
  latestRise = 0;

  constructor(
    readonly counts: Float64Array,
    readonly targets: Float64Array = counts.slice(),
  ) {}

  /** Those of a whole map, which is meant to keep them. */
  static of(cells: Uint16Array, tileCount: number): Shares {
    const counts = new Float64Array(tileCount);
    for (let cell = 0; cell < cells.length; cell++) if (cells[cell] < tileCount) counts[cells[cell]]++;
    return new Shares(counts);
  }

  note(_: number, from: number, to: number): void {
    this.latestRise = this.add(from, -1) + this.add(to, 1);
  }

  /** What a tile adds to the gap, if it lacks a cell and more than this share of its target. */
  lackOf(tile: number, tolerance: number): number {
    const [count, target] = [this.counts[tile], this.targets[tile]];
    return target - count >= Math.max(1, tolerance * target) ? gapOf(count, target) : 0;
  }

  /** Gives a set so many more cells. The other tiles lose them by what they have, and gain them by weight. */
  shift(tiles: Tiles, cells: number, weights: Float64Array): void {
    const { targets } = this;
    const own = new Set(tiles);
    const others = [...targets.keys()].filter((tile) => !own.has(tile));
    const [ownCells, rest] = [this.sum(targets, tiles), this.sum(targets, others)];
    const moved = clamp(cells, -ownCells, rest);
    const share = (set: Tiles, amount: number, by: Float64Array): void => {
      const total = this.sum(by, set);
      for (const tile of set) targets[tile] += amount * (total > 0 ? by[tile] / total : 1 / set.length);
    };
    share(tiles, moved, ownCells > 0 ? targets : weights);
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

  private add(tile: number, change: 1 | -1): number {
    const { counts, targets } = this;
    if (tile >= counts.length) return 0;
    counts[tile] += change;
    return gapOf(counts[tile], targets[tile]) - gapOf(counts[tile] - change, targets[tile]);
  }

  private sum(values: Float64Array, tiles: Tiles): number {
    let sum = 0;
    for (const tile of tiles) sum += values[tile];
    return sum;
  }
}
