import type { Budget } from '../base/budget.js';
import { isPauseDue, type Pausable } from '../base/pausable.js';
import type { Graph } from '../model/neighbors.js';
import { NO_CELL } from '../propagation/frame.js';

/**
 * The cheapest set of cells that parts some cells from others: a maximum flow by shortest augmenting paths (Edmonds and Karp), with
 * each cell split into a way in and a way out. `priceOf` is a whole number, 0 for a cell that is closed already. Undefined if the
 * cut would cost more than `most`.
 */
export function* cheapestCut(
  graph: Graph,
  sources: readonly number[],
  isSink: (cell: number) => boolean,
  priceOf: (cell: number) => number,
  { budget, most }: { budget: Budget; most: number },
): Pausable<number[] | undefined> {
  /** By the two nodes of an arc, which are twice a cell for its way in and one more for its way out. */
  const flows = new Map<number, Map<number, number>>();
  const flowOf = (from: number, to: number): number => flows.get(from)?.get(to) ?? 0;
  for (let total = 0; total <= most; total++) {
    const parents = new Map(sources.map((cell) => [2 * cell + 1, NO_CELL]));
    let end = NO_CELL;
    for (const node of parents.keys()) {
      const [cell, isOut] = [node >> 1, (node & 1) === 1];
      if (isSink(cell)) {
        end = node;
        break;
      }
      const enter = (next: number): unknown => parents.has(next) || parents.set(next, node);
      if (isOut ? flowOf(node - 1, node) > 0 : flowOf(node, node + 1) < priceOf(cell)) enter(node ^ 1);
      for (let side = 0; side < graph.sideCount; side++) {
        const next = graph.at(cell, side);
        if (next >= 0 && (isOut ? priceOf(next) > 0 : flowOf(2 * next + 1, node) > 0))
          enter(2 * next + Number(!isOut));
      }
      if (isPauseDue(parents.size)) yield;
    }
    budget.spend(parents.size);
    if (end === NO_CELL)
      return [...parents.keys()]
        .filter((node) => node % 2 === 0 && !parents.has(node + 1))
        .map((node) => node >> 1);
    for (
      let to = end, from = parents.get(to) ?? NO_CELL;
      from !== NO_CELL;
      to = from, from = parents.get(to) ?? NO_CELL
    ) {
      for (const [a, b, change] of [
        [from, to, 1],
        [to, from, -1],
      ])
        flows.set(a, (flows.get(a) ?? new Map<number, number>()).set(b, flowOf(a, b) + change));
    }
  }
  return undefined;
}
