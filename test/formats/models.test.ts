import { readFileSync } from 'node:fs';
import { NodeIO } from '@gltf-transform/core';
import fc from 'fast-check';
import validator from 'gltf-validator';
import { BoxGeometry } from 'three';
import { expect, test } from 'vitest';
import { mapGlb } from '../../formats/export/glb.js';
import { readPng } from '../../formats/pictures/png.js';
import { drawIsometric } from '../../formats/solids/isometric.js';
import { facetsOf } from '../../formats/solids/triangles.js';
import { exported } from '../support/exports.js';
import { fixtureFiles } from '../support/folders.js';
import { encodePng } from '../support/pictures.js';
import { compileText, compileValid } from '../support/tiles.js';

const FILES = fixtureFiles('faults/models');
const textFor = (name) => `tile t { model "${name}"  color #00f  edges a  up down: a } map m { size 1x1x2 }`;
const jsonOf = (glb) => JSON.parse(glb.subarray(20, 20 + glb.readUInt32LE(12)));
const facets = (name, files = FILES) => facetsOf(compileValid(textFor(name), files).art[0]);
const areaOf = (all) =>
  all.reduce((sum, { corners: [a, b, c] }) => sum + b.clone().sub(a).cross(c.clone().sub(a)).length() / 2, 0);

/** Exports in every 3D format, and holds the GLB against the official validator. */
async function exportedModel(name, files = FILES) {
  const { read, warnings } = await exported(textFor(name), ['m.glb', 'm.stl', 'm.png'], files);
  expect(
    (await validator.validateBytes(read('m.glb'))).issues.messages.filter(({ severity }) => severity === 0),
  ).toEqual([]);
  return {
    warnings,
    glb: read('m.glb'),
    json: jsonOf(read('m.glb')),
    triangles: read('m.stl').readUInt32LE(80) / 2,
    picture: readPng(read('m.png')),
  };
}

test.each([
  ['loose-edge.obj', 2, 'lines are left out'],
  ['cr.obj', 2],
  ['comment.obj', 2],
  ['concave.obj', 6],
  ['rgb255.obj', 1],
  ['strip.glb', 2],
  ['quantized.glb', 2],
  ['external-texture.glb', 2],
])('%s has %i triangles', async (name, count, warning?) => {
  const { triangles, warnings } = await exportedModel(name);
  expect([triangles, warnings]).toEqual([count, warning ? [expect.stringContaining(warning)] : []]);
});

test('a polygon keeps its area and its facing, in any plane', () => {
  expect(areaOf(facets('concave.obj'))).toBe(0.625);
  const star = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 4, maxLength: 12 });
  fc.assert(
    fc.property(star, fc.nat(2), fc.constantFrom(1, -1), (radii, axis, turn) => {
      const step = (2 * Math.PI) / radii.length;
      const points = radii.map((radius, at) => [
        0,
        radius * Math.cos(at * step),
        turn * radius * Math.sin(at * step),
      ]);
      const text = `${points.map((point) => `v ${[0, 1, 2].map((other) => point[(other - axis + 3) % 3]).join(' ')}\n`).join('')}f ${points.map((_, at) => at + 1).join(' ')}`;
      const all = facets('a.obj', { 'a.obj': text });
      expect(areaOf(all)).toBeCloseTo(
        radii.reduce((sum, radius, at) => sum + (radius * radii.at(at - 1) * Math.sin(step)) / 2, 0),
        3,
      );
      expect(
        all.filter((facet) => areaOf([facet]) > 1e-4 && facet.normal.getComponent(axis) * turn < 0.99),
      ).toEqual([]);
    }),
    { seed: 2, numRuns: 100 },
  );
});

test('colours of 0 to 255 are those of 0 to 1', () =>
  expect([...facets('rgb255.obj')[0].surface.colors.subarray(0, 4)]).toEqual([
    1,
    expect.closeTo(0.2159, 3),
    0,
    1,
  ]));

test.each(['uv1.glb', 'transform.glb', 'cutout.glb'])('the material of %s survives', async (name) => {
  const [{ json }, source] = [await exportedModel(name), jsonOf(FILES[name])];
  expect([json.materials, json.samplers, Object.keys(json.meshes[0].primitives[0].attributes)]).toEqual([
    source.materials,
    source.samplers,
    ['POSITION', 'TEXCOORD_0', 'TEXCOORD_1'],
  ]);
});

test('a texture beside a GLB is embedded, and a missing one is named', async () => {
  const [texture] = (await new NodeIO().readBinary((await exportedModel('external-texture.glb')).glb))
    .getRoot()
    .listTextures();
  expect(Buffer.from(texture.getImage())).toEqual(FILES['Textures/colormap.png']);
  const { warnings } = await exportedModel('a.glb', { 'a.glb': FILES['external-texture.glb'] });
  expect(warnings).toEqual([expect.stringContaining('"Textures/colormap.png" is left out')]);
});

const QUAD = 'v -.5 0 -.5\nv -.5 0 .5\nv .5 0 .5\nv .5 0 -.5\nvt 0 1\nvt 0 0\nvt 1 0\nvt 1 1\nvn 0 2 0\n';
const FACE = 'f 1/1/1 2/2/1 \\\n -2/-2/-1 -1/-1/-1\n';

test('an OBJ gets the colours and textures of its library, the right way up', async () => {
  const { json, picture, warnings } = await exportedModel('a.obj', {
    'a.obj': `mtllib my kit.mtl\n${QUAD}usemtl Old wood\n${FACE}`,
    'my kit.mtl':
      'newmtl unused\nmap_Kd gone.png\nnewmtl Old wood\nKa 1 1 1\nKd .8 .8 .8\nNs 250\nmap_Kd -clamp on -s 1 1 1 C:\\Users\\me\\north south.png\nmap_Ks shine.png\n',
    'north south.png': encodePng([[[255, 0, 0, 255]], [[0, 255, 0, 255]]]),
  });
  expect([json.materials, json.samplers, warnings]).toMatchObject([
    [{ name: 'Old wood', pbrMetallicRoughness: { baseColorFactor: [1, 1, 1, 1], roughnessFactor: 0.5 } }],
    [{ wrapS: 33071 }],
    [expect.stringContaining('map_Ks is left out')],
  ]);
  // North is to the right in the picture.
  const columns = [...picture.data.keys()]
    .filter((at) => at % 4 === 3 && picture.data[at])
    .sort((a, b) => (a % (4 * picture.width)) - (b % (4 * picture.width)));
  expect(
    [columns[0], columns.at(-1)].map((at) => [picture.data[at - 3] > 0, picture.data[at - 2] > 0]),
  ).toEqual([
    [false, true],
    [true, false],
  ]);
});

test("faces without a material keep the tile's colour, and a missing library is named", async () => {
  const obj = `mtllib a.mtl\n${QUAD}${FACE}usemtl red\n${FACE}`;
  const colors = ({ json }) =>
    json.materials.map(({ pbrMetallicRoughness }) => pbrMetallicRoughness.baseColorFactor);
  expect(
    colors(await exportedModel('a.obj', { 'a.obj': obj, 'a.mtl': 'newmtl red\nKd 1 0 0\nd 0.5' })),
  ).toEqual([
    [0, 0, 1, 1],
    [1, 0, 0, 0.5],
  ]);
  expect((await exportedModel('a.obj', { 'a.obj': obj })).warnings).toEqual([
    expect.stringContaining('there is no file "a.mtl"'),
  ]);
});

/** A box from three.js as a .gltf with its .bin, inside two nodes. */
function boxFiles(changes = {}) {
  const box = new BoxGeometry();
  const parts = [
    box.attributes.position.array,
    box.attributes.normal.array,
    box.index.array,
    Uint32Array.of(0),
    Float32Array.of(9, 9, 9),
  ].map(({ buffer }) => Buffer.from(buffer));
  const json = {
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [
      { children: [1], translation: [0, 2, 0] },
      { mesh: 0, scale: [-2, 1, 1] },
    ],
    meshes: [{ primitives: [{ attributes: { POSITION: 0, NORMAL: 1 }, indices: 2 }] }],
    accessors: [0, 1]
      .map((bufferView) => ({ bufferView, componentType: 5126, type: 'VEC3', count: 24 }))
      .concat({ bufferView: 2, componentType: 5123, type: 'SCALAR', count: 36 }),
    bufferViews: parts.map(({ length }, at) => ({
      buffer: 0,
      byteOffset: Buffer.concat(parts.slice(0, at)).length,
      byteLength: length,
    })),
    buffers: [{ uri: 'the%20box.bin' }],
  };
  return {
    'a.gltf': JSON.stringify({ ...json, ...(typeof changes === 'function' ? changes(json) : changes) }),
    'the box.bin': Buffer.concat(parts),
  };
}

test('nodes place their meshes, and a mirrored one still faces out', () => {
  const all = facets('a.gltf', boxFiles());
  expect(areaOf(all)).toBe(10);
  for (const {
    corners: [corner],
    normal,
    surface,
    vertices,
  } of all) {
    expect(normal.dot(corner.clone().setY(corner.y - 2))).toBeGreaterThan(0);
    expect(normal.dot(corner.clone().fromArray(surface.normals, 3 * vertices[0]))).toBe(1);
  }
});

test('a sparse accessor changes its elements', () => {
  const sparse = { count: 1, indices: { bufferView: 3, componentType: 5125 }, values: { bufferView: 4 } };
  const [{ surface }] = facets(
    'a.gltf',
    boxFiles(({ accessors }) => ({ accessors: accessors.with(0, { ...accessors[0], sparse }) })),
  );
  expect([...surface.positions.subarray(0, 3)]).toEqual([-18, 11, 9]);
});

test.each([
  [
    { animations: [{}], extensionsUsed: ['KHR_lights_punctual'] },
    'left out: animations, KHR_lights_punctual',
  ],
  [{ extensionsRequired: ['KHR_draco_mesh_compression'] }, 'A cube stands in'],
])('what is not carried over is named, and the rest is exported: %j', async (changes, warning) =>
  expect(await exportedModel('a.gltf', boxFiles(changes))).toMatchObject({
    triangles: 12,
    warnings: [expect.stringContaining(warning)],
  }),
);

test.each([
  ['material library', { 'a.gltf': FILES['banner.mtl'] }],
  ['not an OBJ', { 'a.gltf': `${'# \n'.repeat(50_000)}${' '.repeat(500_000)}?` }],
  ['line 2 has the corner "2"', { 'a.gltf': 'v 0 0 0\nf 1 2 3\n' }],
  ['Decimals take a point', { 'a.gltf': 'v 0,5 0 0\n' }],
  ['ends too early', { 'a.gltf': FILES['strip.glb'].subarray(0, 300) }],
  ['inside itself', boxFiles({ nodes: [{ children: [0] }] })],
  ['meshes[0] does not exist', boxFiles({ meshes: [] })],
  [
    'the limit is',
    boxFiles(({ accessors }) => ({ accessors: accessors.with(0, { ...accessors[0], count: 1e12 }) })),
  ],
  ['box.bin: It cannot be read', { 'a.gltf': boxFiles()['a.gltf'] }],
])('a bad model is an error in the text: %s', (cause, files) =>
  expect(compileText(textFor('a.gltf'), files).errors.map(({ message }) => message)).toEqual([
    expect.stringContaining(cause),
  ]),
);

test('a damaged GLB is refused or can be exported, and never throws', () => {
  const bytes = readFileSync('test/fixtures/faults/models/cutout.glb');
  fc.assert(
    fc.property(
      fc.nat(bytes.length - 1),
      fc.constantFrom(...Buffer.from('0129-x"\xff', 'latin1')),
      (at, byte) => {
        const compilation = compileText(textFor('a.glb'), { 'a.glb': bytes.with(at, byte) });
        if (compilation.errors.length > 0) return;
        expect(
          mapGlb({ tiles: compilation.art, cells: Uint16Array.of(0), size: [1, 1, 1] }).length,
        ).toBeGreaterThan(2);
        expect(drawIsometric(compilation.art, [Uint16Array.of(0)], [1, 1, 1]).width).toBeGreaterThan(0);
      },
    ),
    { seed: 1, numRuns: 400 },
  );
});
