import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { writePng } from '../../formats/pictures/png.js';
import { allDiagnostics } from '../../language/analyze.js';
import { generate } from '../../library/generate.js';
import { storeRules } from '../../library/store-rules.js';
import { compileIn } from '../support/disk.js';
import { COAST, expectDiagnostic, generated, solveMap, compileValid } from '../support/tiles.js';

const WEIGHTED = `${COAST.replace('#38d', '#38d  weight 4').replace('#5a4', '#5a4  weight 3')}`;
const share = (names, name) => names.filter((other) => other === name).length / names.length;

/** The mean length of the lines of a tile, along x and along y. */
function meanRuns({ at, names, size: [width, height] }, name) {
  const starts = (east, south) =>
    names.filter((own, cell) => {
      const [x, y] = [(cell % width) - east, Math.floor(cell / width) - south];
      return own === name && (x < 0 || y < 0 || at(x, y) !== name);
    }).length;
  return [starts(1, 0), starts(0, 1)].map((count) => (share(names, name) * width * height) / count);
}

describe.each([1, 2, 3])('seed %d', (seed) => {
  test.each(['poms', 'greedy'])('match weights brings the coast to its weights, after %s', (solver) => {
    const { names } = generated(
      `${WEIGHTED} map m { size 64  boundary water  match weights  solver ${solver} }`,
      { seed },
    );
    const misses = [
      ['water', 0.5],
      ['sand', 0.125],
      ['grass', 0.375],
    ].map(([name, asked]) => Math.abs(share(names, name) - asked));
    expect(misses.reduce((a, b) => a + b) / 2).toBeLessThan(0.05);
  });

  test('and region by region', () => {
    const { names } = generated(
      `${WEIGHTED} map m { size 48x96  match weights  weight grass 20 at *, 48..-1 }`,
      { seed },
    );
    expect([share(names.slice(0, 2304), 'grass'), share(names.slice(2304), 'grass')]).toEqual([
      expect.closeTo(0.375, 0.9),
      expect.closeTo(0.8, 0.9),
    ]);
  });

  test.each([8, 16])('clump %d makes patches of about that width, with no speckle', (across) => {
    const map = generated(
      `${WEIGHTED} map m { size 128  boundary water  match weights  clump grass ${across} }`,
      { seed },
    );
    expect(share(map.names, 'grass')).toBeCloseTo(0.375, 1.05);
    for (const run of meanRuns(map, 'grass'))
      expect([run > across / 2, run < 2 * across]).toEqual([true, true]);
    const lonely = map.names.filter((name, cell) =>
      [1, -1, 128, -128].every((step) => name === 'sand' && map.names[cell + step] === 'water'),
    );
    expect(lonely.length).toBeLessThan(40);
  });
});

test('clumps run through a wrapped edge, and through blocks', () => {
  const { at, names } = generated(
    'tile a { edges s } tile b { edges s } map m { size 330x320  boundary wrap  clump a 12 }',
  );
  const agreement = (west, east) =>
    Array.from({ length: 320 }, (_, y) => at(west, y) === at(east, y)).filter(Boolean).length / 320;
  expect(Math.min(agreement(329, 0), agreement(109, 110))).toBeGreaterThan(0.8);
  expect(share(names, 'a')).toBeCloseTo(0.5, 1);
});

test('weights follow a picture, stretched, also in compiled rules', async () => {
  const shades = [0, 128, 255].flatMap((grey) => [grey, grey, grey, 255]);
  const files = { 'ramp.png': writePng({ width: 3, height: 1, data: Uint8Array.from(shades) }) };
  const compilation = compileValid(
    'tile a { edges s } tile b { edges s } map m { size 90x60  weight b 0..4 from "ramp.png" }',
    files,
  );
  const { cells } = await generate(JSON.parse(JSON.stringify(storeRules(compilation))));
  const thirds = [0, 1, 2].map((third) =>
    share(
      [...cells].filter((_, cell) => Math.floor((cell % 90) / 30) === third),
      1,
    ),
  );
  expect(thirds).toEqual([0, expect.closeTo(2 / 3, 1), expect.closeTo(0.8, 1)]);
});

test('a hint says when a map is far from its weights, and its fix silences it', () => {
  const { message, fixed } = expectDiagnostic(`${WEIGHTED}map «m» { boundary water }`, 'far-from-weights');
  expect(message).toMatch(
    /grass has 38% of the weight, but [0-2][.\d]*% of a trial map. With `match weights` it gets 3\d%/,
  );
  expect(allDiagnostics(compileValid(fixed[0])).map(({ code }) => code)).toEqual(['taccl']);
});

test.each([
  ['one block', 100],
  ['many blocks', 330],
])('rules that are the same under a quarter turn have no grain: %s', (_, side) => {
  const text = readFileSync('examples/dungeon.tiles', 'utf8').replace(
    /map level[^]*/,
    `map m { size ${side}  boundary bedrock }`,
  );
  const { art, maps } = compileIn('examples', text);
  const names = [1, 2]
    .slice(0, side > 100 ? 1 : 2)
    .flatMap((seed) => [...solveMap(maps[0], { seed }).cells].map((tile) => art[tile].name));
  const ratio =
    (share(names, 'wall@0') + share(names, 'wall@180')) /
    (share(names, 'wall@90') + share(names, 'wall@270'));
  expect([ratio > 0.75, ratio < 1.33]).toEqual([true, true]);
});

test('counts that are slow to settle leave the clumps elsewhere alone', () => {
  const text = `tile air { edges s  weight 6 }  tile rock { edges s  weight 2 }  tile flag { edges s  weight 0 }
    forbid flag north of any except rock
    map m { size 120x20  clump rock 5  weight rock 0.3 at *, 0..8 COUNTS }`;
  for (let seed = 1; seed <= 8; seed++) {
    const [plain, counted] = ['', 'count flag 1  count flag 1 at -4..-1, *'].map(
      (counts) => generated(text.replace('COUNTS', counts), { seed }).names,
    );
    expect(plain.filter((name, cell) => name !== counted[cell]).length).toBeLessThan(24);
  }
});
