import type { SolveResult } from '../../solver/index.js';
import type { Diagnostic } from '../base/diagnostic.js';
import type { Compilation } from '../compile/compile.js';
import type { CompiledMap } from '../compile/model.js';
import * as ast from '../generated/ast.js';
import { describeFrozenChanges } from '../words/frozen.js';

/** For each frozen map of a solved stack that its own lines changed. */
export function frozenChanges(
  { maps, sources }: Compilation,
  top: CompiledMap,
  result: SolveResult,
): Diagnostic[] {
  if (result.status !== 'solved') return [];
  return [...(result.below ?? []), { ...result, name: top.name }].flatMap(({ cells, name, unretouched }) => {
    const map = maps.find((other) => other.name === name);
    const node = map?.node?.statements.findLast(ast.isFrozen);
    const message = map && describeFrozenChanges(map.problem, unretouched ?? cells);
    return node && message ? { code: 'frozen-changed' as const, span: sources.spanOf(node), message } : [];
  });
}
