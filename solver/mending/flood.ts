import type { Budget } from '../budget.js';
import type { Graph } from '../neighbors.js';
import { NO_CELL } from '../propagation/frame.js';
import { pickFrom, type Random } from '../random.js';

/** Breadth-first search, with room for a whole map and nothing to clear between searches. */
export class Flood {
  /** By cell: its distance, plus that search's `base`. */
  private readonly marks: Int32Array;
  private readonly queue: Int32Array;
  private base = 1;
  private nextBase = 1;
  private found = NO_CELL;

  constructor(
    cellCount: number,
    private readonly budget: Budget,
  ) {
    this.marks = new Int32Array(cellCount);
    this.queue = new Int32Array(cellCount);
  }

  /** The cells within `radius` steps, nearest first, and about `most` of them at most. Valid until the next search. */
  spread(graph: Graph, sources: ArrayLike<number>, radius = Infinity, most = Infinity): Int32Array {
    return this.queue.subarray(0, this.search(graph, sources, radius, most));
  }

  /** The nearest other cell that passes the test, or NO_CELL. */
  find(graph: Graph, from: number, radius: number, test: (cell: number) => boolean, most = Infinity): number {
    this.search(graph, [from], radius, most, test);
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

  private search(
    graph: Graph,
    sources: ArrayLike<number>,
    radius: number,
    most: number,
    test?: (cell: number) => boolean,
  ): number {
    const { marks, queue } = this;
    if (this.nextBase > 2 ** 30) [this.nextBase] = [1, marks.fill(0)];
    const base = (this.base = this.nextBase);
    let count = 0;
    for (let at = 0; at < sources.length; at++) {
      if (marks[sources[at]] >= base) continue;
      marks[sources[at]] = base;
      queue[count++] = sources[at];
    }
    this.found = NO_CELL;
    search: for (let head = 0; head < count && count < most; head++) {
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
    this.nextBase = (count > 0 ? marks[queue[count - 1]] : base) + 1;
    this.budget.spend(1 + (count >> 2));
    return count;
  }
}
