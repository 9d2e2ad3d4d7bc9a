import { compareFrequencies, entropyOf } from '../analysis/frequencies.js';
import type { Problem } from '../problem.js';
import { TUNING } from '../tuning.js';

/** The entropy of a map's tiles, as a share of that of their weights. Counting distinct tiles would miss a map that is nearly all one. */
export function entropyShareOf(problem: Problem, cells: Uint16Array): number {
  const { asked, obtained } = compareFrequencies(problem, cells);
  return entropyOf(asked) > 0 ? entropyOf(obtained) / entropyOf(asked) : 1;
}

/** The same, but 1 where it says little: with few tiles, or a map too small to show them. */
export function varietyOf(problem: Problem, cells: Uint16Array): number {
  const { tileCount } = problem.rules;
  const saysLittle =
    tileCount <= TUNING.automatic.fewTiles || cells.length < TUNING.variety.cellsPerTile * tileCount;
  return saysLittle ? 1 : entropyShareOf(problem, cells);
}
