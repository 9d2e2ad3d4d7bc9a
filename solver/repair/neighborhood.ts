import type { Change } from '../base/change.js';
import { indexOf, type Motion, moved, opposite, pointOf, type Side } from '../base/geometry.js';
import { PAUSES } from '../base/limits.js';
import { type Random, randomBelow } from '../base/random.js';
import type { Flood } from '../graphs/flood.js';
import type { Neighbors } from '../model/neighbors.js';
import { LEFT_OPEN, symmetriesOf } from '../model/problem.js';
import { type Domain, domainOfTile, EMPTY, tileOfDomain } from '../propagation/domain-table.js';
import { NO_CELL } from '../propagation/frame.js';
import { Network, type Tie } from '../propagation/network.js';
import type { CellStates } from '../propagation/setup.js';
import { domainImages, inverted } from '../propagation/ties.js';
import type { SolverContext } from '../search/context.js';
import { chooseTile } from '../search/tile-choice.js';
import type { TilesAround } from '../weights/patch-table.js';
import type { Move } from './move.js';

/** What a neighbourhood needs to know of the map. */
export interface Surroundings extends Pick<
  SolverContext,
  'problem' | 'table' | 'budget' | 'options' | 'weights'
> {
  readonly weightsAt: (cell: number) => Float64Array;
  readonly cells: Uint16Array;
  /** By cell: what the setup and arc consistency leave, and whether it is held. */
  readonly start: CellStates;
  readonly neighbors: Neighbors;
  readonly flood: Flood;
  readonly random: Random;
  readonly move: Move;
}

const OUTSIDE = -1;

/**
 * Solves the cells round a move again, against the rest of a valid map, which so stays valid. Unlike a block, it has any
 * shape and costs microseconds. Under a symmetry, the images of its cells are solved with them.
 */
export class Neighborhood implements TilesAround {
  /** By cell of the map: its place in the network. */
  private readonly places: Int32Array;
  private readonly motions: readonly {
    motion: Motion;
    turns: number;
    imageOf: Tie['imageOf'];
    preimageOf: Tie['imageOf'];
  }[];
  private network: Network;
  /** The cells that the move cannot leave as they are. */
  private core: number[] = [];
  /** The cells in the network, from the core outwards. */
  private cells: number[] = [];

  constructor(private readonly map: Surroundings) {
    this.places = new Int32Array(map.cells.length).fill(OUTSIDE);
    this.motions = symmetriesOf(map.problem).flatMap(({ motion, images }) => {
      const [imageOf, preimageOf] = [images, inverted(images)].map((table) => domainImages(map.table, table));
      const forwards = { motion, turns: 1, imageOf, preimageOf };
      return motion === 'quarter-turn'
        ? [forwards, { motion, turns: 3, imageOf: preimageOf, preimageOf: imageOf }]
        : [forwards];
    });
    this.network = this.networkFor(64);
  }

  /**
   * Finds the core: the move's cells, and each cell whose tile these rule out in turn. So a move grows to a whole piece, or
   * to a structure across the map. False if it cannot be made, or would change more than so many further cells.
   */
  findCore(most: number): boolean {
    const { budget, cells: tiles, move, neighbors, options, start, table } = this.map;
    if (table.isCrowded) table.collect([start.domains, Int32Array.from(move.domains)]);
    const domains = new Map<number, Domain>();
    const core = new Set(move.cells);
    const pending: number[] = [];
    const narrow = (cell: number, allowed: Domain): boolean => {
      const before = domains.get(cell) ?? start.domains[cell];
      const after = table.meet(before, allowed);
      if (after !== before) domains.set(cell, after);
      if (after !== before && !table.has(after, tiles[cell])) pending.push(cell);
      return after !== EMPTY;
    };
    let isPossible = move.cells.every((cell, at) => narrow(cell, move.domains[at]));
    for (let at = 0; at < pending.length && isPossible && options.growsMoves; at++) {
      const cell = pending[at];
      if (start.held[cell]) continue;
      isPossible = core.add(cell).size <= move.cells.length + most;
      for (let side = 0; side < neighbors.sideCount && isPossible; side++) {
        const next = neighbors.at(cell, side);
        if (next >= 0 && !start.held[next])
          isPossible = narrow(next, table.support(domains.get(cell) ?? EMPTY, side as Side));
      }
    }
    budget.spend(pending.length);
    for (const cell of core) for (const motion of this.motions) core.add(this.partnerOf(cell, motion));
    this.core = [...core];
    return isPossible;
  }

  /** Makes the move within so many steps of its core. With `keeps`, as many cells as it can keep their tiles. */
  solve(radius: number, keeps: boolean): Change | undefined {
    const { budget, cells: tiles } = this.map;
    this.gather(radius);
    const { cells, network, places } = this;
    const isSolved = this.setUp() && (!keeps || this.keepTiles()) && this.fill();
    const change: Change = { cells: [], from: [], to: [] };
    for (let place = 0; place < cells.length; place++) {
      const [cell, tile] = [cells[place], tileOfDomain(network.domains[place])];
      places[cell] = OUTSIDE;
      if (!isSolved || tile === tiles[cell]) continue;
      change.cells.push(cell);
      change.from.push(tiles[cell]);
      change.to.push(tile);
    }
    network.commit();
    network.work += cells.length;
    budget.payFor(network);
    return isSolved ? change : undefined;
  }

  at(cell: number, side: number): number {
    return this.map.neighbors.at(cell, side);
  }

  /** As far as the move has come. */
  tileAt(cell: number): number {
    return this.places[cell] === OUTSIDE ? this.map.cells[cell] : this.network.tileAt(this.places[cell]);
  }

  private partnerOf(cell: number, { motion, turns }: { motion: Motion; turns: number }): number {
    const { size } = this.map.problem;
    let point = pointOf(cell, size);
    for (let turn = 0; turn < turns; turn++) point = moved(motion, point, size);
    return indexOf(point, size);
  }

  private gather(radius: number): void {
    const { flood, neighbors, random, start } = this.map;
    const reached = flood.spread(neighbors, this.core, radius);
    const cells: number[] = (this.cells = []);
    for (let at = 0, ringStart = 0; at < reached.length; at++) {
      if (at > 0 && flood.distanceTo(reached[at]) > flood.distanceTo(reached[at - 1]))
        ringStart = cells.length;
      if (start.held[reached[at]]) continue;
      // Each ring is shuffled, since the order of the flood would give every repair the same lean.
      const place = ringStart + randomBelow(random, cells.length - ringStart + 1);
      cells.push(reached[at]);
      [cells[place], cells[cells.length - 1]] = [reached[at], cells[place]];
    }
    cells.forEach((cell, place) => (this.places[cell] = place));
    if (cells.length > this.network.domains.length) this.network = this.networkFor(2 * cells.length);
  }

  private networkFor(capacity: number): Network {
    const {
      neighbors: { sideCount },
      table,
    } = this.map;
    const network = new Network(
      table,
      sideCount,
      new Int32Array(capacity * sideCount),
      new Int32Array(capacity),
      new Uint8Array(capacity),
    );
    for (const { imageOf } of this.motions)
      network.ties.push({ partners: new Int32Array(capacity), imageOf });
    return network;
  }

  private setUp(): boolean {
    const { cells: tiles, move, neighbors, start, table } = this.map;
    const { cells, network, places } = this;
    const { domains, sideCount, targets } = network;
    for (let place = 0; place < cells.length; place++) {
      const cell = cells[place];
      let domain = start.domains[cell];
      for (let side = 0; side < sideCount; side++) {
        const next = neighbors.at(cell, side);
        targets[place * sideCount + side] = next < 0 ? NO_CELL : places[next];
        if (next < 0 || places[next] !== OUTSIDE) continue;
        const there =
          start.held[next] || tiles[next] >= LEFT_OPEN ? start.domains[next] : domainOfTile(tiles[next]);
        domain = table.meet(domain, table.support(there, opposite(side as Side)));
      }
      for (let tie = 0; tie < this.motions.length; tie++) {
        const partner = this.partnerOf(cell, this.motions[tie]);
        network.ties[tie].partners[place] = places[partner];
        if (places[partner] === OUTSIDE && tiles[partner] < LEFT_OPEN)
          domain = table.meet(domain, this.motions[tie].preimageOf(domainOfTile(tiles[partner])));
      }
      if (domain === EMPTY) return false;
      domains[place] = domain;
    }
    for (let at = 0; at < move.cells.length; at++) {
      const place = places[move.cells[at]];
      if (place !== OUTSIDE && (domains[place] = table.meet(domains[place], move.domains[at])) === EMPTY)
        return false;
    }
    for (let place = 0; place < cells.length; place++) network.enqueue(place);
    return network.propagate();
  }

  /** From the outside inwards, so that what must change lies close to the core. */
  private keepTiles(): boolean {
    const { cells: tiles, table } = this.map;
    const { cells, network } = this;
    for (let place = cells.length - 1; place >= 0; place--) {
      const [tile, domain] = [tiles[cells[place]], network.domains[place]];
      if (table.isDecided(domain) || !table.has(domain, tile)) continue;
      const before = network.trailLength;
      if (network.restrict(place, domainOfTile(tile))) continue;
      network.undo(before);
      if (!network.restrict(place, table.without(domain, tile))) return false;
    }
    return true;
  }

  private weightsFor(place: number): Float64Array {
    const { table, weights, weightsAt } = this.map;
    const cell = this.cells[place];
    return (
      weights.patches?.bend(weightsAt(cell), table, this.network.domains[place], cell, this) ??
      weightsAt(cell)
    );
  }

  /** Draws the undecided cells by weight, those with fewest tiles first, and backs out of a few dead ends. */
  private fill(): boolean {
    const { options, random, table } = this.map;
    const { cells, network } = this;
    const { domains } = network;
    const open = [...cells.keys()].filter((place) => !table.isDecided(domains[place]));
    const decisions: { place: number; tile: number; trailLength: number; end: number }[] = [];
    // The open cells from `end` on are decided.
    for (let backtracks = 0, end = open.length; ;) {
      while (end > 0 && table.isDecided(domains[open[end - 1]])) end--;
      const first = Math.max(0, end - PAUSES.work);
      let [place, fewest] = [NO_CELL, Infinity];
      for (let at = end - 1; at >= first && fewest > 2; at--) {
        const size = table.sizeOf(domains[open[at]]);
        if (size > 1 && size < fewest) [place, fewest] = [open[at], size];
      }
      network.work += Math.min(open.length, PAUSES.work) >> 4;
      if (place === NO_CELL) return true;
      const tile = chooseTile(table, domains[place], this.weightsFor(place), random);
      decisions.push({ place, tile, trailLength: network.trailLength, end });
      for (let isConsistent = network.restrict(place, domainOfTile(tile)); !isConsistent;) {
        const last = decisions.pop();
        if (!last || ++backtracks > options.backtracks) return false;
        network.undo(last.trailLength);
        ({ end } = last);
        isConsistent = network.restrict(last.place, table.without(domains[last.place], last.tile));
      }
    }
  }
}
