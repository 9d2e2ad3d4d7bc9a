import { indexOf, type Point, pointOf, type Size } from '../base/geometry.js';
import { MEMORY } from '../base/limits.js';
import type { Recovery, SolveEvent } from '../model/outcome.js';
import type { Wave } from '../propagation/wave.js';

/** What a run has been through, for those who watch it and for its result. Nothing here affects the map. */
export class Monitor {
  contradictions = 0;
  /** Contradictions by cell of the map. */
  readonly hotspots = new Map<number, number>();
  /** Those that the present map owes something to. */
  /** See `SolveResult.forcedBy`. */
  readonly forcedBy = new Set<number>();
  readonly recoveries = new Set<Recovery>();
  /** The block being searched, and how many more cells it has decided than the grid has there. */
  active?: { readonly wave: Wave; readonly wanted: Uint8Array; gain(): number };
  /** During repair: by how much the requirements are missed. */
  cost?: number;
  /** If there is one, contradictions are only listed here, for another monitor to take over. */
  log?: number[];

  constructor(
    private readonly size: Size,
    readonly onEvent?: (event: SolveEvent) => void,
  ) {}

  noteRepaired(changes: readonly { readonly cells: readonly number[] }[]): void {
    const { onEvent, size } = this;
    for (const { cells } of onEvent ? changes : [])
      for (const cell of cells)
        onEvent?.({ kind: 'mended', box: { origin: pointOf(cell, size), size: [1, 1, 1] } });
  }

  noteContradiction(point: Point): void {
    const cell = indexOf(point, this.size);
    if (this.log) this.log.push(cell);
    else this.count(cell);
  }

  /** Takes over what another monitor has listed. */
  countContradictions(cells: readonly number[]): void {
    for (const cell of cells) this.count(cell);
  }

  private count(cell: number): void {
    this.contradictions++;
    this.hotspots.set(cell, (this.hotspots.get(cell) ?? 0) + 1);
    if (this.hotspots.size <= MEMORY.hotspots) return;
    for (const [other, count] of this.hotspots) {
      if (count > 1) this.hotspots.set(other, count >> 1);
      else this.hotspots.delete(other);
    }
  }
}
