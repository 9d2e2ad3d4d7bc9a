import { log } from '../exact.js';
import type { Wave } from '../propagation/wave.js';
import type { Random } from '../random.js';
import { CellQueue } from './cell-queue.js';
import { distanceAlong, type Tactics } from './tactics.js';
import type { Entropies } from './tile-choice.js';

/** The cells that still need a tile, and which of them is next. */
export class Agenda {
  private readonly queue: CellQueue;
  /** Added to each cell's entropy. */
  private readonly bias: Float32Array;
  private readonly contradictions: Uint16Array;

  constructor(
    private readonly wave: Wave,
    private readonly wanted: Uint8Array,
    private readonly entropies: Entropies,
    private readonly tactics: Tactics,
    random: Random,
  ) {
    const { cellCount, size } = wave.frame;
    const { cells, drift, noise } = tactics;
    this.queue = new CellQueue(cellCount);
    this.bias = new Float32Array(cellCount);
    this.contradictions = new Uint16Array(cellCount);
    let cell = 0;
    for (let z = 0; z < size[2]; z++) {
      for (let y = 0; y < size[1]; y++) {
        for (let x = 0; x < size[0]; x++, cell++) {
          const lean = drift ? drift.slope * distanceAlong(drift.way, x, y, z, size) : 0;
          this.bias[cell] = cells === 'scan' ? cell : lean + noise * random();
          if (tactics.ignoresRim)
            this.bias[cell] += entropies.of(wave.table.full) - entropies.of(wave.domains[cell]);
          this.update(cell);
        }
      }
    }
  }

  get remaining(): number {
    return this.queue.size;
  }

  get next(): number {
    return this.queue.first;
  }

  /** Takes in the changes on the wave's trail. */
  follow(): void {
    const { trail, trailLength } = this.wave;
    for (let at = 0; at < trailLength; at += 3) this.update(trail[at]);
  }

  /** Brings a cell forward, so that trouble is settled while there is still room round it. */
  hasten(cell: number): void {
    const count = Math.min(0xffff, this.contradictions[cell] + 1);
    this.contradictions[cell] = count;
    if (this.tactics.cells === 'entropy') this.bias[cell] -= log(1 + 1 / count);
    this.update(cell);
  }

  private update(cell: number): void {
    if (!this.wanted[cell] || this.wave.held[cell]) return;
    const domain = this.wave.domains[cell];
    if (this.wave.table.isDecided(domain)) this.queue.delete(cell);
    else
      this.queue.set(cell, this.bias[cell] + (this.tactics.cells === 'scan' ? 0 : this.entropies.of(domain)));
  }
}
