import { opposite, type Side } from '../base/geometry.js';
import type { Pausable } from '../base/pausable.js';
import { createRandom, type Random } from '../base/random.js';
import { SumTree } from '../base/sum-tree.js';
import type { Job } from '../blocks/job.js';
import type { Failure } from '../model/outcome.js';
import { LEFT_OPEN, UNDECIDED } from '../model/problem.js';
import { type Domain, domainOfTile, EMPTY, tileOfDomain } from '../propagation/domain-table.js';
import { Frame, linkCells, NO_CELL } from '../propagation/frame.js';
import { applySetup } from '../propagation/setup.js';
import { chooseTile, totalWeight } from '../search/tile-choice.js';

/** The weight of a cell whose fitting tiles all weigh nothing: it is filled when nothing else can be. */
const LAST_RESORT = 1e-200;

/** Without a new best, before it gives up. */
const PATIENCE = { placements: 50_000, perCell: 30 };

class GreedyPlacer {
  private readonly frame: Frame;
  private readonly allowed: Int32Array;
  private readonly held: Uint8Array;
  private readonly neighbors: Int32Array;
  private readonly sideCount: number;
  /** By cell: the total weight of the placements there. */
  private readonly placements: SumTree;
  private readonly undecided: SumTree;
  private readonly random: Random;

  constructor(private readonly job: Job) {
    const { problem, seed, table } = job.context;
    this.frame = Frame.ofMap(problem);
    ({ domains: this.allowed, held: this.held } = applySetup(problem, table, this.frame));
    this.neighbors = linkCells(this.frame, new Uint8Array(this.frame.cellCount));
    this.sideCount = this.neighbors.length / this.frame.cellCount;
    this.placements = new SumTree(this.frame.cellCount);
    this.undecided = new SumTree(this.frame.cellCount);
    this.random = createRandom(seed, 'greedy');
  }

  *run(): Pausable<Failure | undefined> {
    const { grid, context } = this.job;
    const { table } = context;
    this.allowed.forEach((domain, cell) => {
      if (this.held[cell]) grid.set(cell, table.isDecided(domain) ? tileOfDomain(domain) : LEFT_OPEN);
    });
    for (let cell = 0; cell < this.allowed.length; cell++) this.refresh(cell);

    const patience = PATIENCE.placements + PATIENCE.perCell * grid.cells.length;
    for (let [count, fewest, improvedAt] = [0, Infinity, 0]; grid.undecided > 0; count++) {
      if (this.placements.total > 0) this.place(this.placements.draw(this.random));
      else this.backjump(this.undecided.draw(this.random));
      if (grid.undecided < fewest) [fewest, improvedAt] = [grid.undecided, count];
      if (count - improvedAt > patience) return { kind: 'budget' };
      if (table.isCrowded) table.collect([this.allowed]);
      context.budget.spend(this.sideCount * 2);
      if (context.budget.isExhausted) yield;
    }
    return undefined;
  }

  private place(cell: number): void {
    const { table, weights } = this.job.context;
    this.set(cell, chooseTile(table, this.fitting(cell), weights.inFrame(this.frame, cell), this.random));
  }

  private backjump(stuck: number): void {
    const { grid, context } = this.job;
    context.monitor.noteContradiction(this.frame.pointAt(stuck));
    for (const neighbor of this.neighborsOf(stuck)) {
      if (neighbor !== NO_CELL && !this.held[neighbor] && grid.cells[neighbor] !== UNDECIDED)
        this.set(neighbor, UNDECIDED);
    }
  }

  private set(cell: number, tile: number): void {
    this.job.grid.set(cell, tile);
    this.refresh(cell);
    for (const neighbor of this.neighborsOf(cell)) if (neighbor !== NO_CELL) this.refresh(neighbor);
  }

  private refresh(cell: number): void {
    const { table, weights } = this.job.context;
    const isUndecided = this.job.grid.cells[cell] === UNDECIDED;
    const fitting = isUndecided ? this.fitting(cell) : EMPTY;
    this.undecided.set(cell, Number(isUndecided));
    this.placements.set(
      cell,
      fitting === EMPTY ? 0 : totalWeight(table, fitting, weights.inFrame(this.frame, cell)) || LAST_RESORT,
    );
  }

  /** The tiles that fit the setup and the decided neighbours. */
  private fitting(cell: number): Domain {
    const {
      grid,
      context: { table },
    } = this.job;
    return this.neighborsOf(cell).reduce((domain, neighbor, side) => {
      if (neighbor === NO_CELL || grid.cells[neighbor] === UNDECIDED) return domain;
      const there = this.held[neighbor] ? this.allowed[neighbor] : domainOfTile(grid.cells[neighbor]);
      return table.meet(domain, table.support(there, opposite(side as Side)));
    }, this.allowed[cell]);
  }

  private neighborsOf(cell: number): Int32Array {
    return this.neighbors.subarray(cell * this.sideCount, (cell + 1) * this.sideCount);
  }
}

/** No propagation: any placement that fits its decided neighbours, by weight; when there is none, clear round a hole. */
export const greedy = (job: Job): Pausable<Failure | undefined> => new GreedyPlacer(job).run();
