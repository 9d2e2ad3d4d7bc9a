import { opposite, resolveRegion, type Side, UP, volume } from '../base/geometry.js';
import { hasMask } from '../base/regions.js';
import {
  addTiles,
  allTiles,
  countTiles,
  difference,
  hasTile,
  intersection,
  intersects,
  listTiles,
  noTiles,
  type TileSet,
  tileSetOf,
  union,
} from '../base/tile-set.js';
import { latticeOf } from '../lattice/lattice.js';
import { type Problem, type SetupStep, sidesOf } from '../model/problem.js';
import { boxInWorld, isEverywhere } from '../model/world-regions.js';

/** Which tiles a map may draw at all. The weight of any other would only dilute the shares. */

/** Whether a step leaves its cells a choice. Those of any other step have no shares to keep. */
export const leavesChoice = ({ kind, tiles }: SetupStep): boolean =>
  kind === 'ban' || kind === 'permit' || (kind === 'pin' && countTiles(tiles) > 1);

export const coversMap = (step: SetupStep, { isEndless, size }: Problem): boolean =>
  (isEndless ? isEverywhere(step) : !hasMask(step)) &&
  volume(resolveRegion(step.region, size).size) === volume(size);

/** What these steps leave in one cell or another. */
function leftBy(steps: readonly SetupStep[], problem: Problem): TileSet {
  return steps.reduce((left, step) => {
    const isMapWide = coversMap(step, problem);
    if (step.kind === 'ban') return isMapWide ? difference(left, step.tiles) : left;
    return step.kind !== 'permit' && isMapWide ? step.tiles : union(left, step.tiles);
  }, allTiles(problem.rules.tileCount));
}

/** Without the tiles that have nothing to stand beside, nor an edge to stand against. */
function supported(tiles: TileSet, problem: Problem): TileSet {
  const { boundaries, rules, size } = problem;
  const [lattice, sides] = [latticeOf(rules), sidesOf(problem)];
  const atEdge = lattice.sides.map(() => noTiles(rules.tileCount));
  for (const [exit, { side }] of lattice.exits.entries()) {
    const boundary = boundaries[exit];
    if (boundary.kind !== 'wrap') addTiles(atEdge[side], boundary.kind === 'fixed' ? boundary.fits : tiles);
  }
  // A cell lies at both ends of a line only in a thin map, or in a corner of hexagons.
  const needsOneOf = (side: Side): boolean =>
    side >= lattice.up || (lattice.isMadeOfBoxes && size[side >> 1] > 1);
  for (let left = tiles; ;) {
    const has = rules.sides.map(({ fits }) => fits.map((row) => intersects(row, left)));
    const before = listTiles(left);
    const kept = before.filter((tile) => {
      const hasNeighbor = (side: Side): boolean => has[side][rules.sides[side].classOf[tile]];
      return (
        (volume(size) === 1 || sides.some(hasNeighbor)) &&
        sides.every(
          (side) =>
            hasNeighbor(side) ||
            (hasTile(atEdge[side], tile) && (hasNeighbor(opposite(side)) || !needsOneOf(side))),
        )
      );
    });
    if (kept.length === before.length) return left;
    left = tileSetOf(rules.tileCount, kept);
  }
}

/** Sets of which the map is sure to hold a tile: those along its edges, and its last pin. */
function anchorsOf(problem: Problem): TileSet[] {
  const { boundaries, isEndless, setup, size } = problem;
  const edges = boundaries
    .slice(0, size[2] > 1 ? UP + 2 : UP)
    .flatMap((boundary) => (boundary.kind === 'fixed' ? [boundary.fits] : []));
  const last = setup.findLast(({ kind }) => kind !== 'ban');
  const isSure =
    last?.kind === 'pin' &&
    !hasMask(last) &&
    volume((isEndless ? boxInWorld : resolveRegion)(last.region, size).size) > 0;
  return isSure ? [...edges, last.tiles] : edges;
}

/** Those of `tiles` that some chain of neighbours among them leads to from an anchor. */
function reachedFrom(anchor: TileSet, tiles: TileSet, problem: Problem): TileSet {
  const sides = sidesOf(problem).map((side) => ({ ...problem.rules.sides[side], seen: new Set<number>() }));
  const reached = intersection(anchor, tiles);
  for (let news = listTiles(reached); news.length > 0;) {
    const beside = noTiles(problem.rules.tileCount);
    for (const { classOf, fits, seen } of sides) {
      for (const tile of news) {
        if (!seen.has(classOf[tile])) addTiles(beside, fits[classOf[tile]]);
        seen.add(classOf[tile]);
      }
    }
    const added = difference(intersection(beside, tiles), reached);
    addTiles(reached, added);
    news = listTiles(added);
  }
  return reached;
}

/** It has every tile that a cell with a choice can get, and may have more. It looks at no cell, so it is quick on any map. */
export function candidatesOf(problem: Problem): TileSet {
  const { setup } = problem;
  const chosen = leftBy(setup.filter(leavesChoice), problem);
  // A held cell need not obey the rules, so nothing follows from them.
  if (setup.some(({ kind }) => kind === 'hold')) return chosen;
  const present = anchorsOf(problem).reduce(
    (tiles, anchor) => reachedFrom(anchor, tiles, problem),
    supported(leftBy(setup, problem), problem),
  );
  // An impossible map has no shares to get right.
  return intersects(chosen, present) ? intersection(chosen, present) : chosen;
}
