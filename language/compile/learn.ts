import type * as ast from '../generated/ast.js';
import type { Catalog } from './catalog.js';
import type { Context } from './context.js';
import type { CompiledRule, TileDefinition } from './model.js';

export interface LearnedSet {
  readonly tiles: readonly TileDefinition[];
  readonly extent: string;
  showing(column: number, row: number): readonly TileDefinition[] | undefined;
}

export function learnTiles(context: Context, node: ast.Learn): LearnedSet | undefined {
  context.report('bad-value', node, 'Learning from a sample is not supported.');
  return undefined;
}

export function learnedRule(_catalog: Catalog, node: ast.Learn, _learned: LearnedSet): CompiledRule {
  return { kind: 'allow', node, clauses: [] };
}
