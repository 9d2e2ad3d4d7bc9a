import { clamp, volume } from '../base/geometry.js';
import { type Pausable, visiting } from '../base/pausable.js';
import { cellCountOf, visitingRegion } from '../base/regions.js';
import { symmetriesOf } from '../model/problem.js';
import { cellsWanted, type Count, missOf } from '../model/requirement.js';
import type { Interval } from '../model/settings.js';
import type { Domain } from '../propagation/domain-table.js';
import { NO_CELL } from '../propagation/frame.js';
import { anywhere, type Constraint, type Violations } from '../repair/goal.js';
import { Members } from '../repair/members.js';
import { Spread } from '../repair/spread.js';
import type { WorkingMap } from '../repair/working-map.js';
import type { Kind } from './kind.js';
import type { Outlook } from './outlook.js';

class CountConstraint implements Constraint {
  private readonly inside: Domain;
  private readonly outside: Domain;
  private isFirstRound = true;

  private constructor(
    private readonly map: WorkingMap,
    private readonly members: Members,
    private readonly spread: Spread,
    private readonly wanted: Interval,
    /** Narrower than `wanted` for the first round, when the count has an aim. */
    private range: Interval,
  ) {
    [this.inside, this.outside] = map.sets.split(members.tiles);
  }

  static *of(requirement: Count, map: WorkingMap): Pausable<CountConstraint> {
    const [{ tiles, region, aim }, { size }] = [requirement, map.problem];
    const members = map.track(yield* Members.of(map, tiles, region));
    const wanted = cellsWanted(requirement, size);
    const nearest = clamp(members.count, ...wanted);
    const aims = aim !== undefined && nearest !== members.count;
    const target = aims ? clamp(Math.round((aim * cellCountOf(region, size)) / 100), ...wanted) : nearest;
    map.shares.shift(tiles, target - members.count, map.weights.general);
    const spread = map.track(yield* Spread.of(map, members, target));
    return new CountConstraint(map, members, spread, wanted, aims ? [target, target] : wanted);
  }

  violations(): Violations {
    if (!this.isFirstRound) this.range = this.wanted;
    this.isFirstRound = false;
    const cost = this.missOf(this.members.count);
    return { cost, faults: anywhere(Math.min(cost, this.map.cells.length)) };
  }

  riseOfCell(cell: number, from: number, to: number): number {
    const { members } = this;
    const change = members.covers(cell) ? members.has[to] - members.has[from] : 0;
    return change === 0 ? 0 : this.missOf(members.count) - this.missOf(members.count - change);
  }

  /** Of a few cells, the one where the map is most uneven and the neighbours least in the way. */
  suggest(_: number, attempt: number): boolean {
    const { map, members, spread } = this;
    if (this.missOf(members.count) === 0) return false;
    const adds = members.count < this.range[0];
    const allowed = adds ? this.inside : this.outside;
    const cell = map.placeFor(
      allowed,
      () => (adds ? spread.drawPlace(attempt > map.options.leastTries) : members.draw()),
      // Evenness is a wish, and gives way when the places that it likes keep failing.
      (place) => ((adds ? 1 : -1) * spread.surplusAt(place)) / (1 + attempt),
    );
    if (cell !== NO_CELL) map.move.demand(cell, allowed);
    return true;
  }

  private missOf(count: number): number {
    return missOf(count, this.range);
  }
}

/** Under symmetry, cells of a set that is its own image come in groups of this many. */
function groupSize({ tiles, region }: Count, { problem, held }: Outlook): number {
  const { size } = problem;
  if (cellCountOf(region, size) < volume(size) || held.includes(1)) return 1;
  const set = new Set(tiles);
  const sizes = symmetriesOf(problem).map(({ motion, images }) => {
    const [oddWidth, oddHeight] = size.map((side) => side % 2 === 1);
    const hasCenter =
      motion === 'mirror-x' ? oddWidth : motion === 'mirror-y' ? oddHeight : oddWidth && oddHeight;
    if (hasCenter || tiles.some((tile) => images[tile] >= 0 && !set.has(images[tile]))) return 1;
    return motion === 'quarter-turn' ? 4 : 2;
  });
  return Math.max(1, ...sizes);
}

export const COUNT: Kind<Count> = {
  constraint: (requirement, map) => CountConstraint.of(requirement, map),

  /** A count that certain cells fill acts as a ban in the others. */
  *narrow(requirement, outlook) {
    const { domains, held, problem, sets, table } = outlook;
    const [set, others] = sets.split(requirement.tiles);
    const uncertain: number[] = [];
    let certain = 0;
    yield* visitingRegion(requirement.region, problem.size, (cell) => {
      if (outlook.must(cell, set)) certain++;
      else if (outlook.may(cell, set) && !held[cell]) uncertain.push(cell);
    });
    if (certain < cellsWanted(requirement, problem.size)[1]) return false;
    yield* visiting(uncertain, (cell) => (domains[cell] = table.meet(domains[cell], others)));
    return uncertain.length > 0;
  },

  *refute(requirement, outlook) {
    const { size } = outlook.problem;
    const [least, most] = cellsWanted(requirement, size);
    const set = outlook.sets.of(requirement.tiles);
    const certain: number[] = [];
    let possible = 0;
    yield* visitingRegion(requirement.region, size, (cell) => {
      if (outlook.may(cell, set)) possible++;
      if (outlook.must(cell, set)) certain.push(cell);
    });
    if (certain.length > most) return { finding: 'over', figure: certain.length, cells: [], shown: certain };
    if (possible < least) return { finding: 'under', figure: possible, cells: [] };
    const group = most - least < 3 ? groupSize(requirement, outlook) : 1;
    return Math.ceil(least / group) * group > most
      ? { finding: 'indivisible', figure: group, cells: [] }
      : undefined;
  },
};
