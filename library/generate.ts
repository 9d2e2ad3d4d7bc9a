import { requirementProblem, sizeProblem } from '../formats/limits.js';
import { AXES, resolveSpan, type Size } from '../solver/geometry.js';
import { inputsOfMap, regionsOf } from '../solver/inputs.js';
import { problemFromJson, rulesFromJson } from '../solver/problem-json.js';
import { ALGORITHMS } from '../solver/settings.js';
import { solve } from '../solver/solve.js';
import { layersUnder, mapsBelow } from '../solver/stack.js';
import { openRules, type StoredMap } from './rules-file.js';
import type { CompiledRules, GeneratedMap, GenerateOptions } from './types.js';

function checkSize(map: StoredMap, size: Size): void {
  const { name, requirements = [] } = map;
  if (!size.every((side) => Number.isInteger(side) && side >= 1))
    throw new RangeError(`A size is whole numbers of at least 1, not ${size.join(' x ')}.`);
  const tooLarge = sizeProblem(size);
  if (tooLarge) throw new RangeError(`too-large: ${tooLarge}`);
  const [problem] = requirements.flatMap(
    (requirement) => requirementProblem(requirement, size)?.join(': ') ?? [],
  );
  if (problem) throw new RangeError(problem);
  for (const region of regionsOf(map)) {
    for (const axis of AXES) {
      const [from, to] = resolveSpan(region[axis], size[axis]);
      if (from >= 0 && from <= to && to < size[axis]) continue;
      throw new RangeError(
        `outside-map: The map ${name} names ${'xyz'[axis]} = ${[...new Set(region[axis])].join('..')}, which a size of ${size.join(' x ')} does not have.`,
      );
    }
  }
}

/** Generates a map. The same rules, options and version of Tilewright give the same map. */
export async function generate(rules: CompiledRules, options: GenerateOptions = {}): Promise<GeneratedMap> {
  const file = openRules(rules);
  const map = file.maps.find(({ name }) => name === (options.map ?? name));
  if (!map)
    throw new RangeError(
      `There is no map named ${options.map}, only ${file.maps.map(({ name }) => name).join(', ')}.`,
    );
  const [width, height, depth = 1] = options.size ?? map.size;
  const size: Size = [width, height, depth];
  checkSize(map, size);
  const {
    seed = map.seed,
    solver: algorithm = map.settings.algorithm ?? 'poms',
    signal,
    onProgress,
  } = options;
  if (!Number.isSafeInteger(seed)) throw new RangeError(`A seed is a whole number, not ${seed}.`);
  if (!ALGORITHMS.includes(algorithm))
    throw new RangeError(`The solver is one of ${ALGORITHMS.join(', ')}; not ${algorithm}.`);

  const solverRules = rulesFromJson(file);
  const below = mapsBelow(map, file.maps, inputsOfMap).map(({ map: lower, isLayer }) => {
    if (isLayer) checkSize(lower, size);
    const problem = problemFromJson(solverRules, isLayer ? { ...lower, size } : lower);
    return { name: lower.name, problem, seed: options.seed ?? lower.seed, settings: lower.settings, isLayer };
  });
  const { status, cells, measurements, recoveries, ...result } = await solve(
    problemFromJson(solverRules, { ...map, size }),
    {
      below,
      seed,
      signal,
      settings: { ...map.settings, algorithm },
      onProgress: onProgress && (({ decided, total }) => onProgress({ decided, total })),
    },
  );
  const { tiles, values = tiles.map(() => null) } = file;
  const requirements = measurements.map(({ isMet, obtained, faults }, index) => ({
    text: map.requirementTexts?.[index] ?? '',
    isMet,
    obtained,
    faults,
  }));
  // The solver's mark for undecided has every bit set, and so reads as -1.
  const under = layersUnder(result)?.map((layer) => ({
    ...layer,
    cells: new Int16Array(layer.cells.buffer),
  }));
  return {
    status,
    size,
    seed,
    tiles,
    values,
    cells: new Int16Array(cells.buffer),
    ...(under && { under }),
    requirements,
    recoveries,
  };
}
