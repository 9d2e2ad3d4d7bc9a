import { solverProblem, windowProblem } from '../formats/limits.js';
import { objectsIn } from '../formats/objects.js';
import {
  ALGORITHMS,
  inputsBeside,
  inputsOfMap,
  type Lattice,
  latticeOf,
  layersUnder,
  type LowerMap,
  mapsBelow,
  type Problem,
  problemFromJson,
  reportsOf,
  type Rules,
  rulesFromJson,
  type SolveResult,
  type SolverSettings,
} from '../solver/index.js';
import { misfitOf } from './map-size.js';
import type { RulesFile, StoredMap } from './stored.js';
import type { GeneratedMap, GenerateOptions, Size } from './types.js';

function checkSize(map: StoredMap, size: Size, lattice: Lattice): void {
  const misfit = misfitOf(map, size, lattice);
  if (misfit) throw new RangeError(misfit);
}

/** One map of some compiled rules, with the options that choose it checked. */
export class OpenedMap {
  readonly map: StoredMap;
  readonly seed: number;
  readonly settings: SolverSettings;
  private readonly rules: Rules;

  constructor(
    private readonly file: RulesFile,
    private readonly options: Pick<GenerateOptions, 'map' | 'seed' | 'solver'>,
  ) {
    const map = file.maps.find(({ name }) => name === (options.map ?? name));
    if (!map)
      throw new RangeError(
        `There is no map named ${options.map}, only ${file.maps.map(({ name }) => name).join(', ')}.`,
      );
    const { seed = map.seed, solver: algorithm = map.settings.algorithm ?? 'poms' } = options;
    if (!Number.isSafeInteger(seed)) throw new RangeError(`A seed is a whole number, not ${seed}.`);
    if (!ALGORITHMS.includes(algorithm))
      throw new RangeError(`The solver is one of ${ALGORITHMS.join(', ')}; not ${algorithm}.`);
    const unsuited = map.isEndless && solverProblem(algorithm);
    if (unsuited) throw new RangeError(`not-endless: ${unsuited}`);
    [this.map, this.seed, this.settings, this.rules] = [
      map,
      seed,
      { ...map.settings, algorithm },
      rulesFromJson(file),
    ];
  }

  /** The size that is asked for. It throws if the map cannot have it. */
  sizeFor({ origin, size: asked }: Pick<GenerateOptions, 'origin' | 'size'>): Size {
    const { map } = this;
    const [width, height, depth = map.isEndless ? map.size[2] : 1] = asked ?? map.size;
    const size: Size = [width, height, depth];
    checkSize(map, size, latticeOf(this.file));
    const problem = windowProblem(origin, size, map.isEndless && map.size[2]);
    if (problem) throw new RangeError(problem);
    return size;
  }

  problemOf(size: Size): Problem {
    return problemFromJson(this.rules, { ...this.map, size });
  }

  mapsBelow(size: Size): LowerMap[] {
    return mapsBelow(this.map, this.file.maps, inputsOfMap).map(({ map: lower, isLayer }) => {
      if (isLayer) checkSize(lower, size, latticeOf(this.file));
      const problem = problemFromJson(this.rules, isLayer ? { ...lower, size } : lower);
      return {
        name: lower.name,
        problem,
        seed: this.options.seed ?? lower.seed,
        settings: lower.settings,
        isLayer,
      };
    });
  }

  present({ status, size, origin, cells, measurements, recoveries, below }: SolveResult): GeneratedMap {
    const { grid, pieces, properties, tiles, values = tiles.map(() => null) } = this.file;
    // The solver's mark for undecided has every bit set, and so reads as -1.
    const signed = <Map extends { cells: Uint16Array }>(
      map: Map,
    ): Omit<Map, 'cells'> & { cells: Int16Array } => ({ ...map, cells: new Int16Array(map.cells.buffer) });
    const [under, inputs] = [layersUnder({ below }), inputsBeside({ below })];
    const objects = objectsIn(
      [...(under ?? []).map((layer) => layer.cells), cells],
      size,
      this.file,
      (tile) => pieces?.[tile],
    );
    return {
      status,
      ...(grid && { grid }),
      ...(origin && { origin: [origin[0], origin[1]] as const }),
      size,
      seed: this.seed,
      tiles,
      values,
      cells: new Int16Array(cells.buffer),
      ...(properties && { properties }),
      ...(objects.length > 0 && { objects }),
      ...(under && { under: under.map(signed) }),
      ...(inputs && { inputs: inputs.map(signed) }),
      requirements: reportsOf(measurements, this.map.requirementTexts),
      recoveries,
    };
  }
}
