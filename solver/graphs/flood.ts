import type { Budget } from '../base/budget.js';
import { PAUSES } from '../base/limits.js';
import type { Pausable } from '../base/pausable.js';
import { pickFrom, type Random } from '../base/random.js';
import type { Graph } from '../model/neighbors.js';
import { NO_CELL } from '../propagation/frame.js';

type Test = (cell: number) => boolean;

/** Breadth-first search, with room for a whole map and nothing to clear between searches. */
export class Flood {
  /** By cell: its distance, plus that search's `base`. */
  private readonly marks: Int32Array;
  private readonly queue: Int32Array;
  private base = 1;
  private nextBase = 1;
  private found = NO_CELL;
  /** The cells in the queue, and those of them that have been searched from. */
  private count = 0;
  private head = 0;

  constructor(
    cellCount: number,
    private readonly budget: Budget,
  ) {
    this.marks = new Int32Array(cellCount);
    this.queue = new Int32Array(cellCount);
  }

  /** The cells within `radius` steps, nearest first, and about `most` of them at most. Valid until the next search. */
  spread(graph: Graph, sources: ArrayLike<number>, radius = Infinity, most = Infinity): Int32Array {
    this.begin();
    this.addSources(sources, 0, sources.length);
    this.advance(graph, radius, most, Infinity);
    return this.queue.subarray(0, this.count);
  }

  /** `spread`, for what may reach far. With `isGoal`, it ends at the first other cell that is one. */
  *spreading(
    graph: Graph,
    sources: ArrayLike<number>,
    radius = Infinity,
    most = Infinity,
    isGoal?: Test,
  ): Pausable<Int32Array> {
    const { work } = PAUSES;
    this.begin();
    for (let from = 0; from < sources.length; from += work) {
      if (from > 0) yield;
      this.addSources(sources, from, Math.min(sources.length, from + work));
    }
    while (this.advance(graph, radius, most, work, isGoal)) yield;
    return this.queue.subarray(0, this.count);
  }

  /** The nearest other cell that passes the test, or NO_CELL. */
  find(graph: Graph, from: number, radius: number, test: Test): number {
    this.begin();
    this.addSources([from], 0, 1);
    this.advance(graph, radius, Infinity, Infinity, test);
    return this.found;
  }

  /** Negative for a cell that the last search did not reach. */
  distanceTo(cell: number): number {
    return this.marks[cell] - this.base;
  }

  /** One of the shortest ways from a reached cell back to a source, with both. */
  routeFrom(graph: Graph, cell: number, random: Random): number[] {
    const route = [cell];
    for (let distance = this.distanceTo(cell) - 1; distance >= 0; distance--) {
      const around = Array.from({ length: graph.sideCount }, (_, side) => graph.at(cell, side));
      cell = pickFrom(
        around.filter((next) => next >= 0 && this.distanceTo(next) === distance),
        random,
      );
      route.push(cell);
    }
    return route;
  }

  private begin(): void {
    if (this.nextBase > 2 ** 30) [this.nextBase] = [1, this.marks.fill(0)];
    this.base = this.nextBase;
    this.count = this.head = 0;
    this.found = NO_CELL;
  }

  private addSources(sources: ArrayLike<number>, from: number, to: number): void {
    const { base, marks, queue } = this;
    for (let at = from; at < to; at++) {
      if (marks[sources[at]] >= base) continue;
      marks[sources[at]] = base;
      queue[this.count++] = sources[at];
    }
  }

  /** Searches on from up to `stretch` cells. True if there is more to do. */
  private advance(graph: Graph, radius: number, most: number, stretch: number, test?: Test): boolean {
    const { base, marks, queue } = this;
    let { count, head } = this;
    const pauseAt = head + stretch;
    search: for (; head < count && count < most && head < pauseAt; head++) {
      const cell = queue[head];
      const mark = marks[cell] + 1;
      if (mark - base > radius) break;
      for (let side = 0; side < graph.sideCount; side++) {
        const next = graph.at(cell, side);
        if (next < 0 || marks[next] >= base) continue;
        marks[next] = mark;
        queue[count++] = next;
        if (!test?.(next)) continue;
        this.found = next;
        break search;
      }
    }
    this.count = count;
    this.head = head;
    if (head === pauseAt) return true;
    this.nextBase = (count > 0 ? marks[queue[count - 1]] : base) + 1;
    this.budget.spend(1 + (count >> 2));
    return false;
  }
}
