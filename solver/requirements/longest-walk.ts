import { opposite, type Side } from '../base/geometry.js';
import { countingTo, type Pausable } from '../base/pausable.js';
import type { Walk } from '../model/requirement.js';
import type { Outlook } from './outlook.js';

/**
 * No shortest walk has more steps than this, on any lattice.
 *
 * Call two cells linked if there is a step between them whenever both can be walked on. A shortest walk over n cells has
 * at most n - 1 links among them, or it could be cut short. So their links, less one for each cell, are fewer than all
 * the links of the map. That leaves about two thirds of an open map of squares.
 */
export function* longestWalk(walk: Walk, outlook: Outlook): Pausable<number> {
  const { neighbors, sets } = outlook;
  const tiles = sets.of(walk.tiles);
  const closed = walk.exits.map((exits) => outlook.table.meet(tiles, sets.split(exits)[1]));
  const isSureExit = (cell: number, side: number): boolean => !outlook.may(cell, closed[side]);
  const cellsByLinks = new Array<number>(neighbors.sideCount + 1).fill(0);
  let linkEnds = 0;
  yield* countingTo(neighbors.cellCount, (cell) => {
    if (!outlook.may(cell, tiles)) return;
    // Round a thin wrapped map, two sides may lead to one cell, or back to this one.
    const linked: number[] = [];
    for (let side = 0; side < neighbors.sideCount; side++) {
      const next = neighbors.at(cell, side);
      if (next < 0 || next === cell || linked.includes(next) || !outlook.may(next, tiles)) continue;
      if (isSureExit(cell, side) && isSureExit(next, opposite(side as Side))) linked.push(next);
    }
    cellsByLinks[linked.length]++;
    linkEnds += linked.length;
  });
  outlook.budget.spend(neighbors.cellCount >> 1);
  // The cells with the fewest links make the longest walk.
  let [room, cells] = [linkEnds / 2 - 1, 0];
  for (const [links, count] of cellsByLinks.entries()) {
    const taken = links <= 1 ? count : Math.min(count, Math.floor(room / (links - 1)));
    cells += Math.max(0, taken);
    room -= taken * (links - 1);
  }
  return Math.max(0, cells - 1);
}
