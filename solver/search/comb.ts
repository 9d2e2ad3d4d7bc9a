import { UP } from '../base/geometry.js';
import type { Pausable } from '../base/pausable.js';
import type { Options } from '../model/options.js';
import type { Wave } from '../propagation/wave.js';
import type { Blame } from './blame.js';
import type { SolverContext } from './context.js';
import type { Softener } from './softener.js';
import { type Streak, Streaks } from './streaks.js';

/** A streak needs an open edge to run off. Against fixed ones it ends in a contradiction, like any other mistake. */
export const mayStreak = ({ options, problem: { boundaries, rules, size } }: SolverContext): boolean =>
  size[2] === 1 &&
  rules.tileCount > options.manyTiles &&
  boundaries.slice(0, UP).some(({ kind }) => kind === 'open');

/** Takes streaks back, and has the tiles that lead into them drawn less. */
export class Comb {
  readonly streaks: Streaks;
  private readonly options: Options;

  constructor(
    { options, weights }: SolverContext,
    wave: Wave,
    initial: Int32Array,
    private readonly softener: Softener,
    private readonly blame: Blame,
  ) {
    this.options = options;
    this.streaks = new Streaks(wave, initial, weights.general, options);
  }

  /**
   * Softens the whole line, since any part that stayed would force the rest again, and a wider strip each time that it
   * returns. Gives the area of the strip.
   */
  *takeBack({ cells, earlier }: Streak): Pausable<number> {
    const { streakBlame, streakReach } = this.options;
    const reach = streakReach * (1 + earlier);
    const last = cells.length - 1;
    for (const end of [cells[0], cells[last]]) this.blame.around(end, streakBlame);
    const centers = cells.filter((_, index) => index % reach === 0 || index === last);
    yield* this.softener.soften(centers, reach);
    return 2 * reach * (last + 2 * reach);
  }
}
