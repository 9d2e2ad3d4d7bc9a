import { SIDES } from '../solver/geometry.js';
import type { LayoutJson, RulesJson } from '../solver/problem-json.js';
import type { SolverSettings } from '../solver/settings.js';
import type { CompiledRules } from './types.js';

export const RULES_FORMAT = 1;

export interface StoredMap extends LayoutJson {
  readonly name: string;
  readonly seed: number;
  readonly settings: SolverSettings;
}

/** The whole of the compiled format. docs/library.md describes it; a change to it needs a new format number. */
export interface RulesFile extends CompiledRules, RulesJson {
  readonly maps: readonly StoredMap[];
}

const isList = (value: unknown, length?: number): boolean =>
  Array.isArray(value) && (length === undefined || value.length === length);
const isRuns = (runs: readonly number[]): boolean =>
  isList(runs) && runs.length % 2 === 0 && runs.every(Number.isInteger);

/** The first field that does not have its shape. Small enough for a game to ship, which a schema library is not. */
function damagedField({ tiles, values, weights, sides, maps }: RulesFile): string | undefined {
  const isRegion = (region: readonly (readonly number[])[]): boolean =>
    isList(region, 3) && region.every((span) => isList(span, 2) && isRuns(span));
  const isWeight = (weight: number): boolean => Number.isFinite(weight) && weight >= 0;
  const checks: Readonly<Record<string, () => boolean>> = {
    tiles: () => tiles.every((name) => typeof name === 'string'),
    values: () => values === undefined || isList(values, tiles.length),
    weights: () => isList(weights, tiles.length) && weights.every(isWeight),
    sides: () =>
      isList(sides, SIDES.length) &&
      sides.every(
        ({ classOf, fits }) =>
          isList(classOf, tiles.length) && fits.every(isRuns) && classOf.every((index) => index in fits),
      ),
    maps: () =>
      maps.length > 0 &&
      maps.every(
        ({ size, boundaries, setup, weightSteps, settings }) =>
          isList(size, 3) &&
          Object(settings) === settings &&
          isList(boundaries, SIDES.length) &&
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
  if (typeof format === 'number' && format > RULES_FORMAT)
    throw new TypeError(`These rules have format ${format}, which needs a newer Tilewright.`);
  if (format !== RULES_FORMAT || !('sides' in rules))
    throw new TypeError(
      'These are not compiled rules. Pass what compile() returns, or the parsed output of "tilewright compile".',
    );
  const field = damagedField(rules as RulesFile);
  if (field) throw new TypeError(`The compiled rules are damaged: "${field}" is not as it was written.`);
  return rules as RulesFile;
}
