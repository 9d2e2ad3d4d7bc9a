import { solve } from 'yalps';
import type { Budget } from '../base/budget.js';
import { createRandom } from '../base/random.js';
import { PROOF } from './limits.js';

/** Whole coefficients by unknown, whose sum is at most `most`. */
export interface Inequality {
  readonly terms: ReadonlyMap<number, number>;
  readonly most: number;
}

/** Multipliers are rounded to this many parts, and so become whole numbers. */
const SCALE = 2 ** 40;
/** Keeps the dual programme bounded where the inequalities contradict each other. */
const MOST_MULTIPLES = 1e5;
/** Many costs are 0, and the method would go round among equals. Each gets up to this much more. */
const NUDGE = 1e-6;
const [COST, TOTAL] = [-1, -2];

/** The pivots that a budget allows one programme of this size. */
export function pivotsFor(unknowns: number, inequalities: number, budget: Budget): number {
  const { pivots, programmeShare, tableCellsPerWork } = PROOF;
  return Math.min(
    pivots,
    Math.floor((programmeShare * budget.left * tableCellsPerWork) / (1 + unknowns * inequalities)),
  );
}

/**
 * A number that the sum of some unknowns cannot exceed, each being between 0 and its limit. The simplex method only
 * suggests how to combine the inequalities. They are added up in exact arithmetic, so a rounding error can weaken the
 * bound but never make it wrong.
 */
export function certifiedMaximum(
  summed: ReadonlySet<number>,
  limits: readonly number[],
  inequalities: readonly Inequality[],
  budget: Budget,
): number {
  const maxPivots = pivotsFor(limits.length, inequalities.length, budget);
  const random = createRandom(0);
  const { status, variables: multipliers } = solve<Inequality, number>(
    {
      direction: 'minimize',
      objective: COST,
      constraints: [
        ...limits.map((_, unknown) => [unknown, { min: Number(summed.has(unknown)) }] as const),
        [TOTAL, { max: MOST_MULTIPLES }],
      ],
      variables: inequalities.map((inequality) => [
        inequality,
        [...inequality.terms, [COST, inequality.most + NUDGE * random()], [TOTAL, 1]],
      ]),
    },
    { precision: 1e-10, maxPivots },
  );
  const pivots = status === 'cycled' ? maxPivots : Math.min(maxPivots, 2 * limits.length);
  budget.spend(Math.ceil((pivots * limits.length * inequalities.length) / PROOF.tableCellsPerWork));

  let bound = 0n;
  const uncovered = limits.map((_, unknown) => (summed.has(unknown) ? BigInt(SCALE) : 0n));
  for (const [{ terms, most }, multiplier] of multipliers) {
    if (!(multiplier > 0 && multiplier < Infinity)) continue;
    const times = BigInt(Math.round(multiplier * SCALE));
    bound += times * BigInt(most);
    for (const [unknown, coefficient] of terms) uncovered[unknown] -= times * BigInt(coefficient);
  }
  uncovered.forEach((rest, unknown) => (bound += rest > 0n ? rest * BigInt(limits[unknown]) : 0n));
  return bound < 0n ? -1 : Number(bound / BigInt(SCALE));
}
