import type { Budget } from '../base/budget.js';
import { SQUARE } from '../lattice/lattice.js';
import { Flood } from '../graphs/flood.js';
import { END, PASSAGE, Paths } from '../graphs/paths.js';
import { NamedSets } from '../propagation/named-sets.js';
import { Neighbors } from '../model/neighbors.js';
import type { Problem } from '../model/problem.js';
import { EMPTY, type Domain, type DomainTable } from '../propagation/domain-table.js';
import type { CellStates } from '../propagation/setup.js';
import type { Tiles, Walk } from '../model/requirement.js';
import { countingTo, finding, type Pausable } from '../base/pausable.js';

/** What each cell of a map may still hold, as requirements ask about it. */
export class Outlook {
  readonly neighbors: Neighbors;
  readonly flood: Flood;
  readonly sets: NamedSets;
  readonly domains: Int32Array;
  readonly held: Uint8Array;
  /** A held cell with several tiles ends up with none. Until the last check it may be any, so that a looser hold never proves more. */
  isFinal = false;

  private knownRows?: Neighbors;

  /** It follows later changes to `states`. */
  constructor(
    readonly problem: Problem,
    readonly table: DomainTable,
    states: CellStates,
    readonly budget: Budget,
  ) {
    ({ domains: this.domains, held: this.held } = states);
    this.neighbors = new Neighbors(problem);
    this.flood = new Flood(this.domains.length, budget);
    this.sets = new NamedSets(table);
  }

  /** The steps along rows and columns. */
  get rows(): Neighbors {
    return (this.knownRows ??= new Neighbors(this.problem, SQUARE));
  }

  isOpen(cell: number): boolean {
    return this.held[cell] === 1 && !this.table.isDecided(this.domains[cell]);
  }

  may(cell: number, set: Domain): boolean {
    return this.table.meet(this.domains[cell], set) !== EMPTY && !(this.isFinal && this.isOpen(cell));
  }

  must(cell: number, set: Domain): boolean {
    return this.table.meet(this.domains[cell], set) === this.domains[cell] && !this.isOpen(cell);
  }

  certain(tiles: Tiles): Pausable<number[]> {
    const set = this.sets.of(tiles);
    return finding(this.domains.length, (cell) => this.must(cell, set));
  }

  /** In both kinds of paths, the ends are the cells that are certain to be. */
  possiblePaths(walk: Walk): Pausable<Paths> {
    return this.pathsWhere(walk, (cell, set) => this.may(cell, set));
  }

  certainPaths(walk: Walk): Pausable<Paths> {
    return this.pathsWhere(walk, (cell, set) => this.must(cell, set));
  }

  private *pathsWhere(walk: Walk, holds: (cell: number, set: Domain) => boolean): Pausable<Paths> {
    const paths = new Paths(this.neighbors);
    const [ends, tiles, ...exits] = [walk.ends, walk.tiles, ...walk.exits].map((set) => this.sets.of(set));
    yield* countingTo(this.domains.length, (cell) => {
      if (!holds(cell, tiles)) return;
      let sides = 0;
      for (let side = 0; side < paths.sideCount; side++) sides |= Number(holds(cell, exits[side])) << side;
      paths.set(cell, this.must(cell, ends) ? END : PASSAGE, sides);
    });
    return paths;
  }
}
