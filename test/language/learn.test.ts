import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countPairs } from '../../solver/model/rules.js';
import { listTiles } from '../../solver/base/tile-set.js';
import { encodePng, letterPng } from '../support/pictures.js';
import { compileText, expectDiagnostic, neighbors, solveMap, compileValid } from '../support/tiles.js';

const files = { 's.csv': 'a,a,b\na,b,b\n', 's.png': letterPng('aab', 'abb') };

test('wrapped patches and their pairs equal a count by strings', () => {
  const rows = fc.array(fc.string({ unit: fc.constantFrom('a', 'b'), minLength: 4, maxLength: 4 }), {
    minLength: 3,
    maxLength: 5,
  });
  fc.assert(
    fc.property(rows, fc.integer({ min: 2, max: 3 }), (sample, window) => {
      const patchAt = (x, y) =>
        Array.from({ length: window }, (_, down) =>
          sample[(y + down) % sample.length].repeat(2).slice(x, x + window),
        );
      const patches = [
        ...new Map(
          sample
            .flatMap((_, y) => [0, 1, 2, 3].map((x) => patchAt(x, y)))
            .map((patch) => [patch.join(), patch]),
        ).values(),
      ];
      const pairs = (fit) => patches.flatMap((a) => patches.filter((b) => fit(a, b))).length;
      const { rules } = compileValid(`learn s from "s.png" { window ${window}  border wrap }`, {
        's.png': letterPng(...sample),
      }).adjacency;
      expect([rules.tileCount, countPairs(rules, 0), countPairs(rules, 2)]).toEqual([
        patches.length,
        pairs((a, b) => a.every((row, y) => row.slice(1) === b[y].slice(0, -1))),
        pairs((a, b) => a.slice(1).join() === b.slice(0, -1).join()),
      ]);
    }),
    { seed: 11, numRuns: 60 },
  );
});

test.each(['s.csv', 's.png'])('a window of 1 learns the pairs seen in %s, and its border', (name) => {
  const compilation = compileValid(`learn s from "${name}" { window 1 }`, files);
  expect([
    neighbors(compilation, 's#0', 'east'),
    neighbors(compilation, 's#1', 'east'),
    neighbors(compilation, 's.border', 'east'),
  ]).toEqual([['s#0', 's#1'], ['s#1', 's.border'], ['s#0']]);
  expect([...compilation.adjacency.rules.weights]).toEqual([3, 3]);
});

test('a hard border reproduces a sample of the same size', () => {
  const { art, maps } = compileValid('learn s from "s.png" map m { size 3x2  boundary s.border }', files);
  expect(String.fromCharCode(...[...solveMap(maps[0]).cells].map((tile) => art[tile].picture.data[0]))).toBe(
    'aababb',
  );
});

test('options: no border, uniform weights, turning', () => {
  const weights = (options) => [
    ...compileValid(`learn s from "s.csv" { ${options} }`, files).adjacency.rules.weights,
  ];
  expect([
    weights('border none'),
    weights('window 1  weights uniform'),
    weights('border none  rotate').length,
  ]).toEqual([[1, 1], [1, 1], 8]);
});

test('a place names every tile that shows its picture, in rules and pins', () => {
  const compilation = compileValid(
    'learn s from "s.png" tile x { } allow x north of s(2, 0) map m { pin s(0, 1) at 0, 0 }',
    files,
  );
  const shown = (ids) => ids.map((id) => String.fromCharCode(compilation.art[id].picture.data[0])).join('');
  expect(shown(listTiles(compilation.maps[0].problem.setup[0].tiles))).toBe('aaa');
  expect(neighbors(compilation, 'x', 'south')).toEqual(['s#2', 's#4', 's#5']);
});

test('an explanation names learned tiles by their value, or else by their place', () => {
  const message = (sample, tile = 1) =>
    expectDiagnostic(
      `learn s from "${sample}" { window 1  tile ${tile} } map m { pin s(2, 1) at 0, 0  «pin s(0, 0) at 1, 0» }`,
      'unsatisfiable',
      {
        files: { ...files, 'big.png': letterPng('xaxaxb', 'aaaabb', 'xaxbxb', 'aabbbb') },
      },
    ).message;
  expect(message('s.csv')).toContain('only s("b") may be east of s("b")');
  expect(message('s.png')).toContain('only s(#620000) may be east of s(#620000)');
  expect(message('big.png', 2)).toContain('only s(2, 0) may be east of s(2, 0)');
});

test('a value or a colour names every tile that shows it', () => {
  const pinned = (sample, shown) => {
    const { art, maps } = compileValid(`learn s from "${sample}" map m { pin s(${shown}) at 0, 0 }`, {
      ...files,
      'n.csv': '7,8\n8,07\n',
    });
    return listTiles(maps[0].problem.setup[0].tiles).map((tile) => art[tile].value);
  };
  expect([pinned('s.csv', '"b"'), pinned('s.png', '#610000'), pinned('n.csv', '"7.0"')]).toEqual([
    ['b', 'b', 'b'],
    Array(3).fill('#610000'),
    ['7', '7'],
  ]);
  expect(expectDiagnostic('learn s from "s.csv" group g = s(«"c"»)', 'unknown-name', { files }).message).toBe(
    'No tile of s shows "c". It has "a" and "b".',
  );
});

test('pooled samples share their values, add their counts, and teach no pair across files', () => {
  const more = { ...files, 't.csv': 'b,c\nb,c\n', 't.png': letterPng('bc', 'bc') };
  for (const kind of ['csv', 'png']) {
    const compilation = compileValid(
      `learn s from "s.${kind}" "t.${kind}" { window 1  border none } map m { pin s(1, 0, 1) at 0, 0 }`,
      more,
    );
    expect([
      [...compilation.adjacency.rules.weights],
      neighbors(compilation, 's#1', 'east'),
      neighbors(compilation, 's#2', 'north'),
    ]).toEqual([[3, 5, 2], ['s#1', 's#2'], ['s#2']]);
    expect(listTiles(compilation.maps[0].problem.setup[0].tiles)).toEqual([2]);
  }
  expect(expectDiagnostic('learn s from "s.csv" «"t.png"»', 'bad-value', { files: more }).message).toContain(
    'the first sample is a table',
  );
  expectDiagnostic('learn s from "s.csv" «"gone.csv"»', 'missing-file', { files });
});

test.each(['a,b\nb,b\n\nc,\n,\n', 'a,b\nb,b\n,\nc,\n,\n'])(
  'the layers of %j are learned in 3D, and a hard border reproduces them',
  (table) => {
    const { art, maps } = compileValid(
      'learn s from "s.csv" { depth 2 } map m { size 2x2x2  boundary s.border  boundary up down: s.border }',
      { 's.csv': table },
    );
    expect(
      [...solveMap(maps[0]).cells].map((tile) => (art[tile].invisible ? ' ' : art[tile].value)).join(''),
    ).toBe('abbbc   ');
    expect(
      expectDiagnostic('learn s from «"s.csv"» { depth 3 }', 'bad-value', { files: { 's.csv': table } })
        .message,
    ).toContain('needs 3 layers');
  },
);

test('typing elsewhere does not learn again, even through broken text; a changed sample does', () => {
  const patchesOf = ({ catalog }) => [...catalog.learned.values()][0].patches;
  const first = compileText('learn s from "s.png" { }', files);
  const broken = compileText('learn s from "s.png" { wi }', files, { previous: first });
  const mended = compileText('tile a { }\nlearn s from "s.png" { }', files, { previous: broken });
  expect(patchesOf(mended)).toBe(patchesOf(first));
  expect(
    patchesOf(compileText('learn s from "s.png" { }', { 's.png': letterPng('ab') }, { previous: mended }))
      .patches,
  ).toHaveLength(2);
});

/** 12×12 cells of 8 pixels, each one of three noisy pictures. */
const MOSAIC = encodePng(
  Array.from({ length: 96 }, (_, y) =>
    Array.from({ length: 96 }, (_, x) => [
      ((x % 8) * 31 + (y % 8) * 7) % 256,
      80 * (((((x >> 3) + 3) ** 3 + ((y >> 3) + 5) ** 2 * (x >> 3)) % 7) % 3),
      0,
      255,
    ]),
  ),
);

test.each([
  ['bad-value', 'learn s from «"mosaic.png"» { tile 7 }', 'write `tile 8`'],
  ['too-large', 'learn s from «"mosaic.png"» { window 5 }', 'write `tile 8`'],
  ['bad-value', 'learn s from «"s.png"» { window 3  border none }', 'no window of 3'],
  ['bad-value', 'learn s from «"s.png"» { layer "a" }', 'for Tiled maps'],
  ['bad-value', 'learn s from "s.png" group g = «s(3, 0)»', 'has 3×2 places'],
  ['unknown-name', 'learn s from "s.png" { border wrap } group g = «s.border»', 'only `border hard`'],
  ['missing-file', 'learn s from «"gone.png"» group g = [s s(1, 1) s.border]', 'no such file'],
])('%s: %s', (code, marked, cause) =>
  expect(expectDiagnostic(marked, code, { files: { ...files, 'mosaic.png': MOSAIC } }).message).toContain(
    cause,
  ),
);
