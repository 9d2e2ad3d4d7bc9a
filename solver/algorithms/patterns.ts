import { canBeFilled } from '../analysis/complete-search.js';
import { Budget } from '../base/budget.js';
import { type Box, modulo, type Size, UP, volume } from '../base/geometry.js';
import type { Pausable } from '../base/pausable.js';
import { latticeOf } from '../lattice/lattice.js';
import { type Boundary, LEFT_OPEN, type Problem, wraps } from '../model/problem.js';
import { everywhere } from '../model/world-regions.js';
import { type DomainTable, tileOfDomain } from '../propagation/domain-table.js';
import { Frame } from '../propagation/frame.js';
import { setUpWave } from '../propagation/setup.js';

/** Tiles that obey all that holds everywhere when they are repeated sideways. It has every layer of its map. */
export interface Pattern {
  readonly size: Size;
  readonly cells: Uint16Array;
}

const LONGEST_PERIOD = 6;
const WORK_PER_SIZE = 100_000;

export function spreadOver({ size: [width, height], cells: tiles }: Pattern, box: Box): Uint16Array {
  const cells = new Uint16Array(volume(box.size));
  if (tiles.length === 1) return cells.fill(tiles[0]);
  const [west, north] = [modulo(box.origin[0], width), modulo(box.origin[1], height)];
  for (let line = 0, cell = 0; cell < cells.length; line++) {
    const layer = box.origin[2] + Math.floor(line / box.size[1]);
    const row = width * (((north + (line % box.size[1])) % height) + height * layer);
    for (let x = 0; x < box.size[0]; x++) cells[cell++] = tiles[row + ((west + x) % width)];
  }
  return cells;
}

/** What holds in every column of a map, on a wrapped one of this size. */
export function torusOf(problem: Problem, width: number, height: number): Problem {
  const { exits } = latticeOf(problem.rules);
  const boundaries = problem.boundaries.map((boundary, exit): Boundary =>
    exits[exit].face < UP ? { kind: 'wrap' } : boundary,
  );
  return { ...everywhere(problem, width, height), boundaries, soft: undefined };
}

/** Offers small patterns until one is taken: the smallest first, and of those the ones with the heaviest tiles. */
export function* offerPatterns(
  problem: Problem,
  table: DomainTable,
  weights: Float64Array,
  budget: Budget,
  take: (pattern: Pattern, budget: Budget) => Pausable<boolean>,
): Pausable<void> {
  const [widths, heights] = latticeOf(problem.rules).period.map((step, axis) =>
    Array.from({ length: LONGEST_PERIOD / step }, (_, index) => step * (index + 1)).filter(
      (period) => !wraps(problem, axis) || problem.size[axis] % period === 0,
    ),
  );
  const sizes = heights
    .flatMap((height) => widths.map((width) => [width, height]))
    .sort((a, b) => a[0] * a[1] - b[0] * b[1]);
  for (const [width, height] of sizes) {
    yield;
    const torus = torusOf(problem, width, height);
    const wave = setUpWave(torus, table, Frame.ofMap(torus));
    const allowed = new Budget(WORK_PER_SIZE, (work) => budget.spend(work));
    let isTaken = false;
    function* isRefused(isFull: boolean): Pausable<boolean> {
      if (!isFull || allowed.isExhausted) return false;
      const cells = Uint16Array.from(wave.domains, (domain) =>
        table.isDecided(domain) ? tileOfDomain(domain) : LEFT_OPEN,
      );
      return !(isTaken = yield* take({ size: torus.size, cells }, allowed));
    }
    yield* canBeFilled(wave, allowed, isRefused, weights);
    if (isTaken) return;
  }
}
