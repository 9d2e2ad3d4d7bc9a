import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { exportMap } from '../../formats/export/index.js';
import { writeOutputs } from '../../host/write.js';
import { corpusPath, imported } from '../support/corpus.js';
import { compileIn } from '../support/disk.js';
import { exported } from '../support/exports.js';
import { GAME_FILES } from '../support/game.js';
import { cellsInScene } from '../support/godot.js';
import { scratchFolder } from '../support/scratch.js';
import { solveMap } from '../support/tiles.js';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

async function written({ art, errors, maps }, name) {
  expect(errors).toEqual([]);
  const [map, path] = [solveMap(maps[0]), join(scratchFolder(), name)];
  expect(map.status).toBe('solved');
  await writeOutputs(await exportMap({ ...map, tiles: art }, path), []);
  return readFileSync(path, 'utf8');
}

/** The file learned, and then pinned whole. */
function repeated(path, options = '', grid = '') {
  const learn = `${grid} learn s from "${path}" { window 1  border none  ${options} }`;
  const [{ patches }] = compileIn('.', learn).catalog.learned.values();
  // What no line pins was empty.
  const empty = patches.patches.find(({ look }) => !look.objects && !look.value.some(Boolean));
  return compileIn(
    '.',
    `${learn} map m { size ${patches.grids[0].size.join('x')}  ${empty ? `pin s(${empty.place}) at *, *` : ''}  pin from "${path}" }`,
  );
}

test.each([
  ['platformer/level/level.tscn', '', 'res://level/tileset.tres'],
  ['hexagonal_map/map.tscn', 'grid hex flat', 'res://tileset.tres'],
])('%s is written again with the same cells, on its own TileSet', async (name, grid, tileSet) => {
  const scene = await written(repeated(corpusPath('godot', name), '', grid), 'a.tscn');
  expect(cellsInScene(scene)).toEqual(cellsInScene(readFileSync(corpusPath('godot', name))));
  expect(scene.match(/(?<=path=")[^"]*/g)).toEqual([tileSet]);
});

test.each(['skeleton/level/tileset/tileset.tres', 'platformer/level/level.tscn', 'hexagonal_map/map.tscn'])(
  '%s imports, and gives a varied scene',
  async (name) => {
    const [cells] = cellsInScene(await written(imported(corpusPath('godot', name)), 'a.tscn'));
    expect(new Set(cells.map((cell) => cell.split(' ').slice(2).join())).size).toBeGreaterThan(8);
  },
);

function schemaFaults(project) {
  const { LdtkJsonRoot, otherTypes } = readJson(corpusPath('ldtk', 'JSON_SCHEMA.json'));
  const validate = new Ajv({ strict: false, allErrors: true }).compile({ ...LdtkJsonRoot, otherTypes });
  return validate(project)
    ? []
    : validate.errors.map(({ instancePath, message }) => `${instancePath} ${message}`);
}

test('a new LDtk project is valid', async () => {
  const { read } = await exported(GAME_FILES['game.tiles'], ['m.ldtk'], GAME_FILES);
  expect(schemaFaults(JSON.parse(read('m.ldtk')))).toEqual([]);
});

test.each([
  ['Typical_2D_platformer_example', 'level "World_Level_3"  objects "Entities"'],
  ['Typical_TopDown_example', 'level "World_Level_2"  objects "Entities"'],
  ['SeparateLevelFiles', 'level "World_Level_2"'],
])('a copy of %s gains its last level again', async (name, options) => {
  const path = corpusPath('ldtk', `${name}.ldtk`);
  const project = JSON.parse(await written(repeated(path, options), 'a.ldtk'));
  const contents = ({ layerInstances }) =>
    layerInstances.map(({ __identifier, entityInstances, gridTiles, intGridCsv }) => [
      __identifier,
      intGridCsv,
      gridTiles,
      entityInstances
        .map((entity) => `${entity.__identifier} ${entity.__grid} ${entity.width} ${entity.height}`)
        .sort(),
    ]);
  expect(project.levels).toHaveLength(readJson(path).levels.length + 1);
  expect(contents(project.levels.at(-1))).toEqual(contents(project.levels.at(-2)));
  // Only null makes LDtk draw an auto-layer, and its schema does not allow that.
  const ruled = project.defs.layers.flatMap(({ autoRuleGroups }, at) =>
    autoRuleGroups.length > 0 ? at : [],
  );
  expect(schemaFaults(project)).toEqual(
    ruled.map(
      (at) => `/levels/${project.levels.length - 1}/layerInstances/${at}/autoLayerTiles must be array`,
    ),
  );
  expect(JSON.parse(await written(imported(path), 'b.ldtk')).levels).toHaveLength(project.levels.length);
});

test.each([
  ['tuxemon/maps/spyder_route1.tmx', 'objects "Collisions"', 'Collisions'],
  ['mana-world/maps/007-1.tmx', 'hide "Collision"', 'Collision'],
])(
  'in %s, all that is no collision can be connected, and the export has the collisions',
  async (name, option, layer) => {
    const text = `learn s from "${corpusPath('games', name)}" { window 2  border none  ${option} }
    group blocked = s where layer "${layer}"
    map m { size 24  match weights  connect s except blocked }`;
    const { layers } = JSON.parse(await written(compileIn('.', text), 'a.tmj'));
    const { data, objects } = layers.find((each) => each.name === layer);
    expect((objects ?? data.filter(Boolean)).length).toBeGreaterThan(5);
  },
);
