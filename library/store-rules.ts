import type { Compilation } from '../language/compile/compile.js';
import type { CompiledMap } from '../language/compile/model.js';
import { requirementText } from '../language/compile/requirements.js';
import { regionsOf } from '../solver/inputs.js';
import { layoutToJson, rulesToJson } from '../solver/problem-json.js';
import { hasMask } from '../solver/regions.js';
import type { RulesFile } from './rules-file.js';

function needsFormat2({ stated, over }: CompiledMap): boolean {
  const { rules, requirements, look, retouching, weightSteps } = stated;
  return (
    Boolean(over ?? rules.grid ?? rules.pieces ?? look ?? retouching ?? stated.isEndless) ||
    requirements.length > 0 ||
    weightSteps.some(({ shading }) => shading) ||
    regionsOf(stated).some((region) => hasMask({ region }))
  );
}

export function storeRules({ adjacency, art, maps }: Compilation): RulesFile {
  return {
    format: maps.some(needsFormat2) ? 2 : 1,
    tiles: art.map(({ name }) => name),
    values: art.map(({ value }) => value ?? null),
    ...rulesToJson(adjacency.rules),
    maps: maps.map(({ name, seed, settings, stated, over, origins }) => ({
      name,
      seed,
      settings,
      ...layoutToJson(stated),
      ...(over !== undefined && { over }),
      ...(origins.requirements.length > 0 && { requirementTexts: origins.requirements.map(requirementText) }),
    })),
  };
}
