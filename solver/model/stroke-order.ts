import { inputsOfMap, type Placed } from './inputs.js';

/** A line of the retouching of one of some maps. */
export interface PlacedLine {
  readonly map: number;
  readonly line: number;
}

/**
 * The order in which the lines of a stack of maps are carried out: by turn, and within one from the lowest map up. A stroke
 * takes the last turn, so it never changes what an earlier one did. Each map must come after those that it needs.
 */
export function strokeOrder(
  maps: readonly { readonly name: string; readonly layout: Placed }[],
): PlacedLine[] {
  const heights = new Map<string, number>();
  for (const { name, layout } of maps)
    heights.set(name, 1 + Math.max(0, ...inputsOfMap(layout).map((input) => heights.get(input) ?? 0)));
  const turnOf = ({ map, line }: PlacedLine): number => maps[map].layout.retouching?.turns?.[line] ?? 0;
  const heightOf = ({ map }: PlacedLine): number => heights.get(maps[map].name) ?? 0;
  // Names settle the rest, so that the order is the same in every stack that has both maps.
  const byName = (a: PlacedLine, b: PlacedLine): number =>
    Number(maps[a.map].name > maps[b.map].name) - Number(maps[a.map].name < maps[b.map].name);
  return maps
    .flatMap(({ layout }, map) => (layout.retouching?.lines ?? []).map((_, line) => ({ map, line })))
    .sort((a, b) => turnOf(a) - turnOf(b) || heightOf(a) - heightOf(b) || byName(a, b));
}
