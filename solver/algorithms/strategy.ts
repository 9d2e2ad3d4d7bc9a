import { perAxis, volume, type Size } from '../geometry.js';
import type { Problem } from '../problem.js';
import { formatCount } from '../numbers.js';
import type { Tactics } from '../search/tactics.js';
import type { SolverSettings } from '../settings.js';

/** The memory budget: a block takes about 80 bytes a cell. */
export const MAX_BLOCK_CELLS = 1 << 21;
export const TOO_BIG_FOR_ONE_BLOCK = `A block holds at most ${formatCount(MAX_BLOCK_CELLS)} cells. Use \`solver poms\` with a smaller block, or none.`;

export function automaticBlock(problem: Problem): Size {
  return perAxis((axis) => Math.min(problem.size[axis], volume(problem.size) > 0 ? 32 : 1));
}
export const G: Record<string, number> = {};
export function portfolio(problem: Problem, settings: SolverSettings): (attempt: number) => Tactics {
  const tiles = problem.rules.tileCount;
  const share = (part: number): number => Math.max(24, Math.round(part * tiles));
  const common = {
    cells: settings.cells === 'scan' ? 'scan' : 'entropy',
    soften: settings.soften ?? [2, Infinity],
    learns: true,
    noise: 0.1,
  } as const;
  const list: Tactics[] = [
    { ...common, drift: { way: [1, 1], slope: 0.3 }, horizon: Math.min(share(0.2), 48), allowance: 60 },
    { ...common, drift: { way: 'outwards', slope: 0.03 }, horizon: share(0.15), allowance: 300 },
    { ...common, drift: { way: [0, 1], slope: 0.3 }, horizon: share(0.2), allowance: 300 },
    { ...common, noise: 1, horizon: share(0.2), allowance: 300 },
  ];
  return (attempt) => ({
    ...list[attempt % list.length],
    allowance: list[attempt % list.length].allowance * 2.5 ** Math.floor(attempt / list.length),
  });
}
