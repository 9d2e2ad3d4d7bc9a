import { LIMITS } from '../formats/limits.js';
import {
  AXES,
  type Bounds,
  GRID_NAMES,
  inputsOfMap,
  latticeOf,
  type LayoutJson,
  type Mask,
  MOTIONS,
  type Raster,
  type Region,
  type Requirement,
  type RulesJson,
  type SolverSettings,
  type Tiles,
  volume,
  type Walk,
} from '../solver/index.js';
import type { CompiledRules } from './types.js';

const NEWEST_FORMAT = 2;

export interface StoredMap extends LayoutJson {
  readonly name: string;
  readonly seed: number;
  readonly settings: SolverSettings;
  readonly over?: string;
  /** Parallel to `requirements`. */
  readonly requirementTexts?: readonly string[];
}

/** The whole of the compiled format. docs/library.md describes it; a change to it needs a new format number. */
export interface RulesFile extends CompiledRules, RulesJson {
  readonly maps: readonly StoredMap[];
}

const isList = (value: unknown, length?: number): boolean =>
  Array.isArray(value) && (length === undefined || value.length === length);
const isRuns = (runs: readonly number[]): boolean =>
  isList(runs) && runs.length % 2 === 0 && runs.every(Number.isInteger);

function isMask(mask: Mask): boolean {
  if (mask.kind === 'bits')
    return isList(mask.size, 3) && atob(mask.bits).length === Math.ceil(volume(mask.size) / 8);
  return mask.kind === 'runs' ? isRuns(mask.runs) : typeof mask.map === 'string' && isList(mask.tiles);
}
const isRegion = ([x, y, z, mask]: Region): boolean =>
  [x, y, z].every((span) => isList(span, 2) && isRuns(span)) && (!mask || isMask(mask));
const isBounds = ([least, most]: Bounds): boolean => least >= 0 && (most === null || most >= least);

const isTilesOf = (tiles: Tiles, tileCount: number): boolean =>
  tiles.every((tile) => Number.isInteger(tile) && tile >= 0 && tile < tileCount);
const isRaster = ({ size, runs }: Raster): boolean =>
  isList(size, 3) &&
  isRuns(runs) &&
  volume(size) <= LIMITS.picturePixels &&
  runs.reduce((sum, length, at) => sum + (at % 2) * length, 0) === volume(size);

function hasSoundWishes({ look, retouching, setup }: StoredMap, tileCount: number): boolean {
  const steps = retouching?.lines.filter((line) => line === null).length ?? 0;
  return (
    (!look || look.clumps.every(({ tiles, across }) => isTilesOf(tiles, tileCount) && across >= 1)) &&
    (!retouching ||
      (retouching.firstStep + steps === setup.length &&
        retouching.lines.every((line) => !line || (Number.isInteger(line.seed) && isRegion(line.region)))))
  );
}

function isRequirement(requirement: Requirement, tileCount: number, sideCount: number): boolean {
  const isTiles = (tiles: Tiles): boolean => isTilesOf(tiles, tileCount);
  const isWalk = ({ ends, tiles, exits }: Walk): boolean =>
    isList(exits, sideCount) && [ends, tiles, ...exits].every(isTiles);
  switch (requirement.kind) {
    case 'count':
      return isTiles(requirement.tiles) && isRegion(requirement.region) && isBounds(requirement.amount);
    case 'apart':
    case 'near':
      return isTiles(requirement.tiles) && isTiles(requirement.others) && requirement.distance >= 1;
    case 'run':
      return isTiles(requirement.tiles) && AXES.includes(requirement.axis) && isBounds(requirement.length);
    case 'symmetry':
      return (
        MOTIONS.includes(requirement.motion) &&
        isList(requirement.images, tileCount) &&
        isTiles(requirement.images.filter((image) => image !== -1))
      );
    case 'steps':
      return isWalk(requirement.walk) && isBounds(requirement.length);
    case 'connect':
    case 'loops':
    case 'routes':
      return isWalk(requirement.walk);
  }
}

/** The first field that does not have its shape. Small enough for a game to ship, which a schema library is not. */
function damagedField({ grid, tiles, values, weights, sides, pieces, maps }: RulesFile): string | undefined {
  const isWeight = (weight: number): boolean => Number.isFinite(weight) && weight >= 0;
  const checks: Readonly<Record<string, () => boolean>> = {
    grid: () => grid === undefined || GRID_NAMES.includes(grid),
    tiles: () => tiles.every((name) => typeof name === 'string'),
    values: () => values === undefined || isList(values, tiles.length),
    weights: () => isList(weights, tiles.length) && weights.every(isWeight),
    sides: () =>
      isList(sides, latticeOf({ grid }).sides.length) &&
      sides.every(
        ({ classOf, fits }) =>
          isList(classOf, tiles.length) && fits.every(isRuns) && classOf.every((index) => index in fits),
      ),
    pieces: () =>
      !pieces ||
      (isList(pieces, tiles.length) &&
        pieces.every((piece) => !piece || (isList(piece.toFirst, 3) && Number.isInteger(piece.joints)))),
    maps: () =>
      maps.length > 0 &&
      maps.every((map) =>
        [map.over ?? map.name, ...inputsOfMap(map)].every((needed) =>
          maps.some(({ name }) => name === needed),
        ),
      ) &&
      maps.every((map) => hasSoundWishes(map, tiles.length)) &&
      maps.every(
        ({ size, boundaries, setup, weightSteps, settings, requirements = [], requirementTexts = [] }) =>
          isList(size, 3) &&
          isList(requirementTexts, requirements.length) &&
          requirements.every((requirement) => isRequirement(requirement, tiles.length, sides.length)) &&
          Object(settings) === settings &&
          isList(boundaries, latticeOf({ grid }).exits.length) &&
          boundaries.every((boundary) => boundary === 'open' || boundary === 'wrap' || isRuns(boundary)) &&
          setup.every(
            (step) =>
              ['pin', 'ban', 'permit', 'hold'].includes(step.kind) &&
              isRuns(step.tiles) &&
              isRegion(step.region),
          ) &&
          weightSteps.every(
            (step) =>
              isRegion(step.region) &&
              (!step.shading ||
                (isRaster(step.shading.picture) &&
                  isList(step.shading.weights, step.weights.length) &&
                  step.shading.weights.every(isWeight))) &&
              step.weights.every(([tile, weight]) => tile in tiles && isWeight(weight)),
          ),
      ),
  };
  return Object.keys(checks).find((field) => {
    try {
      return !checks[field]();
    } catch {
      return true;
    }
  });
}

/** Checks what was loaded from JSON. */
export function openRules(rules: CompiledRules): RulesFile {
  const format: unknown = (rules as CompiledRules | undefined)?.format;
  if (typeof format === 'number' && format > NEWEST_FORMAT)
    throw new TypeError(`These rules have format ${format}, which needs a newer Tilewright.`);
  if ((format !== 1 && format !== 2) || !('sides' in rules))
    throw new TypeError(
      'These are not compiled rules. Pass what compile() returns, or the parsed output of "tilewright compile".',
    );
  const field = damagedField(rules as RulesFile);
  if (field) throw new TypeError(`The compiled rules are damaged: "${field}" is not as it was written.`);
  return rules as RulesFile;
}
