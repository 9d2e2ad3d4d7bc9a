import { indexOf, type Point } from './geometry.js';
import type { SolveEvent } from './outcome.js';
import type { Problem } from './problem.js';
import type { DomainTable } from './propagation/domain-table.js';
import { StartState } from './propagation/start-state.js';
import type { Wave } from './propagation/wave.js';
import { Entropies } from './search/tile-choice.js';
import { WeightField } from './search/weights.js';

/** Work that pauses now and then. It yields a promise when it waits for other threads. */
export type Steps<Result> = Generator<Promise<unknown> | undefined, Result, void>;

const MAX_HOTSPOTS = 4096;

/** What one thread needs to solve blocks of one problem, and the tally of what it did. */
export class Workshop {
  readonly start: StartState;
  readonly table: DomainTable;
  readonly weights: WeightField;
  readonly entropies: Entropies;
  work = 0;
  /** Running steps yield once `work` gets here. */
  pauseAt = Infinity;
  contradictions = 0;
  /** Contradictions by cell of the map. */
  readonly hotspots = new Map<number, number>();
  /** The block being searched, for those who watch. */
  active?: { readonly wave: Wave; readonly wanted: Uint8Array };

  constructor(
    readonly problem: Problem,
    readonly seed: number,
    readonly report: (event: SolveEvent) => void = () => {},
  ) {
    this.start = new StartState(problem);
    this.table = this.start.table;
    this.weights = new WeightField(problem);
    this.entropies = new Entropies(this.table, this.weights.general);
  }

  noteContradiction(point: Point): void {
    this.contradictions++;
    const cell = indexOf(point, this.problem.size);
    this.hotspots.set(cell, (this.hotspots.get(cell) ?? 0) + 1);
    if (this.hotspots.size <= MAX_HOTSPOTS) return;
    for (const [other, count] of this.hotspots) {
      if (count > 1) this.hotspots.set(other, count >> 1);
      else this.hotspots.delete(other);
    }
  }
}

/** Runs steps that need no other thread to their end. */
export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
