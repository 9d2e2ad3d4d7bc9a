import { filtering, type Pausable, visiting } from '../../base/pausable.js';
import type { Window } from '../../graphs/survey.js';
import { NO_CELL } from '../../propagation/frame.js';
import type { Traveller } from './traveller.js';

/** The ways from the starts to the targets at the start of a round. Where the map has none, they are those that need least change. */
export class RoutesToTargets {
  /** The cells where those ways need a change, those that most targets wait for first. */
  readonly gaps: number[] = [];
  /** By state on a route: the one before, the next ones, and a target that it leads to. */
  private readonly routes = new Map<number, { before: number; after: number[]; target: number }>();
  private readonly parents: Int32Array;
  private readonly steps: Int32Array;

  private constructor(private readonly traveller: Traveller) {
    const { moves, survey } = traveller;
    this.parents = survey.parents.slice(0, moves.cellCount);
    this.steps = new Int32Array(moves.cellCount).fill(-1);
  }

  /** The traveller must have just walked the whole map. */
  static *of(traveller: Traveller, missed: readonly number[]): Pausable<RoutesToTargets> {
    const made = new RoutesToTargets(traveller);
    const { journey, moves, survey } = traveller;
    if (journey.mover.keys.length > 0) return made;
    yield* visiting(survey.order, (state) => (made.steps[state] = survey.stepsTo(state)));
    const reached = yield* filtering(survey.order, (cell) => traveller.isTarget(cell));
    yield* visiting(journey.isOneOf ? reached.slice(0, 1) : reached, (target) =>
      made.addWalked(target, target),
    );
    const waiting = new Set(missed);
    const ends: number[][] = [];
    if (waiting.size > 0)
      yield* traveller.planner.searching(survey.order, (state, node) => {
        if (waiting.delete(state % moves.cellCount)) ends.push([state, node]);
        return journey.isOneOf ? ends.length > 0 : waiting.size === 0;
      });
    // The farthest target goes first, and so claims the gaps that the others share with it.
    for (const [target, node] of ends.reverse()) {
      made.addPlanned(target, node);
      yield;
    }
    return made;
  }

  /** Where the mover comes into a window or starts in it, and where it must go on from for the sake of targets outside. */
  through(window: Window): { entries: number[]; exits: number[] } {
    const { parents, routes, steps, traveller } = this;
    const [entries, exits, asides] = [new Array<number>(), new Array<number>(), new Array<number>()];
    const isLive = (state: number): boolean => traveller.isTarget(routes.get(state)?.target ?? state);
    for (const cell of window.cells) {
      const route = routes.get(cell);
      if (traveller.isStart(cell) || (route && route.before !== NO_CELL && !window.has(route.before)))
        entries.push(cell);
      else if (steps[cell] > 0 && !window.has(parents[cell])) asides.push(cell);
      if (route?.after.some((next) => !window.has(next) && isLive(next))) exits.push(cell);
    }
    // A way in that is later than a way out may depend on it.
    const soonest = exits.reduce(
      (least, exit) => (steps[exit] < 0 ? least : Math.min(least, steps[exit])),
      Infinity,
    );
    return { entries: [...entries, ...asides.filter((cell) => steps[cell] <= soonest)], exits };
  }

  crosses({ cells }: Window): boolean {
    return [...cells].some((cell) => this.routes.has(cell));
  }

  private addWalked(end: number, target: number): void {
    let [state, isNew] = [end, this.add(end, this.parents[end], target)];
    while (isNew && this.parents[state] !== NO_CELL) {
      const next = state;
      state = this.parents[state];
      isNew = this.add(state, this.parents[state], target);
      this.routes.get(state)?.after.push(next);
    }
  }

  private addPlanned(target: number, node: number): void {
    const hops = this.traveller.planner
      .hopsTo(node, (state) => this.routes.has(state) && this.steps[state] < 0)
      .reverse();
    if (hops.length > 0 && this.steps[hops[0].from] >= 0) this.addWalked(hops[0].from, target);
    for (const [at, { from, isNew, to }] of hops.entries()) {
      if (this.steps[to] >= 0) this.addWalked(to, target);
      else if (this.add(to, from, target)) this.routes.get(from)?.after.push(to);
      if (isNew && !(at > 0 && hops[at - 1].isNew)) this.gaps.push(to);
    }
  }

  private add(state: number, before: number, target: number): boolean {
    if (this.routes.has(state)) return false;
    this.routes.set(state, { before, after: [], target });
    return true;
  }
}
