import type { Compilation } from '../language/compile/compile.js';
import { requirementText } from '../language/compile/requirements.js';
import { layoutToJson, rulesToJson } from '../solver/problem-json.js';
import type { RulesFile } from './rules-file.js';

export function storeRules({ adjacency, art, maps }: Compilation): RulesFile {
  return {
    format: maps.some(({ problem }) => problem.requirements.length > 0) ? 2 : 1,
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
