import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compileIn } from '../support/disk.js';
import { solveMap } from '../support/tiles.js';

test('every seed gives a crypt, some of them after a fresh start', { timeout: 600_000 }, () => {
  const [map] = compileIn('examples', readFileSync('examples/crypt.tiles', 'utf8')).maps;
  const results = Array.from({ length: 24 }, (_, at) => solveMap(map, { seed: at + 1 }));
  expect(results.filter(({ status }) => status !== 'solved').map(({ seed }) => seed)).toEqual([]);
  expect(results.some(({ recoveries }) => recoveries.includes('restart'))).toBe(true);
});
