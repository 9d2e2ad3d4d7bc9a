import { volume } from '../base/geometry.js';
import { filtering, finding, type Pausable } from '../base/pausable.js';
import { pickFrom, shuffling } from '../base/random.js';
import { isInScope } from '../model/problem.js';
import type { Spacing } from '../model/requirement.js';
import { NO_CELL } from '../propagation/frame.js';
import type { Constraint, Violations } from '../repair/goal.js';
import type { Members } from '../repair/members.js';
import type { WorkingMap } from '../repair/working-map.js';
import type { Kind } from './kind.js';

/** With a wide radius, company is asked for so often in a round, and so much more for each cell of it that is gained. */
const WIDE_ASKS = { first: 12, perGain: 8 } as const;

class NearConstraint implements Constraint {
  latestFault = 0;
  /**
   * Whether one cell serves more than a judgement can see. Moves of company are then dear to judge, so they are few,
   * and wait until the counts are met.
   */
  readonly isLate: boolean;
  private round = { asks: 0, company: 0 };
  /** Whether the last suggestion was one of those few, which are judged in full. */
  private hasAsked = false;

  constructor(
    private readonly map: WorkingMap,
    private readonly own: Members,
    private readonly others: Members,
    private readonly radius: number,
  ) {
    this.isLate = map.neighbors.ballSize(radius) > map.options.leastSight;
  }

  *violations(): Pausable<Violations> {
    const { problem, random } = this.map;
    this.round = { asks: 0, company: this.others.count };
    this.hasAsked = false;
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
    // The member that serves one cell mostly serves the next too, which saves a search.
    let server = NO_CELL;
    for (const near of company === 0
      ? []
      : own.near(cell, radius, this.hasAsked ? Infinity : this.map.sight)) {
      if (server !== NO_CELL && server !== near && this.map.neighbors.distance(near, server) <= radius)
        continue;
      server = others.near(near, radius, 2).find((other) => other !== cell) ?? NO_CELL;
      if (server !== NO_CELL) continue;
      rise -= company;
      if (company < 0) this.latestFault = near;
    }
    return rise;
  }

  *suggest(fault: number, attempt: number): Pausable<boolean> {
    const { map, own, others, round } = this;
    if (!own.has[map.cells[fault]] || !this.isLonely(fault)) return false;
    // Whichever set is then less far from its share gives way first.
    const ownYields = 1 - map.shares.fullnessOf(own.tiles) <= map.shares.fullnessOf(others.tiles) - 1;
    const company = map.sets.of(others.tiles);
    const mayAsk =
      !this.isLate ||
      round.asks < WIDE_ASKS.first + WIDE_ASKS.perGain * Math.max(0, others.count - round.company);
    const notOwn = map.sets.split(own.tiles)[1];
    const asks = mayAsk && (ownYields !== (attempt % 2 === 0) || !map.permits(fault, notOwn));
    const places = asks
      ? yield* filtering(
          yield* map.flood.spreading(map.neighbors, [fault], this.radius, map.sight),
          (cell) => cell !== fault && map.permits(cell, company),
        )
      : [];
    round.asks += Number(asks);
    this.hasAsked = this.isLate && places.length > 0;
    if (places.length > 0) map.move.demand(pickFrom(places, map.random), company);
    else {
      const neither = map.table.meet(notOwn, map.sets.split(others.tiles)[1]);
      if (!mayAsk && !map.permits(fault, neither)) return false;
      map.move.demand(fault, mayAsk ? notOwn : neither);
    }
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
    const needy = yield* filtering(yield* outlook.certain(tiles), (cell) => isInScope(problem, cell));
    if (needy.length === 0) return undefined;
    // One search from all the company clears every cell but those that could be company themselves.
    yield* flood.spreading(neighbors, yield* finding(neighbors.cellCount, mayBeCompany), distance);
    for (const cell of yield* filtering(needy, (each) => flood.distanceTo(each) <= 0)) {
      yield;
      if (flood.find(neighbors, cell, distance, mayBeCompany) === NO_CELL)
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
