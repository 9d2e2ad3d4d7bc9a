import { PAUSES } from '../../base/limits.js';
import { finish, type Pausable, visiting } from '../../base/pausable.js';
import { pickFrom, randomBelow, shuffling } from '../../base/random.js';
import { BLOCKED } from '../../graphs/paths.js';
import type { Graph } from '../../model/neighbors.js';
import { missOf, type PartsHave, type Tiles } from '../../model/requirement.js';
import { type Domain, EMPTY } from '../../propagation/domain-table.js';
import { NO_CELL } from '../../propagation/frame.js';
import { Digger } from '../../repair/digger.js';
import type { WorkingMap } from '../../repair/working-map.js';
import { relocateAmong } from '../relocation.js';
import type { Part, PartCensus } from './census.js';

/** The moves that make, change and take away the parts of a set. Each fills in the map's move. */
export class PartSurgeon {
  private readonly inside: Domain;
  private readonly outside: Domain;
  private readonly digger: Digger;

  constructor(
    private readonly requirement: PartsHave,
    private readonly map: WorkingMap,
    private readonly census: PartCensus,
  ) {
    [this.inside, this.outside] = map.sets.split(requirement.walk.tiles);
    this.digger = new Digger(map, requirement.walk, census.paths);
  }

  /** Fills it in, joins it to its nearest neighbour, or has it chosen no more. */
  *removePart(part: Part, attempt: number): Pausable<void> {
    const { census, map, requirement } = this;
    const { cells } = part;
    if (attempt % 3 !== 2 && this.unchoose(part)) return;
    const canGo = cells.every((cell) => map.permits(cell, this.outside));
    // Filling a large part in would upset the shares, and joining it does not.
    const mostFilled = map.isTouched ? map.options.nearby : map.options.mostTries;
    if (canGo && cells.length <= mostFilled === (attempt % 2 === 0) && attempt % 4 < 3) {
      map.move.demandOfAll(cells.toReversed(), this.outside);
      return;
    }
    const own = new Set(cells);
    const isGoal = (cell: number): boolean => census.paths.roles[cell] !== BLOCKED && !own.has(cell);
    if (requirement.walk.tiles.length > 0)
      yield* this.digger.dig(pickFrom(cells, map.random), isGoal, map.options.walkingCost);
  }

  /** Marks a part that is not chosen, starts a new one, or splits a large one. */
  *addPart(attempt: number): Pausable<void> {
    const { census, map, requirement } = this;
    const members = yield* map.membersOf(requirement.walk.tiles);
    const some = members.draw();
    const part = some === NO_CELL ? undefined : yield* census.partAt(some);
    if (part && !part.isChosen) {
      if (requirement.without)
        this.demandIn(
          part.cells.filter((cell) => requirement.without?.includes(map.cells[cell])),
          this.inside,
          requirement.without,
          Infinity,
        );
      if (requirement.with) this.demandOne(part.cells, map.sets.of(requirement.with));
    } else if (part && part.cells.length > 2 && attempt % 2 === 1) {
      yield* this.split(part, 1 + randomBelow(map.random, part.cells.length >> 1), attempt >> 1);
    } else {
      const company = (cell: number): number => members.near(cell, 3, map.neighbors.sideCount).length;
      const seed = requirement.with
        ? map.table.meet(this.inside, map.sets.of(requirement.with))
        : this.inside;
      const cell = map.placeFor(seed, undefined, company);
      if (cell === NO_CELL) return;
      map.move.demand(cell, seed);
      for (const next of census.rimOf([cell]))
        if (census.paths.roles[next] !== BLOCKED && attempt % 4 === 2) map.move.demand(next, this.outside);
    }
  }

  /** Adds the nearest cells, until it has so many. */
  *grow(cells: readonly number[], size: number): Pausable<void> {
    const { inside, map } = this;
    const room: Graph = {
      sideCount: map.neighbors.sideCount,
      at(cell, side) {
        const next = map.neighbors.at(cell, side);
        return next >= 0 && map.permits(next, inside) ? next : NO_CELL;
      },
    };
    const from = yield* shuffling([...cells], map.random);
    const grown = yield* map.flood.spreading(room, from, Infinity, size);
    const added = [...grown.subarray(cells.length, Math.min(size, cells.length + PAUSES.work))];
    for (const cell of added) map.move.demand(cell, inside);
  }

  /** Walls off up to so many cells at one end. Or asks for a single cell, from which the rules may build a wall of their own. */
  *split({ cells }: Part, size: number, attempt: number): Pausable<void> {
    const { census, map, outside } = this;
    if (attempt % 3 === 2) return this.demandOne(cells, outside);
    const end =
      (yield* map.flood.spreading(census.paths, [pickFrom(cells, map.random)], Infinity, 4 * size)).at(-1) ??
      cells[0];
    const order = yield* map.flood.spreading(census.paths, [end], Infinity, 4 * size + PAUSES.work);
    const rings: number[][] = [];
    yield* visiting(order, (cell) => (rings[map.flood.distanceTo(cell)] ??= []).push(cell));
    const last = map.flood.distanceTo(order[Math.min(size, order.length - 1)]);
    // The narrowest ring, of those that leave a fair share on the near side.
    const ring = rings
      .slice((last + 1) >> 1, last + 1)
      .reduce((a, b) => (b.length <= a.length + Number(map.random() < 0.3) ? b : a));
    for (const cell of ring) map.move.demand(cell, outside);
  }

  /** Adds or takes away some of what is counted in a part, or round it. */
  recount({ cells, counted, figure, rim, wanted }: Part, attempt: number): void {
    const { inside, map, outside, requirement } = this;
    const [places, kept] = requirement.measure === 'beside' ? [rim, outside] : [cells, inside];
    // At first the part keeps its outline.
    const within = attempt < map.options.leastTries ? kept : map.table.full;
    if (figure < wanted[0]) this.demandOne(places, map.table.meet(within, map.sets.of(requirement.tiles)));
    else this.demandIn(counted, within, requirement.tiles, attempt % 2 === 0 ? figure - wanted[1] : 1);
  }

  /** Takes the tile by which a part is chosen to a part that has what is asked. */
  *moveMark({ cells }: Part): Pausable<boolean> {
    const { census, map, requirement } = this;
    const marks = cells.filter((cell) => requirement.with?.includes(map.cells[cell]));
    if (!requirement.with || marks.length === 0) return false;
    const members = yield* map.membersOf(requirement.walk.tiles);
    for (let draw = 0; draw < map.options.mostTries; draw++) {
      const other = yield* census.partAt(members.draw());
      if (missOf(other.figure, other.wanted) === 0 && !other.isChosen)
        return relocateAmong(map, pickFrom(marks, map.random), requirement.with, other.cells);
    }
    return false;
  }

  private unchoose({ cells }: Part): boolean {
    const { inside, map, requirement } = this;
    if (requirement.with)
      this.demandIn(
        cells.filter((cell) => requirement.with?.includes(map.cells[cell])),
        inside,
        requirement.with,
        Infinity,
      );
    return !map.move.isEmpty;
  }

  private demandOne(places: readonly number[], allowed: Domain): void {
    const { map } = this;
    const cell =
      allowed === EMPTY ? NO_CELL : map.placeFor(allowed, () => pickFrom(places, map.random) ?? NO_CELL);
    if (cell !== NO_CELL) map.move.demand(cell, allowed);
  }

  /** Asks up to so many of some cells for a tile that is `within`, and none of `unwanted`. */
  private demandIn(cells: readonly number[], within: Domain, unwanted: Tiles, most: number): void {
    const { map } = this;
    const allowed = map.table.meet(within, map.sets.split(unwanted)[1]);
    const able = finish(
      shuffling(
        cells.filter((cell) => map.permits(cell, allowed)),
        map.random,
      ),
    );
    for (const cell of able.slice(0, Math.min(most, PAUSES.work))) map.move.demand(cell, allowed);
  }
}
