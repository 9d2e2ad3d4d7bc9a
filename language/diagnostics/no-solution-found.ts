import { describePoint, pointOf, type Trial } from '../../solver/index.js';
import type { Diagnostic } from '../base/diagnostic.js';
import type { Compilation } from '../compile/compile.js';
import type { CompiledMap } from '../compile/model.js';
import { requirementText } from '../compile/requirements.js';
import { describeUnmet } from '../words/measurements.js';
import { spanOfMap } from './unsatisfiable.js';

export function noSolutionFound(
  compilation: Compilation,
  map: CompiledMap,
  { hotspot, measurements }: Trial,
): Diagnostic {
  const unmet = map.origins.requirements.filter((_, index) => measurements[index]?.isMet === false);
  if (unmet.length > 0) {
    const misses = describeUnmet(map.relaxed, map.origins.requirements.map(requirementText), measurements);
    return {
      code: 'no-solution-found',
      span: compilation.sources.spanOf(unmet[0]),
      message: `A trial run could not meet every requirement, though a map that does may exist. ${misses.join(' ')}`,
      related: unmet
        .slice(1)
        .map((node, at) => ({ span: compilation.sources.spanOf(node), message: misses[at + 1] })),
    };
  }
  const { size } = map.relaxed;
  const where =
    hotspot === undefined
      ? ''
      : ` Contradictions gathered round ${describePoint(pointOf(hotspot, size), size)}.`;
  return {
    code: 'no-solution-found',
    span: spanOfMap(compilation, map),
    message: `A trial run found no map within its budget, though one may exist.${where} A full run searches longer; fewer pins or an open boundary make it easier.`,
  };
}
