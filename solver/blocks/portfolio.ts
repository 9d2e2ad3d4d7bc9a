import { clamp } from '../base/geometry.js';
import type { SolverSettings } from '../model/settings.js';
import type { SolverContext } from '../search/context.js';
import type { Front } from '../search/front.js';
import type { Strategy } from '../search/strategy.js';

/** No order suits all rules, and a try that fails is cheap. `free` has none: it leaves no direction in the map. */
const FRONTS = {
  free: undefined,
  outwards: { way: 'outwards', slope: 0.02 },
  winding: { way: { square: 14 }, slope: 0.2 },
  south: { way: [0, 1], slope: 0.06 },
  diagonal: { way: [1, 1], slope: 0.06 },
  rows: { way: [0, 1], slope: 0.5 },
  columns: { way: [1, 0], slope: 0.5 },
} as const satisfies Record<string, Front | undefined>;

/** A front, and how many times the least propagation it gets. */
export type Entry = readonly [front: keyof typeof FRONTS, propagation: number];

export function strategiesWith(
  entries: readonly Entry[],
  { options, problem }: SolverContext,
  { cells, soften = [2, Infinity] }: SolverSettings = {},
): Strategy[] {
  const { allowance, leastThreshold, mostThreshold } = options;
  const first = clamp(problem.rules.tileCount / options.tilesPerThreshold, leastThreshold, mostThreshold);
  // An order that is asked for by name is not leaned.
  const isStated = cells === 'scan' || cells === 'entropy';
  return entries.map(([name, propagation]) => ({
    cells: isStated ? cells : 'entropy',
    front: isStated || !options.leans ? undefined : FRONTS[name],
    threshold: options.limitsPropagation ? first * propagation : Infinity,
    soften,
    allowance: Math.min(allowance, options.allowancePerTile * first * propagation),
    adapts: true,
  }));
}

/** Fronts that leave least direction in the map come first. */
export function portfolioFor(
  context: SolverContext,
  settings: SolverSettings,
  isOneBlock: boolean,
): Strategy[] {
  const { options, problem } = context;
  // Growing each of many blocks from its middle would show the blocks.
  const P = (s: string): Entry[] =>
    s.split(' ').map((w) => [w.replace(/\d/g, ''), Number(w.replace(/\D/g, ''))] as any);
  let entries = P(
    isOneBlock ? 'outwards1 south3 diagonal3 free3 rows2' : 'winding1 winding3 rows2 columns2 diagonal2',
  );
  if (problem.size[2] === 1 && problem.rules.tileCount <= options.manyTiles)
    entries = P(
      isOneBlock
        ? 'free1 winding2 diagonal4 south4 outwards4 free8'
        : 'free1 winding2 winding6 rows4 diagonal4 columns4',
    );
  if (options.port) entries = P(options.port);
  return strategiesWith(entries, context, settings);
}
export const P = (s: string): Entry[] =>
  s.split(' ').map((w) => [w.replace(/\d/g, ''), Number(w.replace(/\D/g, ''))] as any);
