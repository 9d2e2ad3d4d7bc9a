import { latticeOf, type OnGrid, type Orientation, type Size } from '../../solver/index.js';
import { OrientedGrid, OUTSIDE } from './oriented-grid.js';
import type { Sample } from './sample.js';
import { VectorSet } from './vector-set.js';

/** How a sample is read, whatever the size of the window. */
export interface Reading extends OnGrid {
  readonly border: 'hard' | 'wrap' | 'none';
  /** The first is upright. */
  readonly orientations: readonly Orientation[];
}

/** The distinct windows of this size that lie wholly in a sample: each one's count, and then its symbols. */
export function countWindows(
  sample: Pick<Sample, 'grids' | 'orient'>,
  options: Reading,
  size: Size,
): number[][] {
  const lattice = latticeOf(options);
  const offsets = lattice.window(size);
  const windows = new VectorSet();
  const counts: number[] = [];
  const content = new Uint32Array(offsets.length);
  for (const orientation of options.orientations) {
    const turned: number[] = [];
    for (const grid of sample.grids) {
      const oriented = new OrientedGrid(grid, lattice, orientation, options.border === 'wrap');
      const steps = offsets.map((offset) => oriented.stepBy(offset));
      const cells = grid.cells.map((symbol) => (turned[symbol] ??= sample.orient(symbol, orientation)));
      for (let cell = 0; cell < cells.length; cell++) {
        for (let at = 0; at < steps.length; at++) content[at] = cells[steps[at](cell)] ?? OUTSIDE;
        if (content.includes(OUTSIDE)) continue;
        const window = windows.intern(content);
        counts[window] = (counts[window] ?? 0) + 1;
      }
    }
  }
  return windows.vectors.map((symbols, window) => [counts[window], ...symbols]);
}
