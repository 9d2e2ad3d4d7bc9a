import { LRUCache } from 'lru-cache';
import type { Change } from '../base/change.js';
import { doing, type Pausable, type Work } from '../base/pausable.js';
import { pickFrom } from '../base/random.js';
import { LEFT_OPEN } from '../model/problem.js';
import type { Goal, Rise, Violations } from './goal.js';
import { Operators } from './operators.js';
import type { WorkingMap } from './working-map.js';

/** A goal as the repair loop uses it: whatever the goal leaves out is done by asking for its violations again. */
export class TrackedGoal {
  readonly operators: Operators;
  /** By version of the map: before a change and after it, since most are taken back. */
  private readonly known = new LRUCache<number, Violations>({ max: 4 });

  constructor(
    readonly goal: Goal,
    private readonly map: WorkingMap,
  ) {
    this.operators = new Operators(map);
  }

  *violations(): Pausable<Violations> {
    const { budget, cells, version } = this.map;
    const violations = yield* doing(this.goal.violations());
    budget.spend(1 + (cells.length >> 4));
    this.known.set(version, violations);
    return violations;
  }

  /** A cell at fault after a change that raised the cost. */
  get latestFault(): number {
    const faults = this.known.get(this.map.version)?.faults;
    return this.goal.latestFault ?? (faults?.length ? pickFrom(faults, this.map.random) : 0);
  }

  /** Fills in the map's move. False if the fault is gone. */
  *suggest(fault: number, attempt: number): Pausable<boolean> {
    const { goal, map } = this;
    map.move.clear();
    if (goal.suggest) return yield* doing(goal.suggest(fault, attempt));
    if (!Array.prototype.includes.call((yield* this.present()).faults, fault)) return false;
    if (map.cells[fault] < LEFT_OPEN)
      map.move.demand(fault, map.table.without(map.table.full, map.cells[fault]));
    return true;
  }

  /** Undefined where the goal tells its rises cell by cell. Another goal's move is not judged beyond the map's sight. */
  riseOf(change: Change, isOwn: boolean): Work<Rise | undefined> {
    const { goal, map } = this;
    if (goal.riseOfChange || goal.riseOfCell) return goal.riseOfChange?.(change);
    return isOwn || map.sight >= map.cells.length ? this.riseByViolations() : undefined;
  }

  private *riseByViolations(): Pausable<Rise> {
    const { cost } = yield* this.present();
    return () => this.costOver(cost);
  }

  private *costOver(before: number): Pausable<number> {
    return (yield* this.present()).cost - before;
  }

  private *present(): Pausable<Violations> {
    return this.known.get(this.map.version) ?? (yield* this.violations());
  }
}
