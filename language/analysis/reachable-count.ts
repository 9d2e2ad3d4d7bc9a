import { cellCountOf, formatCount } from '../../solver/index.js';
import type { Diagnostic, Edit } from '../base/diagnostic.js';
import { type Compilation, compileEdited } from '../compile/compile.js';
import type { CompiledMap } from '../compile/model.js';
import type { Stages } from './stages.js';

const MAX_TRIALS = 7;

/** A requirement of a map that asks for too many cells, or allows too few. */
export interface MissedCount {
  readonly index: number;
  readonly asksTooMany: boolean;
}

/** Adds to a diagnostic the nearest amount for which a trial makes a map, which is found by bisection. */
export function withReachableCount(
  stages: Stages,
  compilation: Compilation,
  map: CompiledMap,
  { index, asksTooMany }: MissedCount,
  diagnostic: Diagnostic,
): Diagnostic {
  const [node, count] = [map.origins.requirements[index], map.relaxed.requirements[index]];
  // A map that needs others is tried without their regions, which says nothing.
  if (node.$type !== 'Count' || count.kind !== 'count' || map.relaxed !== map.problem) return diagnostic;
  const { amount } = node;
  const end = asksTooMany || amount.most === undefined ? 'least' : 'most';
  const edit = (value: number): Edit => ({
    span: compilation.sources.spanOf(amount, end),
    text: String(value),
  });
  let missed = amount[end] ?? 0;
  let easy = asksTooMany ? 0 : count.isPercent ? 100 : cellCountOf(count.region, map.relaxed.size);
  let reached: number | undefined;
  for (let trials = 0; trials < MAX_TRIALS && Math.abs(missed - easy) > 1; trials++) {
    const middle = Math.round((missed + easy) / 2);
    const tried = compileEdited(compilation, [edit(middle)]).maps[compilation.maps.indexOf(map)];
    const { outcome } = stages.trial('shortTrial', tried);
    // The map is too large for a trial to finish.
    if (outcome === 'smoothly') break;
    if (outcome === 'solved') reached = easy = middle;
    else missed = middle;
  }
  if (reached === undefined) return diagnostic;
  const figure = count.isPercent ? `${reached}%` : formatCount(reached);
  const title = `${asksTooMany ? 'Lower' : 'Raise'} the count to ${figure}, which a trial reached`;
  return {
    ...diagnostic,
    message: `${diagnostic.message} A trial made a map with ${figure}.`,
    fixes: [{ title, edits: [edit(reached)] }, ...(diagnostic.fixes ?? [])],
  };
}
