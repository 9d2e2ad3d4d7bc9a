import type { Budget } from '../base/budget.js';
import { PAUSES } from '../base/limits.js';
import type { Pausable } from '../base/pausable.js';
import { BLOCKED, type Paths } from './paths.js';

/** One search, with all those that it has met. */
interface Front {
  readonly cells: number[];
  /** The cells before this one have been searched from. */
  done: number;
  /** The parts that its first cells were in. */
  readonly parts: number[];
  joinedTo?: Front;
  /** Cells of fronts that it took over, which had been searched from. */
  readonly behind: number[][];
}

function leaderOf(front: Front): Front {
  while (front.joinedTo) front = front.joinedTo;
  return front;
}

const isSpent = ({ cells, done }: Front): boolean => done === cells.length;

/** Finds out whether parts fell apart where steps were lost. */
export class SplitSearch {
  /** By cell: the number of the front that reached it, plus that search's `base`. */
  private readonly owners: Int32Array;
  private base = 1;
  private fronts: Front[] = [];

  constructor(
    private readonly paths: Paths,
    private readonly budget: Budget,
  ) {
    this.owners = new Int32Array(paths.roles.length);
  }

  /** The cells of each fragment that stands alone. What else is left of a part hangs together. Undefined past `sight` cells. */
  *looseFragments(
    changed: readonly number[],
    partOf: (cell: number) => number,
    sight: number,
  ): Pausable<number[][] | undefined> {
    this.begin(changed, partOf);
    let seen = 0;
    for (
      let stride = 1, rivals = this.rivals();
      rivals.length > 0;
      stride = Math.min(PAUSES.work, stride + 1 + (stride >> 1)), rivals = this.rivals()
    ) {
      for (const front of rivals) seen += this.advance(front, stride);
      if (seen > PAUSES.work) yield;
      if (seen <= sight) continue;
      this.budget.spend(seen >> 1);
      return undefined;
    }
    this.budget.spend(this.fronts.length + (seen >> 1));
    return this.fronts
      .filter((front) => !front.joinedTo && isSpent(front))
      .map(({ cells, behind }) => cells.concat(...behind));
  }

  private begin(changed: readonly number[], partOf: (cell: number) => number): void {
    const { owners, paths } = this;
    this.base += this.fronts.length;
    if (this.base > 2 ** 30) [this.base] = [1, owners.fill(0)];
    this.fronts = [];
    const start = (cell: number): void => {
      if (cell < 0 || paths.roles[cell] === BLOCKED || owners[cell] >= this.base) return;
      owners[cell] = this.base + this.fronts.length;
      this.fronts.push({ cells: [cell], done: 0, parts: [partOf(cell)], behind: [] });
    };
    for (const cell of changed) {
      start(cell);
      for (let side = 0; side < paths.sideCount; side++) start(paths.neighbors.at(cell, side));
    }
  }

  /** The fronts that may or may not be all that is left of some part. */
  private rivals(): Front[] {
    const firstIn = new Map<number, Front>();
    const rivals = new Set<Front>();
    for (const front of this.fronts) {
      if (front.joinedTo || isSpent(front)) continue;
      for (const part of front.parts) {
        const first = firstIn.get(part) ?? front;
        firstIn.set(part, first);
        if (first !== front) rivals.add(first).add(front);
      }
    }
    return [...rivals];
  }

  /** Returns how many cells it searched from. */
  private advance(front: Front, stride: number): number {
    const { base, fronts, owners, paths } = this;
    const { cells } = front;
    const owner = owners[cells[0]];
    let count = 0;
    for (; count < stride && !front.joinedTo && !isSpent(front); count++) {
      const cell = cells[front.done++];
      for (let side = 0; side < paths.sideCount; side++) {
        const next = paths.at(cell, side);
        if (next < 0 || owners[next] === owner) continue;
        if (owners[next] < base) {
          owners[next] = owner;
          cells.push(next);
        } else this.absorb(front, leaderOf(fronts[owners[next] - base]));
      }
    }
    return count;
  }

  private absorb(front: Front, other: Front): void {
    if (other === front) return;
    other.joinedTo = front;
    for (let at = other.done; at < other.cells.length; at++) front.cells.push(other.cells[at]);
    other.cells.length = other.done;
    front.behind.push(other.cells, ...other.behind);
    for (const part of other.parts) if (!front.parts.includes(part)) front.parts.push(part);
  }
}
