import { expect, test } from 'vitest';
import { applyEdits } from '../../language/base/diagnostic.js';
import { paint } from '../../language/editor/paint.js';
import { busyPng } from '../support/pictures.js';
import { COAST, expectDiagnostic, expectDiagnostics, compileValid } from '../support/tiles.js';

test.each([
  ['«count grass 3»', 'whole map'],
  ['«connect grass»', 'whole map'],
  ['«symmetry mirror x»', 'whole map'],
  ['«boundary water»', 'no edge'],
  ['«boundary north: wrap»', 'no edge'],
  ['«retouch { pin grass at 1, 1 }»', 'only the land near it'],
  ['«solver wfc»', 'in blocks'],
  ['solver poms { «schedule sweep» }', 'fixed order'],
  ['«weight grass 0..9 from "a.png"»', 'stretched'],
  ['pin grass at «sand in small»', 'Make it endless too'],
])('%s is not-endless', (line, reason) => {
  const files = { 'a.png': busyPng(2, 2) };
  expect(
    expectDiagnostic(`${COAST} map m { size endless  ${line} } map small { size 4 }`, 'not-endless', {
      files,
    }).message,
  ).toContain(reason);
});

test('a finite map cannot take a region from an endless one', () => {
  expectDiagnostic(
    `${COAST} map m { size 8  pin grass at «sand in world» } map world { size endless }`,
    'not-endless',
  );
});

test('rules that come to an end say so, and a fix gives the map an edge', () => {
  const chain = 'tile a { north south: v } tile b { north south: v } allow b east of a';
  const { message, fixed } = expectDiagnostic(`${chain} map m { «size endless» }`, 'not-endless', {
    besides: ['no-neighbor'],
  });
  expect(message).toContain('cannot be continued for ever');
  expect(fixed[0]).toContain('size 64x64');
  const cramped = `tile a { edges s } map m { «size endless»  run a 1..3 along x }`;
  expect(expectDiagnostic(cramped, 'not-endless').message).toContain('none was found');
});

test('negative numbers are places, also in a proof far away', () => {
  const { message, related } = expectDiagnostic(
    `${COAST} map m { size endless  pin sand at 0, 0  pin water at -1000000, -7  «pin grass at -999999, -7» }`,
    'unsatisfiable',
  );
  expect(message).toMatch(/\(-999999, -7\).*\(-1000000, -7\)|\(-1000000, -7\).*\(-999999, -7\)/);
  expect(related).toEqual(['pin water at -1000000, -7']);
  expect(
    expectDiagnostic(`${COAST} map m { size endless  pin grass at «3..-1», 0 }`, 'bad-value').message,
  ).toContain('is a place');
});

test('limits are errors', () => {
  expectDiagnostics(`${COAST} map m { size endless  pin grass at «2e15», 0  «keep grass 99 from grass» }`, [
    'too-large',
    'too-large',
  ]);
  expectDiagnostic(`${COAST} map m { «size endless x 300» }`, 'too-large');
});

test('a pin that starts what can never end is reported', () => {
  const river = 'tile grass { edges g } tile river { edges g  north south: r }';
  const found = expectDiagnostics(
    `${river} map «m» { size endless  ban river at *, 500..600  pin river at 3, 3 }`,
    ['no-solution-found'],
    { besides: ['unbounded-correlation'] },
  );
  expect(found[0].message).toContain('must be able to end');
});

test('strokes are written as places, and cut only what is wholly in view', () => {
  const stroke = (text, tool, cells) => {
    const compilation = compileValid(text);
    const [variant] = compilation.catalog.variants;
    return applyEdits(
      text,
      paint(compilation, {
        map: 'm',
        size: [32, 32, 1],
        origin: [-32, 64, 0],
        retouches: true,
        tool,
        variant,
        cells,
      }),
    );
  };
  const pinned = stroke(
    `${COAST}map m {\n  size endless\n  ban grass at *, 65\n}\n`,
    'pin',
    [1, 2, 3].map((x) => [x, 1, 0]),
  );
  expect(pinned).toContain('ban grass at *, 65\n  pin water at -31..-29, 65\n}');
  expect(
    stroke(pinned, 'erase', [
      [2, 1, 0],
      [9, 1, 0],
    ]),
  ).toContain('ban grass at *, 65\n  pin water at -31, 65\n  pin water at -29, 65\n}');
});
