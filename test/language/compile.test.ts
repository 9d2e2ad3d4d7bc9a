import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { drawTile } from '../../formats/pictures/draw-map.js';
import { writePng } from '../../formats/pictures/png.js';
import { listTiles } from '../../solver/base/tile-set.js';
import { WeightField } from '../../solver/weights/field.js';
import { COAST, compileText, expectDiagnostic, neighbors, compileValid } from '../support/tiles.js';

const namesIn = (text, set) => {
  const { art, maps } = compileValid(`${text} map m { ban ${set} }`);
  return listTiles(maps[0].problem.setup[0].tiles).map((tile) => art[tile].name);
};
const reds = (picture) => [...picture.data].filter((_, at) => at % 4 === 0);
const gradient = (width, height) =>
  writePng({
    width,
    height,
    data: Uint8Array.from({ length: 4 * width * height }, (_, at) => (at % 4 ? 255 : at / 4)),
  });

describe('tiles', () => {
  test('variants share the weight and are named by their turn', () => {
    const { art, adjacency } = compileValid('tile a { weight 8  rotate 2  mirror } tile b { }');
    expect(art.map(({ name }) => name)).toEqual(['a@0', 'a@90', 'a@m0', 'a@m90', 'b']);
    expect([...adjacency.rules.weights]).toEqual([2, 2, 2, 2, 1]);
  });

  test('art turns clockwise, after mirroring', () => {
    const { art } = compileValid('tile a { image "a.png"  rotate  mirror }', { 'a.png': gradient(2, 2) });
    const drawn = (name) =>
      reds(
        drawTile(
          art.find((tile) => tile.name === name),
          { width: 2, height: 2 },
        ),
      );
    expect(['a@0', 'a@90', 'a@m0', 'a@m90'].map(drawn)).toEqual([
      [0, 1, 2, 3],
      [2, 0, 3, 1],
      [1, 0, 3, 2],
      [3, 1, 2, 0],
    ]);
  });

  test('variants fit exactly when their drawn edges are equal', () => {
    const row = fc.string({ unit: fc.constantFrom('.', 'x'), minLength: 3, maxLength: 3 });
    fc.assert(
      fc.property(
        fc.array(fc.array(row, { minLength: 3, maxLength: 3 }), { minLength: 1, maxLength: 2 }),
        (pictures) => {
          const tiles = pictures.map(
            (rows, index) =>
              `tile t${index} { pixels "${rows.join('" "')}"  edges from art  rotate  mirror }`,
          );
          const compilation = compileValid(`palette { "." #000  "x" #f00 } ${tiles.join(' ')}`);
          const edge = (tile, pixels) =>
            pixels.map((pixel) => reds(drawTile(tile, { width: 3, height: 3 }))[pixel]).join();
          for (const [side, own, facing] of [
            ['east', [2, 5, 8], [0, 3, 6]],
            ['south', [6, 7, 8], [0, 1, 2]],
          ]) {
            for (const tile of compilation.art) {
              expect(neighbors(compilation, tile.name, side)).toEqual(
                compilation.art
                  .filter((other) => edge(other, facing) === edge(tile, own))
                  .map(({ name }) => name),
              );
            }
          }
        },
      ),
      { seed: 6, numRuns: 40 },
    );
  });

  test('a side overrides edges in any order, and up and down do not turn', () => {
    const compilation = compileValid(
      'tile a { north: x  edges s  up: [p q]  rotate 2 } tile b { south: x  down: [p q] }',
    );
    expect([
      neighbors(compilation, 'a@0', 'north'),
      neighbors(compilation, 'a@90', 'up'),
      neighbors(compilation, 'b', 'east'),
    ]).toEqual([['b'], ['b'], []]);
  });

  test('a sheet has a margin and spacing, and a path may have backslashes', () => {
    const { art } = compileValid(
      'sheet s "art\\s.png" tile 2x1 margin 1 spacing 1 tile a { image s(1, 1) }',
      {
        'art/s.png': gradient(7, 5),
      },
    );
    expect(reds(art[0].picture)).toEqual([25, 26]);
  });

  test('a tile without a look keeps its colour wherever it stands', () => {
    const [first, second] = [
      compileValid('tile a { } tile b { }').art,
      compileValid('tile b { } tile a { }').art,
    ];
    expect(first[0].color).toEqual(second[1].color);
    expect(first[0].color).not.toEqual(first[1].color);
  });
});

describe('sets and rules', () => {
  const TILES =
    'boundary tile out { } tile a { rotate 2 } tile b { } tile c { } group late = [early c] group early = a@90';

  test.each([
    ['a', ['a@0', 'a@90']],
    ['b@0', ['b']],
    ['any', ['a@0', 'a@90', 'b', 'c']],
    ['late', ['a@90', 'c']],
    ['any except a except c', ['b']],
    ['[a except early, b]', ['a@0', 'b']],
  ])('%s', (set, expected) => expect(namesIn(TILES, set)).toEqual(expected));

  test('a rule holds both ways, and forbid wins in any order', () => {
    const compilation = compileValid(
      'forbid b east of a  tile a { edges s } tile b { edges s } tile c { } allow [b c] east of a  allow c above a',
    );
    expect([
      neighbors(compilation, 'a', 'east'),
      neighbors(compilation, 'c', 'west'),
      neighbors(compilation, 'b', 'west'),
      neighbors(compilation, 'c', 'down'),
    ]).toEqual([['a', 'c'], ['a'], ['b'], ['a']]);
  });

  test('rotated turns both tiles and the direction, modulo what each tile has', () => {
    const compilation = compileValid(
      'tile a { rotate  mirror } tile b { rotate 2 } allow a@m90 north of b@0 rotated',
    );
    const found = [
      ['b@0', 'north'],
      ['b@90', 'east'],
      ['b@0', 'south'],
      ['b@90', 'west'],
      ['b@0', 'east'],
    ].map(([name, side]) => neighbors(compilation, name, side));
    expect(found).toEqual([['a@m90'], ['a@m180'], ['a@m270'], ['a@m0'], []]);
  });
});

describe('maps', () => {
  const kinds = (statements) =>
    compileValid(`${COAST} map m { ${statements} }`)
      .maps[0].problem.boundaries.map(({ kind }) => kind)
      .join(' ');

  test('a file without a map gets an open one', () => {
    expect(compileValid(COAST).maps).toMatchObject([
      { seed: 1, problem: { size: [32, 32, 1], boundaries: Array(6).fill({ kind: 'open' }) } },
    ]);
  });

  test.each([
    ['boundary water', 'fixed fixed fixed fixed open open'],
    ['boundary north up: wrap', 'open open wrap wrap wrap wrap'],
    ['boundary wrap  boundary east: water', 'fixed open wrap wrap open open'],
    ['boundary wrap  boundary water  boundary south: open', 'fixed fixed open fixed open open'],
  ])('%s', (statements, expected) => expect(kinds(statements)).toBe(expected));

  test('a weight is shared among variants, unless the variant is named', () => {
    const { problem } = compileValid(
      'tile a { rotate 2 } tile b { weight 8 } group g = a@90 map m { weight a 4  weight g 8 at 0, 0 }',
    ).maps[0];
    const field = new WeightField(problem);
    expect([[...field.at([1, 0, 0])], [...field.at([0, 0, 0])]]).toEqual([
      [0.25, 0.25, 1],
      [0.25, 1, 1],
    ]);
  });

  test('another size moves what counts from the far end, and exposes what no longer fits', () => {
    const resized = (size) =>
      compileText(`${COAST} map m { size 9x9  pin sand at -1, 5 }`, {}, { resize: { size } }).errors.map(
        ({ code }) => code,
      );
    expect([resized([3, 6, 1]), resized([9, 5, 1])]).toEqual([[], ['outside-map']]);
  });
});

describe('plain errors', () => {
  const files = { 's.png': gradient(4, 2), 'photo.png': Buffer.from([0xff, 0xd8, 0xff, 0xe0]) };

  test.each([
    ['unknown-name', 'tile a { rotate 2 } group g = a«@180»', 'no variant @180, only @0 and @90'],
    ['unknown-name', 'tile a { image «shete»(0, 0) } sheet sheet "s.png" tile 2', 'Did you mean sheet?'],
    ['unknown-name', 'palette { "." #000 } tile a { pixels ".." «".x"» }', 'no colour for "x"'],
    ['duplicate-name', 'tile a { } group «a» = any', 'already declared'],
    ['duplicate-name', 'map m { } map «m» { }', 'already declared'],
    ['duplicate-name', 'tile a { rotate } tile «`a@90`» { }', 'already declared'],
    ['duplicate-name', 'palette { "." #000  «"."» #fff }', 'already declared'],
    ['bad-value', 'tile a { color «#12» }', '#rgb'],
    ['bad-value', 'tile a { weight «-1» }', 'negative'],
    ['bad-value', 'tile a { weight «1e999» }', 'at most'],
    ['bad-value', 'tile a { rotate «3» }', 'rotate 2'],
    ['bad-value', 'tile a { «edges from art» }', 'needs a picture'],
    ['bad-value', 'palette { "." #000 } tile a { pixels ".." «"."» }', 'the first has 2'],
    ['bad-value', 'sheet s "s.png" tile 2 tile a { image s«(2, 0)» }', '2 columns and 1 row'],
    ['bad-value', 'tile a { image «"photo.png"» }', 'JPEG'],
    ['bad-value', 'tile a { } group g = [a h] group h = «g»', 'g → h → g'],
    ['bad-value', 'boundary tile b { } tile a { } map m { pin «b» at 0, 0 }', 'only stands outside'],
    ['bad-value', 'map m { size «0x4» }', 'at least 1'],
    ['bad-value', 'map m { seed «1.5» }', 'whole number'],
    ['bad-value', 'map m { ban any at «5..2», 0 }', 'backwards'],
    ['bad-value', 'map m { solver «pom» }', 'poms, bms'],
    ['bad-value', 'map m { solver poms { «erosion 0.5..2» } }', 'from 0 to 1'],
    ['bad-value', 'map m { solver poms { schedule «spiral» } }', 'center-out'],
    ['outside-map', 'map m { ban any at 0, «-5»  size 8x4 }', 'y = -5 is outside the 8×4 map'],
    ['outside-map', 'map m { ban any at 0, 0, «1» }', 'z = 1'],
    ['missing-file', 'tile a { model «"gone.obj"» }', 'no such file'],
    ['too-large', 'map m { size «100000x100000» }', 'the limit is'],
    ['too-large', `«g»roup g = ${'['.repeat(5000)}`, 'levels of brackets'],
  ])('%s: %s', (code, marked, expected) =>
    expect(expectDiagnostic(marked, code, { files }).message).toContain(expected),
  );

  test('an unknown name is mended with the nearest', () => {
    expect(expectDiagnostic('tile `tall grass` { } group g = «tall-grass»', 'unknown-name').fixed).toEqual([
      'tile `tall grass` { } group g = `tall grass`',
      'tile tall-grass { } group g = tall-grass',
    ]);
  });

  test('long chains of groups and of except do not overflow the stack', () => {
    const chain = Array.from({ length: 5000 }, (_, index) => `group g${index} = g${index + 1}`).join('\n');
    expect(compileText(`${chain}\ntile g5000 { }`).errors[0].code).toBe('too-large');
    expect(compileText(`tile a { } group g = a${' except a'.repeat(20_000)}`).errors).toEqual([]);
  });

  test('too many tiles are refused with one error', () => {
    const text = Array.from({ length: 2100 }, (_, index) => `tile t${index} { rotate mirror }`).join('\n');
    expect(compileText(`${text} allow t1 beside t2099`).errors.map(({ code }) => code)).toEqual([
      'too-large',
    ]);
  });
});
