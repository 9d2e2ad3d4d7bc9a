import type { Budget } from '../budget.js';
import { EVERYWHERE, sameCells, type Region } from '../geometry.js';
import type { Neighbors } from '../neighbors.js';
import { UNDECIDED, type Problem } from '../problem.js';
import { NO_CELL } from '../propagation/frame.js';
import { randomBelow, type Random } from '../random.js';
import { visitingRegion } from '../regions.js';
import type { Tiles } from '../requirement.js';
import { countingTo, filtering, isPauseDue, type Steps } from '../steps.js';
import type { Flood } from './flood.js';
import type { Ledger } from './ledger.js';
import { flagsOf } from './tile-sets.js';

interface DraftView {
  readonly problem: Problem;
  readonly cells: Uint16Array;
  readonly neighbors: Neighbors;
  readonly flood: Flood;
  readonly budget: Budget;
  readonly random: Random;
}

/** The cells of a region, or of the map, that hold a set of tiles. */
export class Members implements Ledger {
  count = 0;
  /** By tile. */
  readonly has: Uint8Array;
  private readonly cells: Int32Array;
  /** By cell: its place in `cells`, while it is a member. */
  private readonly places: Int32Array;

  private constructor(
    private readonly draft: DraftView,
    readonly tiles: Tiles,
    private readonly inRegion?: Uint8Array,
  ) {
    this.has = flagsOf(tiles);
    this.cells = new Int32Array(draft.cells.length);
    this.places = new Int32Array(draft.cells.length);
  }

  static *of(draft: DraftView, tiles: Tiles, region: Region = EVERYWHERE): Steps<Members> {
    const [{ cells }, { size }] = [draft, draft.problem];
    const inRegion = sameCells(region, EVERYWHERE, size) ? undefined : new Uint8Array(cells.length);
    if (inRegion) yield* visitingRegion(region, size, (cell) => (inRegion[cell] = 1));
    const members = new Members(draft, tiles, inRegion);
    yield* countingTo(cells.length, (cell) => members.note(cell, UNDECIDED, cells[cell]));
    return members;
  }

  get isEverywhere(): boolean {
    return !this.inRegion;
  }

  covers(cell: number): boolean {
    return !this.inRegion || this.inRegion[cell] === 1;
  }

  note(cell: number, from: number, to: number): void {
    const { cells, has, places } = this;
    if (has[from] === has[to] || !this.covers(cell)) return;
    if (has[to]) cells[(places[cell] = this.count++)] = cell;
    else places[(cells[places[cell]] = cells[--this.count])] = places[cell];
  }

  listing(test: (cell: number) => boolean = () => true): Steps<number[]> {
    return filtering(this.cells.subarray(0, this.count), test);
  }

  draw(): number {
    return this.count > 0 ? this.cells[randomBelow(this.draft.random, this.count)] : NO_CELL;
  }

  /** Up to `most` other members within so many steps of a cell. Where members are few, it asks them, not the cells. */
  near(center: number, radius: number, most: number, isOfOtherPiece?: (cell: number) => boolean): number[] {
    const { budget, cells, flood, neighbors } = this.draft;
    const found: number[] = [];
    if (this.count > neighbors.ballSize(radius) / 2) {
      flood.find(
        neighbors,
        center,
        radius,
        (cell) =>
          this.has[cells[cell]] === 1 && isOfOtherPiece?.(cell) !== false && found.push(cell) === most,
      );
      return found;
    }
    for (let at = 0; at < this.count && found.length < most; at++) {
      const cell = this.cells[at];
      if (cell !== center && neighbors.distance(center, cell) <= radius && isOfOtherPiece?.(cell) !== false)
        found.push(cell);
    }
    budget.spend(this.count >> 2);
    return found;
  }

  /** Sorts cells into those with another member within so many steps, and those without. */
  *partition(centers: readonly number[], radius: number): Steps<[near: number[], far: number[]]> {
    const { flood, neighbors } = this.draft;
    yield* flood.spreading(neighbors, this.cells.subarray(0, this.count), radius);
    const distances = new Int32Array(centers.length);
    yield* countingTo(centers.length, (at) => (distances[at] = flood.distanceTo(centers[at])));
    const sorted: [number[], number[]] = [[], []];
    for (let at = 0; at < centers.length; at++) {
      const isNear = distances[at] === 0 ? this.near(centers[at], radius, 1).length > 0 : distances[at] > 0;
      sorted[isNear ? 0 : 1].push(centers[at]);
      if (isPauseDue(at) || this.draft.budget.isExhausted) yield;
    }
    return sorted;
  }
}
