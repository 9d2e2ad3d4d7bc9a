import { pickFrom, randomBelow } from '../random.js';
import type { Judgement, Watch } from '../requirements/kind.js';
import { doing, type Steps } from '../steps.js';
import { TUNING } from '../tuning.js';
import type { Draft } from './draft.js';
import type { Change } from './punch.js';

/** By watch: how much its shortfall has risen. */
export type Rises = number[];

/** The share of later tries that draw their cells afresh, and of those that also drop their demands. */
const FRESH = 0.3;
const FREE = 0.12;

export const harmOf = (rises: Rises): number => rises.reduce((sum, rise) => sum + Math.max(0, rise), 0);

/** Carries out what is asked of a draft's punch, and tells what that did to the requirements. */
export class Moves {
  /** By asker: the place among the radii where its last punch was solved. */
  private readonly lastRadius = new Map<unknown, number>();

  constructor(
    private readonly draft: Draft,
    /** Those that have a say. */
    public watches: readonly Watch[],
  ) {}

  /** Undefined, with the draft as it was, if the punch could not be solved or judged. */
  *make(asker: unknown, attempt: number): Steps<Rises | undefined> {
    const { draft } = this;
    const { punch, savepoint } = draft;
    const rises = this.watches.map(() => 0);
    // Drawing an instalment's surroundings afresh would undo the one before.
    const mayRedraw = !punch.hasMoreInstalments;
    for (; ; punch.nextInstalment()) {
      const change = this.solve(asker, attempt, mayRedraw);
      if (!change || (change.cells.length > 0 && !(yield* this.apply(change, rises))))
        return void draft.undo(savepoint);
      if (!punch.hasMoreInstalments) return draft.version === savepoint.version ? undefined : rises;
      yield;
    }
  }

  /** Lets the requirements that a move harmed mend that, for as long as it helps. Returns the rises of it all. */
  *followUp(rises: Rises, attempt: number, tries: number): Steps<Rises> {
    const { draft, watches } = this;
    let faults = watches.map(({ latestFault }) => latestFault);
    for (let failures = 0; failures < tries && harmOf(rises) > 0;) {
      const harmed = pickFrom(
        [...rises.keys()].filter((at) => rises[at] > 0),
        draft.random,
      );
      const { savepoint } = draft;
      draft.punch.clear();
      const boldness = failures + randomBelow(draft.random, attempt + 1);
      if (!(yield* doing(watches[harmed].suggest(faults[harmed], boldness)))) break;
      if (draft.budget.isExhausted) yield;
      const more = yield* this.make(watches[harmed], failures);
      const total = more && rises.map((rise, at) => rise + more[at]);
      // Passing the harm on is worth a try, since the next requirement may have a cheap cure.
      if (!more || !total || more[harmed] >= 0 || harmOf(total) > harmOf(rises)) {
        draft.undo(savepoint);
        failures++;
        continue;
      }
      if (harmOf(total) === harmOf(rises)) failures++;
      faults = faults.map((fault, at) => (more[at] > 0 ? watches[at].latestFault : fault));
      rises = total;
    }
    return rises;
  }

  /** Adds what the change does to the rises. False if it could not be judged, and must be undone. */
  private *apply(change: Change, rises: Rises): Steps<boolean> {
    const { draft, watches } = this;
    const judges: (Judgement | undefined)[] = [];
    for (const watch of watches) judges.push(watch.judgePunch && (yield* doing(watch.judgePunch(change))));
    const isFollowed = yield* draft.apply(change, (cell, from, to) => {
      for (let at = 0; at < watches.length; at++) rises[at] += watches[at].judgeCell?.(cell, from, to) ?? 0;
    });
    if (!isFollowed) return false;
    for (const [at, judge] of judges.entries()) if (judge) rises[at] += yield* doing(judge());
    return true;
  }

  /** Tries wider and wider, from just below the radius that served last time. */
  private solve(asker: unknown, attempt: number, mayRedraw: boolean): Change | undefined {
    const { punch, random, table } = this.draft;
    const { radii, firstRadii, tries } = TUNING.mending;
    if (punch.isEmpty || !punch.isPermitted()) return undefined;
    const luck = attempt < tries || !mayRedraw ? 1 : random();
    if (luck < FREE) {
      const { center } = punch;
      punch.clear();
      punch.demand(center, table.full);
    }
    const last = this.lastRadius.get(asker) ?? 0;
    const widest = Math.min(radii.length - 1, Math.max(last, firstRadii - 1) + (attempt >> 1));
    const first = luck < FRESH ? 1 + randomBelow(random, Math.min(widest, last + 3)) : Math.max(0, last - 2);
    for (let step = first; step <= widest; step++) {
      const change = punch.solve(radii[step], luck >= FRESH);
      if (!change) continue;
      if (luck >= FRESH) this.lastRadius.set(asker, step);
      return change;
    }
    return undefined;
  }
}
