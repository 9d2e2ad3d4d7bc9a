import type { Change } from '../../base/change.js';
import { isPauseDue, type Pausable, visiting } from '../../base/pausable.js';
import { BLOCKED, type TilePaths } from '../../graphs/paths.js';
import { amountOf, type PartsHave } from '../../model/requirement.js';
import { firstCellOf } from '../../model/rules.js';
import type { Interval } from '../../model/settings.js';
import type { WorkingMap } from '../../repair/working-map.js';

/** One connected part, as a requirement sees it. */
export interface Part {
  readonly cells: readonly number[];
  /** Whether `with` and `without` choose it. */
  readonly isChosen: boolean;
  /** The cells in it, or round it, that are counted. */
  readonly counted: readonly number[];
  /** The cells that touch it, where they matter. */
  readonly rim: readonly number[];
  readonly figure: number;
  readonly wanted: Interval;
}

/** Measures the parts of a map under repair, one by one. */
export class PartCensus {
  private readonly isWith?: Uint8Array;
  private readonly isWithout?: Uint8Array;
  private readonly isCounted: Uint8Array;
  /** A part of this size has all that is asked, and need not be followed further. */
  private readonly enough: number;

  constructor(
    private readonly requirement: PartsHave,
    private readonly map: WorkingMap,
    readonly paths: TilePaths,
  ) {
    const { amount, measure, tiles, with: needed, without } = requirement;
    [this.isWith, this.isWithout] = [needed, without].map((set) => set && map.sets.flagsOf(set));
    this.isCounted = map.sets.flagsOf(tiles);
    this.enough =
      measure === 'size' && amount[1] === null ? amountOf(requirement, map.cells.length)[0] : Infinity;
  }

  isTouchedBy(change: Change): boolean {
    const differs = (flags?: Uint8Array): boolean =>
      !!flags && change.from.some((tile, at) => flags[tile] !== flags[change.to[at]]);
    return this.paths.isTouchedBy(change) || [this.isWith, this.isWithout, this.isCounted].some(differs);
  }

  *partAt(cell: number): Pausable<Part> {
    const { isCounted, isWith, isWithout, map, requirement } = this;
    const { measure } = requirement;
    const cells = [...(yield* map.flood.spreading(this.paths, [cell], Infinity, this.enough))];
    const holds = (flags: Uint8Array): boolean => cells.some((own) => flags[map.cells[own]]);
    const isChosen = (!isWith || holds(isWith)) && !(isWithout && holds(isWithout));
    const rim = measure === 'beside' ? this.rimOf(cells) : [];
    const counted = (measure === 'beside' ? rim : cells).filter((own) => isCounted[map.cells[own]]);
    const pieces =
      measure === 'beside' && !requirement.isPercent
        ? new Set(counted.map((own) => firstCellOf(map.problem, own, map.cells[own]))).size
        : counted.length;
    const whole = measure === 'size' ? map.cells.length : measure === 'beside' ? rim.length : cells.length;
    return {
      cells,
      isChosen,
      counted,
      rim,
      figure: measure === 'size' ? cells.length : pieces,
      wanted: amountOf(requirement, whole),
    };
  }

  /** The chosen parts that have any of these cells. */
  *partsAmong(cells: ArrayLike<number>): Pausable<Part[]> {
    const [parts, seen] = [new Array<Part>(), new Set<number>()];
    for (let at = 0; at < cells.length; at++) {
      if (isPauseDue(at)) yield;
      if (cells[at] < 0 || this.paths.roles[cells[at]] === BLOCKED || seen.has(cells[at])) continue;
      const part = yield* this.partAt(cells[at]);
      yield* visiting(part.cells, (cell) => seen.add(cell));
      if (part.isChosen) parts.push(part);
    }
    return parts;
  }

  rimOf(cells: readonly number[]): number[] {
    const { flood, neighbors } = this.map;
    return [...flood.spread(neighbors, cells, 1).subarray(cells.length)];
  }
}
