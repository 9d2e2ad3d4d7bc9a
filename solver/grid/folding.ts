import { Neighbors } from '../neighbors.js';
import { LEFT_OPEN, symmetriesOf, UNDECIDED, sidesOf } from '../problem.js';
import { Frame } from '../propagation/frame.js';
import { followPartners, partnersIn } from '../propagation/ties.js';
import { mayTouch } from '../rules.js';
import type { Workshop } from '../workshop.js';
import type { Grid } from './grid.js';

/**
 * Makes a full map symmetric, by copying the first of each group of partners to the others. Cells that then break a
 * rule become undecided. False if the map was symmetric already.
 */
export function foldMap({ problem, start, table }: Workshop, grid: Grid): boolean {
  const { cells } = grid;
  const frame = Frame.ofMap(problem);
  const symmetries = symmetriesOf(problem);
  const partners = symmetries.map(({ motion }) => partnersIn(frame, motion));
  const { domains } = start.cellsOf(frame);
  const imageIn = (symmetry: number, cell: number): number => symmetries[symmetry].images[cells[cell]] ?? -1;
  const isOpen = (cell: number): boolean => cells[cell] === LEFT_OPEN;
  const agrees = (cell: number): boolean =>
    isOpen(cell) ||
    partners.every((next, symmetry) => isOpen(next[cell]) || cells[next[cell]] === imageIn(symmetry, cell));
  if (cells.every((_, cell) => agrees(cell))) return false;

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
  for (let cell = 0; cell < cells.length; cell++) if (!isCopied[cell] && !isOpen(cell)) copyFrom(cell);

  const neighbors = new Neighbors(problem);
  const fits = (tile: number, cell: number): boolean =>
    table.has(domains[cell], tile) &&
    agrees(cell) &&
    sidesOf(problem).every((side) => {
      const other = cells[neighbors.at(cell, side)] ?? UNDECIDED;
      return other >= LEFT_OPEN || mayTouch(problem.rules, tile, side, other);
    });
  const misfits = Uint8Array.from(cells, (tile, cell) => Number(tile < LEFT_OPEN && !fits(tile, cell)));
  const clear = (cell: number): boolean => cells[cell] < LEFT_OPEN && (grid.set(cell, UNDECIDED), true);
  misfits.forEach((isMisfit, cell) => isMisfit && followPartners(partners, cell, clear));
  return true;
}
