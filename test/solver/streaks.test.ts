import { describe, expect, test } from 'vitest';
import { streaksOf } from '../support/map-figures.js';
import { compileValid, solveMap } from '../support/tiles.js';

const GROUND = Array.from({ length: 260 }, (_, index) => `tile ground${index} { edges land }`).join('\n');

/** A river starts at a spring, and nothing ends it. Its tiles take turns. */
function landWithRivers(period) {
  const river = Array.from(
    { length: period },
    (_, at) => `tile river${at} { edges land  west: flow${at}  east: flow${(at + 1) % period} }`,
  );
  return compileValid(
    `${GROUND} ${river.join('\n')} tile spring { edges land  east: flow0 } map m { size 120x40 }`,
  ).maps[0];
}

describe.each([1, 2, 3, 5])('a line of %d tiles that cannot end', (period) => {
  const map = landWithRivers(period);
  const longestStreak = (seed, options) => {
    const { cells, status } = solveMap(map, { seed, options });
    expect(status).toBe('solved');
    return streaksOf(cells, map.problem.size, map.problem.rules.weights).longest;
  };

  test.each([1, 2, 3])('is taken back whole, with seed %d', (seed) => {
    expect(longestStreak(seed, { combs: false })).toBeGreaterThan(30);
    expect(longestStreak(seed, {})).toBe(0);
  });
});
