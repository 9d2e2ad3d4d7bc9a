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
  const { mostAllowance, leastThreshold, mostThreshold } = options;
  const first = clamp(problem.rules.tileCount / options.tilesPerThreshold, leastThreshold, mostThreshold);
  // An order that is asked for by name is not leaned.
  const isStated = cells === 'scan' || cells === 'entropy';
  return entries.map(([name, propagation]) => ({
    cells: isStated ? cells : 'entropy',
    front: isStated || !options.leans ? undefined : FRONTS[name],
    threshold: options.limitsPropagation ? first * propagation : Infinity,
    soften,
    allowance: Math.min(mostAllowance, options.allowancePerTile * first * propagation),
    adapts: true,
  }));
}

/** Fronts that leave least direction in the map come first. Growing each of many blocks from its middle would show the blocks. */
const PORTFOLIOS = {
  /** For flat maps of few tiles, where a try is cheap and most rules need no front. */
  light: {
    oneBlock: [
      ['free', 1],
      ['winding', 2],
      ['diagonal', 4],
      ['south', 4],
      ['outwards', 4],
      ['free', 8],
    ],
    manyBlocks: [
      ['free', 1],
      ['winding', 2],
      ['diagonal', 2],
      ['diagonal', 4],
      ['winding', 6],
      ['rows', 4],
      ['columns', 4],
    ],
  },
  heavy: {
    oneBlock: [
      ['outwards', 1],
      ['south', 3],
      ['diagonal', 3],
      ['free', 3],
      ['rows', 2],
    ],
    manyBlocks: [
      ['winding', 1],
      ['winding', 3],
      ['rows', 2],
      ['columns', 2],
      ['diagonal', 2],
    ],
  },
} as const;

export function portfolioFor(
  context: SolverContext,
  settings: SolverSettings,
  isOneBlock: boolean,
): Strategy[] {
  const { options, problem } = context;
  const isLight = problem.size[2] === 1 && problem.rules.tileCount <= options.manyTiles;
  const { oneBlock, manyBlocks } = isLight ? PORTFOLIOS.light : PORTFOLIOS.heavy;
  return strategiesWith(isOneBlock ? oneBlock : manyBlocks, context, settings);
}

/** A strategy that solves a block this often keeps its place, and gets a second try before the next gets one. */
const GOOD_CHANCE = 4 / 5;
/** Each starts with so many wins to its credit, so that one unlucky try does not demote it. */
const ASSUMED_WINS = 4;

/**
 * Orders a portfolio by how often each strategy has solved a block. Each gives the map its own texture, so an earlier one
 * gives way only when it mostly fails.
 */
export class Ranking {
  order: readonly Strategy[];
  private readonly records = new Map<Strategy, { wins: number; tries: number }>();

  constructor(private readonly portfolio: readonly Strategy[]) {
    this.order = portfolio;
  }

  /** Takes in that this attempt, in the present order, solved a block. */
  note(winningAttempt: number): void {
    for (let attempt = 0; attempt <= winningAttempt; attempt++) {
      const strategy = this.order[attempt % this.order.length];
      const { wins, tries } = this.recordOf(strategy);
      this.records.set(strategy, { wins: wins + Number(attempt === winningAttempt), tries: tries + 1 });
    }
    const ranked = this.portfolio.toSorted((a, b) => this.meritOf(b) - this.meritOf(a));
    const { wins, tries } = this.recordOf(ranked[0]);
    this.order = wins / (tries + 1) >= GOOD_CHANCE ? [ranked[0], ...ranked] : ranked;
  }

  private meritOf(strategy: Strategy): number {
    const { wins, tries } = this.recordOf(strategy);
    return Math.min(GOOD_CHANCE, (wins + ASSUMED_WINS) / (tries + ASSUMED_WINS));
  }

  private recordOf(strategy: Strategy): { wins: number; tries: number } {
    return this.records.get(strategy) ?? { wins: 0, tries: 0 };
  }
}
