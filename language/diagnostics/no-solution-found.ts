import type { Trial } from '../../solver/analysis/trial.js';
import { pointOf } from '../../solver/geometry.js';
import { describePoint } from '../../solver/numbers.js';
import type { Diagnostic } from '../base/diagnostic.js';
import type { Compilation } from '../compile/compile.js';
import type { CompiledMap } from '../compile/model.js';
import { spanOfMap } from './unsatisfiable.js';

export function noSolutionFound(compilation: Compilation, map: CompiledMap, { hotspot }: Trial): Diagnostic {
  const { size } = map.problem;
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
