import { ChokeFinder, type Choke } from '../mending/chokes.js';
import { Digger } from '../mending/digger.js';
import type { Draft } from '../mending/draft.js';
import { BLOCKED, type TilePaths } from '../mending/paths.js';
import type { Change } from '../mending/punch.js';
import { EMPTY } from '../propagation/domain-table.js';
import { shuffling } from '../random.js';
import type { Joining, Walk } from '../requirement.js';
import { visiting, type Steps } from '../steps.js';
import { TUNING } from '../tuning.js';
import type { Judgement, Kind, Survey, Watch } from './kind.js';

class RoutesWatch implements Watch {
  readonly isLate = true;
  latestFault = 0;
  private readonly finder: ChokeFinder;
  private readonly digger: Digger;
  private readonly known = new Map<number, Choke>();

  constructor(
    private readonly walk: Walk,
    private readonly draft: Draft,
    private readonly paths: TilePaths,
  ) {
    this.finder = new ChokeFinder(this.paths.roles.length, draft.budget);
    this.digger = new Digger(draft, walk, this.paths);
  }

  *survey(): Steps<Survey> {
    const { known } = this;
    known.clear();
    yield* visiting(yield* this.finder.find(this.paths), (choke) => known.set(choke.cell, choke));
    return { shortfall: known.size, faults: yield* shuffling([...known.keys()], this.draft.random) };
  }

  /** Counts the chokes that are in sight, as if all beyond were well joined. */
  *judgePunch(change: Change): Steps<Judgement | undefined> {
    const { draft, finder, paths } = this;
    if (!paths.isTouchedBy(change)) return undefined;
    const window =
      draft.sight < draft.cells.length
        ? (yield* draft.flood.spreading(draft.neighbors, change.cells, Infinity, draft.sight)).slice()
        : undefined;
    const before = new Set((yield* finder.find(paths, window)).map(({ cell }) => cell));
    return () => this.riseFrom(before, window);
  }

  private *riseFrom(before: ReadonlySet<number>, window?: Int32Array): Steps<number> {
    const after = yield* this.finder.find(this.paths, window);
    const added = after.find(({ cell }) => !before.has(cell));
    if (added) this.known.set((this.latestFault = added.cell), added);
    return after.length - before.size;
  }

  *suggest(fault: number, attempt: number): Steps<boolean> {
    const { draft, paths, walk } = this;
    const choke = this.known.get(fault);
    if (!choke || [fault, choke.beyond, choke.within].some((cell) => paths.roles[cell] === BLOCKED))
      return false;
    if (paths.degreeOf(choke.beyond) === 1 && attempt % 2 === 0) {
      const isLastResort = attempt >= TUNING.digging.triesBeforeErasing;
      const replacements = isLastResort
        ? draft.sets.split(walk.ends)[1]
        : draft.replacementsFor(walk.ends, 1);
      if (replacements !== EMPTY) draft.punch.demand(choke.beyond, replacements);
      if (replacements !== EMPTY) return true;
    }
    const isDug = yield* this.digger.dig(
      choke.beyond,
      (cell) => cell === choke.within,
      TUNING.digging.walking / (1 + attempt),
      fault,
    );
    // A way round that needs no digging means that the choke is gone.
    return !isDug || !draft.punch.isEmpty;
  }
}

export const ROUTES: Kind<Joining> = {
  *watch({ walk }, draft) {
    return new RoutesWatch(walk, draft, yield* draft.pathsOf(walk));
  },

  *refute({ walk }, outlook) {
    const paths = yield* outlook.possiblePaths(walk);
    const [choke] = yield* new ChokeFinder(paths.roles.length, outlook.budget).find(paths);
    return choke && { finding: 'broken', cells: [choke.cell] };
  },
};
