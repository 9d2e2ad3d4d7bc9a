import { EMPTY, type DomainTable } from './domain-table.js';
import { linkCells, type Frame } from './frame.js';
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
  settle(): boolean {
    const empty = this.domains.indexOf(EMPTY);
    if (empty >= 0) return this.fail(empty, NO_LINK);
    const { full } = this.table;
    const isFullInert = this.frame.sides.every((side) => this.table.support(full, side) === full);
    for (let cell = 0; cell < this.domains.length; cell++)
      if (!isFullInert || this.domains[cell] !== full) this.enqueue(cell);
    return this.propagate();
  }
}
