import { Budget } from '../../base/budget.js';
import { EVERYWHERE, sameCells } from '../../base/geometry.js';
import type { Pausable } from '../../base/pausable.js';
import { isGate, keysIn, OPENED_BY, START, TARGET, traitsOf } from '../../graphs/moves.js';
import { Survey } from '../../graphs/survey.js';
import type { Problem } from '../../model/problem.js';
import { cellsWanted, type Journey, type Tiles } from '../../model/requirement.js';
import type { Evidence } from '../kind.js';
import type { Outlook } from '../outlook.js';
import { Prospect } from './prospect.js';

/** The first of a list with the least score. */
const leastBy = (cells: readonly number[], scoreOf: (cell: number) => number): number =>
  cells.reduce((best, cell) => (scoreOf(cell) < scoreOf(best) ? cell : best));

/** Sets of tiles of which the map must have a target. */
function targetsBound({ isOneOf, targets }: Journey, { requirements, size }: Problem): Tiles[] {
  if (isOneOf) return [targets.tiles];
  if (!sameCells(targets.region, EVERYWHERE, size)) return [];
  return requirements.flatMap((each) =>
    each.kind === 'count' &&
    cellsWanted(each, size)[0] > 0 &&
    each.tiles.every((tile) => targets.tiles.includes(tile))
      ? [each.tiles]
      : [],
  );
}

/** A target that must be somewhere, though the mover can be in none of its tiles. */
function closedTarget(journey: Journey, { problem, table }: Outlook): Evidence | undefined {
  const traits = traitsOf(journey, table.tileCount);
  const areClosed = (tiles: Tiles): boolean =>
    tiles.length > 0 && tiles.every((tile) => (traits[tile] & (OPENED_BY | START | TARGET)) === TARGET);
  const isBound = targetsBound(journey, problem).some(areClosed);
  return isBound ? { finding: 'closed', cells: [] } : undefined;
}

/** A gate on the way whose key is never reached, and such a key. */
function* lockedGate({ moves, starts, survey }: Prospect, target: number): Pausable<Evidence | undefined> {
  const { cellCount, stateCount, traits } = moves;
  if (stateCount === cellCount) return undefined;
  const withAllKeys = yield* new Survey(moves, new Budget(Infinity)).walking(
    starts.map((cell) => cell + stateCount - cellCount),
  );
  if (!withAllKeys.reaches(target)) return undefined;
  const gate = withAllKeys
    .routeTo(withAllKeys.stateAt(target))
    .findLast((cell) => isGate(traits[cell]) && !survey.reaches(cell));
  if (gate === undefined) return undefined;
  const key = traits.findIndex(
    (own, cell) => (keysIn(own) & traits[gate]) !== 0 && withAllKeys.reaches(cell) && !survey.reaches(cell),
  );
  return { finding: 'locked', cells: key < 0 ? [target, gate] : [target, gate, key] };
}

/** Where the mover can stand nearest to a target that it misses, and what stops it there. */
function obstacle({ moves, survey }: Prospect, target: number): Evidence {
  const { cellCount, neighbors, sideways, traits, up } = moves;
  const reached = survey.order.map((state) => state % cellCount);
  const standing = reached.filter((cell) => moves.isSupported(cell));
  const distanceOf = (cell: number): number => (cell < 0 ? Infinity : neighbors.distance(cell, target));
  const isWall = (cell: number): boolean => cell >= 0 && !(traits[cell] & OPENED_BY);
  const nearest = leastBy(standing.length > 0 ? standing : reached, distanceOf);
  const side = leastBy(sideways, (each) => distanceOf(neighbors.at(nearest, each)));
  const wall: number[] = [];
  for (
    let cell = neighbors.at(nearest, side);
    moves.hasGravity && isWall(cell) && !wall.includes(cell);
    cell = neighbors.at(cell, up)
  )
    wall.push(cell);
  if (wall.length > moves.mover.jump[0])
    return { finding: 'over', figure: wall.length, cells: [target, nearest], shown: wall };
  const around = moves.hasGravity
    ? []
    : reached.flatMap((cell) => sideways.map((each) => neighbors.at(cell, each)).filter(isWall));
  return { finding: 'broken', cells: [target, nearest], shown: [...new Set(around)] };
}

/** The evidence has the target first. With no cells it is `under` where there is no start, and `broken` where there is no target. */
export function* refuteReach(journey: Journey, outlook: Outlook): Pausable<Evidence | undefined> {
  const possible = yield* Prospect.of(journey, outlook, 'may');
  if (possible.starts.length === 0) return { finding: 'under', cells: [] };
  const closed = closedTarget(journey, outlook);
  if (closed) return closed;
  const survey = yield* possible.walking();
  const reachesNone =
    targetsBound(journey, outlook.problem).length > 0 &&
    !possible.targets.some((cell) => survey.reaches(cell));
  if (journey.isOneOf && !reachesNone) return undefined;
  const { targets } = reachesNone ? possible : yield* Prospect.of(journey, outlook, 'must');
  const missed = targets.filter((cell) => !survey.reaches(cell));
  if (missed.length === 0) return journey.isOneOf ? { finding: 'broken', cells: [] } : undefined;
  const target = missed[reachesNone ? missed.length >> 1 : 0];
  if (!(possible.moves.traits[target] & OPENED_BY)) return { finding: 'closed', cells: [target] };
  return (yield* lockedGate(possible, target)) ?? obstacle(possible, target);
}
