import type { Taccl } from '../analysis/taccl.js';
import type { Problem } from '../problem.js';
import type { Tactics, Variation } from '../search/tactics.js';
import type { SolverSettings } from '../settings.js';
import { TUNING } from '../tuning.js';
import { isOneBlock } from './block-layout.js';

function variationsFor({ rules, size }: Problem, reach: () => Taccl): Variation[] {
  const { neutral, ring, outwards, southwards, diagonal, rows, columns, scattered } =
    TUNING.automatic.variations;
  // Where influence is short, no hole is hard to close, and a growing front would only leave its direction in the map.
  const isLocal =
    size[2] === 1 && (rules.tileCount <= TUNING.automatic.fewTiles || reach().status === 'bounded');
  if (isOneBlock(size))
    return isLocal ? [neutral, ring, southwards, diagonal] : [outwards, southwards, scattered, diagonal];
  // Growing each of many blocks from its middle would show the blocks, while a straight front runs on through them all.
  return isLocal ? [neutral, rows, diagonal, columns] : [rows, columns, diagonal, scattered];
}

/** The tactics that the automatic solver tries, in order. */
export class Repertoire {
  private readonly variations: readonly Variation[];

  constructor(
    problem: Problem,
    private readonly settings: SolverSettings,
    reach: () => Taccl,
  ) {
    this.variations = variationsFor(problem, reach);
  }

  get length(): number {
    return this.variations.length;
  }

  /** `variation` counts on through the list, and `round` multiplies the patience. */
  tactics(variation: number, round: number): Tactics {
    const chosen = this.variations[variation % this.length];
    return this.complete({
      ...chosen,
      allowance: chosen.allowance * TUNING.automatic.patienceGrowth ** round,
      horizon: chosen.horizon * (round + 1),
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
