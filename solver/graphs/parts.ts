import type { Budget } from '../base/budget.js';
import type { Change } from '../base/change.js';
import { isPauseDue, type Pausable, visiting } from '../base/pausable.js';
import type { Trail } from '../base/trail.js';
import { BLOCKED, END, type TilePaths } from './paths.js';
import { SplitSearch } from './split-search.js';

const NO_PART = -1;
/** Places in `totals`. */
const [LABELS, PARTS, WITH_ENDS] = [0, 1, 2];

/**
 * The connected parts of some paths, kept up as cells change. Joining is a union of labels. Where steps are lost, a
 * search runs from each side of the loss at once, so that the cost follows the smaller fragment or the way round.
 */
export class Parts {
  /** A cell of the last fragment with ends that came loose, or of the last new one. */
  latestLoose = 0;
  private readonly labels: Int32Array;
  /** By label. Sizes and ends are right for those that are their own parent. */
  private readonly parents: number[] = [];
  private readonly sizes: number[] = [];
  private readonly ends: number[] = [];
  private readonly rebuiltSizes: number[] = [];
  private readonly totals = [0, 0, 0];
  private readonly splitter: SplitSearch;
  /** From the last `rebuild`, until something changes. */
  private anEndOfEach?: readonly number[];

  /** It knows nothing until it is rebuilt. */
  constructor(
    readonly paths: TilePaths,
    private readonly trail: Trail,
    private readonly budget: Budget,
  ) {
    this.labels = new Int32Array(paths.roles.length);
    this.splitter = new SplitSearch(paths, budget);
  }

  get count(): number {
    return this.totals[PARTS];
  }

  get withEnds(): number {
    return this.totals[WITH_ENDS];
  }

  partOf(cell: number): number {
    let label = this.labels[cell];
    while (this.parents[label] !== label) label = this.parents[label];
    return label;
  }

  sizeOf(part: number): number {
    return this.sizes[part];
  }

  endsIn(part: number): number {
    return this.ends[part];
  }

  /** The size of the cell's part at the last `rebuild`, or Infinity if it has been given to another since. */
  rebuiltSizeAt(cell: number): number {
    return this.rebuiltSizes[this.labels[cell]] ?? Infinity;
  }

  /** Labels the map afresh, and returns an end of each part that has one. Nothing may be left to undo. */
  *rebuild(): Pausable<readonly number[]> {
    const { labels, paths, totals } = this;
    if (this.anEndOfEach) return this.anEndOfEach;
    const { roles, sideCount } = paths;
    const anEndOfEach: number[] = [];
    const stack: number[] = [];
    let label = 0;
    labels.fill(NO_PART);
    for (let first = 0; first < labels.length; first++) {
      if (isPauseDue(first)) yield;
      if (roles[first] === BLOCKED || labels[first] !== NO_PART) continue;
      let [size, ends] = [0, 0];
      labels[first] = label;
      for (let cell: number | undefined = first; cell !== undefined; cell = stack.pop(), size++) {
        if (roles[cell] === END && ends++ === 0) anEndOfEach.push(cell);
        for (let side = 0; side < sideCount; side++) {
          const next = paths.at(cell, side);
          if (next < 0 || labels[next] !== NO_PART) continue;
          labels[next] = label;
          stack.push(next);
        }
        if (isPauseDue(size)) yield;
      }
      this.sizes[label] = this.rebuiltSizes[label] = size;
      this.ends[label] = ends;
      this.parents[label] = label++;
    }
    this.rebuiltSizes.length = totals[LABELS] = totals[PARTS] = label;
    totals[WITH_ENDS] = anEndOfEach.length;
    this.budget.spend(labels.length >> 2);
    return (this.anEndOfEach = anEndOfEach);
  }

  /** Takes in a change that the paths already have. False if that took more than `sight` cells; it must then be undone. */
  *update({ cells, from, to }: Change, sight: number): Pausable<boolean> {
    const { labels, paths, trail } = this;
    const { exitsOf, roleOf } = paths;
    this.anEndOfEach = undefined;
    const losesSteps = from.some((tile, at) => (exitsOf[tile] & ~exitsOf[to[at]]) !== 0);
    cells.forEach((cell, at) => {
      const [before, after] = [roleOf[from[at]], roleOf[to[at]]];
      if (before !== BLOCKED) this.resize(this.partOf(cell), -1, -Number(before === END));
      if (after === BLOCKED) return;
      if (before === BLOCKED || losesSteps) trail.write(labels, cell, this.newPart());
      this.resize(this.partOf(cell), 1, Number(after === END));
      if (after === END) this.latestLoose = cell;
    });
    if (losesSteps) {
      const fragments = yield* this.splitter.looseFragments(cells, (cell) => this.partOf(cell), sight);
      if (!fragments) return false;
      for (const fragment of fragments) yield* this.separate(fragment);
    }
    for (const cell of cells) {
      for (let side = 0; side < paths.sideCount; side++) {
        const next = paths.at(cell, side);
        if (next >= 0) this.join(this.partOf(cell), this.partOf(next));
      }
    }
    return true;
  }

  private *separate(fragment: readonly number[]): Pausable<void> {
    const part = this.newPart();
    let ends = 0;
    yield* visiting(fragment, (cell) => {
      const isEnd = Number(this.paths.roles[cell] === END);
      this.resize(this.partOf(cell), -1, -isEnd);
      this.trail.write(this.labels, cell, part);
      ends += isEnd;
      if (isEnd) this.latestLoose = cell;
    });
    this.resize(part, fragment.length, ends);
  }

  private join(a: number, b: number): void {
    if (a === b) return;
    const [smaller, larger] = this.sizes[a] < this.sizes[b] ? [a, b] : [b, a];
    const [size, ends] = [this.sizes[smaller], this.ends[smaller]];
    this.resize(smaller, -size, -ends);
    this.resize(larger, size, ends);
    this.trail.write(this.parents, smaller, larger);
  }

  private newPart(): number {
    const label = this.totals[LABELS];
    this.trail.write(this.totals, LABELS, label + 1);
    this.parents[label] = label;
    this.sizes[label] = this.ends[label] = 0;
    return label;
  }

  private resize(part: number, cells: number, ends: number): void {
    this.add(this.sizes, part, cells, PARTS);
    if (ends !== 0) this.add(this.ends, part, ends, WITH_ENDS);
  }

  /** The total counts the parts whose amount is not 0. */
  private add(amounts: number[], part: number, change: number, total: number): void {
    const appeared = Math.sign(amounts[part] + change) - Math.sign(amounts[part]);
    this.trail.write(amounts, part, amounts[part] + change);
    if (appeared !== 0) this.trail.write(this.totals, total, this.totals[total] + appeared);
  }
}
