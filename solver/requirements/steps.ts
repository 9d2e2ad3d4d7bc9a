import { square } from '../exact.js';
import { Digger } from '../mending/digger.js';
import type { Draft } from '../mending/draft.js';
import type { Flood } from '../mending/flood.js';
import type { Members } from '../mending/members.js';
import { END, type Paths, type TilePaths } from '../mending/paths.js';
import type { Change } from '../mending/punch.js';
import { domainOfTile } from '../propagation/domain-table.js';
import { pickFrom, randomBelow, shuffling } from '../random.js';
import { intervalOf, type WalkLength } from '../requirement.js';
import type { Interval } from '../settings.js';
import { filtering, visiting, type Steps } from '../steps.js';
import { TUNING } from '../tuning.js';
import type { Evidence, Judgement, Kind, Survey, Watch } from './kind.js';

/** Two ends, and the shortest walk between them. */
interface Pair {
  readonly from: number;
  readonly to: number;
  readonly steps: number;
}

/** While mending, the longest walks are judged from so many ends. A survey looks at all that could matter. */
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
): Steps<Pair[]> {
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
function* farPairs(paths: Paths, flood: Flood, sources: readonly number[], most: number): Steps<Pair[]> {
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

class StepsWatch implements Watch {
  readonly isLate = true;
  readonly latestFault = 0;
  private readonly digger: Digger;
  private readonly nearest: Int32Array;
  private readonly range: Interval;
  private watched: number[] = [];
  /** For the last few versions of the draft, since a punch is often taken back. */
  private readonly known = new Map<number, Pair[]>();

  constructor(
    private readonly requirement: WalkLength,
    private readonly draft: Draft,
    private readonly paths: TilePaths,
    private readonly ends: Members,
  ) {
    this.digger = new Digger(draft, requirement.walk, this.paths);
    this.nearest = new Int32Array(draft.cells.length);
    this.range = intervalOf(requirement.length);
  }

  *survey(): Steps<Survey> {
    const ends = yield* shuffling(yield* this.ends.listing(), this.draft.random);
    const far = yield* farPairs(this.paths, this.draft.flood, ends, this.range[1]);
    this.watched = [...new Set([...far.map(({ from }) => from), ...ends.slice(0, WATCHED_ENDS)])];
    this.known.clear();
    const shortfall = yield* this.shortfall();
    return { shortfall, faults: shortfall > 0 ? [0] : [] };
  }

  *judgePunch(change: Change): Steps<Judgement | undefined> {
    if (this.draft.sight < this.draft.cells.length || !this.paths.isTouchedBy(change)) return undefined;
    const before = yield* this.shortfall();
    return () => this.riseOver(before);
  }

  *suggest(): Steps<boolean> {
    const { draft, paths } = this;
    const pairs = yield* this.wrongPairs();
    if (pairs.length === 0) return false;
    const { from, to, steps } = pickFrom(pairs, draft.random);
    if (draft.random() < MOVING && (yield* this.move(draft.random() < 0.5 ? from : to))) return true;
    yield* draft.flood.spreading(paths, [from], steps);
    const route = draft.flood.routeFrom(paths, to, draft.random);
    if (steps < this.range[0]) this.cut(route);
    else yield* this.shortcut(route);
    return true;
  }

  /** Takes an end to a cell that is the right walk from the others, or else as near to that as any. */
  private *move(end: number): Steps<boolean> {
    const { draft, paths, range } = this;
    const [tile, [, notEnd]] = [domainOfTile(draft.cells[end]), draft.sets.split(this.requirement.walk.ends)];
    if (!draft.permits(end, notEnd)) return false;
    const others = yield* this.ends.listing((other) => other !== end);
    const places = yield* filtering(
      yield* draft.flood.spreading(paths, others),
      (cell) => paths.roles[cell] !== END && draft.permits(cell, tile),
    );
    const missOf = (cell: number): number =>
      Math.max(0, range[0] - draft.flood.distanceTo(cell), draft.flood.distanceTo(cell) - range[1]);
    let leastMiss = Infinity;
    yield* visiting(places, (cell) => (leastMiss = Math.min(leastMiss, missOf(cell))));
    // The very best place may not take the tile, so those within a random margin of it count as well.
    const tolerated = leastMiss + range[0] * square(square(draft.random()));
    const good = yield* filtering(places, (cell) => missOf(cell) <= tolerated);
    if (good.length === 0) return false;
    draft.punch.demand(end, notEnd);
    draft.punch.demand(pickFrom(good, draft.random), tile);
    return true;
  }

  /** If that parts the map, `connect` joins it again elsewhere, and the walk has a detour. */
  private cut(route: readonly number[]): void {
    const { draft, paths } = this;
    const at = Math.min(route.length - 2, 1 + randomBelow(draft.random, route.length - 2));
    const exits = this.requirement.walk.exits[paths.sideTowards(route[at], route[at + 1])];
    draft.punch.demand(route[at], draft.sets.split(exits)[1]);
  }

  /** Digs between the two cells, of a few, that are nearest for how far apart the walk takes them. */
  private *shortcut(route: readonly number[]): Steps<void> {
    const { neighbors, random } = this.draft;
    const first = randomBelow(random, route.length);
    const worth = (at: number): number =>
      Math.abs(at - first) / (2 + neighbors.distance(route[first], route[at]));
    const last = route.reduce((best, _, at) => (worth(at) > worth(best) ? at : best), first);
    yield* this.digger.dig(
      route[first],
      (cell) => cell === route[last],
      TUNING.digging.shortcut * (1 + 3 * random()),
    );
  }

  private *riseOver(before: number): Steps<number> {
    return (yield* this.shortfall()) - before;
  }

  private *shortfall(): Steps<number> {
    const [least, most] = this.range;
    const pairs = yield* this.wrongPairs();
    return pairs.reduce((sum, { steps }) => sum + Math.max(least - steps, steps - most), 0);
  }

  private *wrongPairs(): Steps<Pair[]> {
    const {
      draft: { flood, version },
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
  *watch(requirement, draft) {
    const { walk } = requirement;
    return new StepsWatch(requirement, draft, yield* draft.pathsOf(walk), yield* draft.membersOf(walk.ends));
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
    ): Steps<Evidence> {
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

  /** A shortest walk is on no cell twice, so where there are too few cells for one, there is at most one end. */
  *tallies({ walk, length: [least] }, _, outlook) {
    return least >= (yield* outlook.possiblePaths(walk)).cellCount
      ? [{ terms: [[walk.ends, 1]], most: 1 }]
      : [];
  },
};
