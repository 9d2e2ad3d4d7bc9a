const ABSENT = -1;

/** A binary heap of cells, least priority first, in which a cell's priority can change. */
export class CellQueue {
  size = 0;
  private readonly heap: Int32Array;
  /** Parallel to `heap`. */
  private readonly priorities: Float32Array;
  private readonly positions: Int32Array;

  constructor(cellCount: number) {
    this.heap = new Int32Array(cellCount);
    this.priorities = new Float32Array(cellCount);
    this.positions = new Int32Array(cellCount).fill(ABSENT);
  }

  get first(): number {
    return this.heap[0];
  }

  set(cell: number, priority: number): void {
    const position = this.positions[cell];
    this.place(cell, Math.fround(priority), position === ABSENT ? this.size++ : position);
  }

  clear(): void {
    while (this.size > 0) this.positions[this.heap[--this.size]] = ABSENT;
  }

  delete(cell: number): void {
    const position = this.positions[cell];
    if (position === ABSENT) return;
    this.positions[cell] = ABSENT;
    if (position < --this.size) this.place(this.heap[this.size], this.priorities[this.size], position);
  }

  /** Moves the hole at `hole` to where the priority belongs, and fills it. */
  private place(cell: number, priority: number, hole: number): void {
    const { heap, positions, priorities, size } = this;
    for (let parent = (hole - 1) >> 1; hole > 0 && priorities[parent] > priority; parent = (hole - 1) >> 1) {
      priorities[hole] = priorities[parent];
      positions[(heap[hole] = heap[parent])] = hole;
      hole = parent;
    }
    for (let child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && priorities[child + 1] < priorities[child]) child++;
      if (priorities[child] >= priority) break;
      priorities[hole] = priorities[child];
      positions[(heap[hole] = heap[child])] = hole;
      hole = child;
    }
    priorities[hole] = priority;
    positions[(heap[hole] = cell)] = hole;
  }
}
