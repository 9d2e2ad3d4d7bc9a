import type { Budget } from '../budget.js';
import type { Rules } from '../problem.js';
import type { Domain } from '../propagation/domain-table.js';
import { NO_CELL } from '../propagation/frame.js';
import type { Wave } from '../propagation/wave.js';
import { bitCount, listTiles, lowestBit, wordsFor } from '../tile-set.js';
import { TUNING } from '../tuning.js';
import { ALL_LANES, LaneSide, type Page } from './lane-side.js';

export const LANES = 32;

interface CellPage extends Page {
  changedLanes: number;
  isQueued: boolean;
}

function emptyLanes({ lost }: Page): number {
  let lanes = ALL_LANES;
  for (let tile = 0; tile < lost.length && lanes !== 0; tile++) lanes &= lost[tile];
  return lanes;
}

/**
 * Propagates up to 32 experiments on one wave at once. Alike tiles remove much the same from much the same cells,
 * which makes this many times faster than trying them in turn.
 */
export class LaneWave {
  private readonly pages = new Map<number, CellPage>();
  private readonly spare: Page[] = [];
  private readonly templates = new Map<Domain, Int32Array>();
  private readonly sides: readonly LaneSide[];
  private readonly newsList: Uint16Array;
  private queue: number[] = [];

  /** The wave must be arc consistent, and is not changed. */
  constructor(
    private readonly wave: Wave,
    rules: Rules,
  ) {
    this.sides = wave.frame.sides.map((side) => new LaneSide(rules, side));
    this.newsList = new Uint16Array(rules.tileCount);
  }

  /**
   * Fixes tiles[lane] in the cell. Returns lanes that met a contradiction; if any did, the others are unfinished.
   * Undefined when the budget or the memory ends first.
   */
  fix(cell: number, tiles: readonly number[], budget: Budget): number | undefined {
    for (const page of this.pages.values()) this.spare.push(page);
    this.pages.clear();
    const used = ALL_LANES >>> (LANES - tiles.length);
    const page = this.pageOf(cell);
    for (let tile = 0; tile < page.lost.length; tile++) page.lost[tile] |= used;
    tiles.forEach((tile, lane) => (page.lost[tile] &= ~(1 << lane)));
    page.news.fill(ALL_LANES);
    page.changedLanes = this.wave.table.isDecided(this.wave.domains[cell]) ? 0 : used;

    let failed = 0;
    for (this.queue = [cell]; this.queue.length > 0 && failed === 0;) {
      if (budget.isExhausted || this.pages.size * page.lost.byteLength > TUNING.memory.laneBytes)
        return undefined;
      const round = this.queue;
      this.queue = [];
      let work = 0;
      for (const next of round) {
        work += this.revise(next);
        failed |= emptyLanes(this.pageOf(next));
      }
      budget.spend(work);
    }
    return failed;
  }

  /** `removed` counts the options that the cell lost, over all lanes. */
  forEachChange(visit: (cell: number, lanes: number, removed: number) => void): void {
    const { domains, table } = this.wave;
    for (const [cell, { changedLanes, lost }] of this.pages) {
      if (changedLanes === 0) continue;
      let removed = LANES * (table.sizeOf(domains[cell]) - lost.length);
      for (let tile = 0; tile < lost.length; tile++) if (lost[tile] !== 0) removed += bitCount(lost[tile]);
      visit(cell, changedLanes, removed);
    }
  }

  /** Returns the work done. */
  private revise(cell: number): number {
    const { sides, wave } = this;
    const page = this.pageOf(cell);
    page.isQueued = false;
    const fewNews = Math.ceil(page.lost.length / TUNING.taccl.costOfNews);
    const count = this.takeNews(page, fewNews);
    for (let side = 0; side < sides.length; side++) {
      const neighbor = wave.targets[cell * sides.length + side];
      if (neighbor === NO_CELL) continue;
      const there = this.pageOf(neighbor);
      const changed =
        count < fewNews
          ? sides[side].tellOf(this.newsList, count, page, there)
          : sides[side].tellAll(page, there);
      there.changedLanes |= changed;
      if (changed === 0 || there.isQueued) continue;
      there.isQueued = true;
      this.queue.push(neighbor);
    }
    return 2 + (count >> 1);
  }

  /** Moves up to `most` tiles of news to the list, and clears all of it. */
  private takeNews({ news }: Page, most: number): number {
    let count = 0;
    for (let word = 0; word < news.length; word++) {
      for (let rest = news[word]; rest !== 0 && count < most; rest &= rest - 1)
        this.newsList[count++] = word * 32 + lowestBit(rest);
      news[word] = 0;
    }
    return count;
  }

  private pageOf(cell: number): CellPage {
    let page = this.pages.get(cell);
    if (page) return page;
    const { domains, table } = this.wave;
    let template = this.templates.get(domains[cell]);
    if (!template) {
      template = new Int32Array(table.tileCount).fill(ALL_LANES);
      for (const tile of listTiles(table.tilesOf(domains[cell]))) template[tile] = 0;
      this.templates.set(domains[cell], template);
    }
    const { lost, news } = this.spare.pop() ?? {
      lost: new Int32Array(table.tileCount),
      news: new Int32Array(wordsFor(table.tileCount)),
    };
    lost.set(template);
    page = { lost, news: news.fill(0), changedLanes: 0, isQueued: false };
    this.pages.set(cell, page);
    return page;
  }
}
