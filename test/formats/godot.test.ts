import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { exportMap } from '../../formats/export/index.js';
import { Geometry } from '../../formats/godot/geometry.js';
import { propertiesOf } from '../../formats/properties.js';
import { latticeOf } from '../../solver/lattice/lattice.js';
import { compileIn, importFile } from '../support/disk.js';
import { exported } from '../support/exports.js';
import { GAME_FILES } from '../support/game.js';
import { cellsInScene, packedCells } from '../support/godot.js';
import { busyPng } from '../support/pictures.js';
import { compileText, compileValid, MAIN, memoryFiles, solveMap } from '../support/tiles.js';

const TEXTURE = '[ext_resource type="Texture2D" path="res://art/a.png" id="1_a"]';
const ATLAS = `[sub_resource type="TileSetAtlasSource" id="A"]
texture = ExtResource("1_a")
margins = Vector2i(2, 0)
texture_region_size = Vector2i(8, 8)
0:0/0 = 0
0:0/0/custom_data_0 = "say \\"hi\\"
there"
1:0/0 = 0
1:0/0/custom_data_1 = Array[int]([1, 2])
1:0/3 = 3
1:0/3/flip_h = true`;
const SET = `tile_size = Vector2i(8, 8)
custom_data_layer_0/name = "word"
custom_data_layer_1/name = "list"
sources/4 = SubResource("A")`;
const tres = (more = '', atlas = ATLAS) =>
  `[gd_resource type="TileSet" format=3]\n${TEXTURE}\n${atlas}\n[resource]\n${more}\n${SET}`;
const CELLS = [
  [-2, 3, 4, 0, 0, 0],
  [-1, 3, 4, 1, 0, 3],
  [-2, 4, 4, 1, 0, 3 + 8192],
  [-1, 4, 4, 1, 0, 0],
];
const scene = (
  node,
  head = '[ext_resource type="TileSet" path="res://set.tres" id="T"]',
  set = 'ExtResource("T")',
) =>
  `[gd_scene format=4]\n; a comment\n${head}\n[node name="Root" type="Node2D"]\n${node}\ntile_set = ${set}\n`;
const LAYER = `[node name="Ground" type="TileMapLayer" parent="." groups=["a"]]\ntile_map_data = ${packedCells(CELLS)}`;
const FILES = {
  'project.godot': '',
  'art/a.png': busyPng(18, 8),
  'set.tres': tres(),
  'levels/a.tscn': scene(LAYER),
};
const LEARN = 'learn s from "levels/a.tscn" { window 1 }';

/** The centre of a cell in cells, as Godot's manual draws each layout for shifted rows. Columns are its mirror image. */
function centreInGodot(layout, axis, [x, y], pitch) {
  const [a, b] = axis ? [y, x] : [x, y];
  const own = axis ? [0, 1, 3, 2, 5, 4][layout] : layout;
  const [along, line] = [
    [a + (b & 1) / 2, b],
    [a + (1 - (b & 1)) / 2, b],
    [a + b / 2, b],
    [a / 2, 2 * b + a],
    [(a + b) / 2, b - a],
    [(a - b) / 2, a + b],
  ][own];
  if (axis && layout > 3)
    return layout === 4 ? [(x + y) * pitch, (y - x) / 2] : [(x - y) * pitch, (x + y) / 2];
  return axis ? [line * pitch, along] : [along, line * pitch];
}

test('each cell of every shape and layout has its own place, where Godot has it', () => {
  const place = fc.integer({ min: -9, max: 9 });
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 3 }),
      fc.nat(5),
      fc.nat(1),
      place,
      place,
      (shape, layout, axis, x, y) => {
        const geometry = new Geometry(shape, layout, axis, [16, 16]);
        const cell = geometry.fromGodot([x, y]);
        const centre = centreInGodot(layout, axis, [x, y], [1, 0.5, 1, 0.75][shape]).map((at) => 16 * at + 8);
        const plain = (pair) => pair.map((at) => at + 0);
        expect([
          cell.every(Number.isInteger),
          plain(geometry.toGodot(cell)),
          geometry.centreOf(cell),
        ]).toEqual([true, [x, y], centre]);
        expect(plain(geometry.placeAt(centre))).toEqual(plain(cell));
      },
    ),
    { seed: 1, numRuns: 1000 },
  );
});

test.each([
  ['a TileMapLayer', scene(LAYER)],
  [
    'a TileSet inside the scene',
    scene(LAYER, `${TEXTURE}\n${ATLAS}\n[sub_resource type="TileSet" id="S"]\n${SET}`, 'SubResource("S")'),
  ],
  [
    'an older TileMap',
    scene(
      `[node name="Map" type="TileMap" parent="."]\nformat = 2\nlayer_0/tile_data = PackedInt32Array(${new Int32Array(Int16Array.from(CELLS.flat()).buffer).join(', ')})`,
    ),
  ],
])('%s is written again with the same cells', async (_, text) => {
  const map = 'map m { size 2x2  pin from "levels/a.tscn" }';
  const { read } = await exported(`${LEARN} ${map}`, ['m.tscn'], { ...FILES, 'levels/a.tscn': text });
  expect(cellsInScene(read('m.tscn'))).toEqual([CELLS.map((cell) => cell.join(' ')).sort()]);
  const again = compileValid(LEARN, { ...FILES, 'levels/a.tscn': read('m.tscn') });
  expect(again.art.map(({ picture }) => picture)).toEqual(
    compileValid(LEARN, FILES).art.map(({ picture }) => picture),
  );
});

test('a TileSet is a sheet, with its custom data and alternatives', () => {
  const { art } = compileValid(
    'sheet t "set.tres"  sheet u "set.tres" set "4:3" tile a { image t(0, 0) } tile b { image t(1, 0)  mirror } tile c { image u(1, 0) }',
    FILES,
  );
  expect(art.slice(0, 2).map(propertiesOf)).toEqual([{ word: 'say "hi"\nthere' }, { list: [1, 2] }]);
  expect(art[3].picture.data.slice(0, 4)).toEqual(art[1].picture.data.slice(28, 32));
});

test('other tiles get a TileSet with custom data and collisions, and objects are markers', async () => {
  const scene = String((await exported(GAME_FILES['game.tiles'], ['m.tscn'], GAME_FILES)).read('m.tscn'));
  const [solid] = /(?<=custom_data_layer_)\d(?=\/name = "solid")/.exec(scene);
  expect(scene.match(/^.*points = .*$/gm)).toEqual([
    '1:0/0/physics_layer_0/polygon_0/points = PackedVector2Array(-4, -4, 4, -4, 4, 4, -4, 4)',
  ]);
  expect(scene).toContain(`1:0/0/custom_data_${solid} = true`);
  expect(scene).toContain('[node name="spawn" type="Marker2D" parent="Objects"]\nposition = Vector2(12, 20)');
  expect(scene.match(/^metadata\/worth = 5$/gm)).toHaveLength(3);
});

// A tile with one terrain at one corner must have it at the same point in its neighbours there.
describe.each([
  ['', 'top_left top_right bottom_right bottom_left', 'top right bottom left', 'north east south west'],
  [
    'tile_shape = 1',
    'top right bottom left',
    'top_right bottom_right bottom_left top_left',
    'north east south west',
  ],
  [
    'tile_shape = 3',
    'top top_right bottom_right bottom bottom_left top_left',
    'top_right right bottom_right bottom_left left top_left',
    'northeast east southeast southwest west northwest',
  ],
  [
    'tile_shape = 3\ntile_offset_axis = 1',
    'top_left top_right right bottom_right bottom_left left',
    'top top_right bottom_right bottom bottom_left top_left',
    'north northeast southeast south southwest northwest',
  ],
])('terrains with %j', (shape, cornerNames, sideNames, ourSides) => {
  test.each([0, 1, 2])('fit as their peering bits do, in mode %d', (mode) => {
    // Both go clockwise, and each side follows the corner of its number.
    const [corners, sides, ours] = [cornerNames, sideNames, ourSides].map((names) => names.split(' '));
    const count = corners.length;
    const bits = [...corners.map((name) => `${name}_corner`), ...sides.map((name) => `${name}_side`)];
    const lines = bits.map(
      (bit, tile) =>
        `0:0/${tile} = ${tile}\n0:0/${tile}/terrain_set = 0\n0:0/${tile}/terrains_peering_bit/${bit} = 0`,
    );
    const atlas = `${ATLAS.slice(0, ATLAS.indexOf('0:0/0'))}${lines.join('\n')}`;
    const files = {
      ...FILES,
      'set.tres': tres(`${shape}\nterrain_set_0/mode = ${mode}\nterrain_set_0/terrain_0/name = "mud"`, atlas),
    };
    const { adjacency, catalog } = compileValid(
      importFile('/files/set.tres', MAIN, undefined, memoryFiles(files)).text,
      files,
    );
    const along = (tile, side) => [
      mode !== 2 && tile === side,
      mode !== 1 && tile === count + side,
      mode !== 2 && tile === (side + 1) % count,
    ];
    for (const [side, name] of ours.entries())
      for (const tile of bits.keys()) {
        const fitting = [...bits.keys()].filter(
          (other) =>
            along(tile, side).join() ===
            along(other, (side + count / 2) % count)
              .reverse()
              .join(),
        );
        const found = catalog.variantsIn(
          adjacency.neighbors(tile, latticeOf(catalog.variants[0].art).sideNamed(name)),
        );
        expect(found.map(({ id }) => id).filter((id) => id < bits.length)).toEqual(fitting);
      }
  });
});

test.each([
  [{ 'levels/a.tscn': '[gd_scene load_steps=2 format=2]' }, 'Open its project in Godot 4'],
  [{ 'levels/a.tscn': 'RSRC\0\0\0' }, 'Save As'],
  [{ 'levels/a.tscn': `<<<<<<< HEAD\n${scene(LAYER)}` }, 'Its ending says "Godot 4 scene"'],
  [
    { 'set.tres': tres().replace('region_size = Vector2i(8, 8)', 'region_size =') },
    'line 6: expected one value',
  ],
  [{ 'project.godot': undefined }, 'project.godot'],
  [{ 'levels/a.tscn': scene(LAYER).replace('["a"]', '["a" 1]') }, 'line 5: expected a comma'],
  [{ 'levels/a.tscn': scene(`${LAYER}\nx = ${'['.repeat(1e4)}`) }, 'inside each other'],
  [
    {
      'levels/a.tscn': scene(
        LAYER.replace(
          /Packed.*/,
          packedCells([
            [-3e4, -3e4, 4, 0, 0, 0],
            [3e4, 3e4, 4, 0, 0, 0],
          ]),
        ),
      ),
    },
    'limit',
  ],
])('a bad file says what is wrong (%#)', (files, words) => {
  expect(compileText(LEARN, { ...FILES, ...files }).errors.map(({ message }) => message)).toEqual([
    expect.stringContaining(words),
  ]);
});

test('no damage to a Godot or LDtk file makes a reader throw', async () => {
  const { read } = await exported(GAME_FILES['game.tiles'], ['m.ldtk'], GAME_FILES);
  const files = { ...FILES, 'm.ldtk': String(read('m.ldtk')), 'm.ldtk-tiles.png': read('m.ldtk-tiles.png') };
  const text = `${LEARN} sheet t "set.tres"  learn l from "m.ldtk" { window 1  objects "Objects" } map m { pin from "m.ldtk" }`;
  const scraps = ['', '-1', '0', '1e9', '0.5', 'null', '"', '[', '[]', '{}', 'inf', '"x"'];
  let refused = 0;
  fc.assert(
    fc.property(
      fc.constantFrom('set.tres', 'levels/a.tscn', 'm.ldtk'),
      fc.noBias(fc.nat()),
      fc.constantFrom(...scraps),
      (name, at, scrap) => {
        const parts = files[name].split(/([\w.]+|"[^"]*")/);
        refused += Number(
          compileText(text, { ...files, [name]: parts.with(at % parts.length, scrap).join('') }).errors
            .length > 0,
        );
      },
    ),
    { seed: 2, numRuns: 600 * Number(process.env.TILEWRIGHT_FUZZ ?? 1) },
  );
  expect(refused).toBeGreaterThan(100);
});

test('custom data that Godot leaves out has its default, and a hole in an atlas is named', () => {
  const files = {
    ...FILES,
    'set.tres': tres('custom_data_layer_2/name = "solid"\ncustom_data_layer_2/type = 1'),
  };
  expect(propertiesOf(compileValid('sheet t "set.tres" tile a { image t(0, 0) }', files).art[0]).solid).toBe(
    false,
  );
  const holed = { ...FILES, 'set.tres': tres('', ATLAS.replace(/0:0\/0 =[^]*there"/, '')) };
  expect(compileText('sheet t "set.tres" tile a { image t(0, 0) }', holed).errors[0].message).toBe(
    't has no tile at (0, 0).',
  );
});

test("a layer's settings are written again, and markers stay on their cells when both are moved", async () => {
  const moved = `[node name="Moved" type="Node2D" parent="."]\nposition = Vector2(80, 0)
[node name="Ground" type="TileMapLayer" parent="Moved"]\nposition = Vector2(0, 16)\nz_index = 5\ncollision_enabled = false\ntile_map_data = ${packedCells(CELLS)}`;
  const marker = '[node name="Foe" type="Marker2D" parent="." groups=["foes"]]\nposition = Vector2(76, 52)\n';
  const { read, warnings } = await exported(
    'learn s from "levels/a.tscn" { window 1  objects "Objects" } map m { size 2x2  pin from "levels/a.tscn" }',
    ['m.tscn'],
    { ...FILES, 'levels/a.tscn': scene(moved) + marker },
  );
  const written = String(read('m.tscn'));
  expect(written).toContain('collision_enabled = false\nz_index = 5\nposition = Vector2(80, 16)');
  expect(written).toContain('[node name="Objects" type="Node2D" parent="."]\nposition = Vector2(80, 16)');
  expect(written).toContain('[node name="Foe" type="Marker2D" parent="Objects"]\nposition = Vector2(-4, 36)');
  expect(warnings.join()).toContain('The field `groups` is left out of layers and markers, such as "Foe".');
});

test('properties whose names become alike as metadata are all kept', async () => {
  const text = 'tile a { edges g  object  properties { "hit points": 3  hit_points: 4 } } map m { size 1x1 }';
  expect(String((await exported(text, ['m.tscn'])).read('m.tscn')).match(/hit_points.*/g)).toEqual([
    'hit_points_2 = 3',
    'hit_points = 4',
  ]);
});

test("a value that a field of LDtk's cannot hold is left out, with a warning", async () => {
  const textWith = (value, look) =>
    `tile ground { edges g  ${look} } tile hero { edges g  on ground  object  properties { ammo: ${value} } } map m { size 2x1  pin ground at 0, 0  pin hero at 1, 0 }`;
  const { folder } = await exported(textWith(3, 'color #0f0'), ['own.ldtk']);
  const { art, maps } = compileIn(folder, `sheet t "out/own.ldtk" ${textWith('"lots"', 'image t(0, 0)')}`);
  const warnings = [];
  const [{ content }] = await exportMap({ ...solveMap(maps[0]), tiles: art }, join(folder, 'm.ldtk'), {
    warn: (warning) => warnings.push(warning),
  });
  const [hero] = JSON.parse(content)
    .levels.at(-1)
    .layerInstances.flatMap(({ entityInstances }) => entityInstances);
  expect(hero.fieldInstances).toMatchObject([{ __type: 'Int', __value: null, realEditorValues: [] }]);
  expect(warnings).toContain(
    'm.ldtk: The field "ammo" of "hero" has the type Int, so the value "lots" is left out.',
  );
});
