import type { Size } from '../base/geometry.js';
import type { SolveResult } from './outcome.js';

/** The maps that one needs, each after its own needs. There must be no circle. */
export function mapsBelow<Named extends { readonly name: string; readonly over?: string }>(
  top: Named,
  maps: readonly Named[],
  inputsOf: (map: Named) => readonly string[],
): { map: Named; isLayer: boolean }[] {
  const named = (name?: string): Named[] => maps.filter((map) => map.name === name);
  const layers = new Set(named(top.over));
  for (const layer of layers) for (const next of named(layer.over)) layers.add(next);
  const [seen, ordered] = [new Set([top]), new Array<Named>()];
  const visit = (map: Named): void => {
    for (const lower of [map.over, ...inputsOf(map)].flatMap(named).filter((other) => !seen.has(other))) {
      if (seen.has(lower)) continue;
      seen.add(lower);
      visit(lower);
      ordered.push(lower);
    }
  };
  visit(top);
  return ordered.map((map) => ({ map, isLayer: layers.has(map) }));
}

/**
 * The maps that are frozen with one, each after its own needs: all that it needs, and all that need a painted one among
 * them. Those were repaired stroke by stroke, and would be made afresh without the strokes.
 */
export function keptTogether<Named extends { readonly name: string; readonly over?: string }>(
  first: Named,
  maps: readonly Named[],
  inputsOf: (map: Named) => readonly string[],
  isPainted: (map: Named) => boolean,
): Named[] {
  const needs = new Map(maps.map((top) => [top, mapsBelow(top, maps, inputsOf).map(({ map }) => map)]));
  const needsOf = (map: Named): Named[] => needs.get(map) ?? [];
  const kept = new Set([first]);
  for (const map of kept) {
    const above = isPainted(map) ? maps.filter((other) => needsOf(other).includes(map)) : [];
    for (const other of [...needsOf(map), ...above]) kept.add(other);
  }
  return [...kept].sort((a, b) => needsOf(a).length - needsOf(b).length);
}

/** The layers that a result lies over, bottom first. */
export const layersUnder = ({
  below,
}: Pick<SolveResult, 'below'>): { name: string; cells: Uint16Array }[] | undefined =>
  below?.some(({ isLayer }) => isLayer)
    ? below.flatMap(({ name, cells, isLayer }) => (isLayer ? { name, cells } : []))
    : undefined;

/** The maps that one needed, and does not lie over. */
export const inputsBeside = ({
  below,
}: Pick<SolveResult, 'below'>): { name: string; size: Size; cells: Uint16Array }[] | undefined =>
  below?.some(({ isLayer }) => !isLayer)
    ? below.flatMap(({ name, size, cells, isLayer }) => (isLayer ? [] : { name, size, cells }))
    : undefined;
