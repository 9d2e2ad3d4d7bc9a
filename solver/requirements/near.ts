import { volume } from '../geometry.js';
import type { Draft } from '../mending/draft.js';
import type { Members } from '../mending/members.js';
import { isInScope } from '../problem.js';
import { NO_CELL } from '../propagation/frame.js';
import { pickFrom, shuffle } from '../random.js';
import type { Spacing } from '../requirement.js';
import type { Kind, Survey, Watch } from './kind.js';

class NearWatch implements Watch {
  latestFault = 0;
  private readonly own: Members;
  private readonly others: Members;
  private readonly radius: number;

  constructor(
    { tiles, others, distance }: Spacing,
    private readonly draft: Draft,
  ) {
    this.own = draft.membersOf(tiles);
    this.others = draft.membersOf(others);
    this.radius = distance;
  }

  survey(): Survey {
    const [, faults] = this.others.partition(
      this.own.list().filter((cell) => isInScope(this.draft.problem, cell)),
      this.radius,
    );
    return { shortfall: faults.length, faults: shuffle(faults, this.draft.random) };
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

  suggest(fault: number, attempt: number): boolean {
    const { draft, own, others } = this;
    if (!own.has[draft.cells[fault]] || !this.isLonely(fault)) return false;
    // Whichever set is then less far from its share gives way first.
    const ownYields = 1 - draft.shares.fullnessOf(own.tiles) <= draft.shares.fullnessOf(others.tiles) - 1;
    const company = draft.sets.of(others.tiles);
    const places = Array.from(draft.flood.spread(draft.neighbors, [fault], this.radius, draft.sight)).filter(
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
  watch: (requirement, draft) => new NearWatch(requirement, draft),

  refute({ tiles, others, distance }, outlook) {
    const { flood, neighbors } = outlook;
    const company = outlook.sets.of(others);
    const lonely = outlook
      .certain(tiles)
      .find(
        (cell) =>
          isInScope(outlook.problem, cell) &&
          flood.find(neighbors, cell, distance, (other) => outlook.may(other, company)) === NO_CELL,
      );
    return lonely === undefined
      ? undefined
      : { finding: 'broken', cells: [lonely], shown: [...flood.spread(neighbors, [lonely], distance)] };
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
