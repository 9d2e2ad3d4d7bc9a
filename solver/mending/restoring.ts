import { domainOfTile } from '../propagation/domain-table.js';
import { NO_CELL } from '../propagation/frame.js';
import { randomBelow } from '../random.js';
import type { Steps } from '../steps.js';
import { SumTree } from '../sum-tree.js';
import { TUNING } from '../tuning.js';
import type { Draft } from './draft.js';
import { harmOf, type Moves } from './moves.js';

/** Puts back tiles that mending made too rare, wherever that harms no requirement. Returns whether it changed anything. */
export function* restoreShares(draft: Draft, moves: Moves, keep: () => void): Steps<boolean> {
  const { budget, cells, punch, random, shares } = draft;
  const { batch, triesPerCell, workPerCell, leastWork } = TUNING.restoring;
  const lastWork = budget.spent + leastWork + workPerCell * cells.length;
  const lacking = new SumTree(Math.max(2, shares.counts.length));
  draft.sight = TUNING.mending.sight.whenRestoring;
  let hasChanged = false;
  for (
    let tries = 0, kept: number = batch;
    kept >= TUNING.restoring.yield * batch && tries < 4 * batch + triesPerCell * cells.length;
  ) {
    shares.lacks().forEach((lack, tile) => lacking.set(tile, lack));
    kept = 0;
    for (const end = tries + batch; tries < end && lacking.total > 0 && budget.spent < lastWork; tries++) {
      const tile = lacking.draw(random);
      const cell = easiestPlace(draft, tile);
      if (cell === NO_CELL || shares.counts[tile] >= shares.targets[tile]) continue;
      const [{ savepoint }, { strain }] = [draft, shares];
      punch.clear();
      punch.demand(cell, domainOfTile(tile));
      const rises = yield* moves.make(shares, 0);
      if (
        rises &&
        shares.strain < strain &&
        harmOf(yield* moves.followUp(rises, 0, 1)) === 0 &&
        shares.strain < strain
      ) {
        keep();
        kept++;
        hasChanged = true;
      } else draft.undo(savepoint);
      if (budget.isExhausted) yield;
    }
  }
  return hasChanged;
}

/** Of a few cells where the tile has any weight, the one whose neighbours are least in its way. */
function easiestPlace(draft: Draft, tile: number): number {
  const domain = domainOfTile(tile);
  let [best, least] = [NO_CELL, Infinity];
  for (let rival = 0; rival < TUNING.counting.rivals && least > 0; rival++) {
    const cell = randomBelow(draft.random, draft.cells.length);
    if (draft.cells[cell] === tile || !draft.permits(cell, domain) || draft.weights.inMap(cell)[tile] === 0)
      continue;
    const friction = draft.friction(cell, domain);
    if (friction < least) [best, least] = [cell, friction];
  }
  draft.budget.spend(TUNING.counting.rivals);
  return best;
}
