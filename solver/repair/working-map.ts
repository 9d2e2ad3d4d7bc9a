import type { Budget } from '../base/budget.js';
import type { Change, Listener } from '../base/change.js';
import { square } from '../base/exact.js';
import { type Side, volume } from '../base/geometry.js';
import { finding, type Pausable } from '../base/pausable.js';
import { type Random, randomBelow } from '../base/random.js';
import { Trail } from '../base/trail.js';
import { Flood } from '../graphs/flood.js';
import { Parts } from '../graphs/parts.js';
import { TilePaths } from '../graphs/paths.js';
import { Neighbors } from '../model/neighbors.js';
import type { Options } from '../model/options.js';
import { LEFT_OPEN, type Problem, UNDECIDED } from '../model/problem.js';
import type { Tiles, Walk } from '../model/requirement.js';
import { type Domain, domainOfTile, type DomainTable, EMPTY } from '../propagation/domain-table.js';
import { NO_CELL } from '../propagation/frame.js';
import { NamedSets } from '../propagation/named-sets.js';
import type { CellStates } from '../propagation/setup.js';
import type { SolverContext } from '../search/context.js';
import type { Monitor } from '../search/monitor.js';
import type { WeightField } from '../weights/field.js';
import type { Goal } from './goal.js';
import { Members } from './members.js';
import { Move } from './move.js';
import { Neighborhood, type Surroundings } from './neighborhood.js';
import { Shares } from './shares.js';

/** A state that a working map can go back to, until it is committed. */
export interface Savepoint {
  readonly changes: number;
  readonly writes: number;
  readonly version: number;
}

/** A full and valid map while it is being repaired, with all that is kept up about it. */
export class WorkingMap implements Surroundings {
  readonly problem: Problem;
  readonly table: DomainTable;
  readonly weights: WeightField;
  readonly budget: Budget;
  readonly neighbors: Neighbors;
  readonly flood: Flood;
  readonly sets: NamedSets;
  readonly shares: Shares;
  readonly options: Options;
  readonly monitor: Monitor;
  /** What the next change is asked for. */
  readonly move = new Move();
  readonly neighborhood: Neighborhood;
  /** In cells. */
  readonly largestPiece: number;
  /** The goals that have changed it. */
  readonly changedBy = new Set<Goal>();
  /** What a move draws its tiles by. */
  weightsAt = (cell: number): Float64Array => this.weights.inMap(cell);
  /** How many cells one judgement or suggestion may look at. */
  sight = Infinity;
  /** Whether a designer has painted or frozen it. Every changed cell then counts, and a marker is where it is wanted. */
  isTouched = false;
  /** The same number means the same cells. */
  version = 0;
  private lastVersion = 0;
  private readonly listeners: Listener[] = [];
  private readonly members = new Map<string, Members>();
  private readonly paths = new Map<string, TilePaths>();
  private readonly parts = new Map<TilePaths, Parts>();
  private readonly trail = new Trail();
  private uncommitted: Change[] = [];

  constructor(
    context: SolverContext,
    readonly cells: Uint16Array,
    readonly random: Random,
    readonly start: CellStates,
  ) {
    ({
      problem: this.problem,
      table: this.table,
      weights: this.weights,
      budget: this.budget,
      options: this.options,
      monitor: this.monitor,
    } = context);
    this.neighbors = new Neighbors(this.problem);
    this.flood = new Flood(cells.length, this.budget);
    this.sets = new NamedSets(this.table);
    this.shares = this.track(Shares.of(cells, this.table.tileCount));
    this.neighborhood = new Neighborhood(this);
    this.largestPiece = (this.problem.rules.pieces ?? []).reduce(
      (most, piece) => Math.max(most, piece ? volume(piece.size) : 0),
      1,
    );
  }

  /** With the start state of the whole map. */
  static *of(context: SolverContext, cells: Uint16Array, random: Random): Pausable<WorkingMap> {
    const map = new WorkingMap(context, cells, random, yield* context.start.allCells());
    yield;
    return map;
  }

  get savepoint(): Savepoint {
    return { changes: this.uncommitted.length, writes: this.trail.length, version: this.version };
  }

  track<Kept extends Listener>(listener: Kept): Kept {
    this.listeners.push(listener);
    return listener;
  }

  *membersOf(tiles: Tiles): Pausable<Members> {
    const members = this.members.get(tiles.join()) ?? this.track(yield* Members.of(this, tiles));
    this.members.set(tiles.join(), members);
    return members;
  }

  *pathsOf(walk: Walk): Pausable<TilePaths> {
    const key = JSON.stringify(walk);
    const paths = this.paths.get(key) ?? this.track(yield* TilePaths.of(walk, this.neighbors, this.cells));
    this.paths.set(key, paths);
    return paths;
  }

  *partsOf(walk: Walk): Pausable<Parts> {
    const paths = yield* this.pathsOf(walk);
    const parts = this.parts.get(paths) ?? new Parts(paths, this.trail, this.budget);
    this.parts.set(paths, parts);
    yield* parts.rebuild();
    return parts;
  }

  /** Whether the setup lets a cell have one of these tiles. */
  permits(cell: number, allowed: Domain): boolean {
    return !this.start.held[cell] && this.table.meet(this.start.domains[cell], allowed) !== EMPTY;
  }

  /** What so many cells of a set can become at no cost in shares: what digging took. EMPTY if the set has none to spare. */
  replacementsFor(tiles: Tiles, cells: number): Domain {
    const { sets, shares, table } = this;
    return shares.surplusOf(tiles) < cells
      ? EMPTY
      : table.meet(table.intern(shares.lacking(cells)), sets.split(tiles)[1]);
  }

  /** Of a few cells that could take one of these tiles, the one with the least bias and neighbours in the way. Or NO_CELL. */
  placeFor(
    allowed: Domain,
    draw = (): number => randomBelow(this.random, this.cells.length),
    biasAt?: (cell: number) => number,
  ): number {
    const { candidates } = this.options;
    let [best, least] = [NO_CELL, Infinity];
    for (
      let draws = 0, found = 0;
      found < candidates && draws < square(candidates) && (biasAt || least > 0);
      draws++
    ) {
      const cell = draw();
      this.budget.spend(1);
      if (cell === NO_CELL || this.table.has(allowed, this.cells[cell]) || !this.permits(cell, allowed))
        continue;
      found++;
      const score = this.neighborsAgainst(cell, allowed) + (biasAt?.(cell) ?? 0);
      if (score < least) [best, least] = [cell, score];
    }
    return best;
  }

  /** Makes a cell undecided, for `Holes` to fill. */
  clear(cell: number): void {
    this.set(cell, UNDECIDED);
  }

  /** Asks the move to take the tile of one cell to another. */
  relocate(from: number, to: number): void {
    const { cells, move, table } = this;
    if (to === NO_CELL || cells[from] >= LEFT_OPEN) return;
    move.demand(from, table.without(table.full, cells[from]));
    move.demand(to, domainOfTile(cells[from]));
  }

  /** `onCell` hears of each cell once the listeners have. False if the parts could not follow; the change must then be undone. */
  *apply(change: Change, onCell?: (cell: number, from: number, to: number) => void): Pausable<boolean> {
    const { cells, from, to } = change;
    this.uncommitted.push(change);
    this.version = ++this.lastVersion;
    for (let at = 0; at < cells.length; at++) {
      this.set(cells[at], to[at]);
      onCell?.(cells[at], from[at], to[at]);
    }
    for (const [paths, parts] of this.parts)
      if (paths.isTouchedBy(change) && !(yield* parts.update(change, this.sight))) return false;
    return true;
  }

  undo({ changes, writes, version }: Savepoint): void {
    for (const { cells, from } of this.uncommitted.splice(changes).reverse())
      for (let at = cells.length - 1; at >= 0; at--) this.set(cells[at], from[at]);
    this.trail.undo(writes);
    this.version = version;
  }

  /** For cells that it had before the last commit. */
  *goBackTo(earlier: Uint16Array, goal: Goal): Pausable<void> {
    const cells = yield* finding(earlier.length, (cell) => earlier[cell] !== this.cells[cell]);
    this.sight = Infinity;
    yield* this.apply({
      cells,
      from: cells.map((cell) => this.cells[cell]),
      to: cells.map((cell) => earlier[cell]),
    });
    this.commit(goal);
  }

  /** Keeps the changes so far. */
  commit(goal: Goal): void {
    this.changedBy.add(goal);
    this.monitor.noteRepaired(this.uncommitted);
    this.uncommitted = [];
    this.trail.length = 0;
  }

  /** How many of a cell's neighbours fit none of these tiles. */
  neighborsAgainst(cell: number, allowed: Domain): number {
    const { cells, neighbors, table } = this;
    let count = 0;
    for (let side = 0; side < neighbors.sideCount; side++) {
      const tile = cells[neighbors.at(cell, side)];
      if (tile < LEFT_OPEN && !table.has(table.support(allowed, side as Side), tile)) count++;
    }
    return count;
  }

  private set(cell: number, tile: number): void {
    const before = this.cells[cell];
    this.cells[cell] = tile;
    for (const listener of this.listeners) listener.note(cell, before, tile);
  }
}
