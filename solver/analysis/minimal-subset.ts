/**
 * A subset from which nothing can be dropped without `suffices` turning false. `suffices` must hold for all the items,
 * and for every superset of a set it holds for. Halving first keeps the tests few where few items matter.
 */
export function minimalSubset<T>(items: readonly T[], suffices: (kept: ReadonlySet<T>) => boolean): T[] {
  const kept = new Set(items);
  const tryDropping = (run: readonly T[]): void => {
    for (const item of run) kept.delete(item);
    if (run.length === 0 || suffices(kept)) return;
    for (const item of run) kept.add(item);
    if (run.length === 1) return;
    tryDropping(run.slice(0, run.length >> 1));
    tryDropping(run.slice(run.length >> 1));
  };
  tryDropping(items);
  return items.filter((item) => kept.has(item));
}
