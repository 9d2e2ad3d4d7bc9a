import type { Region, Size } from '../base/geometry.js';
import { addTile, listTiles, noTiles, type TileSet } from '../base/tile-set.js';
import type { OnGrid } from '../lattice/lattice.js';
import type { FrozenMap } from './frozen.js';
import type { Problem, Retouching, Rules, SetupStep, SoftConstraints, WeightStep } from './problem.js';
import type { Requirement } from './requirement.js';

/** Runs of tiles, as first, last, first, last, … */
export type TileRuns = readonly number[];

export interface RulesJson extends OnGrid {
  readonly weights: readonly number[];
  readonly pieces?: Rules['pieces'];
  readonly sides: readonly { readonly classOf: readonly number[]; readonly fits: readonly TileRuns[] }[];
}

/** A Problem without its rules, which the maps of a file share. */
export interface LayoutJson {
  readonly size: Size;
  readonly boundaries: readonly ('open' | 'wrap' | TileRuns)[];
  readonly setup: readonly {
    readonly kind: SetupStep['kind'];
    readonly tiles: TileRuns;
    readonly region: Region;
  }[];
  readonly weightSteps: readonly WeightStep[];
  /** Absent when there are none. */
  readonly requirements?: readonly Requirement[];
  readonly look?: SoftConstraints;
  readonly frozen?: FrozenMap;
  readonly retouching?: Retouching;
  readonly isEndless?: true;
}

export function toRuns(set: TileSet): TileRuns {
  const runs: number[] = [];
  for (const tile of listTiles(set)) {
    if (runs.at(-1) === tile - 1) runs[runs.length - 1] = tile;
    else runs.push(tile, tile);
  }
  return runs;
}

export function fromRuns(runs: TileRuns, tileCount: number): TileSet {
  const set = noTiles(tileCount);
  for (let at = 0; at < runs.length; at += 2) {
    for (let tile = Math.max(0, runs[at]); tile <= Math.min(runs[at + 1], tileCount - 1); tile++)
      addTile(set, tile);
  }
  return set;
}

export function rulesToJson({ grid, weights, sides, pieces }: Rules): RulesJson {
  return {
    ...(grid && { grid }),
    ...(pieces && { pieces }),
    weights: [...weights],
    sides: sides.map(({ classOf, fits }) => ({ classOf: [...classOf], fits: fits.map(toRuns) })),
  };
}

export function rulesFromJson({ grid, weights, sides, pieces }: RulesJson): Rules {
  const tileCount = weights.length;
  return {
    grid,
    pieces,
    tileCount,
    weights: Float64Array.from(weights),
    sides: sides.map(({ classOf, fits }) => ({
      classOf: Uint16Array.from(classOf),
      fits: fits.map((runs) => fromRuns(runs, tileCount)),
    })),
  };
}

export function layoutToJson({
  size,
  boundaries,
  setup,
  weightSteps,
  requirements,
  soft: look,
  frozen,
  retouching,
  isEndless,
}: Problem): LayoutJson {
  return {
    size,
    boundaries: boundaries.map((boundary) =>
      boundary.kind === 'fixed' ? toRuns(boundary.fits) : boundary.kind,
    ),
    setup: setup.map(({ kind, tiles, region }) => ({ kind, tiles: toRuns(tiles), region })),
    weightSteps,
    ...(requirements.length > 0 && { requirements }),
    ...(look && { look }),
    ...(frozen && { frozen }),
    ...(retouching && { retouching }),
    ...(isEndless && { isEndless }),
  };
}

export function problemFromJson(
  rules: Rules,
  {
    size,
    boundaries,
    setup,
    weightSteps,
    requirements = [],
    look,
    frozen,
    retouching,
    isEndless,
  }: LayoutJson,
): Problem {
  return {
    rules,
    size,
    boundaries: boundaries.map((boundary) =>
      typeof boundary === 'string'
        ? { kind: boundary }
        : { kind: 'fixed', fits: fromRuns(boundary, rules.tileCount) },
    ),
    setup: setup.map(({ kind, tiles, region }) => ({
      kind,
      tiles: fromRuns(tiles, rules.tileCount),
      region,
    })),
    weightSteps,
    requirements,
    soft: look,
    frozen,
    retouching,
    isEndless,
  };
}
