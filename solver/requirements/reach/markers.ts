import { EVERYWHERE, sameCells } from '../../base/geometry.js';
import type { Constraint, Violations } from '../../repair/goal.js';
import type { Members } from '../../repair/members.js';
import type { Traveller } from './traveller.js';

/**
 * Starts, coins and goals may be moved, but a level is not won by erasing what is hard to get, nor by adding a start or an
 * exit. This always holds. A move that cheats so does it harm, and is taken only when nothing else helps.
 */
export class Markers implements Constraint {
  readonly isLate = true;
  /** How many there were when the round began. A count minds its own, and knows how to put them back. */
  private readonly counts = new Map<Members, number>();

  constructor(private readonly traveller: Traveller) {
    const { requirements } = traveller.map.problem;
    const isCounted = ({ tiles }: Members): boolean =>
      requirements.some(
        (each) =>
          each.kind === 'count' &&
          each.amount[0] === each.amount[1] &&
          each.tiles.join() === tiles.join() &&
          sameCells(each.region, EVERYWHERE, traveller.map.problem.size),
      );
    for (const spots of traveller.markers) if (!isCounted(spots)) this.counts.set(spots, spots.count);
  }

  violations(): Violations {
    for (const spots of this.counts.keys()) this.counts.set(spots, spots.count);
    return { cost: 0, faults: [] };
  }

  riseOfChange(): () => number {
    const before = this.harm;
    return () => this.harm - before;
  }

  private get harm(): number {
    const { journey, map, targets } = this.traveller;
    let harm = 0;
    for (const [spots, before] of this.counts) {
      // The first start is needed, and so is the first target of `one of`.
      const added = Math.max(0, spots.count - Math.max(1, before));
      const erased = Math.max(0, before - spots.count);
      harm += map.isTouched ? added + erased : spots === targets && !journey.isOneOf ? erased : added;
    }
    return harm;
  }
}
