import { PAUSES } from '../../base/limits.js';
import { filtering, type Pausable, visiting } from '../../base/pausable.js';
import { pickFrom, randomBelow, shuffling } from '../../base/random.js';
import { isGate, OPENED_BY } from '../../graphs/moves.js';
import type { Window } from '../../graphs/survey.js';
import type { Reaching } from '../../model/requirement.js';
import { NO_CELL } from '../../propagation/frame.js';
import { anywhere, type Violations } from '../../repair/goal.js';
import type { Kind } from '../kind.js';
import { relocateAmong } from '../relocation.js';
import { JourneyConstraint } from './journey-constraint.js';
import { Markers } from './markers.js';
import { PRECIOUS } from './planner.js';
import { refuteReach } from './refute-reach.js';
import { RoutesToTargets } from './routes-to-targets.js';
import { Traveller } from './traveller.js';

/** A missed cell costs this, and one more for each step that it is from the nearest that is reached. In a window, those are counted up to the most. */
const MISS = { least: 8, mostSteps: 64 };
/** A target is moved at most so many steps, so that targets do not gather before a gap that they all wait for. */
const FARTHEST_MOVE = 14;
/** Moving a target changes two cells, so a plan that changes no more comes first. */
const CHANGES_OF_MOVE = 2;
/** It goes to one of so many of the nearest places. */
const NEAR_PLACES = 24;

class ReachConstraint extends JourneyConstraint {
  private routes?: RoutesToTargets;

  *violations(): Pausable<Violations> {
    const { map, traveller } = this;
    const missed = yield* traveller.missedTargets();
    const cost = yield* this.costOf(missed);
    const { gaps } = (this.routes = yield* RoutesToTargets.of(traveller, missed));
    if (!traveller.hasEnds) return { cost, faults: anywhere(1) };
    const targets = traveller.journey.isOneOf
      ? missed.slice(0, Number(gaps.length === 0))
      : yield* shuffling(missed, map.random);
    return { cost, faults: [...gaps, ...targets] };
  }

  *suggest(fault: number, attempt: number): Pausable<boolean> {
    const { map, traveller } = this;
    const { journey, planner, starts, survey, targets } = traveller;
    if (!traveller.hasEnds) {
      yield* traveller.place(starts.count === 0 ? starts : targets);
      return true;
    }
    const window = yield* traveller.windowAround([fault]);
    const all = yield* this.missedIn(window);
    const missed = new Set(!journey.isOneOf && all.includes(fault) ? [fault] : all);
    if (missed.size === 0 || (traveller.isTarget(fault) && !journey.isOneOf && !missed.has(fault)))
      return false;
    if (map.random() < 0.5 && (yield* this.fetchKey())) return true;
    const isLast = (state: number): boolean => missed.has(state % map.cells.length);
    const node = yield* planner.searching(survey.order, isLast, window, Math.min(1 + attempt, 8) / 4);
    const hops = node === NO_CELL ? [] : planner.hopsTo(node);
    const end = hops.length > 0 ? hops[0].to % map.cells.length : [...missed][0];
    const changes = node === NO_CELL ? Infinity : hops.filter(({ isNew }) => isNew).length;
    if (this.prefersMoving(changes, attempt) && (yield* this.bringNear(end, attempt))) return true;
    if (node !== NO_CELL) planner.demandWay(node, attempt < 2 ? Infinity : 1 + randomBelow(map.random, 4));
    else if (map.random() < 0.5) this.moveStart(end);
    else yield* traveller.place(map.random() < 0.5 && journey.isOneOf ? targets : starts);
    return true;
  }

  protected *costIn(window?: Window): Pausable<number> {
    return yield* this.costOf(yield* this.missedIn(window), window);
  }

  /** Whether to move a target rather than make so many changes on the way to it. Each is tried in turn. */
  private prefersMoving(changes: number, attempt: number): boolean {
    const { isTouched, options } = this.map;
    const isDear = changes > CHANGES_OF_MOVE * (isTouched ? PRECIOUS : 1);
    return isTouched && attempt < options.leastTries ? isDear : isDear === (attempt % 2 === 0);
  }

  /** The targets that are not reached, and the cells from which the way goes on to others. */
  private *missedIn(window?: Window): Pausable<number[]> {
    const { routes, traveller } = this;
    if (!window || !routes) return yield* traveller.missedTargets();
    const { entries, exits } = routes.through(window);
    const survey = yield* traveller.survey.walking(entries, window);
    const targets = yield* filtering(window.cells, (cell) => traveller.isTarget(cell));
    if (!traveller.journey.isOneOf) return [...exits, ...targets].filter((cell) => !survey.reaches(cell));
    // One target will do, and those here count only if the route ends here.
    const ends = exits.length > 0 || !routes.crosses(window) ? exits : targets;
    return targets.some((cell) => survey.reaches(cell)) ? [] : ends.filter((cell) => !survey.reaches(cell));
  }

  private *costOf(missed: readonly number[], window?: Window): Pausable<number> {
    const { map, traveller } = this;
    const { journey, starts, survey, targets } = traveller;
    const worst = MISS.least + MISS.mostSteps + map.cells.length;
    if (!traveller.hasEnds)
      return (
        worst *
        (Number(starts.count === 0) +
          Math.max(1, journey.isOneOf ? 1 + Number(targets.count === 0) : targets.count))
      );
    if (missed.length === 0) return 0;
    this.latestFault = pickFrom(missed, map.random);
    const reached = survey.order.map((state) => state % map.cells.length);
    const left = new Set(missed);
    const isLast = (cell: number): boolean => left.delete(cell) && (left.size === 0 || journey.isOneOf);
    yield* map.flood.spreading(map.neighbors, reached, window ? MISS.mostSteps : Infinity, Infinity, isLast);
    // With one target to reach, the search has ended at the nearest.
    const costs = (
      journey.isOneOf && left.size < missed.length ? missed.filter((cell) => !left.has(cell)) : missed
    ).map(
      (cell) => MISS.least + (map.flood.distanceTo(cell) < 0 ? MISS.mostSteps : map.flood.distanceTo(cell)),
    );
    return journey.isOneOf ? costs.reduce((a, b) => Math.min(a, b)) : costs.reduce((a, b) => a + b);
  }

  private *bringNear(target: number, attempt: number): Pausable<boolean> {
    const { map, traveller } = this;
    const { journey, moves, survey, targets } = traveller;
    if (!traveller.isTarget(target)) return false;
    const around = yield* map.flood.spreading(map.neighbors, [target], FARTHEST_MOVE + attempt);
    // What stood on the ground stays on it.
    const isLike = (cell: number): boolean => moves.isSupported(cell) || !moves.isSupported(target);
    const places = yield* filtering(
      around,
      (cell) => survey.reaches(cell) && targets.covers(cell) && isLike(cell),
    );
    return relocateAmong(map, target, journey.targets.tiles, places.slice(0, NEAR_PLACES * (1 + attempt)));
  }

  private moveStart(target: number): void {
    const { map, traveller } = this;
    const around = map.flood.spread(map.neighbors, [target], Infinity, PAUSES.work);
    relocateAmong(
      map,
      traveller.starts.draw(),
      traveller.journey.starts.tiles,
      around.filter((cell) => traveller.starts.covers(cell)),
    );
  }

  /** Brings the key of a gate that stays shut to where the mover can get it. */
  private *fetchKey(): Pausable<boolean> {
    const { map, traveller } = this;
    const { journey, moves, survey } = traveller;
    const { cellCount, neighbors, traits } = moves;
    let [held, wanted] = [0, 0];
    yield* visiting(journey.mover.keys.length > 0 ? survey.order : [], (state) => {
      held |= Math.floor(state / cellCount);
      for (let side = 0; side < neighbors.sideCount; side++) {
        const next = neighbors.at(state % cellCount, side);
        if (next >= 0 && isGate(traits[next])) wanted |= traits[next] & OPENED_BY;
      }
    });
    const lacking = journey.mover.keys.filter((_, index) => (wanted & ~held & (1 << index)) !== 0);
    if (lacking.length === 0) return false;
    const { key } = pickFrom(lacking, map.random);
    // The farther half, so that the key is no gift.
    const places = survey.order.slice(survey.order.length >> 1).map((state) => state % cellCount);
    const from = (yield* map.membersOf(key)).draw();
    if (from !== NO_CELL) return relocateAmong(map, from, key, places);
    const cell = map.placeFor(map.sets.of(key), () => pickFrom(places, map.random));
    if (cell !== NO_CELL) map.move.demand(cell, map.sets.of(key));
    return cell !== NO_CELL;
  }
}

export const REACH: Kind<Reaching> = {
  *constraint({ journey }, map) {
    return yield* new ReachConstraint(yield* Traveller.of(map, journey)).prepared();
  },
  *guard({ journey }, map) {
    return new Markers(yield* Traveller.of(map, journey));
  },
  refute: ({ journey }, outlook) => refuteReach(journey, outlook),
};
