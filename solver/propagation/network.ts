import { opposite, type Side } from '../base/geometry.js';
import { type Domain, type DomainTable, EMPTY, tileOfDomain } from './domain-table.js';
import { NO_CELL } from './frame.js';
import { doubled } from './set-store.js';

export const NO_LINK = -1;
const ALL_SIDES = 0xff;

/** Each cell holds the image of what its partner holds. */
export interface Tie {
  /** By cell: the one that it narrows, or NO_CELL. */
  readonly partners: Int32Array;
  imageOf(domain: Domain): Domain;
}

/** A domain for each of some linked cells, kept arc consistent, with a trail for undoing. */
export class Network {
  readonly ties: Tie[] = [];
  /** Every change as three numbers: the cell, its domain before, and the link that caused it or NO_LINK. */
  trail: Int32Array = new Int32Array(3 * 1024);
  trailLength = 0;
  /** Where the last contradiction showed, and the link that caused it or NO_LINK. */
  conflict = NO_CELL;
  conflictCause = NO_LINK;
  /** Cells revised, those with many tiles counting for more: see `Budget.payFor`. */
  work = 0;
  /** A cell with more tiles than this does not narrow its neighbours yet. Weaker than arc consistency, and far cheaper. */
  threshold = Infinity;

  private readonly queue: Int32Array;
  /** By cell: a bit for each side on which it has yet to narrow its neighbour. */
  private readonly queued: Uint8Array;
  private head = 0;
  private waiting = 0;

  constructor(
    readonly table: DomainTable,
    readonly sideCount: number,
    /** By link, which is cell * sideCount + side: the neighbour that the cell narrows, or NO_CELL. Held cells are nobody's target. */
    readonly targets: Int32Array,
    readonly domains: Int32Array,
    readonly held: Uint8Array,
  ) {
    this.queue = new Int32Array(domains.length);
    this.queued = new Uint8Array(domains.length);
  }

  at(cell: number, side: number): number {
    return this.targets[cell * this.sideCount + side];
  }

  /** Negative while the cell is undecided. */
  tileAt(cell: number): number {
    return this.table.isDecided(this.domains[cell]) ? tileOfDomain(this.domains[cell]) : -1;
  }

  /** Has the cell narrow its neighbours at the next `propagate`. */
  enqueue(cell: number, sides = ALL_SIDES): void {
    const before = this.queued[cell];
    this.queued[cell] = before | sides;
    if (before !== 0) return;
    const tail = this.head + this.waiting++;
    this.queue[tail < this.queue.length ? tail : tail - this.queue.length] = cell;
  }

  /** Gives a cell another domain, wider or narrower, without propagating. */
  set(cell: number, domain: Domain, cause = NO_LINK, sides = ALL_SIDES): void {
    if (this.trailLength === this.trail.length) this.trail = doubled(this.trail);
    const { trail, trailLength } = this;
    trail[trailLength] = cell;
    trail[trailLength + 1] = this.domains[cell];
    trail[trailLength + 2] = cause;
    this.trailLength = trailLength + 3;
    this.domains[cell] = domain;
    this.enqueue(cell, sides);
  }

  /** Narrows one cell and propagates. False on a contradiction, which `undo` clears. */
  restrict(cell: number, allowed: Domain): boolean {
    const narrowed = this.table.meet(this.domains[cell], allowed);
    if (narrowed === EMPTY) return this.fail(cell, NO_LINK);
    if (narrowed !== this.domains[cell]) this.set(cell, narrowed);
    return this.propagate();
  }

  get isSettled(): boolean {
    return this.waiting === 0;
  }

  /** False on a contradiction. It leaves off, unsettled, when `work` reaches the limit. */
  propagate(limit = Infinity): boolean {
    const { domains, threshold, queue, queued, sideCount, table, targets } = this;
    const isTied = this.ties.length > 0;
    while (this.waiting > 0 && this.work < limit) {
      const cell = queue[this.head];
      this.head = this.head + 1 === queue.length ? 0 : this.head + 1;
      this.waiting--;
      const sides = queued[cell];
      queued[cell] = 0;
      this.work++;
      const domain = domains[cell];
      const size = table.sizeOf(domain);
      if (size > threshold && !this.held[cell]) continue;
      this.work += size >> 4;
      for (let side = 0; side < sideCount; side++) {
        const link = cell * sideCount + side;
        const neighbor = targets[link];
        if (neighbor === NO_CELL || ((sides >> side) & 1) === 0) continue;
        const before = domains[neighbor];
        const back = opposite(side as Side);
        const isMutual = targets[neighbor * sideCount + back] === cell;
        // A decided neighbour leaves only tiles here that fit it.
        if (size > 1 && isMutual && table.isDecided(before)) continue;
        const after = table.meet(before, table.support(domain, side as Side));
        if (after === before) continue;
        if (after === EMPTY) return this.fail(neighbor, link);
        // The tiles that the neighbour lost fitted none here, so it need not answer, unless it was past the threshold and never has.
        const isAnswered = isMutual && (size === 1 || table.sizeOf(before) <= threshold);
        this.set(neighbor, after, link, isAnswered ? ALL_SIDES ^ (1 << back) : ALL_SIDES);
      }
      if (isTied && !this.narrowPartners(cell)) return false;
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

  /** Lets the table forget the domains that neither this network nor `others` still use. */
  tidy(...others: Int32Array[]): void {
    if (!this.table.isCrowded) return;
    const earlier = Int32Array.from(
      { length: this.trailLength / 3 },
      (_, change) => this.trail[3 * change + 1],
    );
    this.table.collect([this.domains, earlier, ...others]);
  }

  private narrowPartners(cell: number): boolean {
    const { domains, table } = this;
    for (const tie of this.ties) {
      const partner = tie.partners[cell];
      if (partner === NO_CELL) continue;
      const after = table.meet(domains[partner], tie.imageOf(domains[cell]));
      if (after === EMPTY) return this.fail(partner, NO_LINK);
      if (after !== domains[partner]) this.set(partner, after);
    }
    return true;
  }

  protected fail(cell: number, cause: number): false {
    this.conflict = cell;
    this.conflictCause = cause;
    for (; this.waiting > 0; this.waiting--) {
      this.queued[this.queue[this.head]] = 0;
      this.head = (this.head + 1) % this.queue.length;
    }
    return false;
  }
}
