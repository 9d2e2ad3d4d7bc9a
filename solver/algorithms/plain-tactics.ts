import type { Tactics } from '../search/tactics.js';
import type { SolverSettings } from '../settings.js';
import { TUNING } from '../tuning.js';

/** The papers' search: least entropy with a little noise, full arc consistency, and nothing learned. */
export function plainTactics(
  { cells, soften }: SolverSettings,
  inner: 'bms' | 'wfc',
  allowance: number,
): Tactics {
  return {
    cells: cells === 'scan' ? 'scan' : 'entropy',
    noise: TUNING.published.noise,
    horizon: TUNING.published.horizon,
    soften: inner === 'bms' ? (soften ?? [2, Infinity]) : undefined,
    learns: false,
    allowance: inner === 'bms' ? allowance : Infinity,
  };
}
