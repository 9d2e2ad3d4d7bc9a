import { opposite, type Side, volume } from '../base/geometry.js';
import { countingTo, type Pausable } from '../base/pausable.js';
import { pickFrom, randomBelow, shuffling } from '../base/random.js';
import { SQUARE } from '../lattice/lattice.js';
import { Neighbors } from '../model/neighbors.js';
import { isInScope } from '../model/problem.js';
import { intervalOf, type Lines } from '../model/requirement.js';
import type { Domain } from '../propagation/domain-table.js';
import type { Constraint, Violations } from '../repair/goal.js';
import type { WorkingMap } from '../repair/working-map.js';
import type { Evidence, Kind } from './kind.js';

/** Visits every unbroken line of cells that pass a test. */
function* visitingLines(
  neighbors: Neighbors,
  side: Side,
  isIn: (cell: number) => boolean,
  visit: (line: number[]) => void,
): Pausable<void> {
  const isSeen = new Uint8Array(neighbors.cellCount);
  // Lines with a beginning come first. What is left goes all the way round a wrapped map.
  for (const takesRings of [false, true]) {
    yield* countingTo(isSeen.length, (first) => {
      if (isSeen[first] || !isIn(first)) return;
      const before = neighbors.at(first, opposite(side));
      if (!takesRings && before >= 0 && isIn(before)) return;
      const line: number[] = [];
      for (let cell = first; cell >= 0 && !isSeen[cell] && isIn(cell); cell = neighbors.at(cell, side)) {
        isSeen[cell] = 1;
        line.push(cell);
      }
      visit(line);
    });
  }
}

class RunConstraint implements Constraint {
  latestFault = 0;
  private readonly has: Uint8Array;
  /** A line is a row or a column, whatever the grid. */
  private readonly rows: Neighbors;
  private readonly side: Side;
  private readonly least: number;
  private readonly most: number;
  /** Past this length, every further cell adds the same to a line's cost, so no more need be looked at. */
  private readonly reach: number;
  private readonly ring: number;

  constructor(
    private readonly requirement: Lines,
    private readonly map: WorkingMap,
  ) {
    this.has = map.sets.flagsOf(requirement.tiles);
    this.rows = new Neighbors(map.problem, SQUARE);
    this.side = (2 * requirement.axis) as Side;
    [this.least, this.most] = intervalOf(requirement.length);
    this.ring = map.problem.size[requirement.axis];
    this.reach = Math.min(this.ring - 1, this.most === Infinity ? this.least : this.most + 1);
  }

  *violations(): Pausable<Violations> {
    const { cells, random } = this.map;
    const faults: number[] = [];
    let cost = 0;
    yield* visitingLines(
      this.rows,
      this.side,
      (cell) => this.has[cells[cell]] === 1,
      (line) => {
        const miss = line.some((cell) => isInScope(this.map.problem, cell)) ? this.missOf(line.length) : 0;
        cost += miss;
        for (let at = 0; miss > 0 && at < line.length; at += Math.max(1, this.most)) faults.push(line[at]);
      },
    );
    return { cost, faults: yield* shuffling(faults, random) };
  }

  riseOfCell(cell: number, from: number, to: number): number {
    const change = this.has[to] - this.has[from];
    if (change === 0) return 0;
    const [before, after] = this.armsOf(cell);
    const joined = this.missOf(before + after + 1);
    if (change > 0 && joined > 0) this.latestFault = cell;
    if (change < 0 && this.missOf(before) > 0) this.latestFault = this.shifted(cell, -1);
    if (change < 0 && this.missOf(after) > 0) this.latestFault = this.shifted(cell, 1);
    return change * (joined - this.missOf(before) - this.missOf(after));
  }

  suggest(fault: number, attempt: number): boolean {
    const { map, least, requirement } = this;
    if (!this.has[map.cells[fault]]) return false;
    const [before, after] = this.armsOf(fault);
    const length = before + after + 1;
    if (this.missOf(length) === 0) return false;
    const [inside, outside] = map.sets.split(requirement.tiles);
    const demand = (first: number, count: number, domain: Domain): boolean => {
      const start = this.shifted(fault, first);
      for (let [cell, left] = [start, count]; cell >= 0 && left > 0; cell = this.shifted(cell, 1), left--)
        map.move.demand(cell, domain);
      return true;
    };
    if (length > this.most) {
      const cuts = Array.from({ length }, (_, at) => at);
      const clean = cuts.filter((at) => [at, length - 1 - at].every((rest) => rest === 0 || rest >= least));
      return demand(pickFrom(clean.length > 0 ? clean : cuts, map.random) - before, 1, outside);
    }
    if (map.shares.fullnessOf(requirement.tiles) > 1 === (attempt % 2 === 0))
      return demand(-before, length, outside);
    const grown = Math.min(least, this.ring);
    return demand(-before - randomBelow(map.random, grown - length + 1), grown, inside);
  }

  private missOf(length: number): number {
    return length > this.most ? length - this.most : Number(length > 0 && length < this.least);
  }

  /** How far the set goes on before and after a cell. */
  private armsOf(cell: number): [before: number, after: number] {
    const [{ budget, cells }, neighbors] = [this.map, this.rows];
    const arm = (side: Side, reach: number): number => {
      let length = 0;
      for (
        let next = neighbors.at(cell, side);
        length < reach && next >= 0 && this.has[cells[next]];
        next = neighbors.at(next, side)
      )
        length++;
      budget.spend(length);
      return length;
    };
    const before = arm(opposite(this.side), this.reach);
    return [before, arm(this.side, Math.min(this.reach, this.ring - 1 - before))];
  }

  /** Negative where the map ends first. */
  private shifted(cell: number, steps: number): number {
    const side = steps < 0 ? opposite(this.side) : this.side;
    for (let left = Math.abs(steps); left > 0 && cell >= 0; left--) cell = this.rows.at(cell, side);
    return cell;
  }
}

export const RUN: Kind<Lines> = {
  constraint: (requirement, map) => new RunConstraint(requirement, map),

  *refute({ tiles, axis, length }, outlook) {
    const [least, most] = intervalOf(length);
    const [set, side] = [outlook.sets.of(tiles), (2 * axis) as Side];
    const must = (cell: number): boolean => outlook.must(cell, set);
    let evidence: Evidence | undefined;
    const found = (finding: Evidence['finding'], line: number[]): void => {
      evidence ??= { finding, figure: line.length, cells: [line.find(must) ?? line[0]], shown: line };
    };
    yield* visitingLines(outlook.rows, side, must, (line) => line.length > most && found('over', line));
    yield* visitingLines(
      outlook.rows,
      side,
      (cell) => outlook.may(cell, set),
      (line) =>
        line.length < least &&
        line.some((cell) => must(cell) && isInScope(outlook.problem, cell)) &&
        found('under', line),
    );
    return evidence;
  },

  tallies({ tiles, axis, length }, { size }, { problem }) {
    const [least, most] = intervalOf(length);
    const perLine = least > problem.size[axis] ? 0 : size[axis] - Math.floor(size[axis] / (most + 1));
    return [{ terms: [[tiles, 1]], most: (perLine * volume(size)) / size[axis] }];
  },
};
