import type { Region } from '../../solver/index.js';
import { spanContains, type TextSpan } from '../base/diagnostic.js';
import type { Compilation } from '../compile/compile.js';
import type { Variant } from '../compile/model.js';
import * as ast from '../generated/ast.js';
import { type Occurrence, occurrenceAt } from './occurrences.js';

/** The cells that the text at a cursor is about: those with one of these tiles, or a region or a requirement of one map. */
export type Selection =
  | { readonly tiles: readonly number[] }
  | { readonly map: string; readonly region: Region }
  | { readonly map: string; readonly requirement: number };

export function variantsNamedBy(
  { catalog, names, sets }: Compilation,
  { name, node }: Occurrence,
): readonly Variant[] {
  if (ast.isTileReference(node)) return catalog.variantsIn(sets.of(node));
  const declaration = names.scope('TileName').get(name);
  if (declaration?.$type === 'Group') return catalog.variantsIn(sets.of(declaration.tiles));
  return catalog.variants.filter(
    ({ tile }) => tile.node === declaration && (declaration.$type === 'Tile' || !tile.isBoundary),
  );
}

export function selectionAt(compilation: Compilation, cursor: TextSpan): Selection | undefined {
  const { catalog, maps, sources } = compilation;
  for (const { name, origins } of maps) {
    // An option comes after its statement, and lies inside it.
    const requirement = origins.requirements.findLastIndex((node) =>
      spanContains(sources.spanOf(node), cursor),
    );
    if (requirement >= 0) return { map: name, requirement };
    // `parts` asks nothing by itself, so it stands for its first option.
    const option = origins.requirements.findIndex(
      ({ $container }) => ast.isParts($container) && spanContains(sources.spanOf($container), cursor),
    );
    if (option >= 0) return { map: name, requirement: option };
  }
  const occurrence = occurrenceAt(compilation, cursor);
  if (occurrence?.namespace === 'TileName')
    return { tiles: variantsNamedBy(compilation, occurrence).map(({ id }) => id) };
  if (occurrence?.namespace === 'Socket') {
    return {
      tiles: catalog.variants
        .filter(({ sockets }) => sockets.some((socket) => socket?.includes(occurrence.name)))
        .map(({ id }) => id),
    };
  }
  for (const { name, origins, problem, retouching } of maps) {
    const steps = [
      ...problem.setup,
      ...problem.weightSteps,
      ...(retouching?.lines ?? []).filter((line) => line !== null),
    ];
    const index = [
      ...origins.setup,
      ...origins.weights,
      ...origins.retouching.filter((_, line) => retouching?.lines[line]),
    ].findIndex(
      (node) => node.$type !== 'PinFrom' && node.region && spanContains(sources.spanOf(node.region), cursor),
    );
    if (index >= 0) return { map: name, region: steps[index].region };
  }
  return undefined;
}
