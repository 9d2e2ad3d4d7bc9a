// Small files as other programs write them, each of which stands for a kind of mistake in reading.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { crop, scale } from '../../formats/pictures/picture.js';
import { readPng } from '../../formats/pictures/png.js';
import { importFile } from '../support/disk.js';
import { difference, drawnByTiled, exported, lacksTiled } from '../support/exports.js';
import { fixtureFiles } from '../support/folders.js';
import { memoryFiles, neighbors, solveMap, compileValid } from '../support/tiles.js';

const FILES = Object.assign(
  {},
  ...['tiled', 'csv', 'poms', 'other'].map((kind) => fixtureFiles(`faults/${kind}`)),
);

/** What `import` writes must generate. */
function importing(name, subset?) {
  const { text, warnings } = importFile(`/files/${name}`, '/files/out.tiles', subset, memoryFiles(FILES));
  const compilation = compileValid(text, FILES);
  const { status, cells } = solveMap(compilation.maps[0]);
  expect(status).toBe('solved');
  return { ...compilation, text, warnings, names: [...cells].map((tile) => compilation.art[tile].name) };
}
const reproduced = (name, outputs) =>
  exported(`learn s from "${name}" map m { size 2x2  boundary s.border }`, outputs, FILES);

test.each([
  ['old-terrain.tsx', undefined, 4],
  ['old-wang.tmx', 'Old', 1],
  ['old.json', undefined, 2],
  ['empty-collection.tmx', undefined, 2],
  ['unused-missing.tmx', undefined, 2],
  ['one-colour.tsx', undefined, 16],
  ['empty-row.csv', undefined, 3],
  ['bar-column.csv', undefined, 3],
  ['pipe.csv', undefined, 2],
])('%s %s gives %i tiles', (name, subset, count) => expect(importing(name, subset).art).toHaveLength(count));

test('an unused tile set that is missing is named', () =>
  expect(importing('unused-missing.tmx').warnings).toEqual([expect.stringContaining('gone.tsx')]));
test('a set of one colour also has empty cells', () =>
  expect(importing('one-colour.tsx').names).toContain('empty'));
test("only the places of a set's type weigh", () =>
  expect([...importing('mask.tsx').adjacency.rules.weights]).toEqual([1, 1]));

describe.skipIf(lacksTiled())('Tiled', () => {
  test.each(['order.tmx', 'offset.tmx', 'tint.tmx', 'old.json', 'empty-collection.tmx'])(
    'draws the export of %s as it draws the source, and so do we',
    async (name) => {
      const { folder, path, read } = await reproduced(name, ['m.png', 'm.tmx', 'm.tmj']);
      const source = drawnByTiled(join(folder, name));
      expect([path('m.tmx'), path('m.tmj')].map((map) => difference(drawnByTiled(map), source))).toEqual([
        0, 0,
      ]);
      expect(difference(readPng(read('m.png')), source)).toBeLessThanOrEqual(1);
    },
  );

  test('gets an isometric map from an isometric tile set', async () => {
    const { path, read } = await exported(importing('iso.tsx').text, ['m.png', 'm.tmx'], FILES);
    expect(String(read('m.tmx'))).toContain('orientation="isometric"');
    expect(difference(readPng(read('m.png')), drawnByTiled(path('m.tmx')))).toBe(0);
  });
});

test('a property keeps its spaces', async () =>
  expect(String((await reproduced('text-property.tmx', ['m.tmx'])).read('m.tmx'))).toMatch(
    /> {2}first&#10; {2}second&#10;<[^]*value=" padded "/,
  ));

test('a tile that is drawn at the size of the grid shows whole', async () => {
  const { data, width } = readPng((await reproduced('gridsize.tmx', ['m.png'])).read('m.png'));
  expect(width).toBe(16);
  expect(crop({ data, width, height: 16 }, 8, 8, 8, 8)).toEqual(
    scale(crop(readPng(FILES['quad.png']), 0, 0, 16, 16), 8, 8),
  );
});

test('a row of empty cells is a row, with a warning', () => {
  const compilation = importing('empty-row.csv');
  expect([neighbors(compilation, 'sample#0', 'south'), compilation.warnings]).toEqual([
    ['sample#1'],
    [expect.stringContaining('Line 2')],
  ]);
});

test('layers get a warning that names depth, and import writes it', () => {
  expect(compileValid('learn s from "layers.csv"', FILES).warnings).toMatchObject([
    { code: 'left-out', message: expect.stringContaining('`depth 2`') },
  ]);
  const compilation = importing('layers.csv');
  expect([
    neighbors(compilation, 'sample#0', 'up'),
    neighbors(compilation, 'sample#0', 'south'),
    compilation.warnings,
  ]).toEqual([['sample#1'], ['sample#0', 'sample.border'], []]);
});

test.each([
  ['tile-end-0.json', 'aaaaaaaa'],
  ['force-end-0.json', 'c.......'],
  ['aliases.json', 'a...a...'],
  ['force-range.json', 'bbbbbbbb'],
])('%s gives %s', (name, pattern) => {
  const { names, warnings } = importing(name);
  expect([names.join(''), warnings]).toEqual([expect.stringMatching(pattern), []]);
});

test('a voxel set has 3D rules, and a map as deep as they reach', () => {
  const compilation = importing('voxel.xml');
  expect([
    neighbors(compilation, 'slab', 'north'),
    neighbors(compilation, 'slab', 'down'),
    compilation.maps[0].problem.size[2],
  ]).toEqual([['slab'], ['sky'], 2]);
});

test('a picture that is no Wang sheet is learned pixel by pixel', () =>
  expect(importing('dots.png').text).toContain('{ tile 1  window 3  border wrap }'));
test('a file of another program is not called a table', () =>
  expect(() => importing('unknown.ini')).toThrow('The format is not recognised'));
