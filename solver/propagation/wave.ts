import { opposite, sidesOf, type Side } from '../geometry.js';
import { doubled, EMPTY, type Domain, type DomainTable } from './domain-table.js';
import { NO_CELL, type Frame } from './frame.js';

/** A domain for each cell of a frame, kept arc consistent, with a trail for undoing. */
export class Wave {
  readonly sideCount: number;
  /** At cell * sideCount + side: the neighbour that the cell narrows, or NO_CELL. Held cells are nobody's target. */
  readonly targets: Int32Array;
  /** Every change as three numbers: the cell, its domain before, and the cell that caused it or NO_CELL. */
  trail: Int32Array = new Int32Array(3 * 1024);
  trailLength = 0;
  /** Where the last contradiction showed, and the neighbour that caused it or NO_CELL. */
  conflict = NO_CELL;
  conflictCause = NO_CELL;
  /** Cells revised so far: the unit of every budget. */
  work = 0;
  /** A cell with more tiles than this does not narrow its neighbours yet. Weaker than arc consistency, and far cheaper. */
  horizon = Infinity;

  private readonly queue: Int32Array;
  private readonly queued: Uint8Array;
  private head = 0;
  private waiting = 0;

  constructor(
    readonly table: DomainTable,
    readonly frame: Frame,
    readonly domains: Int32Array,
    readonly held: Uint8Array,
  ) {
    this.sideCount = sidesOf(frame.mapSize).length;
    this.targets = linkCells(frame, held);
    this.queue = new Int32Array(frame.cellCount);
    this.queued = new Uint8Array(frame.cellCount);
  }

  /** Has the cell narrow its neighbours at the next `propagate`. */
  enqueue(cell: number): void {
    if (this.queued[cell]) return;
    this.queued[cell] = 1;
    const tail = this.head + this.waiting++;
    this.queue[tail < this.queue.length ? tail : tail - this.queue.length] = cell;
  }

  /** Gives a cell another domain, wider or narrower, without propagating. */
  set(cell: number, domain: Domain, cause = NO_CELL): void {
    if (this.trailLength === this.trail.length) this.trail = doubled(this.trail);
    const { trail, trailLength } = this;
    trail[trailLength] = cell;
    trail[trailLength + 1] = this.domains[cell];
    trail[trailLength + 2] = cause;
    this.trailLength = trailLength + 3;
    this.domains[cell] = domain;
    this.enqueue(cell);
  }

  /** Narrows one cell and propagates. False on a contradiction, which `undo` clears. */
  restrict(cell: number, allowed: Domain): boolean {
    const narrowed = this.table.meet(this.domains[cell], allowed);
    if (narrowed === EMPTY) return this.fail(cell, NO_CELL);
    if (narrowed !== this.domains[cell]) this.set(cell, narrowed);
    return this.propagate();
  }

  /** Reaches arc consistency from any state. */
  settle(): boolean {
    const empty = this.domains.indexOf(EMPTY);
    if (empty >= 0) return this.fail(empty, NO_CELL);
    for (let cell = 0; cell < this.domains.length; cell++) this.enqueue(cell);
    return this.propagate();
  }

  propagate(): boolean {
    const { domains, horizon, queue, queued, sideCount, table, targets } = this;
    while (this.waiting > 0) {
      const cell = queue[this.head];
      this.head = this.head + 1 === queue.length ? 0 : this.head + 1;
      this.waiting--;
      queued[cell] = 0;
      this.work++;
      const domain = domains[cell];
      if (table.sizeOf(domain) > horizon) continue;
      for (let side = 0; side < sideCount; side++) {
        const neighbor = targets[cell * sideCount + side];
        if (neighbor === NO_CELL) continue;
        const before = domains[neighbor];
        const after = table.meet(before, table.support(domain, side as Side));
        if (after === before) continue;
        if (after === EMPTY) return this.fail(neighbor, cell);
        this.set(neighbor, after, cell);
      }
    }
    return true;
  }

  /** Goes back to when the trail had this length. */
  undo(trailLength: number): void {
    const { domains, trail } = this;
    for (let at = this.trailLength - 3; at >= trailLength; at -= 3) domains[trail[at]] = trail[at + 1];
    this.trailLength = trailLength;
  }

  /** Makes the changes so far final. */
  commit(): void {
    this.trailLength = 0;
  }

  /** Lets the table forget the domains that neither this wave nor `others` still use. */
  tidy(...others: Int32Array[]): void {
    if (!this.table.isCrowded) return;
    const earlier = Int32Array.from({ length: this.trailLength / 3 }, (_, change) => this.trail[3 * change + 1]);
    this.table.collect([this.domains, earlier, ...others]);
  }

  /** The side of `cell` on which it narrows `neighbor`, and the reverse. */
  sideBetween(cell: number, neighbor: number): Side {
    const own = this.targets.subarray(cell * this.sideCount, (cell + 1) * this.sideCount).indexOf(neighbor);
    return own >= 0 ? (own as Side) : opposite(this.sideBetween(neighbor, cell));
  }

  private fail(cell: number, cause: number): false {
    this.conflict = cell;
    this.conflictCause = cause;
    for (; this.waiting > 0; this.waiting--) {
      this.queued[this.queue[this.head]] = 0;
      this.head = (this.head + 1) % this.queue.length;
    }
    return false;
  }
}

function linkCells(frame: Frame, held: Uint8Array): Int32Array {
  const sides = sidesOf(frame.mapSize);
  const [width, height] = frame.size;
  const targets = new Int32Array(frame.cellCount * sides.length);
  for (const side of sides) {
    const next = frame.neighborPositions(side);
    const stride = [1, width, width * height][side >> 1];
    for (let cell = 0; cell < frame.cellCount; ) {
      for (let position = 0; position < next.length; position++) {
        const offset = (next[position] - position) * stride;
        for (const end = cell + stride; cell < end; cell++) {
          const linked = next[position] !== NO_CELL && !held[cell + offset];
          targets[cell * sides.length + side] = linked ? cell + offset : NO_CELL;
        }
      }
    }
  }
  return targets;
}
