import { CellQueue } from '../base/cell-queue.js';
import { log } from '../base/exact.js';
import { indexOf, modulo, perAxis, type Point } from '../base/geometry.js';
import { MEMORY } from '../base/limits.js';
import type { Pausable } from '../base/pausable.js';
import { createRandom, type Random } from '../base/random.js';
import { listTiles } from '../base/tile-set.js';
import type { Job } from '../blocks/job.js';
import { latticeOf } from '../lattice/lattice.js';
import type { Failure } from '../model/outcome.js';
import { LEFT_OPEN, wraps } from '../model/problem.js';
import { tileOfDomain } from '../propagation/domain-table.js';
import { Frame } from '../propagation/frame.js';
import type { CellStates } from '../propagation/setup.js';
import { SphereTable } from './sphere-table.js';

/** Stands in for a weight of 0, so that such a tile is still placed where nothing else fits. */
const LAST_RESORT = 1e-20;

const RADIUS = 3;
/** Added to entropies, to break ties. */
const NOISE = 1e-3;

class SpherePlacer {
  private readonly frame: Frame;
  private readonly start: CellStates;
  private readonly spheres: SphereTable;
  private readonly chances: Float32Array;
  private readonly isOpen: Uint8Array;
  private readonly queue: CellQueue;
  private readonly random: Random;

  constructor(private readonly job: Job) {
    const { problem, seed, start, table } = job.context;
    this.frame = Frame.ofMap(problem);
    this.start = start.cellsOf(this.frame);
    this.spheres = new SphereTable(problem, problem.size[2] > 1 ? RADIUS - 1 : RADIUS);
    this.chances = new Float32Array(this.frame.cellCount * table.tileCount);
    this.isOpen = this.start.held.map((held) => 1 - held);
    this.queue = new CellQueue(this.frame.cellCount);
    this.random = createRandom(seed, 'spheres');
  }

  *run(): Pausable<Failure | undefined> {
    const { grid, context } = this.job;
    const { table, weights } = context;
    for (const [cell, domain] of this.start.domains.entries()) {
      if (this.isOpen[cell]) {
        const [chances, local] = [this.chancesAt(cell), weights.inFrame(this.frame, cell)];
        for (const tile of listTiles(table.tilesOf(domain)))
          chances[tile] = Math.max(local[tile], LAST_RESORT);
        this.rank(cell);
      } else grid.set(cell, table.isDecided(domain) ? tileOfDomain(domain) : LEFT_OPEN);
      if (context.budget.isExhausted) yield;
    }
    while (this.queue.size > 0) {
      this.decide(this.queue.first);
      if (context.budget.isExhausted) yield;
    }
    return grid.undecided > 0 ? { kind: 'holes', count: grid.undecided } : undefined;
  }

  private decide(cell: number): void {
    this.close(cell);
    const chances = this.chancesAt(cell);
    let remaining = this.random();
    const drawn = chances.findIndex((chance) => (remaining -= chance) < 0);
    const tile = drawn >= 0 ? drawn : chances.indexOf(chances.reduce((a, b) => Math.max(a, b)));
    this.job.grid.set(cell, tile);

    const center = this.frame.pointAt(cell);
    for (const [offset, factors] of this.spheres.of(tile).entries()) {
      const other = this.cellAt(center, this.spheres.offsets[offset].point);
      if (other === undefined || !this.isOpen[other]) continue;
      const there = this.chancesAt(other);
      // Further out, a path may run through a held cell, where nothing need fit; so only a neighbour can rule a tile out.
      const floor = this.spheres.offsets[offset].from[0][0] === 0 ? 0 : Math.sqrt(LAST_RESORT);
      for (let index = 0; index < there.length; index++) there[index] *= Math.max(floor, factors[index]);
      this.rank(other);
    }
  }

  /** Normalises a cell's chances and queues it by their entropy, or gives the cell up when it has none. */
  private rank(cell: number): void {
    const chances = this.chancesAt(cell);
    let [total, entropy] = [0, 0];
    for (let tile = 0; tile < chances.length; tile++) total += chances[tile];
    for (let tile = 0; tile < chances.length; tile++) {
      if (chances[tile] > 0) entropy -= (chances[tile] /= total) * log(chances[tile] || 1);
    }
    this.job.context.budget.spend(1 + (chances.length >> 4));
    if (total > 0) {
      this.queue.set(cell, entropy + NOISE * this.random());
    } else {
      this.close(cell);
      this.job.context.monitor.noteContradiction(this.frame.pointAt(cell));
    }
  }

  private close(cell: number): void {
    this.isOpen[cell] = 0;
    this.queue.delete(cell);
  }

  private chancesAt(cell: number): Float32Array {
    const { tileCount } = this.job.context.table;
    return this.chances.subarray(cell * tileCount, (cell + 1) * tileCount);
  }

  private cellAt(center: Point, offset: Point): number | undefined {
    const { problem } = this.job.context;
    const beyond = latticeOf(problem.rules).shifted(center, offset);
    const point = perAxis((axis) => {
      const [at, length] = [beyond[axis], problem.size[axis]];
      return wraps(problem, axis) ? modulo(at, length) : at < length ? at : -1;
    });
    return Math.min(...point) < 0 ? undefined : indexOf(point, problem.size);
  }
}

/** Dykeman's spheres of influence: each placed tile multiplies the chances of the cells near it. Nothing is undone. */
export function* spheres(job: Job): Pausable<Failure | undefined> {
  const needed = job.grid.cells.length * job.context.table.tileCount;
  if (needed > MEMORY.chances) return { kind: 'too-many-chances', count: needed };
  return yield* new SpherePlacer(job).run();
}
