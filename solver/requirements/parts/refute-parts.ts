import { finding, isPauseDue, type Pausable, visiting } from '../../base/pausable.js';
import { listTiles } from '../../base/tile-set.js';
import { BLOCKED, type Paths } from '../../graphs/paths.js';
import { amountOf, intervalOf, type PartsHave, type Tiles } from '../../model/requirement.js';
import { firstCellOf } from '../../model/rules.js';
import type { Evidence } from '../kind.js';
import type { Outlook } from '../outlook.js';

/** Each part of some paths that has one of these cells. */
function* partsOf(paths: Paths, cells: readonly number[], { flood }: Outlook): Pausable<Int32Array[]> {
  const [parts, isSeen] = [new Array<Int32Array>(), new Uint8Array(paths.roles.length)];
  for (const [at, first] of cells.entries()) {
    if (isPauseDue(at)) yield;
    if (isSeen[first]) continue;
    const part = (yield* flood.spreading(paths, [first])).slice();
    yield* visiting(part, (cell) => (isSeen[cell] = 1));
    parts.push(part);
  }
  return parts;
}

/**
 * Cells that are certain to be joined lie in one part, which lies within what may be joined to them. So each figure of that part
 * lies between those of the two.
 */
export function* refuteParts(requirement: PartsHave, outlook: Outlook): Pausable<Evidence | undefined> {
  const { domains, flood, neighbors, problem, sets } = outlook;
  const { isPercent, measure, walk } = requirement;
  const [certain, possible] = [yield* outlook.certainPaths(walk), yield* outlook.possiblePaths(walk)];
  const cellsOf = (paths: Paths): Pausable<number[]> =>
    finding(domains.length, (cell) => paths.roles[cell] !== BLOCKED);
  const [cores, hulls] = [
    yield* partsOf(certain, yield* cellsOf(certain), outlook),
    yield* partsOf(possible, yield* cellsOf(possible), outlook),
  ];
  const hullAt = new Int32Array(domains.length);
  for (const [index, hull] of hulls.entries()) yield* visiting(hull, (cell) => (hullAt[cell] = index));
  const having = (mode: 'may' | 'must', tiles: Tiles, cells: Int32Array): Int32Array =>
    cells.filter((cell) => outlook[mode](cell, sets.of(tiles)));
  const mayHaveWithout = hulls.map(
    (hull) => !!requirement.without && having('may', requirement.without, hull).length > 0,
  );
  const chosen = cores.filter(
    (core) =>
      !mayHaveWithout[hullAt[core[0]]] &&
      (!requirement.with || having('must', requirement.with, core).length > 0),
  );

  if (measure === 'number') {
    const [least, most] = intervalOf(requirement.amount);
    const sure = [...new Map(chosen.map(([cell]) => [hullAt[cell], cell])).values()];
    if (sure.length > most) return { finding: 'over', figure: sure.length, cells: [], shown: sure };
    const mayBeChosen = (core: Int32Array): boolean =>
      !(requirement.without && having('must', requirement.without, core).length > 0) &&
      (!requirement.with ||
        hulls[hullAt[core[0]]].some((cell) => outlook.may(cell, sets.of(requirement.with ?? []))));
    // Each cell that may join the set could be a part of its own.
    const loose = possible.cellCount - certain.cellCount;
    const room = loose >= least ? loose : loose + cores.filter(mayBeChosen).length;
    return room < least ? { finding: 'under', figure: room, cells: [] } : undefined;
  }

  const rimOf = (cells: Int32Array): Int32Array => flood.spread(neighbors, cells, 1).slice(cells.length);
  const piecesIn = (cells: Int32Array): number =>
    isPercent
      ? cells.length
      : new Set(
          Array.from(cells, (cell) =>
            firstCellOf(problem, cell, listTiles(outlook.table.tilesOf(domains[cell]))[0]),
          ),
        ).size;
  const mostByHull = new Map<Int32Array, number>();
  for (const core of chosen) {
    const hull = hulls[hullAt[core[0]]];
    const isWhole = hull.length === core.length;
    if (isPercent && measure !== 'size' && !isWhole) continue;
    const rim = measure === 'beside' ? rimOf(core) : core;
    const [least, most] = amountOf(requirement, measure === 'size' ? domains.length : rim.length);
    const outside =
      measure === 'beside'
        ? rim.filter((cell) => possible.roles[cell] === BLOCKED || hulls[hullAt[cell]] !== hull)
        : rim;
    const sure = measure === 'size' ? core : having('must', requirement.tiles, outside);
    // The piece of an undecided cell is not known, so it may be another's.
    const isPlain = measure !== 'beside' || !problem.rules.pieces;
    const fewest = isPlain
      ? sure.length
      : piecesIn(sure.filter((cell) => outlook.table.isDecided(domains[cell])));
    if (fewest > most) return { finding: 'over', figure: fewest, cells: [core[0]], shown: [...core] };
    const room = (): Int32Array =>
      measure === 'beside' ? (isWhole ? rim : flood.spread(neighbors, hull, 1).slice()) : hull;
    const may =
      measure === 'size' ? hull : mostByHull.has(hull) ? undefined : having('may', requirement.tiles, room());
    const isKnown = !isPlain && may?.every((cell) => outlook.table.isDecided(domains[cell]));
    const greatest = may ? (isKnown ? piecesIn(may) : may.length) : (mostByHull.get(hull) ?? Infinity);
    mostByHull.set(hull, greatest);
    if (greatest < least) return { finding: 'under', figure: greatest, cells: [core[0]], shown: [...hull] };
    yield;
  }
  return undefined;
}
