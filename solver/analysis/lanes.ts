import type { Budget } from '../base/budget.js';
import { AXES, opposite, pointOf } from '../base/geometry.js';
import { MEMORY } from '../base/limits.js';
import type { Pausable } from '../base/pausable.js';
import { listTiles, tileSetOf, wordsFor } from '../base/tile-set.js';
import type { Rules } from '../model/problem.js';
import type { Domain } from '../propagation/domain-table.js';
import { NO_CELL } from '../propagation/frame.js';
import type { Wave } from '../propagation/wave.js';
import type { Experiments } from './experiments.js';
import { type Address, LaneKernel, VECTOR_BYTES } from './lane-kernel.js';
import { TACCL } from './limits.js';

const LANES = 8 * VECTOR_BYTES;
const VECTOR_WORDS = VECTOR_BYTES / 4;
const NO_PAGE = 0;
/** What a cell's informant is, if not a side. */
const NO_NEWS = -1;
const SEVERAL = -2;

/**
 * Propagates up to 128 experiments on one wave at once. Alike tiles remove much the same from much the same cells,
 * which makes this many times faster than trying them in turn. The wave is not changed.
 */
export class LaneWave implements Experiments {
  readonly laneCount = LANES;
  private readonly kernel: LaneKernel;
  private readonly result: Address;
  private readonly sets = new Map<Domain, Address>();
  /** By cell. */
  private readonly pages: Int32Array;
  private readonly spare: Address[] = [];
  private touched: number[] = [];
  /** By cell: the side from which all its news came. The neighbour there can learn nothing from it. */
  private readonly informants: Int8Array;
  /** Cells with news, by their distance from the centre. The nearest go first, so that the far ones hear all at once. */
  private readonly rings: number[][];
  private readonly distances: Int32Array;
  private nearest = 0;

  constructor(
    private readonly wave: Wave,
    private readonly center: number,
    rules: Rules,
  ) {
    const { cellCount, sides, size } = wave.frame;
    this.kernel = new LaneKernel(rules, sides);
    this.result = this.kernel.allocate(VECTOR_BYTES);
    this.pages = new Int32Array(cellCount);
    this.informants = new Int8Array(cellCount);
    this.rings = Array.from({ length: size[0] + size[1] + size[2] }, () => []);
    const middle = pointOf(center, size);
    this.distances = this.pages.map((_, cell) => {
      const point = pointOf(cell, size);
      return AXES.reduce<number>((sum, axis) => sum + Math.abs(point[axis] - middle[axis]), 0);
    });
  }

  *fix(tiles: readonly number[], budget: Budget): Pausable<number[] | undefined> {
    const { kernel, rings } = this;
    this.start(tiles);
    yield;
    for (this.nearest = 0; this.nearest < rings.length;) {
      if (budget.isExhausted || kernel.used > MEMORY.laneBytes) return undefined;
      const ring = rings[this.nearest++].splice(0);
      let work = 0;
      for (const cell of ring) work += this.revise(cell);
      budget.spend(work);
      if (ring.some((cell) => kernel.call.findEmptyLanes(this.pages[cell], this.result)))
        return this.lanesAt(this.result);
    }
    return [];
  }

  forEachChange(visit: (cell: number, lanes: readonly number[], removed: number) => void): void {
    const { domains, table } = this.wave;
    for (const cell of this.touched) {
      const lanes = this.lanesAt(this.pages[cell]);
      const lacked = LANES * (table.tileCount - table.sizeOf(domains[cell]));
      if (lanes.length > 0) visit(cell, lanes, this.kernel.call.countLost(this.pages[cell]) - lacked);
    }
  }

  private lanesAt(address: Address): number[] {
    return listTiles(new Uint32Array(this.kernel.wordsAt(address, VECTOR_WORDS)));
  }

  private start(tiles: readonly number[]): void {
    const { center, kernel, pages } = this;
    const { domains, table } = this.wave;
    for (const cell of this.touched) this.spare.push(pages[cell]);
    this.touched = [];
    pages.fill(NO_PAGE);
    this.informants.fill(NO_NEWS);
    for (const ring of this.rings) ring.length = 0;

    const newsAt = VECTOR_WORDS * (1 + table.tileCount);
    const page = kernel.wordsAt(this.pageOf(center), newsAt + wordsFor(table.tileCount));
    const used = tileSetOf(LANES, tiles.keys());
    if (!table.isDecided(domains[center])) page.set(used);
    for (let at = VECTOR_WORDS; at < newsAt; at++) page[at] |= used[at % VECTOR_WORDS];
    tiles.forEach((tile, lane) => (page[VECTOR_WORDS * (1 + tile) + (lane >>> 5)] &= ~(1 << lane)));
    page.fill(-1, newsAt);
    this.notify(center, SEVERAL);
  }

  private notify(cell: number, informant: number): void {
    const before = this.informants[cell];
    this.informants[cell] = before === NO_NEWS || before === informant ? informant : SEVERAL;
    if (before !== NO_NEWS) return;
    this.rings[this.distances[cell]].push(cell);
    this.nearest = Math.min(this.nearest, this.distances[cell]);
  }

  /** Returns the work done. */
  private revise(cell: number): number {
    const { call, sides } = this.kernel;
    const { frame, table, targets } = this.wave;
    const here = this.pages[cell];
    const informant = this.informants[cell];
    this.informants[cell] = NO_NEWS;
    const fewNews = Math.ceil(table.tileCount / TACCL.costOfNews);
    const count = call.takeNews(here, fewNews);
    for (const side of frame.sides) {
      const neighbor = targets[cell * sides.length + side];
      if (neighbor === NO_CELL || side === informant) continue;
      const there = this.pageOf(neighbor);
      const isChanged =
        count < fewNews
          ? call.tellNews(sides[side], here, there, count)
          : call.tellAll(sides[side], here, there);
      if (isChanged) this.notify(neighbor, opposite(side));
    }
    return 2 + count;
  }

  private pageOf(cell: number): Address {
    if (this.pages[cell] !== NO_PAGE) return this.pages[cell];
    const { kernel, sets } = this;
    const { domains, table } = this.wave;
    const set = sets.get(domains[cell]) ?? kernel.write(table.tilesOf(domains[cell]));
    sets.set(domains[cell], set);
    const page =
      this.spare.pop() ??
      kernel.allocate(VECTOR_BYTES * (1 + table.tileCount) + 4 * wordsFor(table.tileCount));
    kernel.call.startPage(page, set);
    this.touched.push(cell);
    return (this.pages[cell] = page);
  }
}
