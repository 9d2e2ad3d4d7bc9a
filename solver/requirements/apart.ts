import { inMap } from '../base/numbers.js';
import { filtering, type Pausable } from '../base/pausable.js';
import { randomBelow, shuffling } from '../base/random.js';
import { latticeOf } from '../lattice/lattice.js';
import type { Spacing } from '../model/requirement.js';
import { firstCellOf } from '../model/rules.js';
import { tileOfDomain } from '../propagation/domain-table.js';
import { NO_CELL } from '../propagation/frame.js';
import type { Constraint, Violations } from '../repair/goal.js';
import type { Members } from '../repair/members.js';
import type { WorkingMap } from '../repair/working-map.js';
import type { Kind } from './kind.js';

/** A cell's conflicts are counted up to this many, so that a crowded map is as quick to judge as a sparse one. */
const MOST_CONFLICTS = 6;

class ApartConstraint implements Constraint {
  latestFault = 0;

  constructor(
    private readonly map: WorkingMap,
    private readonly own: Members,
    private readonly others: Members,
    private readonly radius: number,
  ) {}

  *violations(): Pausable<Violations> {
    const { cells, problem, random } = this.map;
    const [near] = yield* this.others.partition(yield* this.own.listing(), this.radius);
    const faults = problem.rules.pieces
      ? yield* filtering(near, (cell) => this.rivalsOf(cell, cells[cell], this.others, 1).length > 0)
      : near;
    return { cost: faults.length, faults: yield* shuffling(faults, random) };
  }

  riseOfCell(cell: number, from: number, to: number): number {
    const { own, others } = this;
    const rise = (set: Members, shunned: Members): number => {
      // A cell that passes from one piece to another may have other rivals.
      if (set.has[to] === set.has[from] && !this.map.problem.rules.pieces) return 0;
      const [before, after] = [from, to].map((tile) =>
        set.has[tile] ? this.rivalsOf(cell, tile, shunned, MOST_CONFLICTS).length : 0,
      );
      if (after > 0) this.latestFault = cell;
      return after - before;
    };
    return own === others ? rise(own, own) : rise(own, others) + rise(others, own);
  }

  suggest(fault: number, attempt: number): boolean {
    const { map } = this;
    for (const [set, shunned] of [
      [this.own, this.others],
      [this.others, this.own],
    ]) {
      const [rival] = set.has[map.cells[fault]] ? this.rivalsOf(fault, map.cells[fault], shunned, 1) : [];
      if (rival === undefined) continue;
      // The set that has lost less gives way. Among equals the rival does, which leaves the survivors closely packed.
      const rivalYields = map.shares.fullnessOf(shunned.tiles) >= map.shares.fullnessOf(set.tiles);
      const [cell, { tiles }] = rivalYields === (attempt % 3 !== 2) ? [rival, shunned] : [fault, set];
      const [, allowed] = map.sets.split(tiles);
      // Where tiles are stiff, one that goes comes back close by, unless its surroundings are cleared too.
      const reach = attempt < map.options.leastTries ? 0 : randomBelow(map.random, 2 + (attempt >> 2));
      for (const near of map.flood.spread(map.neighbors, [cell], reach, map.sight))
        if (near === cell || map.permits(near, allowed)) map.move.demand(near, allowed);
      return true;
    }
    return false;
  }

  /** The cells of one piece do not shun each other. */
  private rivalsOf(cell: number, tile: number, shunned: Members, most: number): number[] {
    const { cells, problem } = this.map;
    const piece = problem.rules.pieces?.[tile] && firstCellOf(problem, cell, tile);
    return shunned.near(
      cell,
      this.radius,
      most,
      typeof piece === 'number' ? (other) => firstCellOf(problem, other, cells[other]) !== piece : undefined,
    );
  }
}

export const APART: Kind<Spacing> = {
  *constraint({ tiles, others, distance }, map) {
    return new ApartConstraint(map, yield* map.membersOf(tiles), yield* map.membersOf(others), distance - 1);
  },

  *refute({ tiles, others, distance }, outlook) {
    const shunned = outlook.sets.of(others);
    const { domains, problem, table } = outlook;
    // Two cells that are not yet decided could be one piece.
    const pieceAt = (cell: number): number =>
      table.isDecided(domains[cell]) ? firstCellOf(problem, cell, tileOfDomain(domains[cell])) : NO_CELL;
    const areTwo = (a: number, b: number): boolean =>
      !problem.rules.pieces || (Math.min(pieceAt(a), pieceAt(b)) >= 0 && pieceAt(a) !== pieceAt(b));
    for (const cell of yield* outlook.certain(tiles)) {
      yield;
      const rival = outlook.flood.find(
        outlook.neighbors,
        cell,
        distance - 1,
        (other) => outlook.must(other, shunned) && areTwo(cell, other),
      );
      if (rival !== NO_CELL)
        return { finding: 'under', figure: outlook.neighbors.distance(cell, rival), cells: [cell, rival] };
    }
    return undefined;
  },

  /** Round each cell that is in both sets lies a shape with no other in it, and these shapes cannot overlap. */
  tallies({ tiles, others, distance }, { size }, { problem: { rules } }) {
    const shunned = new Set(others);
    const both = tiles.filter((tile) => shunned.has(tile) && !rules.pieces?.[tile]?.index);
    const room = inMap(size, size).reduce((cells, side) => cells * (side + distance - 1), 1);
    const isWiderThanBox = distance > size[0] + size[1] + size[2] - 3;
    const most = isWiderThanBox ? 1 : Math.floor(room / latticeOf(rules).huddleSize(distance, size[2] > 1));
    return [{ terms: [[both, 1]], most }];
  },
};
