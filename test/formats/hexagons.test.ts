import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { exportMap } from '../../formats/export/index.js';
import { pixelsOf } from '../../formats/pictures/picture.js';
import { readPng } from '../../formats/pictures/png.js';
import { writeOutputs } from '../../host/write.js';
import { solve } from '../../solver/solve.js';
import { compileIn, importFile } from '../support/disk.js';
import { difference, drawnByTiled, exported, lacksTiled } from '../support/exports.js';
import { busyPng } from '../support/pictures.js';
import { scratchFolder } from '../support/scratch.js';
import { COAST, compileText, solveMap } from '../support/tiles.js';

const GRIDS = ['hex', 'hex flat'];
const OWN =
  'tile a { image "a.png"  edges e  rotate  mirror } tile b { color #c33  edges e } tile p { size 2x2  image "a.png"  edges e  rotate }';
const FILES = { 'a.png': busyPng(20, 24) };

const tmx = (
  attributes,
  gids = '1,2,3,4,4,3,2,1,1,1,2,2,3,3,4,4',
) => `<map version="1.8" ${attributes} width="4" height="4">
<tileset firstgid="1" name="t" tilewidth="20" tileheight="24" tilecount="4" columns="2"><tileoffset x="-1" y="2"/><image source="t.png" width="40" height="48"/></tileset>
<layer name="L" width="4" height="4"><data encoding="csv">${gids}</data></layer></map>`;
const SAMPLES = ['x', 'y'].flatMap((axis) =>
  ['odd', 'even'].flatMap((index) =>
    [
      'orientation="hexagonal" hexsidelength="6" tilewidth="17" tileheight="18"',
      'orientation="staggered" tilewidth="20" tileheight="10"',
    ].map((shape) => `${shape} staggeraxis="${axis}" staggerindex="${index}"`),
  ),
);

describe.skipIf(lacksTiled())('Tiled draws what our PNG shows', () => {
  test.each(GRIDS)('with tiles of our own on grid %s', async (grid) => {
    const { path, read } = await exported(
      `grid ${grid} ${OWN} map m { size 7x6 }`,
      ['m.png', 'm.tmx', 'm.tmj'],
      FILES,
    );
    for (const name of ['m.tmx', 'm.tmj'])
      expect(difference(drawnByTiled(path(name)), readPng(read('m.png')))).toBeLessThanOrEqual(1);
  });

  test.each(SAMPLES)('for what is imported from a map with %s', async (attributes) => {
    const files = { 's.tmx': tmx(attributes), 't.png': busyPng(40, 48) };
    const folder = scratchFolder(files);
    const { text } = importFile(join(folder, 's.tmx'), join(folder, 's.tiles'));
    const { path, read } = await exported(text, ['m.png', 'm.tmx'], files);
    expect(difference(drawnByTiled(path('m.tmx')), readPng(read('m.png')))).toBeLessThanOrEqual(1);
  });

  test('with turns by its flags, but for the odd pixel of a slanting edge', async () => {
    const files = { 's.tmx': tmx(SAMPLES[4]), 't.png': busyPng(40, 48) };
    const { path, read } = await exported(
      'grid hex sheet s "s.tmx" tile a { image s(1, 0)  edges e  rotate  mirror } map m { size 9x9 }',
      ['m.png', 'm.tmx'],
      files,
    );
    const [theirs, ours] = [drawnByTiled(path('m.tmx')), readPng(read('m.png'))].map(pixelsOf);
    expect(theirs.filter((pixel, at) => pixel !== ours[at]).length / ours.length).toBeLessThan(0.02);
  });

  test.each(GRIDS)('for a window of an endless map that starts in a shifted line: %s', async (grid) => {
    const folder = scratchFolder(FILES);
    const { art, maps } = compileIn(folder, `grid ${grid} ${OWN} map m { size endless }`, {
      resize: { size: [6, 5, 1] },
    });
    const map = { ...(await solve(maps[0].problem, { seed: 1, origin: [-3, 7, 0] })), tiles: art };
    for (const name of ['m.png', 'm.tmx']) await writeOutputs(await exportMap(map, join(folder, name)), []);
    expect(readFileSync(join(folder, 'm.tmx'), 'utf8')).toContain('staggerindex="even"');
    expect(
      difference(drawnByTiled(join(folder, 'm.tmx')), readPng(readFileSync(join(folder, 'm.png')))),
    ).toBeLessThanOrEqual(1);
  });
});

test('with even rows shifted, neighbours are those that Tiled draws side by side', () => {
  const pairsOf = (index) => {
    const files = {
      's.tmx': tmx(SAMPLES[4].replace('odd', index), '1,1,1,1,1,2,1,1,1,3,1,1,1,1,1,1'),
      't.png': busyPng(40, 48),
    };
    const {
      adjacency,
      catalog: { lattice },
    } = compileText('grid hex learn s from "s.tmx" { window 1  border none }', files);
    return lattice.horizontal
      .filter((side) => adjacency.neighbors(1, side)[0] & 4)
      .map((side) => lattice.sideNames[side]);
  };
  expect([pairsOf('odd'), pairsOf('even')]).toEqual([['southwest'], ['southeast']]);
});

test.each(GRIDS)('cells leave no gap, and every export reads back: %s', async (grid) => {
  const text = `grid ${grid} ${OWN} map m { size 7x6 }`;
  const { read } = await exported(text, ['m.png', 'm.json', 'm.csv', 'm.tmx'], FILES);
  const { width, height, data } = readPng(read('m.png'));
  const isInner = (pixel) =>
    Math.min(pixel % width, width - (pixel % width), pixel / width, height - pixel / width) > 30;
  expect(new Set(data.filter((_, at) => at % 4 === 3 && isInner(at >> 2)))).toEqual(new Set([255]));
  const json = JSON.parse(read('m.json'));
  expect(json.grid).toBe(grid.replace(' ', '-'));
  for (const name of ['m.json', 'm.csv', 'm.tmx']) {
    const files = { ...FILES, [name]: read(name), 'm.tileset.png': read('m.tileset.png') };
    const { errors, maps } = compileText(text.replace('7x6', `7x6  pin from "${name}"`), files);
    expect([errors, [...solveMap(maps[0], { seed: 9 }).cells]]).toEqual([[], json.cells]);
  }
});

test('a drawn map is refused where its shifted rows would not be', async () => {
  const { read } = await exported(`grid hex ${COAST} map m { size 3x3 }`, ['m.json']);
  const messageOf = (text) => compileText(text, { 'm.json': read('m.json') }).errors[0]?.message;
  expect(messageOf(`grid hex ${COAST} map m { size 9  pin from "m.json" at 1, 1 }`)).toContain('even y');
  expect(messageOf(`${COAST} map m { size 9  pin from "m.json" }`)).toContain('`grid hex`');
  expect(messageOf(`grid hex ${COAST} map m { size 9  pin from "m.json" at 1, 2 }`)).toBeUndefined();
});

test('stacked hexagons are closed prisms that fill their cells, and no voxels', async () => {
  const text = 'grid hex tile a { edges e  up down: e } map m { size 3x2x2 }';
  const { read } = await exported(text, ['m.stl', 'm.png', 'm.glb']);
  const stl = read('m.stl');
  let volume = 0;
  for (let at = 84; at < stl.length; at += 50) {
    const [a, b, c] = [12, 24, 36].map((corner) =>
      [0, 4, 8].map((axis) => stl.readFloatLE(at + corner + axis)),
    );
    volume +=
      (a[0] * (b[1] * c[2] - b[2] * c[1]) -
        a[1] * (b[0] * c[2] - b[2] * c[0]) +
        a[2] * (b[0] * c[1] - b[1] * c[0])) /
      6;
  }
  expect(volume).toBeCloseTo((12 * Math.sqrt(3)) / 2, 3);
  await expect(exported(text, ['m.vox'])).rejects.toThrow('voxels are cubes');
});
