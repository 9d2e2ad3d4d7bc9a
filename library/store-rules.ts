import type { ParameterValues } from '../formats/parameters.js';
import { factsOf } from '../formats/properties.js';
import { type Compilation, compileEdited } from '../language/compile/compile.js';
import type { CompiledMap } from '../language/compile/model.js';
import { requirementText } from '../language/compile/requirements.js';
import { hasMask, layoutToJson, regionsOf, rulesToJson } from '../solver/index.js';
import { slotsOf } from './parameter-slots.js';
import type { RulesFile, StoredMap } from './stored.js';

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

const storeMaps = ({ maps }: Compilation): StoredMap[] =>
  maps.map(({ name, seed, settings, problem, over, origins }) => ({
    name,
    seed,
    settings,
    ...layoutToJson(problem),
    ...(over !== undefined && { over }),
    ...(origins.requirements.length > 0 && { requirementTexts: origins.requirements.map(requirementText) }),
  }));

/** `values` are those that it was compiled with, and become the defaults. */
export function storeRules(compilation: Compilation, values: ParameterValues = {}): RulesFile {
  const { adjacency, art, maps, parameters } = compilation;
  const params = parameters.map(({ name, range, value: stated }) => {
    const parameter = {
      name,
      value: Object.hasOwn(values, name) ? values[name] : stated,
      ...(range && { range }),
    };
    const slots = slotsOf(parameter, (value) => {
      const tried = compileEdited(compilation, [], { ...values, [name]: value });
      return { maps: storeMaps(tried), isValid: tried.errors.length === 0 };
    });
    return { ...parameter, ...(slots && { slots }) };
  });
  // Properties that only a sample brings need no new format: earlier solvers pass over them.
  const isNew =
    params.length > 0 ||
    art.some(({ object, properties }) => object ?? properties) ||
    maps.some(needsFormat3);
  return {
    format: isNew ? 3 : maps.some(needsFormat2) ? 2 : 1,
    tiles: art.map(({ name }) => name),
    values: art.map(({ value }) => value ?? null),
    ...factsOf(art),
    ...(params.length > 0 && { params }),
    ...rulesToJson(adjacency.rules),
    maps: storeMaps(compilation),
  };
}
