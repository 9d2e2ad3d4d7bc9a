import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { compareFrequencies, distanceFromWeights } from '../../solver/weights/frequencies.js';
import { solve } from '../../solver/solve.js';
import {
  corpusPath,
  effectiveTiles,
  PAPER_SETTINGS,
  withSolver,
  POMS_SETS,
  pomsFile,
  readJson,
  sizeOf,
  imported,
} from '../support/corpus.js';
import { compileIn } from '../support/disk.js';
import { streaksOf } from '../support/map-figures.js';
import { execute, scratchFolder, tilewright } from '../support/scratch.js';
import { solveMap } from '../support/tiles.js';

const VERIFIER = corpusPath('../tools/verify-map.mjs');
const seedsUpTo = (last) => Array.from({ length: last }, (_, index) => index + 1);

/** The usual effective tiles of the sets that have no published map. */
const UNPUBLISHED = { kyst: 70, 'brutal-plum': 5, 'brutal-plum 1path': 3 };
const usualVariety = (set) => POMS_SETS[set][1] ?? UNPUBLISHED[set];

async function importSet(set) {
  const folder = scratchFolder();
  expect((await tilewright(folder, 'import', pomsFile(set), '-o', 'set.tiles')).status).toBe(0);
  return folder;
}

/** Generates through the command line, and has the independent verifier judge the result. */
async function verified(folder, set, size, seed, ...flags) {
  const generated = await tilewright(
    folder,
    'generate',
    'set.tiles',
    '--size',
    size.join('x'),
    '--seed',
    String(seed),
    '-o',
    `${seed}.json`,
    ...flags,
  );
  expect(generated, `seed ${seed}`).toMatchObject({ status: 0 });
  const report = JSON.parse(
    (await execute(process.execPath, [VERIFIER, pomsFile(set), join(folder, `${seed}.json`)])).stdout,
  );
  expect(report, `seed ${seed}`).toMatchObject({ faults: 0 });
  return effectiveTiles(readJson(join(folder, `${seed}.json`)).cells);
}

test.each(Object.keys(POMS_SETS))('%s solves with no settings, with variety', async (set) => {
  const folder = await importSet(set);
  const varieties = await Promise.all(seedsUpTo(10).map((seed) => verified(folder, set, sizeOf(set), seed)));
  expect(Math.min(...varieties)).toBeGreaterThanOrEqual(0.7 * usualVariety(set));
});

test.each([
  ['wfc/samples', 'learn s from "Rooms.png" { window 3  border wrap  rotate  mirror }'],
  ['tiled', 'learn s from "desert.tmx" { window 1  border wrap }'],
])('a sample in %s comes within 0.05 of its weights', (folder, text) => {
  const [map] = compileIn(corpusPath(folder), `${text} map m { size 64  match weights }`).maps;
  for (const seed of seedsUpTo(3))
    expect(distanceFromWeights(compareFrequencies(map.problem, solveMap(map, { seed }).cells))).toBeLessThan(
      0.05,
    );
});

test('most maps of Overworld have no streak of 30 cells', () => {
  const [map] = compileIn(dirname(pomsFile('overworld')), imported(pomsFile('overworld')).text, {
    resize: { size: sizeOf('overworld') },
  }).maps;
  const { rules, size } = map.problem;
  const streaked = seedsUpTo(10).filter(
    (seed) => streaksOf(solveMap(map, { seed }).cells, size, rules.weights).count > 0,
  );
  expect(streaked.length).toBeLessThanOrEqual(3);
});

test('Brutal Plum solves at 16×16×16', async () => {
  const folder = await importSet('brutal-plum');
  await Promise.all(seedsUpTo(10).map((seed) => verified(folder, 'brutal-plum', [16, 16, 16], seed)));
});

test('Pill Mortal in many blocks is valid, and the same on two threads', async () => {
  const folder = await importSet('pill-mortal');
  const maps = [];
  for (const jobs of ['1', '2']) {
    await verified(folder, 'pill-mortal', [520, 400, 1], 1, '--jobs', jobs);
    maps.push(readFileSync(join(folder, '1.json'), 'utf8'));
  }
  expect(maps[0] === maps[1]).toBe(true);
});

test.each(['Summer', 'Castle', 'Circuit', 'Knots'])('%s generates', async (name) => {
  const folder = scratchFolder();
  await tilewright(folder, 'import', corpusPath(`wfc/tilesets/${name}.xml`), '-o', 'set.tiles');
  expect(
    (await tilewright(folder, 'generate', 'set.tiles', '--size', '64x64', '-o', 'm.png', '-o', 'm.tmx'))
      .status,
  ).toBe(0);
  expect(readdirSync(folder).sort()).toEqual(['m.png', 'm.tileset.png', 'm.tmx', 'set.tiles']);
});

test.each(['pill-mortal', 'forest-micro', 'minirogue'])('%s is as rich without an edge', async (set) => {
  const { text } = imported(pomsFile(set));
  const { maps } = compileIn(dirname(pomsFile(set)), text.replace(/^map [^]*/m, 'map m { size endless }'), {
    resize: { size: sizeOf(set) },
  });
  const { status, cells } = await solve(maps[0].problem, { seed: 1, origin: [-1e9, 77, 0] });
  expect(status).toBe('solved');
  expect(effectiveTiles(cells)).toBeGreaterThan(0.7 * POMS_SETS[set][1]);
});

test.each(Object.entries(PAPER_SETTINGS))(
  '%s solves with the settings of the paper',
  async (set, settings) => {
    const folder = await importSet(set);
    const path = join(folder, 'set.tiles');
    writeFileSync(path, withSolver(readFileSync(path, 'utf8'), settings));
    await Promise.all(seedsUpTo(2).map((seed) => verified(folder, set, sizeOf(set), seed)));
  },
);

test.each([1, 2])('Forest Micro keeps its rivers on a map of many blocks, seed %i', async (seed) => {
  const { maps } = imported(pomsFile('forest-micro'), { size: sizeOf('forest-micro', 400) });
  const { status, cells } = await solve(maps[0].problem, { seed });
  expect(status).toBe('solved');
  expect(effectiveTiles(cells)).toBeGreaterThan(0.7 * POMS_SETS['forest-micro'][1]);
});

// Neon Dirt's sand needs the map's edges, and at this size reaches only the corners. A map of its filler alone would have 1.
test.each([
  ['jawbreaker', 0.7 * usualVariety('jawbreaker')],
  ['neon-dirt', 18],
])('%s solves at 512×512, with variety', async (set, least) => {
  expect(await verified(await importSet(set), set, [512, 512, 1], 1)).toBeGreaterThanOrEqual(least);
});
