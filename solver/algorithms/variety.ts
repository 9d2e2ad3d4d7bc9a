import { compareFrequencies } from '../analysis/frequencies.js';
import type { Problem } from '../problem.js';
import { TUNING } from '../tuning.js';

/**
 * The tiles that a map uses, as a share of those that it would if cells were drawn by weight alone.
 * 1 where that says nothing: with few tiles, or a map too small to show them.
 */
export function varietyOf(problem: Problem, cells: Uint16Array): number {
  const { tileCount } = problem.rules;
  const { cellsPerTile, luck } = TUNING.variety;
  if (tileCount <= TUNING.automatic.fewTiles || cells.length < cellsPerTile * tileCount) return 1;
  const { asked, obtained } = compareFrequencies(problem, cells);
  const expected = asked.reduce((sum, share) => sum + 1 - Math.exp(-luck * share * cells.length), 0);
  return obtained.filter((share) => share > 0).length / (expected || 1);
}
