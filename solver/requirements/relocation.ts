import { pointOf } from '../base/geometry.js';
import { pickFrom } from '../base/random.js';
import { regionContains } from '../base/regions.js';
import type { Tiles } from '../model/requirement.js';
import { domainOfTile } from '../propagation/domain-table.js';
import { NO_CELL } from '../propagation/frame.js';
import type { WorkingMap } from '../repair/working-map.js';

/** Whether the tile of one cell is in the regions of the same counts in another. */
function keepsCounts({ cells, problem }: WorkingMap, from: number): (to: number) => boolean {
  const { requirements, size } = problem;
  const regions = requirements.flatMap((each) =>
    each.kind === 'count' && each.tiles.includes(cells[from]) ? [each.region] : [],
  );
  const home = pointOf(from, size);
  return (to) =>
    regions.every(
      (region) => regionContains(region, size, home) === regionContains(region, size, pointOf(to, size)),
    );
}

/**
 * Asks the move to take a cell's tile to one of some places, which is often less of a change than rebuilding the land round it.
 * It may arrive as another tile of its set, since a learned one fits in few places. False if it cannot leave, or no place takes it.
 */
export function relocateAmong(
  map: WorkingMap,
  from: number,
  tiles: Tiles,
  places: ArrayLike<number>,
): boolean {
  const { cells, move, random, sets, table } = map;
  const [set, others] = sets.split(tiles);
  if (places.length === 0 || !map.permits(from, others)) return false;
  const allowed = random() < 0.5 ? table.meet(set, domainOfTile(cells[from])) : set;
  const isCounted = keepsCounts(map, from);
  const to = map.placeFor(allowed, () => {
    const place = pickFrom(places, random);
    return isCounted(place) && !table.has(set, cells[place]) ? place : NO_CELL;
  });
  if (to === NO_CELL) return false;
  move.demand(to, allowed);
  move.demand(from, others);
  return true;
}
