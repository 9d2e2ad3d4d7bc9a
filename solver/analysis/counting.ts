import { AXES, EVERYWHERE, resolveRegion, volume, type Box } from '../base/geometry.js';
import { hasMask } from '../base/regions.js';
import { cellsWanted, type Count, type Tiles } from '../model/requirement.js';
import { kindOf } from '../requirements/index.js';
import type { ShortWalk, Tally } from '../requirements/kind.js';
import { doing, type Pausable } from '../base/pausable.js';
import { allTiles, difference, tileSetOf, type TileSet } from '../base/tile-set.js';
import { Census } from './census.js';
import type { Outlook } from '../requirements/outlook.js';

/** The numbers of tiles in a box cannot add up. */
export interface CountingProof {
  readonly method: 'counting';
  readonly box: Box;
  /** The count that cannot be met. Without one, the box cannot be filled. */
  readonly count?: Count;
  /** At most this many cells fit, or at least this many are needed. */
  readonly bound: 'most' | 'least';
  readonly figure: number;
  /** Set if the numbers would add up but for this. */
  readonly shortWalk?: ShortWalk;
}

function* countIn(outlook: Outlook, box: Box): Pausable<CountingProof | undefined> {
  const tallies: Tally[] = [];
  for (const requirement of outlook.problem.requirements)
    tallies.push(...(yield* doing(kindOf(requirement).tallies?.(requirement, box, outlook) ?? [])));
  const proof = yield* countWith(tallies, outlook, box);
  const shortWalk = tallies.find((tally) => tally.shortWalk)?.shortWalk;
  if (!proof || !shortWalk) return proof;
  const others = tallies.filter((tally) => !tally.shortWalk);
  return (yield* countWith(others, outlook, box)) ?? { ...proof, shortWalk };
}

function* countWith(
  tallies: readonly Tally[],
  outlook: Outlook,
  box: Box,
): Pausable<CountingProof | undefined> {
  const {
    budget,
    problem: { requirements, rules, size },
  } = outlook;
  const setOf = (tiles: Tiles): TileSet => tileSetOf(rules.tileCount, tiles);
  const everything = allTiles(rules.tileCount);
  const counts = requirements
    .filter((requirement) => requirement.kind === 'count')
    .filter((count) => !hasMask(count))
    .map((count) => ({
      count,
      own: resolveRegion(count.region, size),
      set: setOf(count.tiles),
      wanted: cellsWanted(count, size),
    }))
    .filter(({ own }) =>
      AXES.every(
        (axis) =>
          own.origin[axis] >= box.origin[axis] &&
          own.origin[axis] + own.size[axis] <= box.origin[axis] + box.size[axis],
      ),
    )
    .sort((a, b) => volume(a.own.size) - volume(b.own.size));
  const named = [
    ...counts.flatMap(({ set }) => [set, difference(everything, set)]),
    ...tallies.flatMap(({ terms }) => terms.map(([tiles]) => setOf(tiles))),
  ];
  yield;
  const census = yield* Census.of(outlook, box, named);
  for (const { terms, most } of tallies)
    census.add(
      terms.map(([tiles, factor]) => [setOf(tiles), factor]),
      most,
    );

  yield;
  const filled = census.most(everything, budget);
  if (filled < census.cellCount) return { method: 'counting', box, bound: 'most', figure: filled };
  census.add([[everything, -1]], -census.cellCount);
  for (const { count, own, set, wanted } of counts) {
    const elsewhere = volume(box.size) - volume(own.size);
    if (elsewhere === 0) {
      yield;
      const most = census.most(set, budget);
      if (most < wanted[0]) return { method: 'counting', box, count, bound: 'most', figure: most };
      yield;
      const least = census.cellCount - census.most(difference(everything, set), budget);
      if (least > wanted[1]) return { method: 'counting', box, count, bound: 'least', figure: least };
    }
    census.add([[set, -1]], -wanted[0]);
    census.add([[set, 1]], wanted[1] + elsewhere);
  }
  return undefined;
}

/** Counts over the whole map, and over each region that a `count` names. */
export function* proveByCounting(outlook: Outlook): Pausable<CountingProof | undefined> {
  const { requirements, size } = outlook.problem;
  const regions = [
    ...requirements.flatMap((requirement) => (requirement.kind === 'count' ? [requirement.region] : [])),
    EVERYWHERE,
  ];
  const boxes = new Map(
    regions.map((region) => resolveRegion(region, size)).map((box) => [JSON.stringify(box), box]),
  );
  for (const box of boxes.values()) {
    const proof = outlook.budget.isExhausted ? undefined : yield* countIn(outlook, box);
    if (proof) return proof;
  }
  return undefined;
}
