import { filtering, isPauseDue, type Pausable } from '../base/pausable.js';
import { visitingRegion } from '../base/regions.js';
import { extremesOf, type Measurement, measurementOf } from '../model/measurement.js';
import { type Problem, sidesOf } from '../model/problem.js';
import {
  intervalOf,
  type Journey,
  type JourneyLength,
  type Need,
  type Reaching,
  type Spots,
  type Tiles,
} from '../model/requirement.js';
import { crowSteps, Forest, holding } from './steps.js';
import { Travel } from './travel.js';

/** Measurements of a `reach` and its options. */

interface Trip {
  readonly travel: Travel;
  readonly starts: readonly number[];
  readonly targets: readonly number[];
  /** The targets that are reached, nearest first, each as the state in which it is. */
  readonly arrivals: readonly number[];
  readonly lit: Uint8Array;
}

function* tripOf(journey: Journey, problem: Problem, cells: Uint16Array, closed?: Tiles): Pausable<Trip> {
  function* cellsIn({ region, tiles }: Spots): Pausable<number[]> {
    const [found, holds] = [new Array<number>(), yield* holding(cells, tiles)];
    yield* visitingRegion(region, problem.size, (cell) => holds[cell] && found.push(cell));
    return found;
  }
  const [starts, targets] = [yield* cellsIn(journey.starts), yield* cellsIn(journey.targets)];
  const travel = yield* new Travel(journey.mover, problem, cells, closed).from(starts);
  const [lit, waiting] = [new Uint8Array(cells.length), new Set(targets)];
  const arrivals = yield* filtering(travel.reached, (state) => {
    lit[state % cells.length] = 1;
    return waiting.delete(state % cells.length);
  });
  return { travel, starts, targets, arrivals, lit };
}

function routeTo({ lit, travel }: Trip, end: number | undefined): Pick<Measurement, 'hops' | 'stops'> {
  const states: number[] = [];
  for (let state = end ?? -1; state >= 0; state = travel.before[state]) states.push(state);
  const hops = states.reverse().map((state) => state % lit.length);
  const takesKey = (at: number): boolean => at > 0 && states[at] - hops[at] !== states[at - 1] - hops[at - 1];
  return { hops, stops: [...new Set(hops.filter((cell, at) => takesKey(at) || travel.isGate(cell)))] };
}

/** The states in which the mover is supported, and from which no target can be reached. */
function* trapsOn(trip: Trip): Pausable<number[]> {
  const { reached } = trip.travel;
  const comesFrom = new Map<number, number[]>();
  for (const [at, state] of reached.entries()) {
    for (const [next] of trip.travel.movesFrom(state))
      if (!comesFrom.get(next)?.push(state)) comesFrom.set(next, [state]);
    if (isPauseDue(4 * at + 3)) yield;
  }
  const targets = new Set(trip.targets);
  const safe = new Set(yield* filtering(reached, (state) => targets.has(state % trip.lit.length)));
  let count = 0;
  for (const state of safe) {
    for (const earlier of comesFrom.get(state) ?? []) safe.add(earlier);
    if (isPauseDue(count++)) yield;
  }
  return yield* filtering(
    reached,
    (state) => !safe.has(state) && trip.travel.isSupported(state % trip.lit.length),
  );
}

export function* measureReach(
  { journey }: Reaching,
  problem: Problem,
  cells: Uint16Array,
  illustrates = false,
): Pausable<Measurement> {
  const trip = yield* tripOf(journey, problem, cells);
  const { arrivals, lit, starts, targets, travel } = trip;
  const isMet = starts.length > 0 && arrivals.length >= (journey.isOneOf ? 1 : targets.length);
  const missed = isMet ? [] : yield* filtering(targets, (cell) => !lit[cell]);
  const traps =
    illustrates && arrivals.length > 0
      ? (yield* trapsOn(trip)).map((state) => state % cells.length)
      : undefined;
  const measurement = { ...measurementOf([arrivals.length, targets.length], missed, lit), isMet, traps };
  if (missed.length === 0 || starts.length === 0)
    return { ...measurement, ...routeTo(trip, arrivals.at(journey.isOneOf ? 0 : -1)) };
  const forest = yield* new Forest(cells.length).growing(
    missed.slice(missed.length >> 1).slice(0, 1),
    sidesOf(problem),
    crowSteps(problem),
  );
  const standing = yield* filtering(travel.reached, (state) => travel.isSupported(state % cells.length));
  const nearest = standing.reduce(
    (a, b) => (forest.depths[b % cells.length] < forest.depths[a % cells.length] ? b : a),
    standing.at(0) ?? starts[0],
  );
  return { ...measurement, ...routeTo(trip, nearest), gap: [nearest % cells.length, forest.order[0]] };
}

export function* measureJourneyLength(
  { journey, length }: JourneyLength,
  problem: Problem,
  cells: Uint16Array,
): Pausable<Measurement> {
  const trip = yield* tripOf(journey, problem, cells);
  const [least, most] = intervalOf(length);
  const arrivals = journey.isOneOf ? trip.arrivals.slice(0, 1) : trip.arrivals;
  const { steps } = trip.travel;
  const wrong = arrivals.filter((state) => steps[state] < least || steps[state] > most);
  const obtained = extremesOf(arrivals.map((state) => steps[state]));
  return {
    ...measurementOf(
      obtained,
      wrong.map((state) => state % cells.length),
      trip.lit,
    ),
    ...routeTo(trip, wrong.at(0) ?? arrivals.at(0)),
  };
}

export function* measureTraps(
  { journey }: Reaching,
  problem: Problem,
  cells: Uint16Array,
): Pausable<Measurement> {
  const trip = yield* tripOf(journey, problem, cells);
  const traps = yield* trapsOn(trip);
  const places = [...new Set(traps.map((state) => state % cells.length))];
  return { ...measurementOf([places.length], places, trip.lit), ...routeTo(trip, traps.at(0)) };
}

export function* measureNeed(
  { closed, journey }: Need,
  problem: Problem,
  cells: Uint16Array,
): Pausable<Measurement> {
  const trip = yield* tripOf(journey, problem, cells, closed);
  const reached = trip.arrivals.map((state) => state % cells.length);
  return { ...measurementOf([reached.length], reached, trip.lit), ...routeTo(trip, trip.arrivals.at(0)) };
}
