import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { colorsAlong } from '../../formats/pictures/cell-shape.js';
import { formatColor } from '../../formats/pictures/color.js';
import { drawTile } from '../../formats/pictures/draw-map.js';
import { writePng } from '../../formats/pictures/png.js';
import { complete } from '../../language/editor/completion.js';
import { findFault } from '../../solver/check/check.js';
import { finish } from '../../solver/base/pausable.js';
import {
  COAST,
  compileText,
  expectDiagnostic,
  generated,
  MAIN,
  neighbors,
  solveMap,
  compileValid,
} from '../support/tiles.js';

const CLOCKWISE = {
  hex: ['northeast', 'east', 'southeast', 'southwest', 'west', 'northwest'],
  'hex flat': ['north', 'northeast', 'southeast', 'south', 'southwest', 'northwest'],
};

/** Where neighbours are 1 apart. */
const centerOf = (grid, x, y) =>
  grid === 'hex' ? [x + (y & 1) / 2, (y * Math.sqrt(3)) / 2] : [(x * Math.sqrt(3)) / 2, y + (x & 1) / 2];

describe.each(Object.keys(CLOCKWISE))('grid %s', (grid) => {
  const sides = CLOCKWISE[grid];

  test('a socket goes round clockwise in six turns, and a mirror swaps west and east', () => {
    const compilation = compileValid(
      `grid ${grid} tile t { edges no  northeast: x  rotate  mirror } tile end { edges x }`,
    );
    const sideOf = (name) => sides.filter((side) => neighbors(compilation, name, side).includes('end'));
    for (let turn = 0; turn < 6; turn++) {
      expect(sideOf(`t@${60 * turn}`)).toEqual([sides[(sides.indexOf('northeast') + turn) % 6]]);
      expect(sideOf(`t@m${60 * turn}`)).toEqual([sides[(sides.indexOf('northwest') + turn) % 6]]);
    }
    const namesWith = (rotate) =>
      compileValid(`grid ${grid} tile t { edges e  ${rotate} }`).art.map(({ name }) => name);
    expect([namesWith('rotate 2'), namesWith('rotate 3')]).toEqual([
      ['t@0', 't@60'],
      ['t@0', 't@60', 't@120'],
    ]);
  });

  test('lists are reordered as the pixels of a turned picture are', () => {
    const [width, height] = grid === 'hex' ? [84, 96] : [96, 84];
    // Eighteen wedges, each of its own colour, so that a side has three.
    const data = Uint8Array.from({ length: 4 * width * height }, (_, at) => {
      const angle = Math.atan2(
        Math.floor(at / 4 / width) + 0.5 - height / 2,
        (Math.floor(at / 4) % width) + 0.5 - width / 2,
      );
      return at % 4 === 3
        ? 255
        : 10 * Math.floor((((angle * 180) / Math.PI + (grid === 'hex' ? 390 : 360)) % 360) / 20);
    });
    const { catalog } = compileValid(
      `grid ${grid} tile t { image "t.png"  edges from art  rotate  mirror }`,
      {
        't.png': writePng({ width, height, data }),
      },
    );
    expect(new Set(catalog.variants[0].sockets.flat()).size).toBe(18 + 1);
    for (const { art, sockets } of catalog.variants)
      for (const side of catalog.lattice.horizontal)
        expect(colorsAlong(drawTile(art, { width, height }), side, catalog.lattice).map(formatColor)).toEqual(
          sockets[side],
        );
  });

  test('`rotated` repeats a rule six times', () => {
    const compilation = compileValid(
      `grid ${grid} tile a { rotate } tile b { } allow b southeast of a@0 rotated`,
    );
    for (let turn = 0; turn < 6; turn++)
      expect(sides.filter((side) => neighbors(compilation, `a@${60 * turn}`, side).length > 0)).toEqual([
        sides[(2 + turn) % 6],
      ]);
  });

  test('pieces keep their shape in every turn, on any line', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 3 }),
        fc.integer({ min: 2, max: 3 }),
        fc.nat(),
        (width, height, seed) => {
          const compilation = compileValid(
            `grid ${grid} tile g { edges e } tile p { size ${width}x${height}  edges e  rotate  mirror  weight 3 } map m { size 12x12  pin p@60 at 5, 5 }`,
          );
          const { status, cells } = solveMap(compilation.maps[0], { seed });
          const placed = [...cells].map((tile, cell) => ({
            ...compilation.art[tile],
            center: centerOf(grid, cell % 12, Math.floor(cell / 12)),
          }));
          expect([status, placed[65].name.split(':')[0], placed[65].piece.index]).toEqual([
            'solved',
            'p@60',
            0,
          ]);
          for (const first of placed.filter(({ family }) => family === 'p:0:0')) {
            const angle = (first.orientation.degrees * Math.PI) / 180;
            for (let cell = 0; cell < width * height; cell++) {
              const at = [cell % width, Math.floor(cell / width)];
              const [east, south] = centerOf(grid, ...at).map((by, axis) =>
                axis === 0 && first.orientation.mirrored ? -by : by,
              );
              const [x, y] = [
                east * Math.cos(angle) - south * Math.sin(angle),
                east * Math.sin(angle) + south * Math.cos(angle),
              ];
              const there = placed.find(
                ({ center }) =>
                  Math.hypot(center[0] - first.center[0] - x, center[1] - first.center[1] - y) < 0.01,
              );
              expect([there?.family, there?.orientation]).toEqual([`p:${at.join(':')}`, first.orientation]);
            }
          }
        },
      ),
      { seed: 1, numRuns: 12 },
    );
  });

  test('a sample is among the maps of what is learned from it', () => {
    fc.assert(
      fc.property(
        fc.array(fc.constantFrom('a', 'b', 'c'), { minLength: 24, maxLength: 24 }),
        fc.integer({ min: 1, max: 3 }),
        (values, window) => {
          const files = {
            's.csv': [0, 6, 12, 18].map((first) => values.slice(first, first + 6).join()).join('\n'),
          };
          for (const [border, boundary] of [
            ['hard', 's.border'],
            ['wrap', 'wrap'],
          ]) {
            const { art, maps } = compileValid(
              `grid ${grid} learn s from "s.csv" { window ${window}  border ${border} } map m { size 6x4  boundary ${boundary}  pin from "s.csv" }`,
              files,
            );
            expect([...solveMap(maps[0]).cells].map((tile) => art[tile].value)).toEqual(values);
          }
        },
      ),
      { seed: 2, numRuns: 20 },
    );
  });

  test('a map of many blocks, larger than the start state, meets its boundary', () => {
    const { maps } = compileValid(`grid ${grid} ${COAST} map m { size 420x420  boundary water }`);
    const { status, cells } = solveMap(maps[0]);
    expect([status, finish(findFault(maps[0].problem, cells))]).toEqual(['solved', undefined]);
    expect([...cells.filter((_, cell) => cell % 420 === 419)]).not.toContain(2);
  });
});

test('a sample is learned with six neighbours, and turned in six ways', () => {
  const files = { 's.csv': '.,.,.,.\n.,a,b,.\n.,.,.,.\n' };
  const learned = (options) =>
    compileValid(`grid hex learn s from "s.csv" { window 1  border none  ${options} }`, files);
  const where = (compilation) =>
    CLOCKWISE.hex.filter((side) => neighbors(compilation, 's#1', side).includes('s#2'));
  expect([where(learned('')), where(learned('rotate 2')), where(learned('rotate'))]).toEqual([
    ['east'],
    ['east', 'southeast'],
    CLOCKWISE.hex,
  ]);
});

test('a boundary names an edge of the map, or a side where it looks at one', () => {
  const tiles =
    'grid hex tile a { edges e  northeast: x } tile b { edges e  southwest: x  weight 0 } tile c { edges e } boundary tile sky { edges e  southwest: x }';
  for (const name of ['north', 'northeast'])
    expect(generated(`${tiles} map m { size 5x4  boundary ${name}: sky }`).names.slice(0, 5)).toEqual(
      Array(5).fill('a'),
    );
});

test('symmetries that fit pair each cell with its image', () => {
  const tiles = 'grid hex tile a { edges e  weight 3 } tile b { edges e  northeast: x  rotate  mirror }';
  const turned = generated(`${tiles} map m { size 9x8  symmetry rotate 2 }`).names;
  const halfTurn = (name) => name.replace(/\d+/, (degrees) => (Number(degrees) + 180) % 360);
  expect(turned.toReversed()).toEqual(turned.map(halfTurn));
  expect(new Set(turned).size).toBeGreaterThan(2);
  expect(generated(`${tiles} map m { size 9x7  symmetry mirror y }`).status).toBe('solved');
});

test.each([
  ['grid hex tile t { edges e  «north»: x }', 'no north side'],
  ['tile t { edges e  «northeast»: x }', '`grid hex` or `grid hex flat`'],
  ['grid hex flat tile t { edges e } allow t «east» of t', 'no east side'],
  ['grid hex tile t { edges e  rotate «4» }', '`rotate 3`'],
  ['grid «triangle» tile t { edges e }', 'square, hex or hex flat'],
  ['grid hex «grid hex flat» tile t { edges e }', 'one grid'],
  ['grid hex tile t { edges e } map m { size 4x5  «boundary wrap» }', 'even number'],
  ['grid hex tile t { edges e } map m { size 4x4  «symmetry rotate 4» }', 'does not fit hexagons'],
  ['grid hex tile t { edges e } map m { size 4x4  symmetry rotate «6» }', 'rectangle'],
  ['grid hex tile t { edges e } map m { size 4x5  «symmetry mirror x» }', '`mirror y` fits'],
  ['grid hex flat tile t { edges e } map m { size 5x4  «symmetry rotate 2» }', '5 columns'],
])('%s is an error', (text, words) => {
  expect(expectDiagnostic(text, 'bad-value').message).toContain(words);
});

test('a proof names the side', () => {
  const { message } = expectDiagnostic(
    `grid hex ${COAST} map m { size 6x6  pin water at 2, 1  «pin grass at 3, 2» }`,
    'unsatisfiable',
  );
  expect(message).toMatch(/(southeast|northwest) of/);
});

test('completion offers the sides that the grid has', () => {
  const offered = (text) =>
    complete(compileText(text), { file: MAIN, start: text.length, end: text.length })
      .items.map(({ label }) => label.split(/[ :]/)[0])
      .filter((label) => /^(north|east)/.test(label))
      .sort();
  expect(offered('grid hex\ntile t { ')).toEqual(['east', 'northeast', 'northwest']);
  expect(offered('tile t { ')).toEqual(['east', 'north']);
  expect(offered('grid hex flat\ntile t { }\nallow t ')).toEqual(['north', 'northeast', 'northwest']);
  expect(offered('grid hex\nmap m { boundary ')).toEqual(['east', 'north', 'northeast', 'northwest']);
});
