import { PAUSES } from '../base/limits.js';
import type { Pausable } from '../base/pausable.js';
import { type Domain, type DomainTable, EMPTY } from './domain-table.js';
import { type Frame, linkCells } from './frame.js';
import { Network, NO_LINK } from './network.js';

/** The cells of a frame as a network. */
export class Wave extends Network {
  constructor(
    table: DomainTable,
    readonly frame: Frame,
    domains: Int32Array,
    held: Uint8Array,
  ) {
    super(table, frame.sides.length, linkCells(frame, held), domains, held);
  }

  /** Reaches arc consistency from any state. */
  *settling(): Pausable<boolean> {
    const empty = this.domains.indexOf(EMPTY);
    if (empty >= 0) return this.fail(empty, NO_LINK);
    const { full } = this.table;
    const isFullInert = this.frame.sides.every((side) => this.table.support(full, side) === full);
    this.enqueueAllBut(isFullInert ? full : EMPTY);
    return yield* this.propagating();
  }

  *propagating(): Pausable<boolean> {
    while (this.propagate(this.work + PAUSES.work)) {
      if (this.isSettled) return true;
      yield;
    }
    return false;
  }

  private enqueueAllBut(inert: Domain): void {
    for (let cell = 0; cell < this.domains.length; cell++)
      if (this.domains[cell] !== inert) this.enqueue(cell);
  }
}
