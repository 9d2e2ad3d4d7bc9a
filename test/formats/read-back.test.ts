import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { exportMap } from '../../formats/export/index.js';
import { lowerMapsOf } from '../../language/compile/maps.js';
import { layersUnder } from '../../solver/model/layers.js';
import { GAME_FILES } from '../support/game.js';
import { compileValid, solveMap } from '../support/tiles.js';

const NAMES = ['a', 'b c', '<&">', '=1+1', '01', '1', 'é,;', "'x", 'Objects', '__proto__'];

const tiles = fc.record({
  look: fc.constantFrom(
    'color #f00',
    'color #0000ff80',
    'invisible',
    'image t(0, 0)',
    'image t(1, 0)',
    'image p(2, 0)',
  ),
  turns: fc.constantFrom('', '', 'rotate', 'mirror'),
  size: fc.constantFrom('', '', '', 'size 1x2', 'size 2x2'),
  ground: fc.constantFrom('', '', 'on ground'),
  object: fc.constantFrom('', '', 'object'),
  properties: fc.constantFrom('', '', 'properties { solid: true }', 'properties { name: "a" }'),
});
const files = fc.record({
  grid: fc.constantFrom('square', 'square', 'hex', 'hex flat'),
  names: fc.shuffledSubarray(NAMES, { minLength: 4, maxLength: 4 }),
  ground: fc.constantFrom('color #0f0', 'image t(0, 0)'),
  tiles: fc.array(tiles, { minLength: 1, maxLength: 4 }),
  boundary: fc.constantFrom('open', 'wrap'),
  isLayered: fc.boolean(),
  embed: fc.boolean(),
});

function textOf({ boundary, grid, ground, names, tiles, isLayered }, statement = '') {
  const declared = tiles.map(({ look, size, ...others }, at) => {
    const isPiece = size && !look.startsWith('image');
    return `tile \`${names[at]}\` { edges g  ${look} ${isPiece ? size : ''} ${Object.values(others).join(' ')} }`;
  });
  return `grid ${grid}  sheet t "art/two.tsx"  sheet p "art/two.png" tile 8  tile ground { edges g  ${ground} } ${declared.join('\n')}
    map low { size 6x4  boundary ${boundary}  ${statement} } ${isLayered ? `map top { over low  boundary ${boundary}  ${statement} }` : ''}`;
}

function solved(text, given, seed) {
  const { art, maps } = compileValid(text, given);
  const map = maps.at(-1);
  const result = solveMap(map, { seed, below: lowerMapsOf(map, maps, seed) });
  return { ...result, tiles: art, name: map.name, under: layersUnder(result) };
}

async function withExport(given, map, ending, options?) {
  const written = { ...given };
  for (const { content, path } of await exportMap(map, `/files/out/m.${ending}`, options)) {
    const parts = typeof content === 'string' || content instanceof Uint8Array ? [content] : [...content];
    written[path.replace('/files/', '')] = Buffer.concat(parts.map((part) => Buffer.from(part)));
  }
  return written;
}

test.each(['tmx', 'tmj', 'tscn', 'ldtk', 'json', 'csv'])(
  'every .%s reads back, over grids, layers, pieces, objects and awkward names',
  async (ending) => {
    await fc.assert(
      fc.asyncProperty(fc.noBias(files), async (file) => {
        const wanted = {
          ...file,
          grid: ending === 'ldtk' ? 'square' : file.grid,
          isLayered: file.isLayered && ending !== 'csv',
        };
        // Two tiles with one gid and nothing else to them are the same to Tiled.
        const plain = file.tiles.filter(
          ({ look, object, properties }) => look.startsWith('image t') && !object && !properties,
        );
        const cells = [file.ground, ...plain.map(({ ground, look }) => look + ground)];
        fc.pre(new Set(cells).size === cells.length);
        const map = solved(textOf(wanted), GAME_FILES, 1);
        const written = await withExport(GAME_FILES, map, ending, file);
        const again = solved(textOf(wanted, `pin from "out/m.${ending}"`), written, 2);
        const namesIn = ({ cells, tiles, under = [] }) =>
          [...under, { cells }].map((layer) =>
            Array.from(layer.cells, (tile) => tiles[tile]?.name).join(' '),
          );
        expect(namesIn(again)).toEqual(namesIn(map));
      }),
      { seed: 3, numRuns: 120 * Number(process.env.TILEWRIGHT_FUZZ ?? 1) },
    );
  },
);

test.each([
  ['1,2', 'x'],
  ['a b', 'a  b'],
  [' a', 'a'],
  ['"a"', 'a'],
  ['１', '1'],
  ['=a b', '=a  b'],
])('a .csv tells the names %j and %j apart', async (...names) => {
  const textWith = (line) =>
    `${names.map((name) => `tile \`${name}\` { edges g }`).join('  ')}  map m { size 6x5  ${line} }`;
  const map = solved(textWith(''), {}, 1);
  expect(new Set(map.cells).size).toBe(2);
  const written = await withExport({}, map, 'csv');
  expect(solved(textWith('pin from "out/m.csv"'), written, 2).cells).toEqual(map.cells);
});

/** Its cells differ in what no picture shows: air, a hidden layer, and objects that differ in one thing each. */
const SAMPLE = {
  ...GAME_FILES,
  'sample.tmx': `<map orientation="orthogonal" width="8" height="2" tilewidth="8" tileheight="8">
    <tileset firstgid="1" source="art/two.tsx"/>
    <layer name="Ground" width="8" height="2"><data encoding="csv">0,0,1,1,1,1,1,1,1,1,1,1,2,2147483650,0,1</data></layer>
    <layer name="Collision" width="8" height="2"><data encoding="csv">0,0,0,0,0,0,0,0,3,3,0,0,0,0,3,0</data></layer>
    <objectgroup name="Things">
      <object id="1" type="trap" x="16" y="0" width="16" height="8"/>
      <object id="2" type="trap" name="pit" x="32" y="0" width="8" height="8"/>
      <object id="3" type="trap" x="40" y="0" width="8" height="8"><properties><property name="hit points" type="int" value="3"/></properties></object>
      <object id="4" x="48" y="0" width="8" height="8"/>
    </objectgroup></map>`,
};
const learnedText = (statement) =>
  `learn s from "sample.tmx" { window 1  border wrap  hide "Collision"  objects "Things" }  map m { size 16x8  ${statement} }`;

describe.each(['pin from', 'frozen'])('`%s`', (statement) => {
  test.each(['tmx', 'tscn', 'ldtk'])('tells learned tiles that look alike apart in a .%s', async (ending) => {
    const map = solved(learnedText(''), SAMPLE, 1);
    expect(new Set(map.cells).size).toBe(map.tiles.filter(({ value }) => value).length);
    const written = await withExport(SAMPLE, map, ending);
    expect(solved(learnedText(`${statement} "out/m.${ending}"`), written, 2).cells).toEqual(map.cells);
  });
});

test('the empty cells of a frozen level that was drawn in Tiled stay air', () => {
  const text = learnedText('frozen "sample.tmx"').replace('16x8', '8x2');
  for (const seed of [1, 2, 3]) {
    const { cells, tiles } = solved(text, SAMPLE, seed);
    expect(Array.from(cells, (tile) => tiles[tile].value[0]).join()).toBe(
      '0,0,1,1,1,1,1,1,1,1,1,1,2,2147483650,0,1',
    );
  }
});

test.each(['|', ',', ';'])('a text level with a wall of %s reads back', async (wall) => {
  const textWith = (line) =>
    `tile \`${wall}\` { edges g  weight 0 }  tile \`.\` { edges g }  map m { size 5x3  ${line} }`;
  const map = solved(textWith(`pin \`${wall}\` at 2, *`), {}, 1);
  const written = await withExport({}, map, 'txt');
  expect(solved(textWith('pin from "out/m.txt"'), written, 2).cells).toEqual(map.cells);
});

test('a text level with a ragged outline has no title to warn of', () => {
  const level = '########\n#..#...#\n#..$...#\n#...####\n#@..#\n#####\n';
  expect(compileValid('learn s from "a.txt" { window 1 }', { 'a.txt': level }).warnings).toEqual([]);
});
