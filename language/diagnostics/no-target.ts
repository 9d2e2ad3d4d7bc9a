import type { Problem, Requirement, Trial } from '../../solver/index.js';
import type { Diagnostic } from '../base/diagnostic.js';
import type { Compilation } from '../compile/compile.js';
import type { CompiledMap } from '../compile/model.js';
import { appendToMap } from '../editor/map-edits.js';
import { isReach } from '../generated/ast.js';
import { textOf } from '../syntax/source.js';

/** A target that has weight, or a `count` that allows none, is absent by chance or by choice. */
function isLeftToNothing({ requirements, rules, weightSteps }: Problem, requirement: Requirement): boolean {
  if (requirement.kind !== 'reach') return false;
  const targets = new Set(requirement.journey.targets.tiles);
  return (
    [...targets].every((tile) => rules.weights[tile] === 0) &&
    !weightSteps.some(({ weights }) => weights.some(([tile]) => targets.has(tile))) &&
    !requirements.some((other) => other.kind === 'count' && other.tiles.some((tile) => targets.has(tile)))
  );
}

/** Each `reach` that holds in a solved trial only because nothing placed its target. */
export function reachesWithoutTarget({ sources }: Compilation, map: CompiledMap, trial: Trial): Diagnostic[] {
  if (map.relaxed !== map.problem) return [];
  return map.problem.requirements.flatMap((requirement, index): Diagnostic[] => {
    const node = map.origins.requirements[index];
    const isEmpty = trial.measurements[index].obtained.at(-1) === 0;
    if (!isReach(node) || !isEmpty || !isLeftToNothing(map.problem, requirement)) return [];
    const targets = textOf(node.targets);
    const count = `count ${targets} 1${node.targetRegion ? ` at ${textOf(node.targetRegion)}` : ''}`;
    return [
      {
        code: 'no-target',
        span: sources.spanOf(node),
        message: `There is nothing to reach: ${targets} has weight 0, and no line of the map places it.`,
        fixes: [{ title: `Add: ${count}`, edits: appendToMap(sources.main, map, [count]) }],
      },
    ];
  });
}
