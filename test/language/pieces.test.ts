import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPng } from '../../formats/pictures/png.js';
import { allDiagnostics } from '../../language/analyze.js';
import { applyEdits } from '../../language/base/diagnostic.js';
import { paint } from '../../language/editor/paint.js';
import { pointOf } from '../../solver/base/geometry.js';
import { difference, exported } from '../support/exports.js';
import { busyPng } from '../support/pictures.js';
import { compileText, generated, compileValid } from '../support/tiles.js';

const HAMLET = `tile grass { edges land  weight 20 }
tile path { edges land  north south: path  rotate 2 }
tile bend { edges land  north east: path  rotate }
tile fork { edges land  north east south: path  rotate }
tile house { size 3x2  edges land  south 1: path  rotate }\n`;

/** The north-west cells of the pieces of a map. It fails if one is not whole. */
function piecesOf({ names, size, at, status }, extent, wraps = false) {
  expect(status).toBe('solved');
  return names.flatMap((name, cell) => {
    const [variant, ...place] = name.split(':');
    if (place.length === 0) return [];
    const point = pointOf(cell, size);
    const turned = /@m?(90|270)/.test(variant)
      ? [extent[1], extent[0], extent[2] ?? 1]
      : [extent[0], extent[1], extent[2] ?? 1];
    for (let part = 0; part < turned[0] * turned[1] * turned[2]; part++) {
      const offset = pointOf(part, turned);
      const there = point.map((value, axis) => value - Number(place[axis] ?? 0) + offset[axis]);
      const inside = there.map((value, axis) =>
        wraps ? (value + size[axis]) % size[axis] : value >= 0 && value < size[axis] ? value : NaN,
      );
      expect(at(...inside)).toBe([variant, ...offset.slice(0, place.length)].join(':'));
    }
    return place.every((value) => value === '0') ? [point] : [];
  });
}

test('pieces of any size are whole, whatever is allowed', () => {
  const side = fc.integer({ min: 1, max: 3 });
  fc.assert(
    fc.property(
      fc.integer({ min: 2, max: 3 }),
      side,
      fc.integer({ min: 1, max: 2 }),
      fc.boolean(),
      fc.nat(99),
      (w, h, d, wraps, seed) => {
        const map = generated(
          `tile o { }  tile p { size ${w}x${h}${d > 1 ? `x${d}` : ''}  weight 9  rotate  mirror }  allow any beside any  allow any above any
         map m { size 8x7x${2 * d - 1}  seed ${seed}  ${wraps ? 'boundary wrap' : ''} }`,
        );
        expect(piecesOf(map, [w, h, d], wraps).length).toBeGreaterThan(0);
      },
    ),
    { seed: 1, numRuns: 25 },
  );
});

test.each([
  [0, [5, 6], 'path@0'],
  [90, [3, 5], 'path@90'],
  [180, [5, 3], 'path@0'],
  [270, [6, 5], 'path@90'],
])('a door turns with its house, by %i', (turn, door, path) => {
  const map = generated(
    `${HAMLET}map m { size 12x12  ban [bend fork]  count house 1  pin house@${turn} at 4, 4 }`,
  );
  expect([map.at(4, 4), map.at(...door)]).toEqual([`house@${turn}:0:0`, path]);
});

test.each([
  'count house 4',
  'count house 4  connect [house path bend fork] along path  boundary grass',
  'count house 4  keep house 3 from house',
  'count house 4  retouch { pin grass at 4..9, 7  reroll 1 at 0..5, 0..5 }',
])('%s', (lines) => {
  for (const seed of [1, 2, 3])
    expect(piecesOf(generated(`${HAMLET}map m { size 16x16  seed ${seed}  ${lines} }`), [3, 2])).toHaveLength(
      4,
    );
});

test.each([
  'ban house  pin house@0 at 4, 4',
  'ban house  retouch { pin house at 4, 4 }',
  'pin grass at 0..8, 0..5  pin house@0 at 4, 4  ban house at *, 6..11  ban house at 9..11, *',
])('a pinned piece replaces what came before, in all its cells: %s', (lines) =>
  expect(piecesOf(generated(`${HAMLET}map m { size 12x12  ${lines} }`), [3, 2])).toEqual([[4, 4, 0]]),
);

test('a proof names the piece that does not fit', () =>
  expect(
    allDiagnostics(compileText(`${HAMLET}map m { size 8x8  pin house@0 at 6, 2 }`)).find(
      ({ code }) => code === 'unsatisfiable',
    ).message,
  ).toContain('house'));

test('a stroke places whole pieces', () => {
  const text = `${HAMLET}map m {\n  size 12x12\n}\n`;
  const compilation = compileValid(text);
  const variant = compilation.catalog.variants.find(({ art }) => art.name === 'house@0:0:0');
  const cells = [2, 3, 4, 5].map((x) => [x, 2, 0]);
  const map = generated(
    applyEdits(text, paint(compilation, { map: 'm', size: [12, 12, 1], tool: 'pin', variant, cells })),
  );
  expect(piecesOf(map, [3, 2])).toEqual(
    expect.arrayContaining([
      [2, 2, 0],
      [5, 2, 0],
    ]),
  );
});

test('one picture covers a piece, and turns with it', async () => {
  const files = { 'p.png': busyPng(6, 4) };
  const drawn = async (size, turn) =>
    readPng(
      (
        await exported(
          `tile p { size 3x2  image "p.png"  edges s  rotate }  map m { size ${size}  pin p@${turn} at 0, 0 }`,
          ['m.png'],
          files,
        )
      ).read('m.png'),
    );
  const source = readPng(files['p.png']);
  expect(difference(await drawn('3x2', 0), source)).toBe(0);
  const data = source.data.map(
    (_, at) => source.data[4 * ((at >> 4) + 6 * (3 - ((at >> 2) % 4))) + (at % 4)],
  );
  expect(difference(await drawn('2x3', 90), { width: 4, height: 6, data })).toBe(0);
});
