import { indexOf, moved, opposite, pointOf, type Motion, type Side } from '../geometry.js';
import type { Neighbors } from '../neighbors.js';
import { LEFT_OPEN, symmetriesOf } from '../problem.js';
import { domainOfTile, EMPTY, tileOfDomain, type Domain } from '../propagation/domain-table.js';
import { NO_CELL } from '../propagation/frame.js';
import { Network, type Tie } from '../propagation/network.js';
import type { CellStates } from '../propagation/setup.js';
import { domainImages, inverted } from '../propagation/ties.js';
import { randomBelow, type Random } from '../random.js';
import { chooseTile } from '../search/tile-choice.js';
import { TUNING } from '../tuning.js';
import type { Workshop } from '../workshop.js';
import type { Flood } from './flood.js';

/** Cells that get other tiles. The three lists are parallel. */
export interface Change {
  readonly cells: number[];
  readonly from: number[];
  readonly to: number[];
}

/** What a punch needs to know of the map. */
export interface Ground extends Pick<Workshop, 'problem' | 'table' | 'budget'> {
  readonly weightsAt: (cell: number) => Float64Array;
  readonly cells: Uint16Array;
  /** By cell: what the setup and arc consistency leave, and whether it is held. */
  readonly start: CellStates;
  readonly neighbors: Neighbors;
  readonly flood: Flood;
  readonly random: Random;
}

const NOT_PUNCHED = -1;

/**
 * Solves the cells round some demands again, against the rest of a valid map, which so stays valid. Unlike a block, it
 * has any shape and costs microseconds. Under a symmetry, the images of its cells are solved with them.
 */
export class Punch {
  /** Nothing gentler would cure the fault, so its cost in shares is no reason to refuse it. */
  isLastResort = false;
  private demandedCells: number[] = [];
  private demandedDomains: Domain[] = [];
  /** The cells of later instalments, which all have the first demand's domain. */
  private waiting: number[] = [];
  /** By cell of the map: its place in the network. */
  private readonly places: Int32Array;
  private readonly motions: readonly {
    motion: Motion;
    turns: number;
    imageOf: Tie['imageOf'];
    preimageOf: Tie['imageOf'];
  }[];
  private network: Network;
  /** The cells in the network, from the demands outwards. */
  private cells: number[] = [];

  constructor(private readonly ground: Ground) {
    this.places = new Int32Array(ground.cells.length).fill(NOT_PUNCHED);
    this.motions = symmetriesOf(ground.problem).flatMap(({ motion, images }) => {
      const [imageOf, preimageOf] = [images, inverted(images)].map((table) =>
        domainImages(ground.table, table),
      );
      const forwards = { motion, turns: 1, imageOf, preimageOf };
      return motion === 'quarter-turn'
        ? [forwards, { motion, turns: 3, imageOf: preimageOf, preimageOf: imageOf }]
        : [forwards];
    });
    this.network = this.networkFor(64);
  }

  get isEmpty(): boolean {
    return this.demandedCells.length === 0;
  }

  get center(): number {
    return this.demandedCells[0];
  }

  get hasMoreInstalments(): boolean {
    return this.waiting.length > 0;
  }

  clear(): void {
    this.demandedCells = [];
    this.demandedDomains = [];
    this.waiting = [];
    this.isLastResort = false;
  }

  demand(cell: number, allowed: Domain): void {
    this.demandedCells.push(cell);
    this.demandedDomains.push(allowed);
  }

  /** The only demand of a punch. Solving cannot pause, so many cells come in instalments, from the end of the list. */
  demandOfAll(cells: number[], allowed: Domain): void {
    this.waiting = cells;
    this.nextInstalment(allowed);
  }

  nextInstalment(allowed = this.demandedDomains[0]): void {
    this.demandedCells = this.waiting.splice(-TUNING.mending.instalment);
    this.demandedDomains = this.demandedCells.map(() => allowed);
  }

  /** False when the setup rules a demand out, so that no radius would help. */
  isPermitted(): boolean {
    const { start, table } = this.ground;
    return this.demandedCells.every(
      (cell, at) => table.meet(start.domains[cell], this.demandedDomains[at]) !== EMPTY,
    );
  }

  /** Meets the demands within so many steps of them. With `keeps`, as many cells as it can keep their tiles. */
  solve(radius: number, keeps: boolean): Change | undefined {
    const { budget, cells: tiles, start, table } = this.ground;
    if (table.isCrowded) table.collect([start.domains, Int32Array.from(this.demandedDomains)]);
    this.gather(radius);
    const { cells, network, places } = this;
    const isSolved = this.setUp() && (!keeps || this.keepTiles()) && this.fill();
    const change: Change = { cells: [], from: [], to: [] };
    for (let place = 0; place < cells.length; place++) {
      const [cell, tile] = [cells[place], tileOfDomain(network.domains[place])];
      places[cell] = NOT_PUNCHED;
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

  private partnerOf(cell: number, { motion, turns }: { motion: Motion; turns: number }): number {
    const { size } = this.ground.problem;
    let point = pointOf(cell, size);
    for (let turn = 0; turn < turns; turn++) point = moved(motion, point, size);
    return indexOf(point, size);
  }

  private gather(radius: number): void {
    const { flood, neighbors, random, start } = this.ground;
    let sources = this.demandedCells;
    if (this.motions.length > 0) {
      const closed = new Set(sources);
      for (const cell of closed) for (const motion of this.motions) closed.add(this.partnerOf(cell, motion));
      sources = [...closed];
    }
    const reached = flood.spread(neighbors, sources, radius);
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
    } = this.ground;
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
    const { cells: tiles, neighbors, start, table } = this.ground;
    const { cells, network, places } = this;
    const { domains, sideCount, targets } = network;
    for (let place = 0; place < cells.length; place++) {
      const cell = cells[place];
      let domain = start.domains[cell];
      for (let side = 0; side < sideCount; side++) {
        const next = neighbors.at(cell, side);
        targets[place * sideCount + side] = next < 0 ? NO_CELL : places[next];
        if (next < 0 || places[next] !== NOT_PUNCHED) continue;
        const there = start.held[next] ? start.domains[next] : domainOfTile(tiles[next]);
        domain = table.meet(domain, table.support(there, opposite(side as Side)));
      }
      for (let tie = 0; tie < this.motions.length; tie++) {
        const partner = this.partnerOf(cell, this.motions[tie]);
        network.ties[tie].partners[place] = places[partner];
        if (places[partner] === NOT_PUNCHED && tiles[partner] < LEFT_OPEN)
          domain = table.meet(domain, this.motions[tie].preimageOf(domainOfTile(tiles[partner])));
      }
      if (domain === EMPTY) return false;
      domains[place] = domain;
    }
    for (let at = 0; at < this.demandedCells.length; at++) {
      const place = places[this.demandedCells[at]];
      if (
        place !== NOT_PUNCHED &&
        (domains[place] = table.meet(domains[place], this.demandedDomains[at])) === EMPTY
      )
        return false;
    }
    for (let place = 0; place < cells.length; place++) network.enqueue(place);
    return network.propagate();
  }

  /** From the outside inwards, so that what must change lies close to the demands. */
  private keepTiles(): boolean {
    const { cells: tiles, table } = this.ground;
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

  /** Draws the undecided cells by weight, those with fewest tiles first, and backs out of a few dead ends. */
  private fill(): boolean {
    const { random, table, weightsAt } = this.ground;
    const { cells, network } = this;
    const { domains } = network;
    const open = [...cells.keys()].filter((place) => !table.isDecided(domains[place]));
    const decisions: { place: number; tile: number; trailLength: number; end: number }[] = [];
    // The open cells from `end` on are decided.
    for (let backtracks = 0, end = open.length; ;) {
      while (end > 0 && table.isDecided(domains[open[end - 1]])) end--;
      const first = Math.max(0, end - TUNING.mending.comparedCells);
      let [place, fewest] = [NO_CELL, Infinity];
      for (let at = end - 1; at >= first && fewest > 2; at--) {
        const size = table.sizeOf(domains[open[at]]);
        if (size > 1 && size < fewest) [place, fewest] = [open[at], size];
      }
      network.work += Math.min(open.length, TUNING.mending.comparedCells) >> 4;
      if (place === NO_CELL) return true;
      const tile = chooseTile(table, domains[place], weightsAt(cells[place]), random);
      decisions.push({ place, tile, trailLength: network.trailLength, end });
      for (let isConsistent = network.restrict(place, domainOfTile(tile)); !isConsistent;) {
        const last = decisions.pop();
        if (!last || ++backtracks > TUNING.mending.backtracks) return false;
        network.undo(last.trailLength);
        ({ end } = last);
        isConsistent = network.restrict(last.place, table.without(domains[last.place], last.tile));
      }
    }
  }
}
