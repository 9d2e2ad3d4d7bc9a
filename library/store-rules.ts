import type { Compilation } from '../language/compile/compile.js';
import { layoutToJson, rulesToJson } from '../solver/problem-json.js';
import { RULES_FORMAT, type RulesFile } from './rules-file.js';

export function storeRules({ adjacency, art, maps }: Compilation): RulesFile {
  return {
    format: RULES_FORMAT,
    tiles: art.map(({ name }) => name),
    values: art.map(({ value }) => value ?? null),
    ...rulesToJson(adjacency.rules),
    maps: maps.map(({ name, seed, settings, problem }) => ({
      name,
      seed,
      settings,
      ...layoutToJson(problem),
    })),
  };
}
