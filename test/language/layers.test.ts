import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readPng } from '../../formats/pictures/png.js';
import { allDiagnostics } from '../../language/analyze.js';
import { generate } from '../../library/generate.js';
import { compile } from '../../library/index.js';
import { difference, drawnByTiled, lacksTiled } from '../support/exports.js';
import { scratchFolder, tilewright } from '../support/scratch.js';
import { compileText } from '../support/tiles.js';

const TILES = `tile water { color #00f }  tile land { color #0f0 }  tile air { color #00000000 }  tile tree { color #f00 }
allow any beside any\n`;
const layered = (top, size = '6x5', ground = '') =>
  `${TILES}map props { over ground  ban [water land]  ban tree at water in ground  ${top} }
map ground { size ${size}  ban [air tree]  ${ground} }`;
const stored = (text) => JSON.parse(JSON.stringify(compile(text)));

test('a layer follows the map below it, which is as it would be alone', async () => {
  const rules = stored(layered('pin tree at land in ground'));
  const { size, tiles, cells, under } = await generate(rules, { seed: 4 });
  const ground = await generate(rules, { map: 'ground', seed: 4 });
  expect([size, under.map(({ name }) => name), [...under[0].cells]]).toEqual([
    [6, 5, 1],
    ['ground'],
    [...ground.cells],
  ]);
  expect([...cells].map((tile) => tiles[tile])).toEqual(
    [...ground.cells].map((tile) => (tiles[tile] === 'land' ? 'tree' : 'air')),
  );
});

test('a coarse plan steers a fine map, and is no layer of it', async () => {
  const rules = stored(
    `${TILES}map fine { size 6x1  pin air at *, *  pin tree at land in plan }  map plan { size 2x1  pin water at *, *  pin land at 1, 0 }`,
  );
  expect(await generate(rules)).toMatchObject({ cells: Int16Array.of(2, 2, 2, 3, 3, 3) });
  expect((await generate(rules)).under).toBeUndefined();
});

test.each(['map a { over a }', 'map a { over b }  map b { pin air at tree in a }'])(
  '%s is a circle',
  (maps) => expect(compileText(TILES + maps).errors[0].message).toMatch(/circle|itself/),
);

test('other seeds are tried below', async () => {
  const rules = stored(layered('count tree 1', '1x1'));
  const maps = await Promise.all([1, 2, 3, 4, 5, 6].map((seed) => generate(rules, { seed })));
  expect(maps.map(({ status }) => status)).toEqual(Array(6).fill('solved'));
  expect(maps.flatMap(({ recoveries }) => recoveries)).toContain('other-seeds-below');
});

test('only what fails on every map below is impossible', async () => {
  const unlucky = layered('count tree 4', '2x2', 'weight land 0.001');
  expect(allDiagnostics(compileText(unlucky)).map(({ code }) => code)).not.toContain('unsatisfiable');
  expect((await generate(stored(unlucky))).status).toBe('gave-up');
  expect((await generate(stored(layered('count tree 5', '2x2')))).status).toBe('unsatisfiable');
});

test.skipIf(lacksTiled())('exports hold every layer', async () => {
  const folder = scratchFolder({ 'm.tiles': layered('count tree 4') });
  const outputs = ['json', 'png', 'tmx', 'glb'].flatMap((kind) => ['-o', `m.${kind}`]);
  expect(await tilewright(folder, 'generate', 'm.tiles', ...outputs)).toMatchObject({ status: 0 });
  const read = (kind) => readFileSync(join(folder, `m.${kind}`));
  const { tiles, cells, under } = JSON.parse(read('json').toString());
  const picture = readPng(read('png'));
  const step = picture.width / 6;
  const shown = cells.map((_, cell) => {
    const at = 4 * step * ((cell % 6) + Math.floor(cell / 6) * picture.width);
    return ['tree', 'land', 'water'][picture.data.subarray(at, at + 3).indexOf(255)];
  });
  expect(shown).toEqual(
    cells.map((tile, cell) => tiles[tiles[tile] === 'air' ? under[0].cells[cell] : tile]),
  );
  expect(read('tmx').toString()).toMatch(/name="ground"[^]*name="props"/);
  expect(difference(drawnByTiled(join(folder, 'm.tmx')), picture)).toBe(0);
  for (const name of ['water', 'land', 'tree']) expect(read('glb').toString('latin1')).toContain(name);
});
