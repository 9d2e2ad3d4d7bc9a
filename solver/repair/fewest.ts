import { PAUSES } from '../base/limits.js';
import { filtering, type Pausable } from '../base/pausable.js';
import { shuffling } from '../base/random.js';
import type { Graph } from '../model/neighbors.js';
import { NO_CELL } from '../propagation/frame.js';
import type { Constraint, Goal, Violations } from './goal.js';
import type { Members } from './members.js';
import type { WorkingMap } from './working-map.js';

/** As few cells of a set as the constraints allow. It takes a whole stretch away, and leaves them to find a shorter one. */
export class Fewest implements Goal {
  /** The steps between the cells of the set. */
  private readonly graph: Graph;

  constructor(
    private readonly map: WorkingMap,
    private readonly members: Members,
  ) {
    const { cells, neighbors } = map;
    this.graph = {
      sideCount: neighbors.sideCount,
      at: (cell, side) => (members.has[cells[neighbors.at(cell, side)]] ? neighbors.at(cell, side) : NO_CELL),
    };
  }

  /** For later work: no more cells than there are now. */
  get ceiling(): Constraint {
    return {
      violations: () => ({ cost: 0, faults: [] }),
      riseOfCell: (...change) => this.riseOfCell(...change),
    };
  }

  /** One cell of each stretch. */
  *violations(): Pausable<Violations> {
    const { map, members } = this;
    const seen = new Set<number>();
    const faults = yield* filtering(yield* shuffling(yield* members.listing(), map.random), (cell) => {
      if (seen.has(cell)) return false;
      for (const other of this.stretchAt(cell, 0)) seen.add(other);
      return true;
    });
    return { cost: members.count, faults };
  }

  riseOfCell(_: number, from: number, to: number): number {
    return this.members.has[to] - this.members.has[from];
  }

  suggest(fault: number, attempt: number): boolean {
    const { map, members } = this;
    const [, others] = map.sets.split(members.tiles);
    if (!members.has[map.cells[fault]] || attempt >= map.options.candidates) return false;
    const stretch = attempt % 4 === 3 ? [fault] : this.stretchAt(fault, Number(attempt % 4 === 1));
    for (const cell of stretch) if (map.permits(cell, others)) map.move.demand(cell, others);
    map.move.isExact = true;
    return !map.move.isEmpty;
  }

  /** The cells that follow each other from this one, up to a fork. It goes on through so many forks. */
  private stretchAt(first: number, forks: number): number[] {
    const { graph } = this;
    const nextTo = (cell: number): number[] =>
      Array.from({ length: graph.sideCount }, (_, side) => graph.at(cell, side)).filter((next) => next >= 0);
    const stretch = new Set([first]);
    for (const cell of nextTo(first).length > 2 && forks-- <= 0 ? [] : stretch)
      for (const next of nextTo(cell))
        if (!stretch.has(next) && stretch.size < PAUSES.work && (nextTo(next).length <= 2 || forks-- > 0))
          stretch.add(next);
    return [...stretch];
  }
}
