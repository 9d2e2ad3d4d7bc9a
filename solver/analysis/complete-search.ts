import type { Budget } from '../base/budget.js';
import { PAUSES } from '../base/limits.js';
import type { Pausable } from '../base/pausable.js';
import { listTiles } from '../base/tile-set.js';
import { domainOfTile } from '../propagation/domain-table.js';
import { NO_CELL } from '../propagation/frame.js';
import { NO_LINK } from '../propagation/network.js';
import type { Wave } from '../propagation/wave.js';

/** The undecided cell with the fewest tiles for the contradictions it has been part of. */
function mostTroubled({ domains, held, table }: Wave, conflicts: Float64Array): number {
  let best = NO_CELL;
  let least = Infinity;
  for (let cell = 0; cell < domains.length; cell++) {
    if (held[cell] || table.isDecided(domains[cell])) continue;
    const score = table.sizeOf(domains[cell]) / conflicts[cell];
    if (score < least) [best, least] = [cell, score];
  }
  return best;
}

/**
 * Whether the cells of a wave can be filled, by backtracking. Undefined when the budget ends first.
 * `isRefuted` may rule out further states, and is told whether every cell is decided. The heaviest tile is tried first.
 */
export function* canBeFilled(
  wave: Wave,
  budget: Budget,
  isRefuted?: (isFull: boolean) => Pausable<boolean>,
  weights?: Float64Array,
): Pausable<boolean | undefined> {
  const { domains, table } = wave;
  const conflicts = new Float64Array(domains.length).fill(1);
  const decisions: { cell: number; tile: number; trailLength: number }[] = [];
  let pausedAt = budget.spent;
  for (let consistent = yield* wave.settling(); ;) {
    budget.payFor(wave);
    if (budget.spent > pausedAt + PAUSES.work) {
      pausedAt = budget.spent;
      yield;
    }
    const cell = consistent ? mostTroubled(wave, conflicts) : NO_CELL;
    if (consistent && !(isRefuted && (yield* isRefuted(cell === NO_CELL)))) {
      if (cell === NO_CELL) return true;
      if (budget.isExhausted) return undefined;
      budget.spend(domains.length >> 3);
      wave.tidy();
      const tile = listTiles(table.tilesOf(domains[cell])).reduce((a, b) =>
        weights && weights[b] > weights[a] ? b : a,
      );
      decisions.push({ cell, tile, trailLength: wave.trailLength });
      consistent = wave.restrict(cell, domainOfTile(tile));
    } else {
      if (!consistent) conflicts[wave.conflict]++;
      if (!consistent && wave.conflictCause !== NO_LINK)
        conflicts[Math.floor(wave.conflictCause / wave.sideCount)]++;
      const last = decisions.pop();
      if (!last) return false;
      wave.undo(last.trailLength);
      consistent = wave.restrict(last.cell, table.without(domains[last.cell], last.tile));
    }
  }
}
