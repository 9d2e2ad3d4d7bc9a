import { CellQueue } from '../../base/cell-queue.js';
import { isPauseDue, type Pausable, visiting } from '../../base/pausable.js';
import { CLIMB, isGate, keysIn, type Moves, NO_KEY, ON, OPENED_BY } from '../../graphs/moves.js';
import type { Window } from '../../graphs/survey.js';
import type { Journey } from '../../model/requirement.js';
import { type Domain, EMPTY } from '../../propagation/domain-table.js';
import { NO_CELL } from '../../propagation/frame.js';
import type { Members } from '../../repair/members.js';
import type { WorkingMap } from '../../repair/working-map.js';

/** How a mover is held up at the end of a planned move: as the map has it, on a new block, or in something new to climb. */
const [AS_IT_IS, ON_BLOCK, CLIMBING] = [0, 1, 2];
const HOLDS = 3;
/** What the setup allows a cell to become. */
const [MAY_OPEN, MAY_SUPPORT, MAY_CLIMB] = [1, 2, 4];
/** A start, a target, a key or a gate is changed only to save so many other changes. */
export const PRECIOUS = 4;

/** One move of a plan: up or down, and then sideways. */
interface Hop {
  readonly from: number;
  readonly to: number;
  readonly hold: number;
  readonly rise: number;
  readonly side: number;
  readonly across: number;
  /** Whether the map must change for it. */
  readonly isNew: boolean;
}

/** What a plan must know of the journey's ends. */
interface Spots {
  readonly journey: Journey;
  readonly markers: readonly Members[];
  isStart(cell: number): boolean;
  isTarget(cell: number): boolean;
}

/** Finds the way of a mover that needs the fewest cells changed: Dijkstra's search through its moves, as they could be. */
export class Planner {
  private readonly holds: number;
  private readonly queue: CellQueue;
  /** By node, which is a state and a hold. */
  private readonly costs: Float32Array;
  private readonly stamps: Int32Array;
  private readonly parents: Int32Array;
  /** The rise, side and width of the move that ends there. */
  private readonly shapes: Int32Array;
  private stamp = 0;
  private window?: Window;
  private noise = 0;
  private node = 0;
  private held = 0;
  private readonly domains: Readonly<Record<'open' | 'passable' | 'on' | 'climb', Domain>>;
  /** By cell, once it has been asked for. */
  private readonly abilities: Int8Array;

  constructor(
    private readonly map: WorkingMap,
    private readonly moves: Moves,
    byTile: Int32Array,
    private readonly spots: Spots,
  ) {
    this.holds = moves.hasGravity ? HOLDS : 1;
    const nodes = moves.stateCount * this.holds;
    this.queue = new CellQueue(nodes);
    this.costs = new Float32Array(nodes);
    this.abilities = new Int8Array(moves.cellCount).fill(-1);
    [this.stamps, this.parents, this.shapes] = [0, 1, 2].map(() => new Int32Array(nodes));
    const having = (bits: number): Domain =>
      map.sets.of([...byTile.keys()].filter((tile) => byTile[tile] & bits));
    const [, unmarked] = map.sets.split(spots.markers.flatMap(({ tiles }) => tiles));
    const plain = map.table.meet(having(NO_KEY), unmarked);
    this.domains = {
      open: plain === EMPTY ? having(NO_KEY) : plain,
      passable: having(OPENED_BY),
      on: having(ON),
      climb: having(CLIMB),
    };
  }

  /**
   * Searches on from some states until `isLast` says so of one, and returns that one's node or NO_CELL. With `noise`, changes have
   * random prices, so that another try gives another plan.
   */
  *searching(
    sources: readonly number[],
    isLast: (state: number, node: number) => boolean,
    window?: Window,
    noise = 0,
  ): Pausable<number> {
    const { costs, holds, queue, stamps } = this;
    [this.window, this.noise] = [window, noise];
    this.stamp++;
    yield* visiting(sources, (state) => {
      const node = state * holds;
      [stamps[node], this.parents[node]] = [this.stamp, NO_CELL];
      queue.set(node, (costs[node] = 0));
    });
    let [last, seen] = [NO_CELL, 0];
    for (; queue.size > 0 && last === NO_CELL; seen++) {
      const node = queue.first;
      queue.delete(node);
      if (isLast(Math.floor(node / holds), node)) last = node;
      else this.expand(node);
      if (isPauseDue(8 * seen + 7)) yield;
    }
    queue.clear();
    this.map.budget.spend(seen * holds);
    return last;
  }

  /** The moves that lead to a node, from the last back to a source, or to a state that is known. */
  hopsTo(node: number, isKnown?: (state: number) => boolean): Hop[] {
    const { costs, holds, parents, shapes } = this;
    const hops: Hop[] = [];
    for (; parents[node] !== NO_CELL && !isKnown?.(Math.floor(node / holds)); node = parents[node]) {
      const [from, to] = [parents[node], node].map((each) => Math.floor(each / holds));
      const shape = shapes[node];
      const isNew = costs[node] > costs[parents[node]];
      hops.push({
        from,
        to,
        isNew,
        hold: node % holds,
        rise: shape >> 16,
        side: (shape >> 8) & 0xff,
        across: shape & 0xff,
      });
    }
    return hops;
  }

  /** Asks the map's move for the first so many changes on the way to a node, and to keep the moves between them free. */
  demandWay(node: number, most: number): void {
    const { domains, map, moves } = this;
    const hops = this.hopsTo(node).reverse();
    for (let at = 0; at < hops.length && most >= 0; at++) {
      const { from, hold, isNew, to } = hops[at];
      most -= Number(isNew);
      if (most < 0 || !(isNew || hops.at(Math.max(0, at - 1))?.isNew)) continue;
      const held = Math.floor(from / moves.cellCount);
      for (const cell of this.cellsSweptBy(hops[at]))
        map.move.demand(cell, moves.traits[cell] & (held | NO_KEY) ? domains.passable : domains.open);
      const end = to % moves.cellCount;
      if (hold === ON_BLOCK) map.move.demand(map.neighbors.at(end, moves.down), domains.on);
      if (hold === CLIMBING) map.move.demand(end, domains.climb);
    }
  }

  private cellsSweptBy({ across, from, rise, side }: Hop): number[] {
    const { cellCount, down, height, neighbors, up } = this.moves;
    const swept: number[] = [];
    for (let step = 0, cell = from % cellCount; step < Math.abs(rise) + across; step++) {
      cell = neighbors.at(cell, step >= Math.abs(rise) ? side : rise > 0 ? up : down);
      for (let part = 0, own = cell; part < height; part++, own = neighbors.at(own, up)) swept.push(own);
    }
    return swept;
  }

  private expand(node: number): void {
    const { holds, moves } = this;
    const { cellCount, down, mover, neighbors, sideways, up } = moves;
    const [state, hold] = [Math.floor(node / holds), node % holds];
    const cell = state % cellCount;
    [this.node, this.held] = [node, (state - cell) / cellCount];
    const cost = this.costs[node];
    const isClimbing = hold === CLIMBING || (moves.traits[cell] & CLIMB) !== 0;
    const isSupported = hold !== AS_IT_IS || moves.isSupported(cell);
    if (isSupported) for (const side of sideways) this.arrive(neighbors.at(cell, side), cost, 0, side, 1);
    if (!moves.hasGravity) return;
    // Going down from solid ground is digging, which `arrive` prices.
    const lower = neighbors.at(cell, down);
    // A start in the air is held up where it is. Other cells are so when a move ends in them.
    if (!isSupported && lower >= 0 && this.spots.isStart(cell))
      this.relax(node + ON_BLOCK, cost + this.priceOf(lower, MAY_SUPPORT), 0);
    const isStuck =
      hold === ON_BLOCK ||
      (isSupported && !isClimbing && moves.fits(lower, this.held) && !(moves.traits[lower] & CLIMB));
    const fallen = isStuck ? Infinity : this.arrive(lower, cost, -1, 0, 0);
    if (!isSupported && mover.jump[0] > 0 && fallen < Infinity)
      for (const side of sideways) this.arrive(neighbors.at(lower, side), fallen, -1, side, 1);
    const highest = isSupported ? Math.max(mover.jump[0], Number(isClimbing)) : 0;
    for (let rise = 1, top = cell, risen = cost; rise <= highest && risen < Infinity; rise++) {
      risen = this.arrive((top = neighbors.at(top, up)), risen, rise, 0, 0);
      for (const side of mover.jump[0] > 0 ? sideways : [])
        for (let far = 1, next = top, flown = risen; far <= mover.jump[1] && flown < Infinity; far++)
          flown = this.arrive((next = neighbors.at(next, side)), flown, rise, side, far);
    }
  }

  /** Ends the move in a cell, in each way that the mover could be held there. Returns the cost of coming so far. */
  private arrive(cell: number, before: number, rise: number, side: number, across: number): number {
    const { moves } = this;
    if (cell < 0 || this.window?.has(cell) === false) return Infinity;
    let cost = before;
    for (let part = 0, own = cell; part < moves.height; part++, own = moves.neighbors.at(own, moves.up)) {
      if (own < 0) return Infinity;
      if (!(moves.traits[own] & (this.held | NO_KEY))) cost += this.priceOf(own, MAY_OPEN);
    }
    if (cost === Infinity) return cost;
    const node = (cell + (this.held | keysIn(moves.traits[cell])) * moves.cellCount) * this.holds;
    const shape = (rise << 16) | (side << 8) | across;
    this.relax(node, cost, shape);
    if (!moves.hasGravity) return cost;
    const below = moves.neighbors.at(cell, moves.down);
    // A block cannot be put where the mover has just risen through.
    if (below >= 0 && (across > 0 || rise < 0) && !moves.isSupported(cell))
      this.relax(node + ON_BLOCK, cost + this.priceOf(below, MAY_SUPPORT), shape);
    if (moves.mover.climb.length > 0 && !(moves.traits[cell] & CLIMB))
      this.relax(node + CLIMBING, cost + this.priceOf(cell, MAY_CLIMB), shape);
    return cost;
  }

  private relax(node: number, exactCost: number, shape: number): void {
    const cost = Math.fround(exactCost);
    if (cost >= (this.stamps[node] === this.stamp ? this.costs[node] : Infinity)) return;
    this.stamps[node] = this.stamp;
    this.parents[node] = this.node;
    this.shapes[node] = shape;
    this.queue.set(node, (this.costs[node] = cost));
  }

  private priceOf(cell: number, ability: number): number {
    const { domains, map, moves, spots } = this;
    if (this.abilities[cell] < 0) {
      const may = (domain: Domain, bit: number): number => (map.permits(cell, domain) ? bit : 0);
      this.abilities[cell] =
        may(domains.open, MAY_OPEN) | may(domains.on, MAY_SUPPORT) | may(domains.climb, MAY_CLIMB);
    }
    if (!(this.abilities[cell] & ability)) return Infinity;
    const traits = moves.traits[cell];
    const isSpot = spots.isStart(cell) || (!spots.journey.isOneOf && spots.isTarget(cell));
    const isPrecious = keysIn(traits) !== 0 || isGate(traits) || isSpot;
    // The same in one search, and another in the next.
    const luck =
      (Math.imul(Math.imul(cell + 1, 0x9e3779b1) ^ Math.imul(this.stamp, 0x85ebca6b), 0x2c1b3c6d) >>> 8) /
      2 ** 24;
    return (isPrecious ? PRECIOUS : 1) + this.noise * luck;
  }
}
