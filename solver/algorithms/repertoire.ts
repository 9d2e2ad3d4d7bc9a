import { power } from '../exact.js';
import { UP } from '../geometry.js';
import type { Problem } from '../problem.js';
import { isWinding, type Tactics, type Variation } from '../search/tactics.js';
import type { SolverSettings } from '../settings.js';
import { TUNING } from '../tuning.js';
import { isOneBlock } from './block-layout.js';
import type { Reach } from './reach.js';

function variationsFor({ boundaries, rules, size }: Problem, reach?: Reach): Variation[] {
  const { neutral, winding, farsighted, ring, outwards, southwards, diagonal, rows, columns, scattered } =
    TUNING.automatic.variations;
  if (size[2] > 1)
    return isOneBlock(size)
      ? [outwards, southwards, scattered, diagonal]
      : [rows, columns, diagonal, scattered];
  // Where influence is short, no hole is hard to close, and a growing front would only leave its direction in the map.
  if (rules.tileCount <= TUNING.automatic.fewTiles || reach?.status === 'bounded')
    return isOneBlock(size)
      ? [neutral, winding, ring, southwards, diagonal]
      : [neutral, winding, rows, diagonal, columns];
  // Growing each of many blocks from its middle would show the blocks.
  const fronts: Variation[] = isOneBlock(size)
    ? [outwards, southwards, scattered, diagonal]
    : [winding, farsighted, rows, columns, diagonal, scattered];
  // A streak needs an open edge to run off. Against fixed ones it ends in a contradiction, like any other mistake.
  const combs =
    rules.tileCount > TUNING.streaks.fewTiles && boundaries.slice(0, UP).some(({ kind }) => kind === 'open');
  return fronts.map((variation) => ({ ...variation, combs }));
}

/** The tactics that the automatic solver tries, in order. */
export class Repertoire {
  private readonly variations: readonly Variation[];
  /** So many come first for their looks alone. They fail slowly in a wide margin, so they do not come round again. */
  private readonly onceOnly: number;

  constructor(
    problem: Problem,
    private readonly settings: SolverSettings,
    reach?: Reach,
  ) {
    const { tiles, horizon } = TUNING.automatic.veryMany;
    const factor = problem.rules.tileCount > tiles ? horizon : 1;
    this.variations = variationsFor(problem, reach).map((variation) => ({
      ...variation,
      horizon: Math.round(factor * variation.horizon),
    }));
    this.onceOnly = this.variations.findIndex(({ drift }) => !isWinding(drift?.way));
  }

  get length(): number {
    return this.variations.length;
  }

  /** `variation` counts on through the list, and `round` multiplies the patience. */
  tactics(variation: number, round: number): Tactics {
    const { length, onceOnly } = this;
    const chosen =
      this.variations[
        variation < length ? variation : onceOnly + ((variation - onceOnly) % (length - onceOnly))
      ];
    return this.complete({
      ...chosen,
      allowance: chosen.allowance * power(TUNING.automatic.patienceGrowth, round),
      horizon: chosen.horizon * (round + 1),
      combs: chosen.combs && round === 0,
      isHasty: round === 0,
    });
  }

  /** For re-solving a block of a map that is already valid. */
  remodelling(): Tactics {
    return this.complete(TUNING.automatic.variations.remodelling);
  }

  private complete(variation: Variation): Tactics {
    const { cells, soften = [2, Infinity] } = this.settings;
    // An order that is asked for by name is not leaned.
    const isStated = cells === 'scan' || cells === 'entropy';
    return {
      ...variation,
      soften,
      learns: true,
      cells: isStated ? cells : 'entropy',
      drift: isStated ? undefined : variation.drift,
    };
  }
}
