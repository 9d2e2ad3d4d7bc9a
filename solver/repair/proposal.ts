import type { Change } from '../base/change.js';
import { doing, type Pausable } from '../base/pausable.js';
import { pickFrom, randomBelow } from '../base/random.js';
import type { Rise } from './goal.js';
import type { TrackedGoal } from './tracked-goal.js';
import type { Savepoint, WorkingMap } from './working-map.js';

/** One or more changes to a map that are yet to be kept or undone, with what they have done to each goal. */
export class Proposal {
  /** Parallel to the goals: how much the cost of each has risen. */
  rises: number[];
  private readonly savepoint: Savepoint;

  constructor(
    private readonly map: WorkingMap,
    private readonly goals: readonly TrackedGoal[],
  ) {
    this.rises = goals.map(() => 0);
    this.savepoint = map.savepoint;
  }

  get harm(): number {
    return this.rises.reduce((sum, rise) => sum + Math.max(0, rise), 0);
  }

  undo(): void {
    this.map.undo(this.savepoint);
  }

  /** Makes the map's move. False if it could not be solved or judged, or changed nothing; it must then be undone. */
  *make(asker: TrackedGoal, attempt: number, isFree: boolean): Pausable<boolean> {
    const { map } = this;
    for (const { move } = map; ; move.nextBatch()) {
      const change = asker.operators.solve(attempt, isFree);
      if (!change || (change.cells.length > 0 && !(yield* this.apply(change, asker)))) return false;
      if (!move.hasMoreBatches) return map.version !== this.savepoint.version;
      yield;
    }
  }

  /** Lets the goals that were harmed repair that, for as long as it helps: an ejection chain. */
  *followUp(attempt: number, tries: number): Pausable<void> {
    const { goals, map } = this;
    if (this.harm === 0) return;
    let faults = goals.map(({ latestFault }) => latestFault);
    for (let failures = 0; failures < tries && this.harm > 0;) {
      const { harm, rises } = this;
      const harmed = pickFrom(
        [...rises.keys()].filter((at) => rises[at] > 0),
        map.random,
      );
      if (!(yield* goals[harmed].suggest(faults[harmed], failures + randomBelow(map.random, attempt + 1))))
        return;
      if (map.budget.isExhausted) yield;
      const cure = new Proposal(map, goals);
      const helps = (yield* cure.make(goals[harmed], failures, false)) && cure.rises[harmed] < 0;
      this.rises = rises.map((rise, at) => rise + cure.rises[at]);
      if (!helps || this.harm >= harm) failures++;
      // Passing the harm on is worth a try, since the next goal may have a cheap cure.
      if (helps && this.harm <= harm) {
        faults = faults.map((fault, at) => (cure.rises[at] > 0 ? goals[at].latestFault : fault));
      } else {
        cure.undo();
        this.rises = rises;
      }
    }
  }

  private *apply(change: Change, asker: TrackedGoal): Pausable<boolean> {
    const { goals, map, rises } = this;
    const afterwards: (Rise | undefined)[] = [];
    for (const tracked of goals) {
      const rise = tracked.riseOf(change, tracked === asker);
      afterwards.push(rise && (yield* doing(rise)));
    }
    const isFollowed = yield* map.apply(change, (cell, from, to) => {
      for (let at = 0; at < goals.length; at++) rises[at] += goals[at].goal.riseOfCell?.(cell, from, to) ?? 0;
    });
    for (const [at, rise] of isFollowed ? afterwards.entries() : [])
      if (rise) rises[at] += yield* doing(rise());
    return isFollowed;
  }
}
