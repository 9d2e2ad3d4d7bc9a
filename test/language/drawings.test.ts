import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { allDiagnostics } from '../../language/analyze.js';
import { applyEdits } from '../../language/base/diagnostic.js';
import { storeRules } from '../../library/store-rules.js';
import { compileIn } from '../support/disk.js';
import { exported } from '../support/exports.js';
import { busyPng, encodePng } from '../support/pictures.js';
import { COAST, compileText, expectDiagnostic, solveMap, compileValid } from '../support/tiles.js';

const COLORS = {
  b: [0, 0, 255, 255],
  g: [0, 255, 0, 255],
  w: [255, 255, 255, 255],
  B: [0, 100, 155, 255],
  G: [0, 155, 100, 255],
  n: [6, 4, 249, 255],
};
const sketch = (...rows) => encodePng(rows.map((row) => [...row].map((letter) => COLORS[letter])));
const FREE = 'tile o { }  tile p { }  tile q { }  allow any beside any\n';

/** The first letter of each cell's tile. */
function letters(text, files) {
  const { art, maps } = compileValid(text, files);
  return [...solveMap(maps[0]).cells].map((tile) => art[tile].name[0]).join('');
}

describe('regions', () => {
  test('a table of any size is stretched over the map', () => {
    const side = fc.integer({ min: 1, max: 9 });
    fc.assert(
      fc.property(side, side, side, side, fc.nat(), (w, h, width, height, salt) => {
        const valueAt = (x, y) => (x + y === 0 || (x * 7 + y * y * 3 + salt) % 5 < 2 ? 'p' : 'o');
        const rows = Array.from({ length: h }, (_, y) => Array.from({ length: w }, (_, x) => valueAt(x, y)));
        const expected = Array.from({ length: width * height }, (_, cell) =>
          valueAt(
            Math.floor((((cell % width) + 0.5) * w) / width),
            Math.floor(((Math.floor(cell / width) + 0.5) * h) / height),
          ),
        );
        const text = `${FREE}map m { size ${width}x${height}  pin o at *, *  pin p at p in "t.csv" }`;
        expect(letters(text, { 't.csv': rows.join('\n') })).toBe(expected.join(''));
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test('a blurred or noisy pixel goes to the nearest named colour, and paper to none', () =>
    expect(
      letters(
        `${FREE}map m { size 12x1  pin o at *, *  pin p at #0000ff in "s.png"  pin q at #00ff00 in "s.png" }`,
        {
          's.png': sketch('bnbBGgggwwww'),
        },
      ),
    ).toBe('ppppqqqqoooo'));

  test.each([
    ['count p 2 at x in "t.csv"  count p 2', /^p[oq]p[oq]$/],
    ['pin o at *, *  permit p at x in "t.csv"  ban o at x in "t.csv"', /^popo$/],
    ['hold q at "7" in "t.csv"', /^.q.q$/],
    ['weight p 1000000 at x in "t.csv"', /^p.p.$/],
    ['pin o at *, *  retouch { pin q at x in "t.csv"  reroll 3 at "7" in "t.csv" }', /^qoqo$/],
  ])('%s', (lines, expected) =>
    expect(letters(`${FREE}map m { size 4x1  ${lines} }`, { 't.csv': 'x,7,x,7' })).toMatch(expected),
  );

  test('what the source lacks gets a warning that lists what it has', () => {
    const files = { 's.png': sketch('bbgg'), 't.csv': 'wall,floor' };
    const messageOf = (region) =>
      expectDiagnostic(`${FREE}map m { ban p at ${region} }`, 'empty-region', { files }).message;
    expect(messageOf('«#ff0000» in "s.png"')).toMatch(/#0000ff.*#00ff00/);
    expect(messageOf('«door» in "t.csv"')).toMatch(/wall.*floor/);
  });

  test('pins with no room for a shore are traced to their pixels, and a fix turns them into weights', () => {
    const files = { 's.png': sketch('bbbbgggg', 'bbbbgggg') };
    const text = `${COAST}map m {\n  size 16x2\n  pin water at #0000ff in "s.png"\n  pin grass at #00ff00 in "s.png"\n}\n`;
    const { message, related, fixes } = allDiagnostics(compileText(text, files)).find(
      ({ code }) => code === 'unsatisfiable',
    );
    expect([message, ...related.map((place) => place.message)].join(' ')).toMatch(/pixel.*[34], [01]/);
    const softer = applyEdits(text, fixes.find(({ title }) => title.includes('weights')).edits);
    expect(letters(softer, files)).toMatch(/^(w{4}.{7}[gs]{5}){2}$/);
  });

  test('compiled rules carry a million cells in about a bit each', () => {
    const rows = Array.from({ length: 1000 }, (_, y) =>
      Array.from({ length: 1000 }, (_, x) => ((x * x + y) % 3 === 0 ? 'x' : 'y')),
    );
    const compilation = compileValid(`${FREE}map m { size 1000x1000  pin p at x in "t.csv" }`, {
      't.csv': rows.join('\n'),
    });
    expect(compilation.maps[0].problem.setup).toHaveLength(1);
    expect(JSON.stringify(storeRules(compilation)).length).toBeLessThan(180_000);
  });
});

describe('pin from', () => {
  test('pins what is not empty, where it is told to', () =>
    expect(
      letters(`${FREE}map m { size 4x2  pin o at *, *  pin from "t.csv" at 1, 0 }`, { 't.csv': ',p\nq,' }),
    ).toBe('oopooqoo'));

  const SETS = {
    colours: COAST,
    pictures:
      'sheet s "s.png" tile 2  tile a { image s(0, 0)  edges x  rotate  mirror }  tile b { image s(1, 0)  edges x }',
    pieces:
      'sheet s "s.png" tile 2  tile a { image s(0, 0)  edges x }  tile b { size 2x1  image s(0, 1)  edges x  rotate }',
    learned: 'learn s from "t.csv" { window 2  border wrap }',
  };
  test.each(Object.keys(SETS))('reads back every export of %s', async (set) => {
    const names = ['m.csv', 'm.json', 'm.tmx', 'm.tmj'];
    const { folder } = await exported(`${SETS[set]}\nmap m { size 6x5  seed 3 }`, names, {
      's.png': busyPng(4, 4),
      't.csv': 'a,a,a,a\na,b,a,a\na,a,a,a\na,a,c,c',
    });
    const shown = (lines) => {
      const { art, maps, errors } = compileIn(folder, `${SETS[set]}\nmap m { size 6x5  ${lines} }`);
      expect(errors).toEqual([]);
      return [...solveMap(maps[0]).cells].map((tile) => art[tile].value ?? art[tile].name);
    };
    for (const name of names) expect(shown(`seed 9  pin from "out/${name}"`), name).toEqual(shown('seed 3'));
  });

  test('names the cell that is no tile', () =>
    expect(
      compileText(`${FREE}map m { pin from "t.csv" }`, { 't.csv': 'o,p\nq,lava' }).errors[0].message,
    ).toMatch(/1, 1.*lava|lava.*1, 1/));

  test('a loose map stays as it is, but gives way to a retouching', () => {
    const files = { 't.csv': 'water,water,water,water,water,water,sand,grass' };
    const text = (more) => `${COAST}map m { size 8x1  pin from "t.csv" loosely  ${more} }`;
    expect(letters(text(''), files)).toBe('wwwwwwsg');
    expect(letters(text('retouch { pin grass at 0, 0 }'), files)).toMatch(/^gs..wwsg$/);
  });
});
