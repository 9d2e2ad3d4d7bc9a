import { Neighbors } from '../model/neighbors.js';
import { LEFT_OPEN, symmetriesOf, UNDECIDED, sidesOf } from '../model/problem.js';
import { Frame } from '../propagation/frame.js';
import { followPartners, partnersIn } from '../propagation/ties.js';
import { mayTouch } from '../model/rules.js';
import { countingTo, finding, visiting, type Pausable } from '../base/pausable.js';
import type { SolverContext } from '../search/context.js';
import type { Grid } from '../blocks/grid.js';

/**
 * Makes a full map symmetric, by copying the first of each group of partners to the others. Cells that then break a
 * rule become undecided. False if the map was symmetric already.
 */
export function* foldMap({ problem, start, table }: SolverContext, grid: Grid): Pausable<boolean> {
  const { cells } = grid;
  const frame = Frame.ofMap(problem);
  const symmetries = symmetriesOf(problem);
  const partners = symmetries.map(({ motion }) => partnersIn(frame, motion));
  const { domains } = yield* start.allCells();
  const imageIn = (symmetry: number, cell: number): number => symmetries[symmetry].images[cells[cell]] ?? -1;
  const isOpen = (cell: number): boolean => cells[cell] === LEFT_OPEN;
  const agrees = (cell: number): boolean =>
    isOpen(cell) ||
    partners.every((next, symmetry) => isOpen(next[cell]) || cells[next[cell]] === imageIn(symmetry, cell));
  let isSymmetric = true;
  yield* countingTo(cells.length, (cell) => (isSymmetric &&= agrees(cell)));
  if (isSymmetric) return false;

  const isCopied = new Uint8Array(cells.length);
  const copyFrom = (cell: number): void => {
    isCopied[cell] = 1;
    partners.forEach((next, symmetry) => {
      const [partner, image] = [next[cell], imageIn(symmetry, cell)];
      if (isCopied[partner] || isOpen(partner)) return;
      grid.set(partner, image < 0 ? UNDECIDED : image);
      copyFrom(partner);
    });
  };
  yield* countingTo(cells.length, (cell) => !isCopied[cell] && !isOpen(cell) && copyFrom(cell));

  const neighbors = new Neighbors(problem);
  const fits = (tile: number, cell: number): boolean =>
    table.has(domains[cell], tile) &&
    agrees(cell) &&
    sidesOf(problem).every((side) => {
      const other = cells[neighbors.at(cell, side)] ?? UNDECIDED;
      return other >= LEFT_OPEN || mayTouch(problem.rules, tile, side, other);
    });
  const misfits = yield* finding(cells.length, (cell) => cells[cell] < LEFT_OPEN && !fits(cells[cell], cell));
  const clear = (cell: number): boolean => cells[cell] < LEFT_OPEN && (grid.set(cell, UNDECIDED), true);
  yield* visiting(misfits, (cell) => followPartners(partners, cell, clear));
  return true;
}
