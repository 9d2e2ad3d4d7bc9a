import { PAUSES } from '../base/limits.js';
import type { Domain } from '../propagation/domain-table.js';

/** What is asked of the next change to a map: that some cells take one of some tiles. */
export class Move {
  cells: number[] = [];
  /** Parallel to `cells`. */
  domains: Domain[] = [];
  /** It is made as it is asked for, with as little else changed as will do. */
  isExact = false;
  /** The cells of later batches, which all have the first cell's domain. */
  private waiting: number[] = [];

  get isEmpty(): boolean {
    return this.cells.length === 0;
  }

  get hasMoreBatches(): boolean {
    return this.waiting.length > 0;
  }

  clear(): void {
    this.cells = [];
    this.domains = [];
    this.waiting = [];
    this.isExact = false;
  }

  demand(cell: number, allowed: Domain): void {
    this.cells.push(cell);
    this.domains.push(allowed);
  }

  /** The only demand of a move. Solving it cannot pause, so many cells come in batches, from the end of the list. */
  demandOfAll(cells: number[], allowed: Domain): void {
    this.waiting = cells;
    this.nextBatch(allowed);
    // Drawing a batch's surroundings afresh would undo the one before.
    this.isExact ||= this.hasMoreBatches;
  }

  nextBatch(allowed = this.domains[0]): void {
    this.cells = this.waiting.splice(-PAUSES.work);
    this.domains = this.cells.map(() => allowed);
  }
}
