import { PAUSES } from '../base/limits.js';
import { isPauseDue, type Pausable } from '../base/pausable.js';
import type { Graph } from '../model/neighbors.js';
import { UNDECIDED } from '../model/problem.js';
import { NO_CELL } from '../propagation/frame.js';
import type { Constraint, Violations } from './goal.js';
import type { WorkingMap } from './working-map.js';

/** Asks for a tile in every cell that is undecided. Those that touch are filled in one move. */
export class Holes implements Constraint {
  private readonly graph: Graph;

  constructor(private readonly map: WorkingMap) {
    const { cells, neighbors } = map;
    this.graph = {
      sideCount: neighbors.sideCount,
      at: (cell, side) =>
        cells[neighbors.at(cell, side)] === UNDECIDED ? neighbors.at(cell, side) : NO_CELL,
    };
  }

  *violations(): Pausable<Violations> {
    const { cells } = this.map;
    const faults: number[] = [];
    // A stroke leaves a few among very many cells, which `indexOf` passes quickest.
    for (let cell = cells.indexOf(UNDECIDED); cell >= 0; cell = cells.indexOf(UNDECIDED, cell + 1))
      if (isPauseDue(faults.push(cell))) yield;
    return { cost: faults.length, faults };
  }

  riseOfCell(_: number, from: number): number {
    return -Number(from === UNDECIDED);
  }

  /** A larger hole is better filled by a block. */
  suggest(fault: number): boolean {
    const { cells, flood, move, table } = this.map;
    if (cells[fault] !== UNDECIDED) return false;
    const hole = flood.spread(this.graph, [fault], Infinity, PAUSES.work);
    for (const cell of hole) move.demand(cell, table.full);
    move.isExact = true;
    return hole.length < PAUSES.work;
  }
}
