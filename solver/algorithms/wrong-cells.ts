import { type Region, resolveRegion, type Side } from '../base/geometry.js';
import { isPauseDue, type Pausable } from '../base/pausable.js';
import { visitingBox } from '../base/regions.js';
import { LEFT_OPEN, sidesOf } from '../model/problem.js';
import { mayTouch } from '../model/rules.js';
import { type Domain, domainOfTile, EMPTY, tileOfDomain } from '../propagation/domain-table.js';
import type { WorkingMap } from '../repair/working-map.js';

/** The cells that break the setup, or do not fit a neighbour in a region where that is in doubt. */
export function* wrongCells(
  { cells, neighbors, problem, start: { domains, held }, table }: WorkingMap,
  doubtful: Region | undefined,
): Pausable<number[]> {
  const wrong = new Set<number>();
  for (let cell = 0; cell < cells.length; cell++) {
    if (isPauseDue(cell)) yield;
    if (held[cell])
      cells[cell] =
        domains[cell] !== EMPTY && table.isDecided(domains[cell]) ? tileOfDomain(domains[cell]) : LEFT_OPEN;
    if (
      held[cell]
        ? domains[cell] === EMPTY
        : cells[cell] >= LEFT_OPEN || !table.has(domains[cell], cells[cell])
    )
      wrong.add(cell);
  }
  if (!doubtful) return [...wrong];
  const sides = sidesOf(problem);
  const domainAt = (cell: number): Domain => (held[cell] ? domains[cell] : domainOfTile(cells[cell]));
  // Nearly all cells fit, and the rules say that quickest.
  const fitsPlainly = (cell: number, side: Side, next: number): boolean =>
    cells[cell] < LEFT_OPEN &&
    cells[next] < LEFT_OPEN &&
    mayTouch(problem.rules, cells[cell], side, cells[next]);
  yield* visitingBox(resolveRegion(doubtful, problem.size), problem.size, (cell) => {
    for (const side of sides) {
      const next = neighbors.at(cell, side);
      if (next < 0 || fitsPlainly(cell, side, next)) continue;
      if (wrong.has(cell) || wrong.has(next) || (held[cell] && held[next])) continue;
      if (table.meet(domainAt(next), table.support(domainAt(cell), side)) === EMPTY)
        wrong.add(held[cell] ? next : cell);
    }
  });
  return [...wrong];
}
