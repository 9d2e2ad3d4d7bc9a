import type { Change } from '../base/change.js';
import { type Pausable, visiting } from '../base/pausable.js';
import { shuffling } from '../base/random.js';
import { type Choke, ChokeFinder } from '../graphs/chokes.js';
import { BLOCKED, type TilePaths } from '../graphs/paths.js';
import type { Joining, Walk } from '../model/requirement.js';
import { EMPTY } from '../propagation/domain-table.js';
import { Digger } from '../repair/digger.js';
import type { Constraint, Rise, Violations } from '../repair/goal.js';
import type { WorkingMap } from '../repair/working-map.js';
import type { Kind } from './kind.js';

class RoutesConstraint implements Constraint {
  readonly isLate = true;
  latestFault = 0;
  private readonly finder: ChokeFinder;
  private readonly digger: Digger;
  private readonly known = new Map<number, Choke>();

  constructor(
    private readonly walk: Walk,
    private readonly map: WorkingMap,
    private readonly paths: TilePaths,
  ) {
    this.finder = new ChokeFinder(this.paths.roles.length, map.budget);
    this.digger = new Digger(map, walk, this.paths);
  }

  *violations(): Pausable<Violations> {
    const { known } = this;
    known.clear();
    yield* visiting(yield* this.finder.find(this.paths), (choke) => known.set(choke.cell, choke));
    return { cost: known.size, faults: yield* shuffling([...known.keys()], this.map.random) };
  }

  /** Counts the chokes that are in sight, as if all beyond were well joined. */
  *riseOfChange(change: Change): Pausable<Rise | undefined> {
    const { map, finder, paths } = this;
    if (!paths.isTouchedBy(change)) return undefined;
    const window =
      map.sight < map.cells.length
        ? (yield* map.flood.spreading(map.neighbors, change.cells, Infinity, map.sight)).slice()
        : undefined;
    const before = new Set((yield* finder.find(paths, window)).map(({ cell }) => cell));
    return () => this.riseFrom(before, window);
  }

  private *riseFrom(before: ReadonlySet<number>, window?: Int32Array): Pausable<number> {
    const after = yield* this.finder.find(this.paths, window);
    const added = after.find(({ cell }) => !before.has(cell));
    if (added) this.known.set((this.latestFault = added.cell), added);
    return after.length - before.size;
  }

  *suggest(fault: number, attempt: number): Pausable<boolean> {
    const { map, paths, walk } = this;
    const choke = this.known.get(fault);
    if (!choke || [fault, choke.beyond, choke.within].some((cell) => paths.roles[cell] === BLOCKED))
      return false;
    if (paths.degreeOf(choke.beyond) === 1 && attempt % 2 === 0) {
      const isLastResort = attempt >= map.options.mostTries / 2;
      const replacements = isLastResort ? map.sets.split(walk.ends)[1] : map.replacementsFor(walk.ends, 1);
      if (replacements !== EMPTY) map.move.demand(choke.beyond, replacements);
      if (replacements !== EMPTY) return true;
    }
    const isDug = yield* this.digger.dig(
      choke.beyond,
      (cell) => cell === choke.within,
      map.options.walkingCost / (1 + attempt),
      { avoided: fault },
    );
    // A way round that needs no digging means that the choke is gone.
    return !isDug || !map.move.isEmpty;
  }
}

export const ROUTES: Kind<Joining> = {
  *constraint({ walk }, map) {
    return new RoutesConstraint(walk, map, yield* map.pathsOf(walk));
  },

  *refute({ walk }, outlook) {
    const paths = yield* outlook.possiblePaths(walk);
    const [choke] = yield* new ChokeFinder(paths.roles.length, outlook.budget).find(paths);
    return choke && { finding: 'broken', cells: [choke.cell] };
  },
};
