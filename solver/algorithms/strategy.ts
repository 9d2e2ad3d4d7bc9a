import { Budget } from '../analysis/budget.js';
import { compareFrequencies } from '../analysis/frequencies.js';
import { measureTaccl, recommendedBlock, type Taccl } from '../analysis/taccl.js';
import { clamp, perAxis, volume, type Size } from '../geometry.js';
import { formatCount } from '../numbers.js';
import type { Problem } from '../problem.js';
import type { DomainTable } from '../propagation/domain-table.js';
import type { Tactics } from '../search/tactics.js';
import type { SolverSettings } from '../settings.js';
import type { Workshop } from '../workshop.js';

/** The memory budget: a block takes about 80 bytes a cell. */
export const MAX_BLOCK_CELLS = 1 << 21;
export const TOO_BIG_FOR_ONE_BLOCK = `A block holds at most ${formatCount(MAX_BLOCK_CELLS)} cells. Use \`solver poms\` with a smaller block, or none.`;

/** A map of up to this many cells is one block. */
const ONE_BLOCK_CELLS = 100_000;
/** Rules with up to this many tiles are cheap to propagate in full. */
const FEW_TILES = 64;
/** Each round of tactics may work this many times harder than the one before. */
const PATIENCE_GROWTH = 2.5;
const CELLS_PER_TILE = 8;
/** A rich map also shows tiles that are this many times too rare to be expected. */
const LUCK = 8;
const ESTIMATE = { tiles: 16, work: 150_000, probe2d: 24, probe3d: 12 };

export interface Layout {
  readonly block: Size;
  readonly margin: number;
}

type Variation = Pick<Tactics, 'drift' | 'noise' | 'horizon' | 'allowance' | 'tolerance'>;

/** No order suits all rules, and a failed try is cheap, so these are tried in turn. */
const NEUTRAL: Variation = { noise: 0.1, horizon: FEW_TILES, allowance: 200, tolerance: 0.025 };
const RING: Variation = {
  drift: { way: 'outwards', slope: 0.1 },
  noise: 0.1,
  horizon: FEW_TILES,
  allowance: 200,
};
const OUTWARDS: Variation = {
  drift: { way: 'outwards', slope: 0.02 },
  noise: 0.1,
  horizon: 40,
  allowance: 200,
};
const SOUTHWARDS: Variation = {
  drift: { way: [0, 1], slope: 0.06 },
  noise: 0.1,
  horizon: 96,
  allowance: 200,
};
const DIAGONAL: Variation = { drift: { way: [1, 1], slope: 0.06 }, noise: 0.1, horizon: 48, allowance: 150 };
const ROWS: Variation = { drift: { way: [0, 1], slope: 0.5 }, noise: 0.1, horizon: 64, allowance: 100 };
const COLUMNS: Variation = { ...ROWS, drift: { way: [1, 0], slope: 0.5 } };
const SCATTERED: Variation = { noise: 1, horizon: 96, allowance: 200 };

/** What the automatic solver concludes from the rules. */
export class Strategy {
  private readonly problem: Problem;
  private readonly table: DomainTable;
  private estimated?: Taccl;
  private readonly variations: readonly Variation[];

  constructor(
    { problem, table }: Workshop,
    private readonly settings: SolverSettings,
  ) {
    this.problem = problem;
    this.table = table;
    // Where influence is short, no hole is hard to close, and a growing front would only leave its direction in the map.
    const isLocal = problem.rules.tileCount <= FEW_TILES || this.estimate.status === 'bounded';
    const isFlatAndLocal = isLocal && problem.size[2] === 1;
    // Growing each of many blocks from its middle would show the blocks, while a straight front runs on through them all.
    if (volume(problem.size) > ONE_BLOCK_CELLS)
      this.variations = isFlatAndLocal
        ? [NEUTRAL, ROWS, DIAGONAL, COLUMNS]
        : [ROWS, COLUMNS, DIAGONAL, SCATTERED];
    else
      this.variations = isFlatAndLocal
        ? [NEUTRAL, RING, SOUTHWARDS, DIAGONAL]
        : [OUTWARDS, SOUTHWARDS, SCATTERED, DIAGONAL];
  }

  get triesPerRound(): number {
    return this.variations.length;
  }

  /** The TACCL of a few tiles in a small probe. `unbounded` here only means that it is not short. */
  private get estimate(): Taccl {
    const { rules, size } = this.problem;
    const tiles = Array.from({ length: ESTIMATE.tiles }, (_, index) =>
      Math.floor((index * rules.tileCount) / ESTIMATE.tiles),
    );
    return (this.estimated ??= measureTaccl(this.problem, new Budget(ESTIMATE.work), {
      tiles,
      table: this.table,
      probe: size[2] > 1 ? ESTIMATE.probe3d : ESTIMATE.probe2d,
    }));
  }

  /** Equal blocks, so that none is a sliver, with a margin that follows the reach of the tiles. */
  layout(): Layout {
    const { size } = this.problem;
    if (volume(size) <= ONE_BLOCK_CELLS) return { block: size, margin: 0 };
    const [side, widest] = size[2] > 8 ? [40, 8] : size[2] > 1 ? [96, 12] : [160, 16];
    const margin =
      this.estimate.status === 'bounded'
        ? clamp(Math.max(...this.estimate.perTile), widest / 2, widest)
        : widest;
    return { block: perAxis((axis) => Math.ceil(size[axis] / Math.ceil(size[axis] / side))), margin };
  }

  /** For the published algorithm, when other settings are stated but the block is not. */
  plainBlock(): Size {
    const { size } = this.problem;
    const [least, most] = size[2] > 1 ? [16, 24] : [32, 48];
    const suggested = recommendedBlock(this.estimate.perTile, size);
    return perAxis((axis) =>
      this.estimate.status === 'bounded' ? clamp(suggested[axis], least, most) : most,
    );
  }

  /** `variation` counts on through the list, and `round` multiplies the patience. */
  tactics(variation: number, round: number): Tactics {
    const chosen = this.variations[variation % this.variations.length];
    return this.complete({
      ...chosen,
      allowance: chosen.allowance * PATIENCE_GROWTH ** round,
      horizon: chosen.horizon * (round + 1),
    });
  }

  /**
   * The tiles that a map uses, as a share of those that it would if cells were drawn by weight alone.
   * 1 where that says nothing: with few tiles, or a map too small to show them.
   */
  varietyOf(cells: Uint16Array): number {
    const { tileCount } = this.problem.rules;
    if (tileCount <= FEW_TILES || cells.length < CELLS_PER_TILE * tileCount) return 1;
    const { asked, obtained } = compareFrequencies(this.problem, cells);
    const expected = asked.reduce((sum, share) => sum + 1 - Math.exp(-LUCK * share * cells.length), 0);
    return obtained.filter((share) => share > 0).length / (expected || 1);
  }

  /** For re-solving a block of a map that is already valid. */
  remodelling(): Tactics {
    return this.complete({ ...SCATTERED, allowance: 300 });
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
