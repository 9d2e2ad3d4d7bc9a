import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NodeIO } from '@gltf-transform/core';
import { expect, test } from 'vitest';
import { generate } from '../../library/generate.js';
import { compile, exportMap } from '../../library/index.js';
import { GAME_FILES } from '../support/game.js';
import { scratchFolder, tilewright } from '../support/scratch.js';
import { COAST } from '../support/tiles.js';

const read = (folder, name) => readFileSync(join(folder, name), 'utf8');

test('properties, objects and requirements reach JSON and GLB', async () => {
  const folder = scratchFolder(GAME_FILES);
  const run = await tilewright(
    folder,
    'generate',
    'game.tiles',
    '--param',
    'coins=5',
    '-o',
    'a.json',
    '-o',
    'a.glb',
  );
  expect([run.status, run.stderr]).toEqual([0, '']);
  const { objects, properties, requirements, tiles } = JSON.parse(read(folder, 'a.json'));
  expect(properties.slice(0, 2)).toEqual([
    { class: 'ground', sound: 'tap' },
    { solid: true, damage: 3, grip: 0.5, note: "<b> & 'c'" },
  ]);
  expect(objects).toContainEqual({
    name: 'spawn',
    tile: tiles.indexOf('spawn'),
    at: [1, 2, 0],
    size: [1, 1, 1],
    properties: {},
  });
  expect(objects.filter(({ name }) => name === 'coin').map((coin) => coin.properties)).toEqual(
    Array(5).fill({ worth: 5 }),
  );
  expect(requirements[1]).toEqual({ text: 'count coin $coins', isMet: true, obtained: [5], faults: [] });

  const nodes = (await new NodeIO().read(join(folder, 'a.glb'))).getRoot().listNodes();
  const at = (x, z) => nodes.filter((node) => node.getTranslation().join() === `${x},0.5,${z}`);
  expect(at(1.5, 2.5).map((node) => node.getName())).toEqual(['floor', 'spawn']);
  expect(at(4.5, 2.5)[0].getExtras()).toEqual(properties[1]);
});

test.each([
  [['--param', 'coin=1'], 'no parameter named coin, only coins'],
  [['--param', 'coins=11'], 'from 0 to 10'],
  [['--param', 'coins=1.5'], 'whole number'],
  [['--param', 'coins'], 'such as ogres=5'],
  [['--seeds', '1..3', '-o', 'a.png'], '{seed}'],
  [['--seeds', '3..1'], 'from the lower'],
  [['--seeds', '1..3', '--seed', '1'], 'cannot be used with'],
  [['--embed', '-o', 'a.png'], 'for a Tiled map'],
])('generate %j is wrong usage', async (args, words) => {
  const { status, stderr } = await tilewright(scratchFolder(GAME_FILES), 'generate', 'game.tiles', ...args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(words)]);
});

test('each of many seeds gives the map of its own command, in order', async () => {
  const folder = scratchFolder(GAME_FILES);
  const many = await tilewright(
    folder,
    'generate',
    'game.tiles',
    '--seeds',
    '4..6',
    '--jobs',
    '2',
    '--param',
    'coins=1',
  );
  let single = '';
  for (const seed of '456')
    single += (await tilewright(folder, 'generate', 'game.tiles', '--seed', seed, '--param', 'coins=1'))
      .stdout;
  expect([many.status, many.stdout]).toEqual([0, single]);
});

test.each(['1', '12'])('a dozen seeds on %s threads print nothing but their maps', async (jobs) => {
  const folder = scratchFolder({ 'a.tiles': 'tile a { edges g } map m { size 2 }' });
  const { stderr, stdout } = await tilewright(
    folder,
    'generate',
    'a.tiles',
    '--seeds',
    '1..12',
    '--jobs',
    jobs,
  );
  expect([stderr, stdout.trim().split('\n').length]).toEqual(['', 12]);
});

test('a seed that fails does not stop the rest', async () => {
  const folder = scratchFolder({ 'a.tiles': COAST, 'm-2.csv/in-the-way': '' });
  const { status, stderr } = await tilewright(
    folder,
    'generate',
    'a.tiles',
    '--seeds',
    '1..3',
    '-o',
    'm-{seed}.csv',
  );
  expect([status, stderr]).toEqual([2, expect.stringMatching(/Seed 2: .*\n.*1 of 3 maps were not made/)]);
  expect([read(folder, 'm-1.csv'), read(folder, 'm-3.csv')].map((text) => text.split('\n').length)).toEqual([
    33, 33,
  ]);
});

test('the library writes the files that the command line does', async () => {
  const folder = scratchFolder(GAME_FILES);
  writeFileSync(
    join(folder, 'game.tiles'),
    `${GAME_FILES['game.tiles']} map small { size 4 } map top { over level  ban wall at floor in small }`,
  );
  const names = ['png', 'json', 'csv', 'tmx', 'tmj', 'glb', 'stl', 'vox'].map((ending) => `m.${ending}`);
  await tilewright(
    folder,
    'generate',
    'game.tiles',
    '--map',
    'top',
    '--param',
    'coins=2',
    '--embed',
    ...names.flatMap((name) => ['-o', `cli/${name}`]),
  );
  const rules = compile(read(folder, 'game.tiles'), { folder });
  const map = await generate(rules, { map: 'top', params: { coins: 2 } });
  expect(map.inputs).toMatchObject([{ name: 'small', size: [4, 4, 1] }]);
  for (const name of names) await exportMap(rules, map, join(folder, 'lib', name), { embed: true });
  const filesIn = (own) =>
    readdirSync(join(folder, own)).map((name) => [name, readFileSync(join(folder, own, name), 'latin1')]);
  expect(filesIn('lib')).toEqual(filesIn('cli'));
  await expect(exportMap(structuredClone(rules), map, join(folder, 'x.png'))).rejects.toThrow('hold no art');
});

test('exports of one name for several engines keep their own pictures', async () => {
  const [together, alone] = [scratchFolder({ 'game.tiles': COAST }), scratchFolder({ 'game.tiles': COAST })];
  for (const ending of ['tmx', 'tscn', 'ldtk'])
    await tilewright(together, 'generate', 'game.tiles', '-o', `m.${ending}`);
  await tilewright(alone, 'generate', 'game.tiles', '-o', 'm.tmx');
  expect(readdirSync(together).filter((name) => /^m\..*png$/.test(name))).toEqual([
    'm.godot-tiles.png',
    'm.ldtk-tiles.png',
    'm.tileset.png',
  ]);
  expect(readFileSync(join(together, 'm.tileset.png'))).toEqual(readFileSync(join(alone, 'm.tileset.png')));
});
