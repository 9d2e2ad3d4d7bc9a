import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { NodeIO } from '@gltf-transform/core';
import validator from 'gltf-validator';
import Papa from 'papaparse';
import { Matrix4, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { exportMap } from '../../formats/export/index.js';
import { writeOutputs } from '../../formats/export/output.js';
import { readPng } from '../../formats/pictures/png.js';
import { compile } from '../../language/compile/compile.js';
import { findProgram } from '../../scripts/lib/run.js';
import { mustSkip } from '../support/browser.js';
import { busyPng } from '../support/pictures.js';
import { scratchFolder } from '../support/scratch.js';
import { TILED_FILES } from '../support/tiled.js';
import { solveMap } from '../support/tiles.js';

/** Exports the first map into out/, and returns a reader for what was written there. */
async function exported(text, names, files = {}) {
  const folder = scratchFolder(files);
  const { art, maps, errors } = compile(text, { folder });
  expect(errors).toEqual([]);
  const map = { ...solveMap(maps[0]), tiles: art };
  expect(map.status).toBe('solved');
  for (const name of names) await writeOutputs(await exportMap(map, join(folder, 'out', name)), []);
  return {
    folder,
    path: (name) => join(folder, 'out', name),
    read: (name) => readFileSync(join(folder, 'out', name)),
  };
}

const rasterizer = findProgram('tmxrasterizer');

describe.skipIf(
  mustSkip(
    'the comparison with Tiled',
    !rasterizer && 'tmxrasterizer was not found. Install Tiled ("sudo apt install tiled").',
  ),
)('Tiled draws our map exactly as our PNG', () => {
  const files = {
    ...TILED_FILES,
    'wide.png': busyPng(6, 4),
    'odd.png': busyPng(49, 49),
    'big.png': busyPng(64, 64),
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
      'tiles learned from Tiled, turned, among declared ones',
      'learn s from "map.tmx" { window 1  border wrap  rotate  mirror } tile x { color #0f0 } allow any beside any',
    ],
  ])('%s', async (_, tiles) => {
    const { path, read } = await exported(`${tiles} map m { size 12x9 }`, ['m.png', 'm.tmx', 'm.tmj'], files);
    for (const name of ['m.tmx', 'm.tmj']) {
      execFileSync(rasterizer, ['--no-smoothing', path(name), path('tiled.png')], {
        env: { ...process.env, QT_QPA_PLATFORM: 'offscreen' },
        stdio: 'pipe',
      });
      expect(Buffer.from(readPng(read('tiled.png')).data).equals(readPng(read('m.png')).data), name).toBe(
        true,
      );
    }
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
  expect(readdirSync(join(folder, 'out'))).toEqual(['m.5.tsx', 'm.tmj', 'm.tmx']);
  const pictures = (path) => compile(`learn s from "${path}"`, { folder }).art.map(({ picture }) => picture);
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

  test('a broken model is named', async () => {
    await expect(
      exported(text('arrow.obj', '0'), ['m.stl'], { 'arrow.obj': 'v 0 0 0\nf 1 2 3\n' }),
    ).rejects.toThrow('The model of a@0 cannot be read');
  });
});
