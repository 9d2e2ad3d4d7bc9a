import { square } from '../base/exact.js';
import { filtering, type Pausable, visiting } from '../base/pausable.js';
import { shufflingNearby } from '../base/random.js';
import type { Parts } from '../graphs/parts.js';
import { BLOCKED, END, type Paths } from '../graphs/paths.js';
import type { Joining, Walk } from '../model/requirement.js';
import { type Domain, domainOfTile, EMPTY } from '../propagation/domain-table.js';
import { Digger } from '../repair/digger.js';
import type { Constraint, Violations } from '../repair/goal.js';
import type { WorkingMap } from '../repair/working-map.js';
import { chooseTile } from '../search/tile-choice.js';
import type { Kind } from './kind.js';

/** A part that has grown by more than this in this round waits for the next: a way out of it may be far to seek. */
const hasOutgrown = (size: number, rebuilt: number): boolean => size > 4 * rebuilt + 32;

class ConnectConstraint implements Constraint {
  private readonly paths: Paths;
  private readonly digger: Digger;
  /** A cell of the largest part when the round began. */
  private inLargest = 0;

  constructor(
    private readonly walk: Walk,
    private readonly map: WorkingMap,
    private readonly parts: Parts,
  ) {
    this.paths = this.parts.paths;
    this.digger = new Digger(map, walk, this.paths);
  }

  get latestFault(): number {
    return this.parts.latestLoose;
  }

  /** Small parts first: they are cheapest to join, and the ones to go if the map has too much to walk on. */
  *violations(): Pausable<Violations> {
    const { parts } = this;
    if (parts.withEnds < 2) return { cost: 0, faults: [] };
    const bySize = new Map<number, number[]>();
    yield* visiting(yield* shufflingNearby(yield* parts.rebuild(), this.map.random), (end) => {
      const size = parts.rebuiltSizeAt(end);
      if (!bySize.get(size)?.push(end)) bySize.set(size, [end]);
    });
    const faults = new Array<number>().concat(
      ...[...bySize].sort(([a], [b]) => a - b).map(([, ends]) => ends),
    );
    const cost = Math.max(0, faults.length - 1);
    this.inLargest = faults[faults.length - 1];
    // The largest part may be the only one that can reach out, so a few faults include it.
    return { cost, faults: cost > 0 && cost < 4 ? faults : faults.slice(0, -1) };
  }

  riseOfChange(): () => number {
    const missing = (): number => Math.max(0, this.parts.withEnds - 1);
    const before = missing();
    return () => missing() - before;
  }

  *suggest(fault: number, attempt: number): Pausable<boolean> {
    const { map, parts, paths, walk } = this;
    if (parts.withEnds < 2 || !paths.roles[fault]) return false;
    const part = parts.partOf(fault);
    const size = parts.sizeOf(part);
    if (parts.endsIn(part) === 0 || hasOutgrown(size, parts.rebuiltSizeAt(fault))) return false;

    // Digging adds to the set, and that pays for dropping crumbs. Anything more is dropped only when digging keeps failing.
    const spare =
      size <= map.options.mostTries && attempt % 2 === 0
        ? map.replacementsFor(walk.ends, parts.endsIn(part))
        : EMPTY;
    const wantsErasing = spare !== EMPTY || (attempt >= map.options.mostTries / 2 && attempt % 4 === 3);
    const isGoal = (cell: number): boolean =>
      paths.roles[cell] !== BLOCKED && parts.partOf(cell) !== part && parts.endsIn(parts.partOf(cell)) > 0;
    // Later tries walk more cheaply, and so look further along the part's edge.
    const walkingCost = map.options.walkingCost / square(1 + attempt);
    if (!wantsErasing && (yield* this.digger.dig(fault, isGoal, walkingCost, { hasDoor: attempt % 4 === 3 })))
      return true;
    if (!wantsErasing && map.sight < map.cells.length) return true;
    // Dropping the largest part leaves next to no map, so that waits until much else has failed.
    const isSmaller =
      paths.roles[this.inLargest] !== BLOCKED && size < parts.sizeOf(parts.partOf(this.inLargest));
    if (!wantsErasing && !isSmaller) return true;
    const notEnd = !wantsErasing && attempt % 3 === 2 ? this.oneFiller() : map.sets.split(walk.ends)[1];
    yield* this.drop(fault, spare !== EMPTY ? spare : notEnd);
    return true;
  }

  /** The farthest cells go first, which leaves the rest in one piece. */
  private *drop(fault: number, replacements: Domain): Pausable<void> {
    const { map, paths } = this;
    const cells = yield* map.flood.spreading(paths, [fault], Infinity, map.sight);
    const ends = yield* filtering(cells, (cell) => paths.roles[cell] === END);
    const pinned = yield* filtering(ends, (cell) => !map.permits(cell, replacements));
    if (pinned.length === 0) map.move.demandOfAll(ends, replacements);
  }

  /** A large area that is drawn from all other tiles is sure to harm any requirement on one of them. */
  private oneFiller(): Domain {
    const { random, sets, shares, table } = this.map;
    const others = sets.split(this.walk.ends)[1];
    if (others === EMPTY) return EMPTY;
    return domainOfTile(chooseTile(table, others, shares.counts, random));
  }
}

export const CONNECT: Kind<Joining> = {
  *constraint({ walk }, map) {
    return new ConnectConstraint(walk, map, yield* map.partsOf(walk));
  },

  *refute({ walk }, outlook) {
    const { flood, neighbors } = outlook;
    const ends = yield* outlook.certain(walk.ends);
    if (ends.length < 2) return undefined;
    const paths = yield* outlook.possiblePaths(walk);
    const firstSize = (yield* flood.spreading(paths, [ends[0]])).length;
    const other = ends.find((cell) => flood.distanceTo(cell) < 0);
    if (other === undefined) return undefined;
    // The wall round the smaller part is the shorter one to look at.
    const inner = (yield* flood.spreading(paths, [other])).length < firstSize ? other : ends[0];
    const wall = new Set<number>();
    yield* visiting(yield* flood.spreading(paths, [inner]), (cell) => {
      for (let side = 0; side < neighbors.sideCount; side++) {
        const next = neighbors.at(cell, side);
        if (next >= 0 && flood.distanceTo(next) < 0) wall.add(next);
      }
    });
    return { finding: 'broken', cells: [ends[0], other], shown: [...wall].sort((a, b) => a - b) };
  },
};
