import { expect, test } from 'vitest';
import { lowerMapsOf } from '../../language/compile/maps.js';
import { describeFailure } from '../../language/words/failures.js';
import { finish } from '../../solver/base/pausable.js';
import { startSolving } from '../../solver/solve.js';
import { scratchFolder, tilewright } from '../support/scratch.js';
import { compileValid, DOMINOES, solveMap } from '../support/tiles.js';

const TILES = `${DOMINOES} tile air { edges g }  tile tree { edges g }\n`;
const stacked = (top, low) =>
  `${TILES}map top { over low  ban [half other]  ${top} }\nmap low { ban [air tree]  ${low} }`;
const HOLES = 'size 9x9  boundary wrap  solver spheres';

function started(text, seed = 1) {
  const { maps } = compileValid(text);
  return startSolving(maps[0].problem, { seed, below: lowerMapsOf(maps[0], maps, seed) });
}

const generating = (text, ...flags) =>
  tilewright(scratchFolder({ 'm.tiles': text }), 'generate', 'm.tiles', '-o', 'm.json', ...flags);

test('a map below that gives up says why', () => {
  const { status, failure } = started(stacked('', HOLES)).step(Infinity);
  expect(status).toBe('gave-up');
  expect(describeFailure(failure)).toMatch(
    /^It needs the map low, which could not be made. No tile fits \d+ of the cells/,
  );
});

test('a map below that gives up on a retry spoils only that try', () => {
  const text = stacked(
    'pin tree at half in low  count tree 0 at 0, 0',
    'size 8x8  boundary wrap  solver spheres',
  );
  const low = compileValid(text).maps[1];
  const isMade = (seed) => solveMap(low, { seed }).status === 'solved';
  const SEED_SHIFT = 1_000_003;
  const runs = Array.from({ length: 60 }, (_, seed) => seed)
    .filter((seed) => isMade(seed) && !isMade(seed + SEED_SHIFT))
    .map((seed) => started(text, seed).step(Infinity));
  expect(
    runs.some(({ status, recoveries }) => status === 'solved' && recoveries.includes('other-seeds-below')),
  ).toBe(true);
  for (const { failure } of runs.filter(({ status }) => status !== 'solved'))
    expect(failure).toMatchObject({ kind: 'maps-below', count: 8, map: undefined });
});

test('a run that is stopped names the map that it was at', () => {
  const run = started(stacked('', 'size 60x60'));
  run.step(1);
  expect(finish(run.cancelling())).toMatchObject({ status: 'cancelled', stoppedIn: 'low' });
});

test('the command line names it too', async () => {
  const { status, stderr } = await generating(
    stacked('', 'size 4001x4001  boundary wrap'),
    '--timeout',
    '0.05',
  );
  expect([status, stderr]).toEqual([3, expect.stringContaining('The map low was being solved.')]);
});

test('the command line gives the lines of an impossible map below', async () => {
  const { status, stderr } = await generating(stacked('', 'size 4x4  count half 17'));
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /The map top needs the map low, which is impossible[^]*unsatisfiable: The map low[^]*count half 17/,
  );
});

test('the command line gives the requirement that a map below misses', async () => {
  const { status, stderr } = await generating(`tile a { edges g }  tile b { edges g }
    map top { over low  count a 1..* }
    map low { size 21x21  count b 92  keep b 3 from b }`);
  expect(status).toBe(3);
  expect(stderr).toMatch(/It needs the map low, which could not be made.*`.*` is not met/);
});
