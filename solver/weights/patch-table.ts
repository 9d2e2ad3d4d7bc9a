import { AXES, perAxis, type Point, type Side } from '../base/geometry.js';
import { createRandom, randomBelow } from '../base/random.js';
import { type Lattice, latticeOf } from '../lattice/lattice.js';
import type { Graph } from '../model/neighbors.js';
import type { Problem, SamplePatches } from '../model/problem.js';
import type { Domain, DomainTable } from '../propagation/domain-table.js';

/** A patch is as if it had been seen this much of a time, for each cell that shows the symbol, where the sample lacks it. */
const UNSEEN = 0.02;
/** Stands for a cell without a tile, or outside the map. */
export const UNKNOWN = -1;

/** The steps that lead along an axial vector of a patch. */
function stepsAlong(vector: Point, lattice: Lattice): Side[] {
  return AXES.flatMap((axis) => {
    const unit = perAxis((other) => (other === axis ? Math.sign(vector[axis]) : 0)).join();
    return lattice.sides.filter((side) => lattice.axialStep(side).join() === unit);
  });
}

/** A sample's smallest patches, by key. The key of any part of a patch is the sum of those of its cells: Zobrist's hashing. */
export class PatchTable {
  /** The cells of a patch. */
  readonly size: number;
  /** By tile. Those that are not learned share the last symbol, which no patch of the sample has. */
  readonly symbols: Int32Array;
  readonly foreign: number;
  /** By two cells of a patch: the steps from the first to the second. */
  private readonly ways: readonly (readonly Side[])[][];
  private readonly keys: Int32Array;
  /** By the key of a part of a patch: how often the sample has it. */
  private readonly counts = new Map<number, number>();
  private readonly drawn: Float64Array;

  constructor(
    problem: Problem,
    readonly sample: SamplePatches,
  ) {
    const lattice = latticeOf(problem.rules);
    const offsets = lattice.window([2, 2, sample.isDeep ? 2 : 1]);
    this.size = offsets.length;
    this.foreign = sample.symbols.reduce((most, symbol) => Math.max(most, symbol), 0) + 1;
    this.symbols = Int32Array.from(sample.symbols, (symbol) => (symbol < 0 ? this.foreign : symbol));
    this.ways = offsets.map((from) =>
      offsets.map((to) =>
        stepsAlong(
          perAxis((axis) => to[axis] - from[axis]),
          lattice,
        ),
      ),
    );
    const random = createRandom(0, 'patches');
    // Small enough that eight add up to an immediate integer, which a Map is quickest with.
    this.keys = Int32Array.from({ length: (this.foreign + 1) * this.size }, () =>
      randomBelow(random, 2 ** 27),
    );
    this.drawn = new Float64Array(sample.symbols.length);
    for (const [count, ...symbols] of sample.patches) {
      const parts = [0];
      for (const [at, symbol] of symbols.entries())
        parts.push(...parts.map((key) => key + this.keyOf(symbol, at)));
      for (const key of parts) this.counts.set(key, (this.counts.get(key) ?? 0) + count);
    }
  }

  keyOf(symbol: number, at: number): number {
    return this.keys[symbol * this.size + at];
  }

  /** In the patch that has a cell at one place, the cell at another; or a negative number. */
  cellAt(graph: Pick<Graph, 'at'>, cell: number, from: number, to: number): number {
    const way = this.ways[from][to];
    for (let step = 0; step < way.length && cell >= 0; step++) cell = graph.at(cell, way[step]);
    return cell;
  }

  /**
   * The weights of a domain's tiles, bent to what the sample has among such neighbours: the context-sensitive choice of Bateni,
   * Karth and Smith. They last until the next call.
   */
  bend(
    weights: Float64Array,
    table: DomainTable,
    domain: Domain,
    cell: number,
    around: TilesAround,
  ): Float64Array {
    const { counts, drawn, foreign, size, symbols } = this;
    const tiles = table.listed.subarray(0, table.list(domain));
    for (const tile of tiles) drawn[tile] = weights[tile];
    for (let own = 0; own < size; own++) {
      const context = this.contextOf(cell, own, around);
      const total = context === 0 ? 0 : (counts.get(context) ?? 0);
      const all = counts.get(0) ?? 1;
      for (let at = 0; at < tiles.length && total > 0; at++) {
        const symbol = symbols[tiles[at]];
        const anywhere = counts.get(this.keyOf(symbol, own));
        if (symbol === foreign || anywhere === undefined) continue;
        const lift = ((counts.get(context + this.keyOf(symbol, own)) ?? 0) / total / anywhere) * all;
        // The patches round a cell overlap, and so say much the same.
        drawn[tiles[at]] *= Math.sqrt(lift + UNSEEN);
      }
    }
    return drawn;
  }

  private contextOf(cell: number, own: number, around: TilesAround): number {
    let key = 0;
    for (let at = 0; at < this.size; at++) {
      const other = at === own ? UNKNOWN : this.cellAt(around, cell, own, at);
      const tile = other < 0 ? UNKNOWN : around.tileAt(other);
      if (tile >= 0 && tile < this.symbols.length && this.symbols[tile] !== this.foreign)
        key += this.keyOf(this.symbols[tile], at);
    }
    return key;
  }
}

/** Some cells, and the tiles that they have so far. */
export interface TilesAround extends Pick<Graph, 'at'> {
  tileAt(cell: number): number;
}
