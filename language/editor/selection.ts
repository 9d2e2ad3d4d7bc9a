import type { Region } from '../../solver/geometry.js';
import type { Compilation } from '../compile/compile.js';
import type { Variant } from '../compile/model.js';
import { spanContains } from '../diagnostics/diagnostic.js';
import * as ast from '../generated/ast.js';
import { occurrenceAt, type Occurrence } from './occurrences.js';

/** The cells that the text at a cursor is about: those with one of these tiles, or a region of one map. */
export type Selection =
  { readonly tiles: readonly number[] } | { readonly map: string; readonly region: Region };

export function variantsNamedBy(
  { catalog, sets, source }: Compilation,
  { name, node }: Occurrence,
): readonly Variant[] {
  const inBrokenStatement = source.broken.some(
    (statement) => statement.$cstNode?.root === node.$cstNode?.root,
  );
  if (ast.isTileReference(node) && !inBrokenStatement) return catalog.variantsIn(sets.of(node));
  const declaration = catalog.declarations.get(name);
  if (declaration?.$type === 'Group') return catalog.variantsIn(sets.of(declaration.tiles));
  return catalog.variants.filter(
    ({ tile }) => tile.node === declaration && (declaration.$type === 'Tile' || !tile.isBoundary),
  );
}

export function selectionAt(compilation: Compilation, offset: number): Selection | undefined {
  const { catalog, maps, source } = compilation;
  const occurrence = occurrenceAt(compilation, offset);
  if (occurrence?.namespace === 'tile')
    return { tiles: variantsNamedBy(compilation, occurrence).map(({ id }) => id) };
  if (occurrence?.namespace === 'socket') {
    return {
      tiles: catalog.variants
        .filter(({ sockets }) => sockets.some((socket) => socket?.includes(occurrence.name)))
        .map(({ id }) => id),
    };
  }
  for (const { name, origins, problem } of maps) {
    const steps = [...problem.setup, ...problem.weightSteps];
    const index = [...origins.setup, ...origins.weights].findIndex(
      (node) => node.region && spanContains(source.spanOf(node.region), offset),
    );
    if (index >= 0) return { map: name, region: steps[index].region };
  }
  return undefined;
}
