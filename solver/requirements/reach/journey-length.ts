import { square } from '../../base/exact.js';
import { filtering, type Pausable } from '../../base/pausable.js';
import { pickFrom, randomBelow } from '../../base/random.js';
import type { Survey } from '../../graphs/survey.js';
import { intervalOf, type JourneyLength, missOf } from '../../model/requirement.js';
import type { Interval } from '../../model/settings.js';
import { NO_CELL } from '../../propagation/frame.js';
import type { Violations } from '../../repair/goal.js';
import type { Members } from '../../repair/members.js';
import type { Evidence, Kind } from '../kind.js';
import { relocateAmong } from '../relocation.js';
import { JourneyConstraint } from './journey-constraint.js';
import { Prospect, startsOnTarget } from './prospect.js';
import { Traveller } from './traveller.js';

/** The share of suggestions that move the target, and of those that move a start. The others change the way between. */
const MOVING = { target: 0.5, start: 0.2 };

class JourneyLengthConstraint extends JourneyConstraint {
  constructor(
    traveller: Traveller,
    private readonly range: Interval,
  ) {
    super(traveller);
  }

  *violations(): Pausable<Violations> {
    const { traveller } = this;
    this.isMoot = (yield* traveller.missedTargets()).length > 0 || !traveller.hasEnds;
    const faults = this.isMoot ? [] : yield* this.wrongTargets();
    return { cost: this.costOf(faults), faults };
  }

  *suggest(fault: number): Pausable<boolean> {
    const { map, range, traveller } = this;
    const { journey, starts, survey, targets } = traveller;
    yield* traveller.missedTargets();
    const wrong = yield* this.wrongTargets();
    if (wrong.length === 0) return false;
    const target = wrong.includes(fault) ? fault : pickFrom(wrong, map.random);
    const route = survey.routeTo(survey.stateAt(target));
    const isTooNear = this.stepsTo(target) < range[0];
    const luck = map.random();
    if (
      luck < MOVING.target &&
      relocateAmong(map, target, journey.targets.tiles, yield* this.placesAmong(targets))
    )
      return true;
    if (luck > 1 - MOVING.start) {
      // The way back is about as long as the way there.
      yield* survey.walking([target]);
      if (relocateAmong(map, route[route.length - 1], journey.starts.tiles, yield* this.placesAmong(starts)))
        return true;
    }
    if (isTooNear)
      map.move.demand(pickFrom(route.length > 2 ? route.slice(1, -1) : route, map.random), traveller.walls);
    else this.shortcut(route);
    return true;
  }

  protected override windowAround(): undefined {
    return undefined;
  }

  protected *costIn(): Pausable<number> {
    yield* this.traveller.missedTargets();
    const wrong = yield* this.wrongTargets();
    this.latestFault = wrong.at(0) ?? 0;
    return this.costOf(wrong);
  }

  private stepsTo(cell: number): number {
    const { survey } = this.traveller;
    return survey.stepsTo(survey.stateAt(cell));
  }

  private costOf(wrong: readonly number[]): number {
    return wrong.reduce((sum, cell) => sum + missOf(this.stepsTo(cell), this.range), 0);
  }

  /** By the last walk. With `one of`, every target that is too near is wrong, but only the nearest can be too far. */
  private *wrongTargets(): Pausable<number[]> {
    const { range, traveller } = this;
    const reached = yield* traveller.targets.listing((cell) => traveller.survey.reaches(cell));
    reached.sort((a, b) => this.stepsTo(a) - this.stepsTo(b));
    const counts = (cell: number, rank: number): boolean =>
      !traveller.journey.isOneOf || rank === 0 || this.stepsTo(cell) < range[0];
    return reached.filter((cell, rank) => counts(cell, rank) && missOf(this.stepsTo(cell), range) > 0);
  }

  /** The cells that the last walk reached in the right number of steps, or else as near to that as any. */
  private *placesAmong(spots: Members): Pausable<number[]> {
    const { map, range, traveller } = this;
    const reached = yield* filtering(
      traveller.survey.order.map((state) => state % map.cells.length),
      (cell) => spots.covers(cell) && traveller.moves.isSupported(cell),
    );
    const leastMiss = reached.reduce(
      (least, cell) => Math.min(least, missOf(this.stepsTo(cell), range)),
      Infinity,
    );
    // The very best place may not take the tile, so those within a random margin of it count as well.
    const tolerated = leastMiss + (range[0] * square(square(map.random()))) / 4;
    return yield* filtering(reached, (cell) => missOf(this.stepsTo(cell), range) <= tolerated);
  }

  /** Opens the straight way between the two cells, of a few, that are nearest for how far apart the route takes them. */
  private shortcut(route: readonly number[]): void {
    const { map, traveller } = this;
    const first = randomBelow(map.random, route.length);
    const worth = (at: number): number =>
      Math.abs(at - first) / (2 + map.neighbors.distance(route[first], route[at]));
    const last = route[route.reduce((best, _, at) => (worth(at) > worth(best) ? at : best), first)];
    map.flood.find(map.neighbors, route[first], Infinity, (cell) => cell === last);
    const open = map.sets.of(traveller.journey.mover.through);
    for (const cell of map.flood.routeFrom(map.neighbors, last, map.random))
      if (map.table.has(traveller.walls, map.cells[cell])) map.move.demand(cell, open);
  }
}

export const JOURNEY_LENGTH: Kind<JourneyLength> = {
  *constraint({ journey, length }, map) {
    return yield* new JourneyLengthConstraint(
      yield* Traveller.of(map, journey),
      intervalOf(length),
    ).prepared();
  },

  *refute({ journey, length }, outlook) {
    const [least, most] = intervalOf(length);
    if (least > 0 && startsOnTarget(journey, outlook.problem.size)) return { finding: 'under', cells: [] };
    const [certain, possible] = [
      yield* Prospect.of(journey, outlook, 'must'),
      yield* Prospect.of(journey, outlook, 'may'),
    ];
    /** Of the targets that a walk reaches, nearest first. */
    const statesAt = (survey: Survey, cells: readonly number[]): number[] =>
      cells
        .map((cell) => survey.stateAt(cell))
        .filter((state) => state !== NO_CELL)
        .sort((a, b) => survey.stepsTo(a) - survey.stepsTo(b));
    const evidenceOf = (finding: Evidence['finding'], survey: Survey, state: number): Evidence => {
      const shown = survey.routeTo(state);
      return { finding, figure: survey.stepsTo(state), cells: [shown[shown.length - 1], shown[0]], shown };
    };
    const sure = yield* certain.walking();
    const nearest = statesAt(sure, certain.targets).at(0);
    if (nearest !== undefined && sure.stepsTo(nearest) < least) return evidenceOf('under', sure, nearest);
    const best = yield* possible.walking();
    const farthest = journey.isOneOf
      ? statesAt(best, possible.targets).at(0)
      : statesAt(best, certain.targets).at(-1);
    return farthest !== undefined && best.stepsTo(farthest) > most
      ? evidenceOf('over', best, farthest)
      : undefined;
  },
};
