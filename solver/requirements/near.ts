import { volume } from '../geometry.js';
import type { Draft } from '../mending/draft.js';
import type { Members } from '../mending/members.js';
import { isInScope } from '../problem.js';
import { NO_CELL } from '../propagation/frame.js';
import { pickFrom, shuffling } from '../random.js';
import type { Spacing } from '../requirement.js';
import { filtering, type Steps } from '../steps.js';
import type { Kind, Survey, Watch } from './kind.js';

class NearWatch implements Watch {
  latestFault = 0;

  constructor(
    private readonly draft: Draft,
    private readonly own: Members,
    private readonly others: Members,
    private readonly radius: number,
  ) {}

  *survey(): Steps<Survey> {
    const { problem, random } = this.draft;
    const inScope = yield* this.own.listing((cell) => isInScope(problem, cell));
    const [, faults] = yield* this.others.partition(inScope, this.radius);
    return { shortfall: faults.length, faults: yield* shuffling(faults, random) };
  }

  judgeCell(cell: number, from: number, to: number): number {
    const { own, others, radius } = this;
    let rise = 0;
    if (own.has[to] !== own.has[from] && this.isLonely(cell)) {
      rise = own.has[to] - own.has[from];
      if (rise > 0) this.latestFault = cell;
    }
    const company = others.has[to] - others.has[from];
    for (const near of company === 0 ? [] : own.near(cell, radius, Infinity)) {
      if (others.near(near, radius, 2).some((other) => other !== cell)) continue;
      rise -= company;
      if (company < 0) this.latestFault = near;
    }
    return rise;
  }

  *suggest(fault: number, attempt: number): Steps<boolean> {
    const { draft, own, others } = this;
    if (!own.has[draft.cells[fault]] || !this.isLonely(fault)) return false;
    // Whichever set is then less far from its share gives way first.
    const ownYields = 1 - draft.shares.fullnessOf(own.tiles) <= draft.shares.fullnessOf(others.tiles) - 1;
    const company = draft.sets.of(others.tiles);
    const places = yield* filtering(
      yield* draft.flood.spreading(draft.neighbors, [fault], this.radius, draft.sight),
      (cell) => cell !== fault && draft.permits(cell, company),
    );
    if (places.length === 0 || ownYields === (attempt % 2 === 0))
      draft.punch.demand(fault, draft.sets.split(own.tiles)[1]);
    else draft.punch.demand(pickFrom(places, draft.random), company);
    return true;
  }

  private isLonely(cell: number): boolean {
    return this.others.near(cell, this.radius, 1).length === 0;
  }
}

export const NEAR: Kind<Spacing> = {
  *watch({ tiles, others, distance }, draft) {
    return new NearWatch(draft, yield* draft.membersOf(tiles), yield* draft.membersOf(others), distance);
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
    return volume(box.size) < neighbors.cellCount || problem.part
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
