/** Finds where a parameter goes in compiled maps, by compiling them with other values. So no statement needs code for it. */
import type { Slot, StoredMap } from './stored.js';
import type { Parameter } from './types.js';
import { filled } from './with-parameters.js';

/** Undefined if the two differ in more than numbers. */
function slotsBetween(
  first: unknown,
  second: unknown,
  values: readonly number[],
  path: Slot['path'] = [],
): Slot[] | undefined {
  if (first === second) return [];
  if (typeof first === 'number' && typeof second === 'number') {
    const divisor = Math.round((values[1] - values[0]) / (second - first));
    const offset = Math.round(first * divisor - values[0]);
    return divisor > 0
      ? [{ path, ...(offset !== 0 && { offset }), ...(divisor > 1 && { divisor }) }]
      : undefined;
  }
  if (typeof first !== 'object' || typeof second !== 'object' || !first || !second) return undefined;
  const slots: Slot[] = [];
  for (const key of new Set([...Object.keys(first), ...Object.keys(second)])) {
    const inner = slotsBetween(Reflect.get(first, key), Reflect.get(second, key), values, [
      ...path,
      Array.isArray(first) ? Number(key) : key,
    ]);
    if (!inner) return undefined;
    for (const slot of inner) slots.push(slot);
  }
  return slots;
}

/** Slots are taken only if they also give the maps of the default, and of the ends of the range where those compile. */
export function slotsOf(
  { range, value }: Parameter,
  mapsWith: (value: number) => { maps: readonly StoredMap[]; isValid: boolean },
): Slot[] | undefined {
  const known = [value, ...(range ?? [])]
    .map((each) => ({ value: each, ...mapsWith(each) }))
    .filter(({ isValid }) => isValid);
  for (const way of [1, -1]) {
    const values = [value + way, value + 2 * way];
    const [first, second] = values.map(mapsWith);
    const slots = slotsBetween(first.maps, second.maps, values);
    const holds = ({ maps, value: each }: (typeof known)[0]): boolean =>
      JSON.stringify(filled(first.maps, slots ?? [], each)) === JSON.stringify(maps);
    if (slots && (slots.length > 0 || (first.isValid && second.isValid)) && known.every(holds)) return slots;
  }
  return undefined;
}
