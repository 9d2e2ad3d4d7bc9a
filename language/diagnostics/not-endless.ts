import {
  boxesToAnalyze,
  type Budget,
  describePoint,
  type Failure,
  inMap,
  PAUSES,
  perAxis,
  type Point,
  pointOf,
  UNDECIDED,
  WindowRun,
  World,
} from '../../solver/index.js';
import type { Diagnostic, TextSpan } from '../base/diagnostic.js';
import { replaceWith } from '../base/fixes.js';
import type { Compilation } from '../compile/compile.js';
import { lowerMapsOf } from '../compile/maps.js';
import type { CompiledMap } from '../compile/model.js';
import * as ast from '../generated/ast.js';
import { quoteName } from '../syntax/names.js';
import { describeFailure } from '../words/failures.js';
import { spanOfMap } from './unsatisfiable.js';

const sizeOf = (compilation: Compilation, map: CompiledMap): TextSpan => {
  const size = map.node?.statements.findLast(ast.isMapSize);
  return size ? compilation.sources.spanOf(size) : spanOfMap(compilation, map);
};

export function notEndless(compilation: Compilation, map: CompiledMap, obstacle: Failure): Diagnostic {
  const span = sizeOf(compilation, map);
  const [width, height, depth] = map.problem.size;
  const size = `size ${inMap([width, height, depth], map.problem.size).join('x')}`;
  return {
    code: 'not-endless',
    span,
    message: `The map ${quoteName(map.name)} cannot be endless. ${describeFailure(obstacle)}`,
    fixes: map.over === undefined ? [replaceWith(span, size)] : [],
  };
}

/** The first cell that is left without a tile near what the setup names, if the budget lasts that long. */
export function firstHole(compilation: Compilation, map: CompiledMap, budget: Budget): Point | undefined {
  const world = new World(map.problem, { ...map, below: lowerMapsOf(map, compilation.maps) });
  for (const box of world.obstacle ? [] : boxesToAnalyze(map.problem)) {
    const run = new WindowRun(world, box);
    while (!run.step(PAUSES.work) && !budget.isExhausted) budget.spend(PAUSES.work);
    if (!run.result) break;
    const { status, cells, measurements } = run.result;
    const hole = measurements.flatMap(({ faults }) => faults).at(0) ?? Math.max(0, cells.indexOf(UNDECIDED));
    if (status !== 'solved') return perAxis((axis) => box.origin[axis] + pointOf(hole, box.size)[axis]);
  }
  return undefined;
}

export const holeInWorld = (compilation: Compilation, map: CompiledMap, hole: Point): Diagnostic => ({
  code: 'no-solution-found',
  span: spanOfMap(compilation, map),
  message: `A trial run could not fill this endless map near ${describePoint(hole, map.problem.size)}. What the setup asks for there must be able to end within some dozen cells; \`solver poms { block 128 }\` gives it more room.`,
});
