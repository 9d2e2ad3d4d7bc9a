import { LRUCache } from 'lru-cache';
import type { Change } from '../../base/change.js';
import { doing, type Pausable, type Work } from '../../base/pausable.js';
import type { Window } from '../../graphs/survey.js';
import type { Constraint, Rise, Violations } from '../../repair/goal.js';
import type { Traveller } from './traveller.js';
/**
 * What the constraints of a `reach` have in common. A change is judged by walking again: in a window round it where the map is
 * large, taking the rest as the round found it, and else over the whole map. So a round costs a few walks of the map, however long.
 */
export abstract class JourneyConstraint implements Constraint {
  readonly isLate = true;
  latestFault = 0;
  /** An option has nothing to guard until its journey can be made. */
  protected isMoot = false;
  /** By version of the map: the cost of the whole. */
  private readonly known = new LRUCache<number, number>({ max: 4 });

  constructor(
    protected readonly traveller: Traveller,
    protected readonly map = traveller.map,
  ) {}

  /** Called once, so that it can judge changes before its own first turn. */
  *prepared(): Pausable<this> {
    yield* this.violations();
    return this;
  }

  *riseOfChange(change: Change): Pausable<Rise | undefined> {
    if (this.isMoot || !this.traveller.isTouchedBy(change)) return undefined;
    const before = yield* this.costAround(change.cells);
    return () => this.riseOver(before, change.cells);
  }

  abstract violations(): Pausable<Violations>;

  /** Sets `latestFault` to a cell at fault, if there is one. */
  protected abstract costIn(window?: Window): Pausable<number>;

  protected windowAround(cells: readonly number[]): Work<Window | undefined> {
    return this.traveller.windowAround(cells);
  }

  private *riseOver(before: number, cells: readonly number[]): Pausable<number> {
    return (yield* this.costAround(cells)) - before;
  }

  private *costAround(cells: readonly number[]): Pausable<number> {
    const window = yield* doing(this.windowAround(cells));
    if (window) return yield* this.costIn(window);
    const cost = this.known.get(this.map.version) ?? (yield* this.costIn());
    this.known.set(this.map.version, cost);
    return cost;
  }
}
