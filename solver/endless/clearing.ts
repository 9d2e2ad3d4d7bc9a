import { type Problem, LEFT_OPEN, UNDECIDED } from '../model/problem.js';
import { type DomainTable, domainOfTile } from '../propagation/domain-table.js';
import { Frame } from '../propagation/frame.js';
import { applySetup } from '../propagation/setup.js';

/** Makes each flag set that has a set one within `reach` along an axis. */
function dilate(flags: Uint8Array, length: number, stride: number, reach: number): Uint8Array {
  const result = new Uint8Array(flags.length);
  for (let cell = 0; cell < flags.length; cell++) {
    if (!flags[cell]) continue;
    const at = Math.floor(cell / stride) % length;
    const last = Math.min(reach, length - 1 - at);
    // The flag before has set all but the last already.
    for (let by = at > 0 && flags[cell - stride] ? last : -Math.min(reach, at); by <= last; by++)
      result[cell + by * stride] = 1;
  }
  return result;
}

/** Makes the background undecided where the setup wants something else, and within `reach` of there, to leave room for the way back to it. */
export function clearForSetup(part: Problem, table: DomainTable, cells: Uint16Array, reach: number): void {
  const [width, height] = part.size;
  const { domains, held } = applySetup(part, table, Frame.ofMap(part));
  const columns = new Uint8Array(width * height);
  cells.forEach((tile, cell) => {
    const isRight =
      tile === LEFT_OPEN
        ? held[cell] && !table.isDecided(domains[cell])
        : held[cell]
          ? domains[cell] === domainOfTile(tile)
          : table.has(domains[cell], tile);
    if (!isRight) columns[cell % columns.length] = 1;
  });
  const cleared = dilate(dilate(columns, width, 1, reach), height, width, reach);
  for (let cell = 0; cell < cells.length; cell++) if (cleared[cell % cleared.length]) cells[cell] = UNDECIDED;
}
