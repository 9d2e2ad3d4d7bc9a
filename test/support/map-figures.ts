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
const STREAK = { leastLength: 30, longestPeriod: 8, leastInField: 4, mostTimesMeanWeight: 3 };

/**
 * The streaks of a flat map: straight lines in which a rare tile comes again at even gaps, and which are not part of a
 * field of it. Lengths are in cells.
 */
export function streaksOf(cells, [width, height], weights) {
  const heavy = (STREAK.mostTimesMeanWeight * weights.reduce((sum, weight) => sum + weight)) / weights.length;
  const tileAt = (x, y) => (x >= 0 && x < width && y >= 0 && y < height ? cells[x + y * width] : undefined);
  const gaps = Array.from({ length: STREAK.longestPeriod }, (_, index) => index + 1);
  const lengthFrom = (x, y, dx, dy) => {
    const tile = tileAt(x, y);
    const isAt = (along, across = 0) =>
      tileAt(x + along * dx + across * dy, y + along * dy + across * dx) === tile;
    const period = gaps.find((gap) => isAt(gap));
    if (!period || isAt(-period) || weights[tile] > heavy) return 0;
    let repeats = 1;
    while (isAt((repeats + 1) * period)) repeats++;
    const middle = (repeats >> 1) * period;
    const beside = gaps.flatMap((gap) => [gap, -gap]).filter((gap) => isAt(middle, gap)).length;
    return 1 + beside < STREAK.leastInField ? repeats * period + 1 : 0;
  };
  const lengths = Array.from(cells)
    .flatMap((_, cell) => {
      const [x, y] = [cell % width, Math.floor(cell / width)];
      return [lengthFrom(x, y, 1, 0), lengthFrom(x, y, 0, 1)];
    })
    .filter((length) => length >= STREAK.leastLength);
  return { count: lengths.length, longest: Math.max(0, ...lengths) };
}
