import type { Listener } from '../base/change.js';
import type { Pausable } from '../base/pausable.js';
import { shuffling } from '../base/random.js';
import { LEFT_OPEN } from '../model/problem.js';
import { domainOfTile } from '../propagation/domain-table.js';
import type { Goal, Violations } from './goal.js';
import type { WorkingMap } from './working-map.js';

/** Keeps a map near to what it was: the cost is the number of cells that have another tile. */
export class Closeness implements Goal, Listener {
  readonly changed = new Set<number>();

  /** It must see every change since the map was `original`, but for cells that were undecided. */
  constructor(
    private readonly map: WorkingMap,
    private readonly original: Uint16Array,
  ) {
    map.track(this);
  }

  /** The same for another working map of the same cells. */
  movedTo(map: WorkingMap): Closeness {
    const moved = new Closeness(map, this.original);
    for (const cell of this.changed) moved.changed.add(cell);
    return moved;
  }

  note(cell: number, _: number, to: number): void {
    if (to === this.original[cell] || this.original[cell] >= LEFT_OPEN) this.changed.delete(cell);
    else this.changed.add(cell);
  }

  riseOfCell(cell: number, from: number, to: number): number {
    return Number(from === this.original[cell]) - Number(to === this.original[cell]);
  }

  *violations(): Pausable<Violations> {
    return { cost: this.changed.size, faults: yield* shuffling([...this.changed], this.map.random) };
  }

  suggest(fault: number, attempt: number): boolean {
    const { move } = this.map;
    if (!this.changed.has(fault) || attempt > 0) return false;
    move.demand(fault, domainOfTile(this.original[fault]));
    move.isExact = true;
    return true;
  }
}
