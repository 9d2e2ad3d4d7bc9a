import type { Domain } from '../propagation/domain-table.js';
import { countingTo, type Steps } from '../steps.js';
import { addTiles, hasTile, noTiles } from '../tile-set.js';
import { Zone } from '../weights/balance.js';
import type { Draft } from './draft.js';
import type { Ledger } from './ledger.js';

/** The cells where the same weights are asked for, with what each tile is due there. */
export interface Quota {
  readonly zone: Zone;
  readonly cells: Int32Array;
  readonly due: Float64Array;
}

/** Near Hellinger's distance: it minds a missing rare tile, but not so much that common ones stop mattering. */
const gapOf = (count: number, due: number): number => ((count - due) * (count - due)) / (count + due + 1);

/** How far a draft is from its weights, zone by zone. */
export class WeightGap implements Ledger {
  /** From an arbitrary zero. */
  strain = 0;

  private constructor(
    readonly quotas: readonly Quota[],
    private readonly quotaOf: Int32Array,
  ) {}

  static *of({ cells, start, table, weights }: Draft): Steps<WeightGap> {
    const zones = new Map<Float64Array, { index: number; zone: Zone; size: number; domains: Set<Domain> }>();
    const quotaOf = new Int32Array(cells.length);
    yield* countingTo(cells.length, (cell) => {
      if (start.held[cell]) return;
      const asked = weights.asked.inMap(cell);
      let found = zones.get(asked);
      if (!found)
        zones.set(asked, (found = { index: zones.size, zone: new Zone(asked), size: 0, domains: new Set() }));
      quotaOf[cell] = found.index;
      found.size++;
      found.domains.add(start.domains[cell]);
      found.zone.counts[cells[cell]]++;
    });
    const quotas = [...zones.values()].map(({ zone, size, domains }) => {
      // A tile that can stand nowhere in the zone leaves its share to the others.
      const possible = noTiles(table.tileCount);
      for (const domain of domains) addTiles(possible, table.tilesOf(domain));
      const kept = zone.asked.map((weight, tile) => (hasTile(possible, tile) ? weight : 0));
      const total = kept.reduce((sum, weight) => sum + weight, 0);
      return {
        zone,
        cells: new Int32Array(size),
        due: total > 0 ? kept.map((weight) => (size * weight) / total) : zone.counts.slice(),
      };
    });
    // Lists that grew cell by cell would be copied in one long step.
    const listed = quotas.map(() => 0);
    yield* countingTo(cells.length, (cell) => {
      if (!start.held[cell]) quotas[quotaOf[cell]].cells[listed[quotaOf[cell]]++] = cell;
    });
    return new WeightGap(quotas, quotaOf);
  }

  /** The cells that would have to change, were there no rules. */
  get misplaced(): number {
    let cells = 0;
    for (const { zone, due } of this.quotas)
      due.forEach((wanted, tile) => (cells += Math.max(0, Math.floor(wanted) - zone.counts[tile])));
    return cells;
  }

  quotaAt(cell: number): Quota {
    return this.quotas[this.quotaOf[cell]];
  }

  lackOf({ zone: { counts }, due }: Quota, tile: number): number {
    return counts[tile] + 0.5 < due[tile] ? gapOf(counts[tile], due[tile]) : 0;
  }

  note(cell: number, from: number, to: number): void {
    const {
      zone: { counts },
      due,
    } = this.quotaAt(cell);
    this.strain += gapOf(counts[from] - 1, due[from]) - gapOf(counts[from]--, due[from]);
    this.strain += gapOf(counts[to] + 1, due[to]) - gapOf(counts[to]++, due[to]);
  }
}
