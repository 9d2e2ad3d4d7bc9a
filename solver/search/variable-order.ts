import { CellQueue } from '../base/cell-queue.js';
import { log } from '../base/exact.js';
import type { Pausable } from '../base/pausable.js';
import type { Random } from '../base/random.js';
import type { Domain } from '../propagation/domain-table.js';
import type { Wave } from '../propagation/wave.js';
import { distanceAlong } from './front.js';
import type { Strategy } from './strategy.js';
import type { Entropies } from './tile-choice.js';

/** Up to this much is added to each cell's entropy, to break ties. */
const NOISE = 0.1;

/** The cells that still need a tile, and which of them is next. */
export class VariableOrder {
  private readonly queue: CellQueue;
  /** Added to each cell's entropy. */
  private readonly bias: Float32Array;
  private readonly contradictions: Uint16Array;

  private constructor(
    private readonly wave: Wave,
    private readonly wanted: Uint8Array,
    private readonly entropies: Entropies,
    private readonly strategy: Strategy,
  ) {
    const { cellCount } = wave.frame;
    this.queue = new CellQueue(cellCount);
    this.bias = new Float32Array(cellCount);
    this.contradictions = new Uint16Array(cellCount);
  }

  /** `wanted` marks the cells to decide. */
  static *of(
    wave: Wave,
    wanted: Uint8Array,
    entropies: Entropies,
    strategy: Strategy,
    random: Random,
  ): Pausable<VariableOrder> {
    const order = new VariableOrder(wave, wanted, entropies, strategy);
    const [, height, depth] = wave.frame.size;
    for (let z = 0; z < depth; z++) {
      for (let y = 0; y < height; y++) {
        order.addRow(y, z, random);
        yield;
      }
    }
    return order;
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

  /** Brings a cell forward, so that trouble is settled while there is still room round it: dom/wdeg, after Boussemart and others. */
  bump(cell: number): void {
    const count = Math.min(0xffff, this.contradictions[cell] + 1);
    this.contradictions[cell] = count;
    if (this.strategy.cells === 'entropy') this.bias[cell] -= log(1 + 1 / count);
    this.update(cell);
  }

  private addRow(y: number, z: number, random: Random): void {
    const { entropies, wave } = this;
    const { cells, front, ignoresRim } = this.strategy;
    const { size } = wave.frame;
    for (let x = 0, cell = size[0] * (y + size[1] * z); x < size[0]; x++, cell++) {
      const lean = front ? front.slope * (z + distanceAlong(front.way, x, y, size)) : 0;
      this.bias[cell] = cells === 'scan' ? cell : lean + NOISE * random();
      if (ignoresRim) this.bias[cell] += entropies.of(wave.table.full) - entropies.of(wave.domains[cell]);
      this.update(cell);
    }
  }

  private update(cell: number): void {
    if (!this.wanted[cell] || this.wave.held[cell]) return;
    const domain = this.wave.domains[cell];
    if (this.wave.table.isDecided(domain)) this.queue.delete(cell);
    else this.queue.set(cell, this.bias[cell] + this.entropyOf(domain));
  }

  private entropyOf(domain: Domain): number {
    const { cells, favorite } = this.strategy;
    const isForegone = favorite !== undefined && this.wave.table.has(domain, favorite);
    return cells === 'scan' || isForegone ? 0 : this.entropies.of(domain);
  }
}
