import type { Compilation } from '../language/compile/compile.js';
import type { CompiledMap } from '../language/compile/model.js';
import { requirementText } from '../language/compile/requirements.js';
import { hasMask, layoutToJson, regionsOf, rulesToJson } from '../solver/index.js';
import type { RulesFile } from './stored.js';

function needsFormat2({ problem, over }: CompiledMap): boolean {
  const { rules, requirements, soft, retouching, weightSteps } = problem;
  return (
    Boolean(over ?? rules.grid ?? rules.pieces ?? soft ?? retouching ?? problem.isEndless) ||
    requirements.length > 0 ||
    weightSteps.some(({ shading }) => shading) ||
    regionsOf(problem).some((region) => hasMask({ region }))
  );
}

/** An erasure leaves regions that have both spans and a mask from a map. */
const needsFormat3 = ({ problem, origins }: CompiledMap): boolean =>
  Boolean(problem.frozen ?? problem.retouching?.turns ?? problem.soft?.sample ?? problem.soft?.fewest) ||
  problem.requirements.some((each) => 'journey' in each || each.kind === 'parts') ||
  origins.retouching.some(({ $type }) => $type === 'Erase');

export function storeRules({ adjacency, art, maps }: Compilation): RulesFile {
  return {
    format: maps.some(needsFormat3) ? 3 : maps.some(needsFormat2) ? 2 : 1,
    tiles: art.map(({ name }) => name),
    values: art.map(({ value }) => value ?? null),
    ...rulesToJson(adjacency.rules),
    maps: maps.map(({ name, seed, settings, problem, over, origins }) => ({
      name,
      seed,
      settings,
      ...layoutToJson(problem),
      ...(over !== undefined && { over }),
      ...(origins.requirements.length > 0 && { requirementTexts: origins.requirements.map(requirementText) }),
    })),
  };
}
