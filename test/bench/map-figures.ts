/** Measures of how a finished map looks. */

export function sharesOf(cells, tileCount) {
  const shares = new Float64Array(tileCount);
  for (const tile of cells) if (tile < tileCount) shares[tile] += 1 / cells.length;
  return shares;
}

/** The share of the cells that would have to change for one map to have the other's tiles. */
export const distanceBetween = (shares, others) =>
  shares.reduce((sum, share, tile) => sum + Math.abs(share - others[tile]), 0) / 2;

/** Fixed here, so that tuning the solver's own idea of a streak does not move the measure. */
const STREAK = { leastLength: 9, leastFieldWidth: 5, mostTimesMeanWeight: 3 };

/**
 * The streaks of a flat map: straight lines in which a rare tile comes again at every second cell, and which are not
 * part of a field of it. Lengths are in cells.
 */
export function streaksOf(cells, [width, height], weights) {
  const heavy = (STREAK.mostTimesMeanWeight * weights.reduce((sum, weight) => sum + weight)) / weights.length;
  const tileAt = (x, y) => (x >= 0 && x < width && y >= 0 && y < height ? cells[x + y * width] : undefined);
  const reach = (x, y, dx, dy) => {
    let steps = 0;
    while (tileAt(x + (steps + 2) * dx, y + (steps + 2) * dy) === tileAt(x, y)) steps += 2;
    return steps;
  };
  const lengthFrom = (x, y, dx, dy) => {
    const tile = tileAt(x, y);
    // A solid line would otherwise count twice, once from each of its first two cells.
    const isStart = tileAt(x - 2 * dx, y - 2 * dy) !== tile && tileAt(x - dx, y - dy) !== tile;
    if (!isStart || weights[tile] > heavy) return 0;
    const steps = reach(x, y, dx, dy);
    const middle = [x + 2 * (steps >> 2) * dx, y + 2 * (steps >> 2) * dy];
    const across = reach(...middle, dy, dx) + 1 + reach(...middle, -dy, -dx);
    return across < STREAK.leastFieldWidth ? steps + 1 : 0;
  };
  const lengths = Array.from(cells)
    .flatMap((_, cell) => {
      const [x, y] = [cell % width, Math.floor(cell / width)];
      return [lengthFrom(x, y, 1, 0), lengthFrom(x, y, 0, 1)];
    })
    .filter((length) => length >= STREAK.leastLength);
  return {
    count: lengths.length,
    mean: lengths.reduce((sum, length) => sum + length, 0) / (lengths.length || 1),
    longest: Math.max(0, ...lengths),
  };
}
