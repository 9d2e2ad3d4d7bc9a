import type { Change } from '../base/change.js';
import { square } from '../base/exact.js';
import { filtering, type Pausable, visiting } from '../base/pausable.js';
import { pickFrom, randomBelow, shuffling } from '../base/random.js';
import type { Flood } from '../graphs/flood.js';
import { END, type Paths, type TilePaths } from '../graphs/paths.js';
import { intervalOf, type WalkLength } from '../model/requirement.js';
import type { Interval } from '../model/settings.js';
import { domainOfTile } from '../propagation/domain-table.js';
import { Digger } from '../repair/digger.js';
import { anywhere, type Constraint, type Rise, type Violations } from '../repair/goal.js';
import type { Members } from '../repair/members.js';
import type { WorkingMap } from '../repair/working-map.js';
import type { Evidence, Kind } from './kind.js';
import { longestWalk } from './longest-walk.js';

/** Two ends, and the shortest walk between them. */
interface Pair {
  readonly from: number;
  readonly to: number;
  readonly steps: number;
}

/** A change is judged by the longest walks from so many ends. `violations` looks at all that could matter. */
const WATCHED_ENDS = 3;
/** The share of suggestions that move an end, and leave the ways as they are. */
const MOVING = 0.3;

/** For each end whose nearest other is fewer than `least` steps away, that pair. `nearest` is room to work in. */
function* closePairs(
  paths: Paths,
  flood: Flood,
  ends: readonly number[],
  least: number,
  nearest: Int32Array,
): Pausable<Pair[]> {
  if (least < 2 || ends.length < 2) return [];
  const pairs = new Map<number, Pair>();
  const reached = yield* flood.spreading(paths, ends, least >> 1);
  yield* visiting(reached, (cell) => {
    const distance = flood.distanceTo(cell);
    nearest[cell] = cell;
    for (let side = 0; side < paths.sideCount && distance > 0; side++) {
      const next = paths.at(cell, side);
      if (next >= 0 && flood.distanceTo(next) === distance - 1) nearest[cell] = nearest[next];
    }
  });
  // The walk from an end to its nearest crosses the edge of the cells that are nearest to it.
  yield* visiting(reached, (cell) => {
    for (let side = 0; side < paths.sideCount; side++) {
      const next = paths.at(cell, side);
      if (next < 0 || flood.distanceTo(next) < 0 || nearest[next] === nearest[cell]) continue;
      const [from, steps] = [nearest[cell], flood.distanceTo(cell) + 1 + flood.distanceTo(next)];
      if (steps < (pairs.get(from)?.steps ?? least)) pairs.set(from, { from, to: nearest[next], steps });
    }
  });
  return [...pairs.values()];
}

/** Pairs more than `most` steps apart: all those of the first few sources that have any. */
function* farPairs(paths: Paths, flood: Flood, sources: readonly number[], most: number): Pausable<Pair[]> {
  const pairs: Pair[] = [];
  const isCleared = new Set<number>();
  let offenders = 0;
  for (const from of most === Infinity ? [] : sources) {
    if (isCleared.has(from) || paths.roles[from] !== END) continue;
    const ends = yield* filtering(yield* flood.spreading(paths, [from]), (cell) => paths.roles[cell] === END);
    const slack = most - flood.distanceTo(ends[ends.length - 1]);
    yield* visiting(ends, (to) => {
      const steps = flood.distanceTo(to);
      if (steps > most) pairs.push({ from, to, steps });
      // By way of this end, none is too far from one so near.
      else if (steps <= slack) isCleared.add(to);
    });
    if (slack < 0 && ++offenders === WATCHED_ENDS) break;
  }
  return pairs;
}

class WalkLengthConstraint implements Constraint {
  readonly isLate = true;
  private readonly digger: Digger;
  private readonly nearest: Int32Array;
  private readonly range: Interval;
  private watched: number[] = [];
  /** For the last few versions of the map, since a change is often taken back. */
  private readonly known = new Map<number, Pair[]>();

  constructor(
    private readonly requirement: WalkLength,
    private readonly map: WorkingMap,
    private readonly paths: TilePaths,
    private readonly ends: Members,
  ) {
    this.digger = new Digger(map, requirement.walk, this.paths);
    this.nearest = new Int32Array(map.cells.length);
    this.range = intervalOf(requirement.length);
  }

  *violations(): Pausable<Violations> {
    const ends = yield* shuffling(yield* this.ends.listing(), this.map.random);
    const far = yield* farPairs(this.paths, this.map.flood, ends, this.range[1]);
    this.watched = [...new Set([...far.map(({ from }) => from), ...ends.slice(0, WATCHED_ENDS)])];
    this.known.clear();
    const cost = yield* this.cost();
    return { cost, faults: anywhere(Math.sign(cost)) };
  }

  *riseOfChange(change: Change): Pausable<Rise | undefined> {
    if (this.map.sight < this.map.cells.length || !this.paths.isTouchedBy(change)) return undefined;
    const before = yield* this.cost();
    return () => this.riseOver(before);
  }

  *suggest(): Pausable<boolean> {
    const { map, paths } = this;
    const pairs = yield* this.wrongPairs();
    if (pairs.length === 0) return false;
    const { from, to, steps } = pickFrom(pairs, map.random);
    if (map.random() < MOVING && (yield* this.move(map.random() < 0.5 ? from : to))) return true;
    yield* map.flood.spreading(paths, [from], steps);
    const route = map.flood.routeFrom(paths, to, map.random);
    if (steps < this.range[0]) this.cut(route);
    else yield* this.shortcut(route);
    return true;
  }

  /** Takes an end to a cell that is the right walk from the others, or else as near to that as any. */
  private *move(end: number): Pausable<boolean> {
    const { map, paths, range } = this;
    const [tile, [, notEnd]] = [domainOfTile(map.cells[end]), map.sets.split(this.requirement.walk.ends)];
    if (!map.permits(end, notEnd)) return false;
    const others = yield* this.ends.listing((other) => other !== end);
    const places = yield* filtering(
      yield* map.flood.spreading(paths, others),
      (cell) => paths.roles[cell] !== END && map.permits(cell, tile),
    );
    const missOf = (cell: number): number =>
      Math.max(0, range[0] - map.flood.distanceTo(cell), map.flood.distanceTo(cell) - range[1]);
    let leastMiss = Infinity;
    yield* visiting(places, (cell) => (leastMiss = Math.min(leastMiss, missOf(cell))));
    // The very best place may not take the tile, so those within a random margin of it count as well.
    const tolerated = leastMiss + range[0] * square(square(map.random()));
    const good = yield* filtering(places, (cell) => missOf(cell) <= tolerated);
    if (good.length === 0) return false;
    map.move.demand(end, notEnd);
    map.move.demand(pickFrom(good, map.random), tile);
    return true;
  }

  /** If that parts the map, `connect` joins it again elsewhere, and the walk has a detour. */
  private cut(route: readonly number[]): void {
    const { map, paths } = this;
    const at = Math.min(route.length - 2, 1 + randomBelow(map.random, route.length - 2));
    const exits = this.requirement.walk.exits[paths.sideTowards(route[at], route[at + 1])];
    map.move.demand(route[at], map.sets.split(exits)[1]);
  }

  /** Digs between the two cells, of a few, that are nearest for how far apart the walk takes them. */
  private *shortcut(route: readonly number[]): Pausable<void> {
    const { neighbors, options, random } = this.map;
    const first = randomBelow(random, route.length);
    const worth = (at: number): number =>
      Math.abs(at - first) / (2 + neighbors.distance(route[first], route[at]));
    const last = route.reduce((best, _, at) => (worth(at) > worth(best) ? at : best), first);
    yield* this.digger.dig(route[first], (cell) => cell === route[last], options.diggingNoise * random());
  }

  private *riseOver(before: number): Pausable<number> {
    return (yield* this.cost()) - before;
  }

  private *cost(): Pausable<number> {
    const [least, most] = this.range;
    const pairs = yield* this.wrongPairs();
    return pairs.reduce((sum, { steps }) => sum + Math.max(least - steps, steps - most), 0);
  }

  private *wrongPairs(): Pausable<Pair[]> {
    const {
      map: { flood, version },
      known,
      paths,
      range,
    } = this;
    let pairs = known.get(version);
    if (!pairs) {
      const ends = yield* this.ends.listing();
      const sources = ends.length <= WATCHED_ENDS ? ends : this.watched;
      pairs = [
        ...(yield* closePairs(paths, flood, ends, range[0], this.nearest)),
        ...(yield* farPairs(paths, flood, sources, range[1])),
      ];
      if (known.size > 32) known.clear();
      known.set(version, pairs);
    }
    return pairs;
  }
}

export const WALK_LENGTH: Kind<WalkLength> = {
  *constraint(requirement, map) {
    const { walk } = requirement;
    return new WalkLengthConstraint(
      requirement,
      map,
      yield* map.pathsOf(walk),
      yield* map.membersOf(walk.ends),
    );
  },

  *refute({ walk, length }, outlook) {
    const [least, most] = intervalOf(length);
    const { flood } = outlook;
    const ends = yield* outlook.certain(walk.ends);
    if (ends.length < 2) return undefined;
    function* evidenceOf(
      finding: Evidence['finding'],
      paths: Paths,
      { from, to, steps }: Pair,
    ): Pausable<Evidence> {
      yield* flood.spreading(paths, [from], steps);
      return { finding, figure: steps, cells: [from, to], shown: flood.routeFrom(paths, to, () => 0) };
    }
    const certain = yield* outlook.certainPaths(walk);
    const [close] = yield* closePairs(certain, flood, ends, least, new Int32Array(certain.roles.length));
    if (close) return yield* evidenceOf('under', certain, close);
    const possible = yield* outlook.possiblePaths(walk);
    const [far] = yield* farPairs(possible, flood, ends, most);
    return far && (yield* evidenceOf('over', possible, far));
  },

  /** The ends must reach each other, so where no walk is long enough, there is at most one. */
  *tallies({ walk, length: [least] }, _, outlook) {
    const longest = yield* longestWalk(walk, outlook);
    return least > longest
      ? [{ terms: [[walk.ends, 1]], most: 1, shortWalk: { ends: walk.ends, longest, least } }]
      : [];
  },
};
