import type { Draft, DraftSet } from '../../formats/import/draft.js';

/** A shorter list is as easy to read as a group's name. */
const LONG_LIST = 8;

/** Gives a name to each long list that the draft has more than once, so that it is edited in one place. */
export function groupSharedSets(draft: Draft): { draft: Draft; groups: { name: string; set: DraftSet }[] } {
  const { map, rules, tiles } = draft;
  const keyOf = (set: DraftSet): string => JSON.stringify(set.tiles);
  const uses = new Map<string, number>();
  for (const set of [
    ...rules.flatMap((rule) => [rule.neighbors, rule.tiles]),
    ...(map?.steps ?? []).map((step) => step.tiles),
  ]) {
    uses.set(keyOf(set), (uses.get(keyOf(set)) ?? 0) + 1);
  }

  let prefix = 'set';
  while (tiles.some(({ name }) => name.startsWith(prefix))) prefix += '_';
  const groups = new Map<string, { name: string; set: DraftSet }>();
  const named = (set: DraftSet): DraftSet => {
    if (set.tiles.length < LONG_LIST || uses.get(keyOf(set)) === 1) return set;
    const group = groups.get(keyOf(set)) ?? {
      name: `${prefix}${groups.size + 1}`,
      set: { tiles: set.tiles },
    };
    groups.set(keyOf(set), group);
    return { ...set, tiles: [{ name: group.name }] };
  };
  return {
    draft: {
      ...draft,
      rules: rules.map((rule) => ({ ...rule, neighbors: named(rule.neighbors), tiles: named(rule.tiles) })),
      map: map && { ...map, steps: map.steps?.map((step) => ({ ...step, tiles: named(step.tiles) })) },
    },
    groups: [...groups.values()],
  };
}
