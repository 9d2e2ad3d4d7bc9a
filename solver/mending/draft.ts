import type { Budget } from '../budget.js';
import type { Side } from '../geometry.js';
import { Neighbors } from '../neighbors.js';
import { LEFT_OPEN, type Problem } from '../problem.js';
import { EMPTY, type Domain, type DomainTable } from '../propagation/domain-table.js';
import type { CellStates } from '../propagation/setup.js';
import type { Random } from '../random.js';
import type { Tiles, Walk } from '../requirement.js';
import type { Steps } from '../steps.js';
import type { WeightField } from '../weights/field.js';
import type { Workshop } from '../workshop.js';
import { DiggingRoom } from './digging-room.js';
import { Flood } from './flood.js';
import type { Ledger } from './ledger.js';
import { Members } from './members.js';
import { Parts } from './parts.js';
import { TilePaths } from './paths.js';
import { Punch, type Change, type Ground } from './punch.js';
import { Shares } from './shares.js';
import { NamedSets } from './tile-sets.js';
import { Trail } from './trail.js';

/** A state that a draft can go back to, until it is committed. */
export interface Savepoint {
  readonly changes: number;
  readonly writes: number;
  readonly version: number;
}

/** A full and valid map while it is being mended, with all that is kept up about it. */
export class Draft implements Ground {
  readonly problem: Problem;
  readonly table: DomainTable;
  readonly weights: WeightField;
  readonly budget: Budget;
  readonly neighbors: Neighbors;
  readonly flood: Flood;
  readonly sets: NamedSets;
  readonly shares: Shares;
  readonly punch: Punch;
  /** What a punch draws its tiles by. */
  weightsAt = (cell: number): Float64Array => this.weights.inMap(cell);
  /** How many cells one judgement or suggestion may look at. */
  sight = Infinity;
  /** The same number means the same cells. */
  version = 0;
  private lastVersion = 0;
  private readonly ledgers: Ledger[] = [];
  private readonly members = new Map<string, Members>();
  private readonly paths = new Map<string, TilePaths>();
  private readonly parts = new Map<TilePaths, Parts>();
  private room?: DiggingRoom;
  private readonly trail = new Trail();
  private uncommitted: Change[] = [];

  constructor(
    workshop: Workshop,
    readonly cells: Uint16Array,
    readonly random: Random,
    readonly start: CellStates,
  ) {
    ({ problem: this.problem, table: this.table, weights: this.weights, budget: this.budget } = workshop);
    this.neighbors = new Neighbors(this.problem);
    this.flood = new Flood(cells.length, this.budget);
    this.sets = new NamedSets(this.table);
    this.shares = this.track(new Shares(cells, this.table.tileCount));
    this.punch = new Punch(this);
  }

  /** With the start state of the whole map. */
  static *of(workshop: Workshop, cells: Uint16Array, random: Random): Steps<Draft> {
    const draft = new Draft(workshop, cells, random, yield* workshop.start.allCells());
    yield;
    return draft;
  }

  get diggingRoom(): DiggingRoom {
    return (this.room ??= new DiggingRoom(this.cells.length));
  }

  get savepoint(): Savepoint {
    return { changes: this.uncommitted.length, writes: this.trail.length, version: this.version };
  }

  track<Kept extends Ledger>(ledger: Kept): Kept {
    this.ledgers.push(ledger);
    return ledger;
  }

  *membersOf(tiles: Tiles): Steps<Members> {
    const members = this.members.get(tiles.join()) ?? this.track(yield* Members.of(this, tiles));
    this.members.set(tiles.join(), members);
    return members;
  }

  *pathsOf(walk: Walk): Steps<TilePaths> {
    const key = JSON.stringify(walk);
    const paths = this.paths.get(key) ?? this.track(yield* TilePaths.of(walk, this.neighbors, this.cells));
    this.paths.set(key, paths);
    return paths;
  }

  *partsOf(walk: Walk): Steps<Parts> {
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

  /** How many of a cell's neighbours would have to change for it to hold one of these tiles. */
  friction(cell: number, allowed: Domain): number {
    const { cells, neighbors, table } = this;
    let count = 0;
    for (let side = 0; side < neighbors.sideCount; side++) {
      const next = neighbors.at(cell, side);
      if (
        next >= 0 &&
        cells[next] < LEFT_OPEN &&
        !table.has(table.support(allowed, side as Side), cells[next])
      )
        count++;
    }
    return count;
  }

  /** `onCell` hears of each cell once the ledgers have. False if the parts could not follow; the change must then be undone. */
  *apply(change: Change, onCell?: (cell: number, from: number, to: number) => void): Steps<boolean> {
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

  /** Returns what has changed since the last time. */
  commit(): readonly Change[] {
    const { uncommitted } = this;
    this.uncommitted = [];
    this.trail.length = 0;
    return uncommitted;
  }

  private set(cell: number, tile: number): void {
    const before = this.cells[cell];
    this.cells[cell] = tile;
    for (const ledger of this.ledgers) ledger.note(cell, before, tile);
  }
}
