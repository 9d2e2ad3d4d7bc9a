import { compareFrequencies, entropyOf } from '../analysis/frequencies.js';
import type { Problem } from '../problem.js';
import { TUNING } from '../tuning.js';

/**
 * The entropy of a map's tiles, as a share of that of their weights. Counting distinct tiles would miss a map that is
 * nearly all one. 1 where it says nothing: with few tiles, or a map too small to show them.
 */
export function varietyOf(problem: Problem, cells: Uint16Array): number {
  const { tileCount } = problem.rules;
  if (tileCount <= TUNING.automatic.fewTiles || cells.length < TUNING.variety.cellsPerTile * tileCount)
    return 1;
  const { asked, obtained } = compareFrequencies(problem, cells);
  return entropyOf(asked) > 0 ? entropyOf(obtained) / entropyOf(asked) : 1;
}
