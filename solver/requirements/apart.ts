import type { Draft } from '../mending/draft.js';
import type { Members } from '../mending/members.js';
import { largestHuddle } from '../neighbors.js';
import { inMap } from '../numbers.js';
import { NO_CELL } from '../propagation/frame.js';
import { shuffle } from '../random.js';
import type { Spacing } from '../requirement.js';
import type { Kind, Survey, Watch } from './kind.js';

/** A cell's conflicts are counted up to this many, so that a crowded map is as quick to judge as a sparse one. */
const MOST_CONFLICTS = 6;

class ApartWatch implements Watch {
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
    this.radius = distance - 1;
  }

  survey(): Survey {
    const [faults] = this.others.partition(this.own.list(), this.radius);
    return { shortfall: faults.length, faults: shuffle(faults, this.draft.random) };
  }

  judgeCell(cell: number, from: number, to: number): number {
    const { own, others } = this;
    const rise = (set: Members, shunned: Members): number => {
      const change = set.has[to] - set.has[from];
      const conflicts = change === 0 ? 0 : shunned.near(cell, this.radius, MOST_CONFLICTS).length;
      if (change > 0 && conflicts > 0) this.latestFault = cell;
      return change * conflicts;
    };
    return own === others ? rise(own, own) : rise(own, others) + rise(others, own);
  }

  suggest(fault: number, attempt: number): boolean {
    const { draft } = this;
    for (const [set, shunned] of [
      [this.own, this.others],
      [this.others, this.own],
    ]) {
      const [rival] = set.has[draft.cells[fault]] ? shunned.near(fault, this.radius, 1) : [];
      if (rival === undefined) continue;
      // The set that has lost less gives way. Among equals the rival does, which leaves the survivors closely packed.
      const rivalYields = draft.shares.fullnessOf(shunned.tiles) >= draft.shares.fullnessOf(set.tiles);
      const [cell, { tiles }] = rivalYields === (attempt % 3 !== 2) ? [rival, shunned] : [fault, set];
      draft.punch.demand(cell, draft.sets.split(tiles)[1]);
      return true;
    }
    return false;
  }
}

export const APART: Kind<Spacing> = {
  watch: (requirement, draft) => new ApartWatch(requirement, draft),

  refute({ tiles, others, distance }, outlook) {
    const shunned = outlook.sets.of(others);
    for (const cell of outlook.certain(tiles)) {
      const rival = outlook.flood.find(outlook.neighbors, cell, distance - 1, (other) =>
        outlook.must(other, shunned),
      );
      if (rival !== NO_CELL)
        return { finding: 'under', figure: outlook.neighbors.distance(cell, rival), cells: [cell, rival] };
    }
    return undefined;
  },

  /** Round each cell that is in both sets lies a shape with no other in it, and these shapes cannot overlap. */
  tallies({ tiles, others, distance }, { size }) {
    const shunned = new Set(others);
    const both = tiles.filter((tile) => shunned.has(tile));
    const room = inMap(size, size).reduce((cells, side) => cells * (side + distance - 1), 1);
    const isWiderThanBox = distance > size[0] + size[1] + size[2] - 3;
    const most = isWiderThanBox ? 1 : Math.floor(room / largestHuddle(distance, size[2] > 1));
    return [{ terms: [[both, 1]], most }];
  },
};
