import type { Budget } from '../base/budget.js';
import { NO_CELL } from '../propagation/frame.js';
import { isPauseDue, type Pausable } from '../base/pausable.js';
import { END, type Paths } from './paths.js';

/** A cell without which some ends would not reach others. */
export interface Choke {
  readonly cell: number;
  /** Two neighbours that it alone joins. */
  readonly beyond: number;
  readonly within: number;
}

/** Finds chokes by Hopcroft and Tarjan's depth-first search for cut vertices. */
export class ChokeFinder {
  /** By cell: when the search came to it. Times go on from one search to the next, so nothing need be cleared. */
  private readonly visited: Float64Array;
  /** By depth of the search: the cell, its next side, the earliest time that its subtree reaches, and whether that has an end. */
  private readonly path: Int32Array;
  private readonly nextSide: Uint8Array;
  private readonly earliest: Float64Array;
  private readonly hasEnd: Uint8Array;
  private time = 0;
  /** The time of the cells in the window that are still to be visited. All earlier ones are outside. */
  private start = 0;
  private isWhole = true;

  constructor(
    cellCount: number,
    private readonly budget: Budget,
  ) {
    this.visited = new Float64Array(cellCount);
    this.path = new Int32Array(cellCount);
    this.nextSide = new Uint8Array(cellCount);
    this.earliest = new Float64Array(cellCount);
    this.hasEnd = new Uint8Array(cellCount);
  }

  /** What lies outside a window is taken for one end that joins all the ways out. */
  *find(paths: Paths, window?: Int32Array): Pausable<Choke[]> {
    const { visited } = this;
    const start = (this.start = ++this.time);
    this.isWhole = !window;
    if (window) for (const cell of window) visited[cell] = start;
    else visited.fill(start);
    const chokes = new Map<number, Choke>();
    for (const cell of window ?? [])
      if (visited[cell] === start && this.leadsOut(paths, cell))
        yield* this.search(paths, cell, true, chokes);
    const count = (window ?? visited).length;
    for (let at = 0; at < count; at++) {
      const cell = window ? window[at] : at;
      if (visited[cell] === start && paths.roles[cell] === END)
        yield* this.search(paths, cell, false, chokes);
      if (isPauseDue(at)) yield;
    }
    this.budget.spend(this.time - start + (count >> 3));
    return [...chokes.values()];
  }

  private leadsOut(paths: Paths, cell: number): boolean {
    for (let side = 0; side < paths.sideCount && !this.isWhole; side++) {
      const next = paths.at(cell, side);
      if (next >= 0 && this.visited[next] < this.start) return true;
    }
    return false;
  }

  private *search(
    paths: Paths,
    root: number,
    isFromOutside: boolean,
    chokes: Map<number, Choke>,
  ): Pausable<void> {
    const { earliest, hasEnd, nextSide, path, start, visited } = this;
    const enter = (depth: number, cell: number): void => {
      path[depth] = cell;
      nextSide[depth] = 0;
      earliest[depth] = visited[cell] = ++this.time;
      hasEnd[depth] = Number(paths.roles[cell] === END);
    };
    let firstBranch = NO_CELL;
    enter(0, root);
    for (let depth = 0, round = 0; depth >= 0; round++) {
      if (isPauseDue(round)) yield;
      const cell = path[depth];
      if (nextSide[depth] < paths.sideCount) {
        const next = paths.at(cell, nextSide[depth]++);
        if (next < 0) continue;
        if (visited[next] === start) enter(++depth, next);
        else earliest[depth] = Math.min(earliest[depth], visited[next]);
        continue;
      }
      if (--depth < 0) break;
      const parent = path[depth];
      earliest[depth] = Math.min(earliest[depth], earliest[depth + 1]);
      hasEnd[depth] |= hasEnd[depth + 1];
      if (!hasEnd[depth + 1] || earliest[depth + 1] < visited[parent]) continue;
      // An end at the root is parted from nothing by its own loss. It chokes only between two branches.
      const within = depth > 0 ? path[depth - 1] : isFromOutside ? parent : firstBranch;
      if (within === NO_CELL) firstBranch = cell;
      else chokes.set(parent, { cell: parent, beyond: cell, within });
    }
  }
}
