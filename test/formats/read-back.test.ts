import fc from 'fast-check';
import { expect, test } from 'vitest';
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
  size: fc.constantFrom('', '', '', 'size 1x2'),
  ground: fc.constantFrom('', '', 'on ground'),
  object: fc.constantFrom('', '', 'object'),
  properties: fc.constantFrom('', '', 'properties { solid: true }', 'properties { name: "a" }'),
});
const files = fc.record({
  grid: fc.constantFrom('square', 'square', 'hex', 'hex flat'),
  names: fc.shuffledSubarray(NAMES, { minLength: 4, maxLength: 4 }),
  ground: fc.constantFrom('color #0f0', 'image t(0, 0)'),
  tiles: fc.array(tiles, { minLength: 1, maxLength: 4 }),
  isLayered: fc.boolean(),
  embed: fc.boolean(),
});

function textOf({ grid, ground, names, tiles, isLayered }, statement = '') {
  const declared = tiles.map(({ look, size, ...others }, at) => {
    const isPiece = size && grid === 'square' && !look.startsWith('image');
    return `tile \`${names[at]}\` { edges g  ${look} ${isPiece ? size : ''} ${Object.values(others).join(' ')} }`;
  });
  return `grid ${grid}  sheet t "art/two.tsx"  sheet p "art/two.png" tile 8  tile ground { edges g  ${ground} } ${declared.join('\n')}
    map low { size 5x4  ${statement} } ${isLayered ? `map top { over low  ${statement} }` : ''}`;
}

function solved(text, given, seed) {
  const { art, maps } = compileValid(text, given);
  const map = maps.at(-1);
  const result = solveMap(map, { seed, below: lowerMapsOf(map, maps, seed) });
  return { ...result, tiles: art, name: map.name, under: layersUnder(result) };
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
        const written = { ...GAME_FILES };
        for (const { content, path } of await exportMap(map, `/files/out/m.${ending}`, file)) {
          const parts =
            typeof content === 'string' || content instanceof Uint8Array ? [content] : [...content];
          written[path.replace('/files/', '')] = Buffer.concat(parts.map((part) => Buffer.from(part)));
        }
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
