import { Budget } from '../analysis/budget.js';
import { canBeFilled } from '../analysis/complete-search.js';
import { perAxis, volume, type Size } from '../geometry.js';
import type { Problem } from '../problem.js';
import { tileOfDomain } from '../propagation/domain-table.js';
import { Frame } from '../propagation/frame.js';
import { Wave } from '../propagation/wave.js';
import type { Workshop } from '../workshop.js';

const LONGEST_PERIOD = 6;
const SEARCH_WORK = 200_000;

/** Tiles that fit each other when repeated in every direction. */
export interface Patch {
  readonly size: Size;
  readonly tiles: readonly number[];
}

/** The sizes that a patch can have, smallest first. */
function periodsFor({ size, boundaries }: Problem): Size[] {
  const [xs, ys, zs] = perAxis((axis) =>
    Array.from({ length: Math.min(LONGEST_PERIOD, size[axis]) }, (_, index) => index + 1).filter(
      (period) => boundaries[2 * axis].kind !== 'wrap' || size[axis] % period === 0,
    ),
  );
  return zs
    .flatMap((z) => ys.flatMap((y) => xs.map((x): Size => [x, y, z])))
    .sort((a, b) => volume(a) - volume(b));
}

/** The smallest patch of the tiles in `allowed`, a domain for each cell of a patch of the given size. */
export function findPatch(workshop: Workshop, allowed: (size: Size) => Int32Array): Patch | undefined {
  const { problem, table } = workshop;
  for (const size of periodsFor(problem)) {
    const axes = perAxis((axis) => ({
      coordinates: Int32Array.from({ length: size[axis] }, (_, at) => at),
      cyclic: true,
    }));
    const wave = new Wave(table, new Frame(axes, problem.size), allowed(size), new Uint8Array(volume(size)));
    if (canBeFilled(wave, new Budget(SEARCH_WORK)))
      return { size, tiles: [...wave.domains].map(tileOfDomain) };
  }
  return undefined;
}
