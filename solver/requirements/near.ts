import { volume } from '../base/geometry.js';
import { filtering, type Pausable } from '../base/pausable.js';
import { pickFrom, shuffling } from '../base/random.js';
import { isInScope } from '../model/problem.js';
import type { Spacing } from '../model/requirement.js';
import { NO_CELL } from '../propagation/frame.js';
import type { Constraint, Violations } from '../repair/goal.js';
import type { Members } from '../repair/members.js';
import type { WorkingMap } from '../repair/working-map.js';
import type { Kind } from './kind.js';

class NearConstraint implements Constraint {
  latestFault = 0;

  constructor(
    private readonly map: WorkingMap,
    private readonly own: Members,
    private readonly others: Members,
    private readonly radius: number,
  ) {}

  *violations(): Pausable<Violations> {
    const { problem, random } = this.map;
    const inScope = yield* this.own.listing((cell) => isInScope(problem, cell));
    const [, faults] = yield* this.others.partition(inScope, this.radius);
    return { cost: faults.length, faults: yield* shuffling(faults, random) };
  }

  riseOfCell(cell: number, from: number, to: number): number {
    const { own, others, radius } = this;
    let rise = 0;
    if (own.has[to] !== own.has[from] && this.isLonely(cell)) {
      rise = own.has[to] - own.has[from];
      if (rise > 0) this.latestFault = cell;
    }
    const company = others.has[to] - others.has[from];
    for (const near of company === 0 ? [] : own.near(cell, radius, this.map.sight)) {
      if (others.near(near, radius, 2).some((other) => other !== cell)) continue;
      rise -= company;
      if (company < 0) this.latestFault = near;
    }
    return rise;
  }

  *suggest(fault: number, attempt: number): Pausable<boolean> {
    const { map, own, others } = this;
    if (!own.has[map.cells[fault]] || !this.isLonely(fault)) return false;
    // Whichever set is then less far from its share gives way first.
    const ownYields = 1 - map.shares.fullnessOf(own.tiles) <= map.shares.fullnessOf(others.tiles) - 1;
    const company = map.sets.of(others.tiles);
    const places = yield* filtering(
      yield* map.flood.spreading(map.neighbors, [fault], this.radius, map.sight),
      (cell) => cell !== fault && map.permits(cell, company),
    );
    if (places.length === 0 || ownYields === (attempt % 2 === 0))
      map.move.demand(fault, map.sets.split(own.tiles)[1]);
    else map.move.demand(pickFrom(places, map.random), company);
    return true;
  }

  private isLonely(cell: number): boolean {
    return this.others.near(cell, this.radius, 1).length === 0;
  }
}

export const NEAR: Kind<Spacing> = {
  *constraint({ tiles, others, distance }, map) {
    return new NearConstraint(map, yield* map.membersOf(tiles), yield* map.membersOf(others), distance);
  },

  *refute({ tiles, others, distance }, outlook) {
    const { flood, neighbors, problem } = outlook;
    const company = outlook.sets.of(others);
    const mayBeCompany = (cell: number): boolean => outlook.may(cell, company);
    for (const cell of yield* outlook.certain(tiles)) {
      yield;
      if (isInScope(problem, cell) && flood.find(neighbors, cell, distance, mayBeCompany) === NO_CELL)
        return { finding: 'broken', cells: [cell], shown: [...flood.spread(neighbors, [cell], distance)] };
    }
    return undefined;
  },

  tallies({ tiles, others, distance }, box, { neighbors, problem }) {
    const served = Math.min(neighbors.cellCount, neighbors.ballSize(distance)) - 1;
    return volume(box.size) < neighbors.cellCount || problem.cutout
      ? []
      : [
          {
            terms: [
              [tiles, 1],
              [others, -served],
            ],
            most: 0,
          },
        ];
  },
};
