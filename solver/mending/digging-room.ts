import { CellQueue } from '../search/cell-queue.js';

/** Room for one search at a time, which all the diggers of a draft share. */
export class DiggingRoom {
  readonly queue: CellQueue;
  readonly costs: Float32Array;
  /** By cell: the search that last reached it, and by which side it came in. */
  readonly stamps: Int32Array;
  readonly entries: Uint8Array;
  stamp = 0;

  constructor(cellCount: number) {
    this.queue = new CellQueue(cellCount);
    this.costs = new Float32Array(cellCount);
    this.stamps = new Int32Array(cellCount);
    this.entries = new Uint8Array(cellCount);
  }
}
