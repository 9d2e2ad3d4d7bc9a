import { readdirSync } from 'node:fs';
import { join, win32 } from 'node:path';
import { NodeIO } from '@gltf-transform/core';
import fc from 'fast-check';
import validator from 'gltf-validator';
import Papa from 'papaparse';
import { Matrix4, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { readPng, writePng } from '../../formats/pictures/png.js';
import { nearestExisting } from '../../host/write.js';
import { compileIn, importFile } from '../support/disk.js';
import { difference, drawnByTiled, exported, lacksTiled } from '../support/exports.js';
import { IMPORT_FILES } from '../support/imports.js';
import { busyPng } from '../support/pictures.js';
import { FLIP, GROUND, layer, TILED_FILES, tmx } from '../support/tiled.js';
import { memoryFiles, solveMap } from '../support/tiles.js';

test.skipIf(lacksTiled()).each(['unspecified', 'center', 'topleft', 'bottom', 'right'])(
  'an object lies in its cell and reads back, where its tile set aligns it by %s',
  async (alignment) => {
    const files = {
      'two.png': busyPng(16, 8),
      'two.tsx': `<tileset name="two" tilewidth="8" tileheight="8" objectalignment="${alignment}"><image source="two.png"/></tileset>`,
    };
    const textWith = (line) =>
      `sheet t "two.tsx"  tile floor { image t(0, 0)  edges g }  tile key { image t(1, 0)  edges g  weight 0  on floor  object }  map m { size 3x3  ${line} }`;
    const { folder, path, read } = await exported(textWith('pin key at 1, 1'), ['m.tmx', 'm.png'], files);
    expect(difference(drawnByTiled(path('m.tmx')), readPng(read('m.png')))).toBeLessThanOrEqual(1);
    const [again] = compileIn(folder, textWith('pin from "out/m.tmx"')).maps;
    expect([...solveMap(again).cells]).toEqual([0, 0, 0, 0, 1, 0, 0, 0, 0]);
  },
);

describe.skipIf(lacksTiled())('Tiled draws our map exactly as our PNG', () => {
  const files = {
    ...TILED_FILES,
    'wide.png': busyPng(6, 4),
    'odd.png': busyPng(49, 49),
    'big.png': busyPng(64, 64),
    'tall.png': busyPng(12, 10, 7),
    'tall.tsx':
      '<tileset name="t" tilewidth="6" tileheight="10"><tileoffset x="-1" y="2"/><image source="tall.png"/></tileset>',
    'iso.tsx':
      '<tileset name="i" tilewidth="6" tileheight="10"><grid orientation="isometric" width="8" height="4"/><image source="tall.png"/></tileset>',
    'loose.tsx':
      '<tileset name="l" tilewidth="6" tileheight="4"><grid orientation="orthogonal" width="1" height="1"/><tile id="4"><image source="wide.png"/></tile><tile id="9"><image source="thing.png"/></tile></tileset>',
    'other.tmx':
      '<map orientation="orthogonal" width="2" height="1" tilewidth="4" tileheight="4"><tileset firstgid="1" source="tall.tsx"/><tileset firstgid="3" source="sets/ground.tsx"/><layer name="L" width="2" height="1"><data encoding="csv">2,3</data></layer></map>',
  };

  test.each([
    [
      'turned and mirrored tiles',
      'tile `a<"&` { image "thing.png"  edges s  rotate  mirror } tile b { color #f00  edges s } tile c { invisible  edges s }',
    ],
    ['pictures that are not square', 'tile a { image "wide.png"  edges s  rotate  mirror }'],
    [
      'pictures of unrelated sizes',
      'tile a { image "odd.png"  edges s  rotate  mirror } tile b { image "big.png"  edges s }',
    ],
    ['tiles learned from a picture', 'learn s from "sets/ground.png" { tile 4  border wrap  rotate }'],
    [
      'two tile sets, one of tall tiles, among others',
      'sheet g "sets/ground.tsx" sheet t "tall.tsx" tile a { image g(1, 1)  rotate  mirror } tile b { image t(1, 0)  rotate  mirror } tile c { color #0f0 } tile d { invisible } allow any beside any',
    ],
    [
      'an isometric tile set with a plain colour',
      'sheet t "iso.tsx" tile a { image t(0, 0)  edges s } tile b { image t(1, 0)  edges s  mirror } tile c { color #f00  edges s }',
    ],
    [
      'a collection of pictures on a stated grid',
      'sheet t "loose.tsx" tile 3x5 tile a { image t(4, 0)  edges s } tile b { image t(9, 0)  edges s  rotate }',
    ],
    [
      'pooled maps with other tile sets',
      'learn s from "map.tmx" "other.tmx" { window 1  border wrap } allow any beside any',
    ],
    [
      'tiles learned from Tiled, turned, among declared ones',
      'learn s from "map.tmx" { window 1  border wrap  rotate  mirror } tile x { color #0f0 } allow any beside any',
    ],
  ])('%s', async (_, tiles) => {
    const { path, read } = await exported(`${tiles} map m { size 12x9 }`, ['m.png', 'm.tmx', 'm.tmj'], files);
    for (const name of ['m.tmx', 'm.tmj'])
      expect(difference(drawnByTiled(path(name)), readPng(read('m.png'))), name).toBe(0);
  });
});

test('a map learned from Tiled keeps its tile sets and layers, and can be learned again', async () => {
  const { folder, read } = await exported(
    'learn s from "map.tmx" map m { size 3x3  boundary s.border }',
    ['m.tmx', 'm.tmj'],
    TILED_FILES,
  );
  expect(String(read('m.tmx'))).toMatch(
    /source="\.\.\/sets\/ground\.tsx"[\s\S]*name="solid"[\s\S]*source="\.\.\/thing\.png"[\s\S]*name="Ground"[\s\S]*name="Top"/,
  );
  expect(readdirSync(join(folder, 'out'))).toEqual(['m.tmj', 'm.tmx']);
  const pictures = (path) => compileIn(folder, `learn s from "${path}"`).art.map(({ picture }) => picture);
  expect([pictures('out/m.tmx'), pictures('out/m.tmj')]).toEqual([pictures('map.tmx'), pictures('map.tmx')]);
});

test('CSV keeps names as text, and layers apart', async () => {
  const { read } = await exported(
    'tile `=1+1` { } tile `a,"b` { } allow any beside any allow any above any map m { size 2x1x2  pin `=1+1` at *, *  pin `a,"b` at 1, 0, 1 }',
    ['m.csv'],
  );
  expect(Papa.parse(String(read('m.csv')), { delimiter: ',' }).data).toEqual([
    ["'=1+1", "'=1+1"],
    [''],
    ["'=1+1", 'a,"b'],
    [''],
  ]);
});

describe('3D', () => {
  // One triangle whose first corner points north-east and up.
  const files = { 'arrow.obj': 'v 0.4 0.1 -0.2\nv 0 0 0\nv 0 0.3 0\nf 1 2 3\n' };
  const text = (
    model,
    variant,
  ) => `tile a { model "${model}"  rotate  mirror } tile cube { color #f00 } tile air { invisible }
    allow any beside any allow any above any map m { size 2x3x2  pin air at *, *  pin cube at 0, 0, 0  pin a@${variant} at 1, 2, 1 }`;
  const close = (values) => values.map((value) => expect.closeTo(value, 5));

  test.each([
    ['0', [0.4, -0.2]],
    ['90', [0.2, 0.4]],
    ['m0', [-0.4, -0.2]],
    ['m90', [0.2, -0.4]],
  ])('a model turns with the variant @%s, in a valid GLB and in STL', async (variant, [east, south]) => {
    const { read } = await exported(text('arrow.obj', variant), ['m.glb', 'm.stl'], files);
    expect((await validator.validateBytes(read('m.glb'))).issues).toMatchObject({
      numErrors: 0,
      numWarnings: 0,
    });
    const nodes = (await new NodeIO().readBinary(read('m.glb'))).getRoot().listNodes();
    expect(nodes.map((node) => node.getName())).toEqual(['cube', `a@${variant}`]);
    const corner = new Vector3(
      ...nodes[1].getMesh().listPrimitives()[0].getAttribute('POSITION').getElement(0, []),
    );
    expect(corner.applyMatrix4(new Matrix4().fromArray(nodes[1].getWorldMatrix())).toArray()).toEqual(
      close([1.5 + east, 1.6, 2.5 + south]),
    );

    const stl = read('m.stl');
    expect([stl.readUInt32LE(80), stl.length]).toEqual([13, 84 + 13 * 50]);
    expect([0, 1, 2].map((axis) => stl.readFloatLE(84 + 12 * 50 + 12 + 4 * axis))).toEqual(
      close([1.5 + east, 0.5 - south, 1.6]),
    );
  });

  test('cells share one mesh, and a GLB serves as a model', async () => {
    const { read } = await exported('tile a { edges s  up down: s } map m { size 3x3x3 }', ['m.glb']);
    const root = (await new NodeIO().readBinary(read('m.glb'))).getRoot();
    expect([root.listNodes().length, root.listMeshes().length]).toEqual([27, 1]);
    const again = await exported(text('block.glb', '90'), ['m.glb', 'm.stl'], { 'block.glb': read('m.glb') });
    expect([
      (await validator.validateBytes(again.read('m.glb'))).issues.numErrors,
      again.read('m.stl').readUInt32LE(80),
    ]).toEqual([0, 28 * 12]);
  });

  test('a map with nothing to see is still a valid GLB', async () => {
    const { read } = await exported('tile a { invisible  edges s }', ['m.glb']);
    expect((await validator.validateBytes(read('m.glb'))).issues.numErrors).toBe(0);
  });

  test('the PNG shows a cube with three shades', async () => {
    const { data } = readPng(
      (await exported(text('arrow.obj', '0').replace('a@0', 'air'), ['m.png'], files)).read('m.png'),
    );
    const reds = new Set(data.filter((_, at) => at % 4 === 0 && data[at + 3] === 255 && data[at + 1] === 0));
    expect(reds.size).toBe(3);
  });
});

test.skipIf(lacksTiled())(
  'any grid, order, offset, tint and opacity is drawn as Tiled draws the source, and exported so',
  async () => {
    const drawn = fc.record({
      orientation: fc.constantFrom('orthogonal', 'isometric'),
      order: fc.constantFrom('right-down', 'right-up', 'left-down', 'left-up'),
      grid: fc.tuple(fc.integer({ min: 2, max: 9 }), fc.integer({ min: 2, max: 9 })),
      tile: fc.tuple(fc.integer({ min: 2, max: 9 }), fc.integer({ min: 2, max: 9 })),
      shift: fc.array(fc.integer({ min: -4, max: 4 }), { minLength: 6, maxLength: 6 }),
      look: fc.constantFrom('', 'opacity="0.5"', 'tintcolor="#80ff40"', 'tintcolor="#c04080ff"'),
      flags: fc.array(fc.nat(7), { minLength: 12, maxLength: 12 }),
    });
    await fc.assert(
      fc.asyncProperty(drawn, async ({ orientation, order, grid, tile, shift, look, flags }) => {
        // Tiled puts odd isometric cells between pixels, where Qt's rounding depends on the flips.
        const [width, height] = grid.map((side) => (orientation === 'isometric' ? 2 * side : side));
        const cells = (from) => flags.slice(from, from + 6).map((flag, at) => 1 + at + flag * FLIP.d);
        const tileLayer = (gids, attributes) =>
          `<layer name="l" width="3" height="2" ${attributes}><data encoding="csv">${gids}</data></layer>`;
        const source = `<map orientation="${orientation}" renderorder="${order}" width="3" height="2" tilewidth="${width}" tileheight="${height}">
        <tileset firstgid="1" name="t" tilewidth="${tile[0]}" tileheight="${tile[1]}"><tileoffset x="${shift[0]}" y="${shift[1]}"/><image source="t.png"/></tileset>
        ${tileLayer(cells(0), '')}<group offsetx="${shift[2]}" offsety="${shift[3]}" ${look}>${tileLayer(cells(6).with(2, 0), `offsetx="${shift[4]}" offsety="${shift[5]}"`)}</group></map>`;
        const sheet = readPng(busyPng(3 * tile[0], 2 * tile[1]));
        // Tiled 1.8 loses a tint's alpha on a tile that has no transparent pixel.
        for (let id = 0; id < 6; id++)
          sheet.data[4 * ((id % 3) * tile[0] + Math.floor(id / 3) * tile[1] * sheet.width) + 3] = 0;
        const { folder, path, read } = await exported(
          'learn s from "s.tmx" map m { size 3x2  boundary s.border }',
          ['m.png', 'm.tmx', 'm.tmj'],
          { 's.tmx': source, 't.png': writePng(sheet) },
        );
        const expected = drawnByTiled(join(folder, 's.tmx'));
        for (const picture of [
          readPng(read('m.png')),
          drawnByTiled(path('m.tmx')),
          drawnByTiled(path('m.tmj')),
        ])
          expect(difference(picture, expected)).toBeLessThanOrEqual(look ? 3 : 0);
      }),
      { seed: 4, numRuns: 24, endOnFailure: true },
    );
  },
);

test("a map from the user's tile set refers to that file", async () => {
  const text = importFile('/files/wang.tsx', '/files/a.tiles', undefined, memoryFiles(IMPORT_FILES)).text;
  const { folder, read } = await exported(text, ['m.tmx', 'm.tmj'], IMPORT_FILES);
  expect(String(read('m.tmx'))).toContain('<tileset firstgid="1" source="../wang.tsx"/>');
  expect(JSON.parse(read('m.tmj')).tilesets).toEqual([{ firstgid: 1, source: '../wang.tsx' }]);
  expect(readdirSync(join(folder, 'out'))).toEqual(['m.tmj', 'm.tmx']);
});

test('the properties of a map and its layers go through both syntaxes', async () => {
  const properties =
    '<properties><property name="n" type="int" value="3"/><property name="f" type="file" value="a.txt"/><property name="c" type="class" propertytype="P"><properties><property name="on" type="bool" value="true"/></properties></property><property name="s"> a\nb</property></properties>';
  const source = tmx(
    properties +
      layer('Ground', `${properties}<data encoding="csv">${GROUND}</data>`, 'parallaxx="0.5" class="Solid"'),
  );
  const again = (name) => `learn s from "${name}" map m { size 3x3  boundary s.border }`;
  const first = await exported(again('map.tmx'), ['m.tmj', 'm.tmx'], { ...TILED_FILES, 'map.tmx': source });
  const expected = [
    { name: 'n', type: 'int', value: 3 },
    { name: 'f', type: 'file', value: '../a.txt' },
    { name: 'c', type: 'class', propertytype: 'P', value: { on: true } },
    { name: 's', type: 'string', value: ' a\nb' },
  ];
  const second = await exported(again('out/old.tmx'), ['m.tmj'], {
    ...TILED_FILES,
    'out/old.tmx': first.read('m.tmx'),
  });
  for (const { read } of [first, second])
    expect(JSON.parse(read('m.tmj'))).toMatchObject({
      properties: expected,
      layers: [{ properties: expected, parallaxx: 0.5, class: 'Solid' }],
    });
});

test.each(['Q:\\maps\\a.png', '\\\\server\\share\\a.png', 'C:\\Users\\new\\a.png'])(
  'the search for a folder above %s ends',
  (path) =>
    expect(nearestExisting(path, (other) => other === 'C:\\Users', win32.dirname)).toBe(
      path.startsWith('C') ? 'C:\\Users' : undefined,
    ),
);
