import type { Compilation } from '../language/compile/compile.js';
import { requirementText } from '../language/compile/requirements.js';
import { layoutToJson, rulesToJson } from '../solver/problem-json.js';
import type { Problem } from '../solver/problem.js';
import type { RulesFile } from './rules-file.js';

const needsFormat2 = ({ requirements, look, retouching, weightSteps }: Problem): boolean =>
  requirements.length > 0 || Boolean(look ?? retouching) || weightSteps.some(({ shading }) => shading);

export function storeRules({ adjacency, art, maps }: Compilation): RulesFile {
  return {
    format: maps.some(({ problem }) => needsFormat2(problem)) ? 2 : 1,
    tiles: art.map(({ name }) => name),
    values: art.map(({ value }) => value ?? null),
    ...rulesToJson(adjacency.rules),
    maps: maps.map(({ name, seed, settings, problem, origins }) => ({
      name,
      seed,
      settings,
      ...layoutToJson(problem),
      ...(origins.requirements.length > 0 && { requirementTexts: origins.requirements.map(requirementText) }),
    })),
  };
}
