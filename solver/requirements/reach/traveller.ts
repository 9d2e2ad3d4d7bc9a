import type { Change, Listener } from '../../base/change.js';
import { countingTo, type Pausable } from '../../base/pausable.js';
import { pickFrom } from '../../base/random.js';
import { visitingRegion } from '../../base/regions.js';
import { Moves, NO_TILE, OPENED_BY, START, TARGET, traitsOf } from '../../graphs/moves.js';
import { Survey, type Window } from '../../graphs/survey.js';
import { UNDECIDED } from '../../model/problem.js';
import type { Journey, Tiles } from '../../model/requirement.js';
import type { Domain } from '../../propagation/domain-table.js';
import { NO_CELL } from '../../propagation/frame.js';
import { Members } from '../../repair/members.js';
import type { WorkingMap } from '../../repair/working-map.js';
import { Planner } from './planner.js';

/** A window has at least so many cells, so that there is room for a way round. */
const LEAST_WINDOW = 600;

/** Tiles that fill more of the mover's room are no markers, such as the air of `reach one of air at -1, *`. */
const MOST_MARKER_SHARE = 1 / 4;

const travellers = new WeakMap<WorkingMap, Map<string, Traveller>>();

/** A journey on a map under repair. The constraints of one `reach` share it, and its survey is that of whichever walked last. */
export class Traveller implements Listener {
  readonly moves: Moves;
  readonly survey: Survey;
  readonly byTile: Int32Array;
  /** The tiles that the mover can never be in, but for those that are only closed to this traveller. */
  readonly walls: Domain;
  /** The starts and the targets, each unless they are ordinary ground. */
  readonly markers: readonly Members[];
  private knownPlanner?: Planner;
  /** By cell: the last window that had it. */
  private readonly stamps: Int32Array;
  private stamp = 0;

  private constructor(
    readonly map: WorkingMap,
    readonly journey: Journey,
    readonly starts: Members,
    readonly targets: Members,
    closed?: Tiles,
  ) {
    this.moves = new Moves(map.problem, map.neighbors, journey.mover);
    this.survey = new Survey(this.moves, map.budget);
    this.byTile = traitsOf(journey, map.table.tileCount, closed);
    const open = traitsOf(journey, map.table.tileCount);
    this.walls = map.sets.of([...open.keys()].filter((tile) => !(open[tile] & OPENED_BY)));
    this.stamps = new Int32Array(map.cells.length);
    const cellsWith = (flags: ArrayLike<number>): number =>
      map.shares.counts.reduce((sum, count, tile) => (flags[tile] ? sum + count : sum), 0);
    const room = cellsWith(open.map((traits) => traits & OPENED_BY));
    this.markers = [starts, targets].filter(({ has }) => cellsWith(has) <= MOST_MARKER_SHARE * room);
  }

  static *of(map: WorkingMap, journey: Journey, closed?: Tiles): Pausable<Traveller> {
    const known = travellers.get(map) ?? new Map<string, Traveller>();
    travellers.set(map, known);
    const key = JSON.stringify([journey, closed]);
    const shared = known.get(key);
    if (shared) return shared;
    const starts = map.track(yield* Members.of(map, journey.starts.tiles, journey.starts.region));
    const targets = map.track(yield* Members.of(map, journey.targets.tiles, journey.targets.region));
    const traveller = map.track(new Traveller(map, journey, starts, targets, closed));
    yield* countingTo(map.cells.length, (cell) => traveller.note(cell, UNDECIDED, map.cells[cell]));
    known.set(key, traveller);
    return traveller;
  }

  get planner(): Planner {
    return (this.knownPlanner ??= new Planner(this.map, this.moves, this.byTile, this));
  }

  note(cell: number, _: number, to: number): void {
    this.moves.traits[cell] = this.byTile[to] ?? NO_TILE;
  }

  isTouchedBy({ from, to }: Change): boolean {
    return from.some((tile, at) => this.byTile[tile] !== this.byTile[to[at]]);
  }

  isStart(cell: number): boolean {
    return (this.moves.traits[cell] & START) !== 0 && this.starts.covers(cell);
  }

  isTarget(cell: number): boolean {
    return (this.moves.traits[cell] & TARGET) !== 0 && this.targets.covers(cell);
  }

  /** Walks the whole map, and returns the targets that it must reach and does not. */
  *missedTargets(): Pausable<number[]> {
    const survey = yield* this.survey.walking(yield* this.starts.listing());
    const missed = yield* this.targets.listing((cell) => !survey.reaches(cell));
    return this.journey.isOneOf && missed.length < this.targets.count ? [] : missed;
  }

  /** Whether there is a start, and a target where one must be. */
  get hasEnds(): boolean {
    return this.starts.count > 0 && (this.targets.count > 0 || !this.journey.isOneOf);
  }

  /**
   * The cells in sight of some, or undefined where that is most of the map. A key works from afar, so a mover that has any is always
   * judged on the whole map. It lasts until the next call, and asking again for the same cells gives the same window.
   */
  *windowAround(cells: readonly number[]): Pausable<Window | undefined> {
    const { map, stamps } = this;
    const most = Math.max(LEAST_WINDOW, map.sight) + 3 * cells.length;
    if (2 * most > map.cells.length || this.journey.mover.keys.length > 0) return undefined;
    const inside = (yield* map.flood.spreading(map.neighbors, cells, Infinity, most)).slice();
    const stamp = ++this.stamp;
    for (const cell of inside) stamps[cell] = stamp;
    return { cells: inside, has: (cell) => stamps[cell] === stamp };
  }

  /** Asks for a start or a target, where there is none. */
  *place(spots: Members): Pausable<void> {
    const { map } = this;
    const places: number[] = [];
    yield* visitingRegion(spots.region, map.problem.size, (cell) => places.push(cell));
    const allowed = map.sets.of(spots.tiles);
    const cell = map.placeFor(allowed, () => pickFrom(places, map.random) ?? NO_CELL);
    if (cell !== NO_CELL) map.move.demand(cell, allowed);
  }
}
