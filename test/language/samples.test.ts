import { describe, expect, test } from 'vitest';
import { comparingWith } from '../../formats/samples/likeness.js';
import { isTextLevel } from '../../formats/samples/text-level.js';
import { storeRules } from '../../library/store-rules.js';
import { generate } from '../../library/solver.js';
import { importFile } from '../support/disk.js';
import { difference, drawnByTiled, exported, lacksTiled } from '../support/exports.js';
import { readPng } from '../../formats/pictures/png.js';
import { letterPng } from '../support/pictures.js';
import { GROUND, layer, TILED_FILES, tmx, TOP } from '../support/tiled.js';
import {
  compileText,
  compileValid,
  expectDiagnostic,
  MAIN,
  memoryFiles,
  solveMap,
} from '../support/tiles.js';

const SIDE = [
  '........................................',
  '........................................',
  '........................................',
  '............#..............#............',
  '......#.....#.......#......#.....#......',
  '......#.....#.......#......#.....#......',
  '################..############..########',
];
const ROOMS = [
  '################',
  '#....######....#',
  '#....######....#',
  '#..............#',
  '#....######....#',
  '##.#########.###',
  '##.#########.###',
  '##.####......###',
  '#...###......###',
  '#............###',
  '#...###......###',
  '################',
];
const rowsOf = ({ art }, { cells, size: [width, height] }) =>
  Array.from({ length: height }, (_, y) =>
    Array.from(cells.subarray(y * width, (y + 1) * width), (tile) => art[tile].value).join(''),
  );

function levelIn(content, options = '') {
  const { catalog, errors, warnings } = compileText(`learn l from "l.txt" { window 1 ${options} }`, {
    'l.txt': content,
  });
  const [learned] = catalog.learned.values();
  const values = new Map(learned?.patches.patches.map(({ look, symbol }) => [symbol, look.value]));
  const [{ cells, size } = { cells: [], size: [] }] = learned?.patches.grids ?? [];
  return {
    size,
    cells: Array.from(cells, (symbol) => values.get(symbol)),
    told: [...errors, ...warnings].map(({ message }) => message).join(),
  };
}

describe('a text level', () => {
  test.each([
    ['ab\ncd\n', 'abcd'],
    ['\ufeffab  \r\ncd\r\n\r\n', 'abcd'],
    ['a\n b\n', 'a  b'],
    ['\n #\n', '   #'],
    ['<a\n[]', '<a[]'],
    ['e\u0301👍🏽\n"\\', 'é👍🏽"\\'],
  ])('%j has a character in each cell', (content, cells) => {
    const level = levelIn(content);
    expect([level.size, level.cells.join(''), level.told]).toEqual([[2, 2, 1], cells, '']);
  });

  test.each([
    ['+--+\n|..|\n|..|\n+--+', true],
    ['..,,..,\n.,...,.\n,,,....', true],
    ['wall,floor\nfloor,wall', false],
    ['#\t.\n.\t#', false],
    ['a,b,c\na,b', false],
  ])('is told from a table: %j', (text, isLevel) => expect(isTextLevel(text, '/l.txt')).toBe(isLevel));

  test.each([
    ['My level\n####\n#..#\n####', '', 'Line 1 '],
    ['##\n..\n\n##\n..', '', 'Line 3 is empty'],
    ['##\n#\t.\n##', '', 'Line 2 has a tab'],
    ['##\n..\n\n##', 'depth 2', 'parts of 2, 1 lines'],
    [`${'#'.repeat(3000)}\n`.repeat(2) + '#\n'.repeat(3000), '', 'the limit is 4,194,304'],
  ])('that is odd gets told: %#', (content, options, cause) =>
    expect(levelIn(content, options).told).toContain(cause),
  );

  test('is exported, and reads back with its spaces', async () => {
    const files = { 'l.txt': SIDE.join('\n').replaceAll('.', ' ') };
    const rules = 'learn l from "l.txt"\nmap m { size 20x7  boundary l.border  count l(" ") 9..*';
    const written = String((await exported(`${rules} }`, ['m.txt'], files)).read('m.txt'));
    expect(written).toMatch(/^([# ]{20}\n){7}$/);
    const again = compileValid(`${rules}  seed 9  pin from "m.txt" }`, { ...files, 'm.txt': written });
    expect(`${rowsOf(again, solveMap(again.maps[0])).join('\n')}\n`).toBe(written);
  });

  test('cannot hold a long name', () =>
    expect(exported('tile wall { edges a }', ['m.txt'])).rejects.toThrow('the tile wall'));
});

describe('a drawn map', () => {
  test.each([
    ['names.json', '{"size":[2,1,1],"tiles":["01","1"],"cells":[1,0]}'],
    ['names.csv', '1,01'],
  ])('%s means the tile with exactly its name', (name, content) => {
    const { maps } = compileValid(
      `tile \`01\` { edges g } tile \`1\` { edges g } map m { size 2x1  pin from "${name}" }`,
      { [name]: content },
    );
    for (const seed of [1, 2, 3, 4]) expect([...solveMap(maps[0], { seed }).cells]).toEqual([1, 0]);
  });

  test('whose empty line makes layers tells a flat map so', () => {
    const text = 'tile a { edges g } tile b { edges g } map m { size 2x4  pin b at b in «"p.csv"» }';
    expect(
      expectDiagnostic(text, 'left-out', { files: { 'p.csv': 'b,b\nb,b\n\na,a\na,b' } }).message,
    ).toContain('2 layers');
  });
});

describe('the layers of a Tiled sample', () => {
  const solid = '<properties><property name="note" value="a &lt; b"/></properties>';
  const objects = `<objectgroup name="Collisions" color="#ff0000">
    <object id="1" type="wall" x="0" y="0" width="12" height="4">${solid}</object>
    <object id="2" type="wall" x="12" y="4" width="8" height="4" rotation="90">${solid}</object>
    <object id="3" name="spawn" x="1" y="9"><point/></object>
    <object id="4" type="pit" x="4" y="4"><polygon points="0,0 5,0 0,5"/></object>
    <object id="5" x="0" y="0"><polyline points="0,0 9,9"/></object></objectgroup>`;
  const files = {
    ...TILED_FILES,
    'map.tmx': tmx(
      layer('Ground', GROUND) +
        layer('Top', TOP) +
        layer('Collision', TOP.toReversed().fill(1, 0, 2)) +
        objects,
    ),
  };
  const learning = (options) => `learn s from "map.tmx" { ${options} }\nmap m { size 3  boundary s.border }`;
  const layersOf = async (options) =>
    JSON.parse((await exported(learning(options), ['m.tmj'], files)).read('m.tmj')).layers;

  test.each(['layer "Ground" "Top"', 'layer "Top"  layer "Ground"'])('%s takes both', async (options) =>
    expect((await layersOf(options)).map(({ data, name }) => [name, data])).toEqual([
      ['Ground', GROUND],
      ['Top', TOP],
    ]),
  );

  test('`hide` exports a layer, but does not draw it', async () => {
    const [hidden, without] = await Promise.all(
      ['hide "Collision"', 'layer "Ground" "Top"'].map((options) =>
        exported(learning(options), ['m.png', 'm.tmx'], files),
      ),
    );
    expect(hidden.read('m.png')).toEqual(without.read('m.png'));
    expect((await layersOf('hide "Collision"'))[2]).toMatchObject({
      visible: false,
      data: [1, 1, 0, 0, 5, 0, 0, 0, 0],
    });
    if (!lacksTiled())
      expect(difference(drawnByTiled(hidden.path('m.tmx')), readPng(hidden.read('m.png')))).toBe(0);
  });

  test('`objects` come back as rectangles over the cells that they covered, with their properties', async () => {
    const { read, warnings } = await exported(learning('objects "Collisions"'), ['m.tmj', 'm.tmx'], files);
    const { color, objects: written } = JSON.parse(read('m.tmj')).layers.at(-1);
    expect(
      written
        .map(({ height, name, type, width, x, y }) => [type || name, x, y, width, height].join(' '))
        .sort(),
    ).toEqual(['pit 4 4 4 4', 'spawn 2 10 0 0', 'wall 0 0 12 4', 'wall 8 4 4 8']);
    expect([color, written[0].properties[0].value]).toEqual(['#ff0000', 'a < b']);
    expect(String(read('m.tmx')).match(/<object /g)).toHaveLength(4);
    expect(warnings).toEqual([expect.stringContaining('1 cover no cell')]);
  });

  test.each(['layer "Ground" "Gone"', 'hide "Gone"', 'objects "Gone"'])(
    '%s names the layers that there are',
    (options) =>
      expect(compileText(learning(options), files).errors[0].message).toMatch(
        /layer named "Gone", only "(Ground|Collisions)"/,
      ),
  );

  test('import hides collisions, learns their objects, and tells of the properties that it copies', () => {
    const named = files['map.tmx'].replace(
      '<tileset',
      '<properties><property name="id" value="yard"/></properties><tileset',
    );
    const { text, warnings } = importFile(
      '/files/map.tmx',
      MAIN,
      undefined,
      memoryFiles({ ...files, 'map.tmx': named }),
    );
    expect(text).toContain('hide "Collision"  objects "Collisions"');
    expect(warnings.join()).toContain('copied into every Tiled export: "id"');
  });
});

describe('match sample', () => {
  const files = { 'l.txt': ROOMS.join('\n') };
  const textWith = (lines, before = '') =>
    `${before}\nlearn l from "l.txt" { window 1  border none }\nmap m { size 32  ${lines} }`;
  function distanceWith(lines, seed) {
    const { catalog, maps } = compileValid(textWith(lines), files);
    const [
      {
        patches: { grids, patches },
      },
    ] = catalog.learned.values();
    const { cells, size } = solveMap(maps[0], { seed });
    return comparingWith(grids[0])({ size, cells: Uint32Array.from(cells, (tile) => patches[tile].symbol) })
      .distance;
  }

  test.each([1, 2, 3])('brings the patches much nearer than `match weights` does, for seed %i', (seed) =>
    expect(distanceWith('match sample', seed)).toBeLessThan(0.25 * distanceWith('match weights', seed)),
  );

  test.each([
    ['connect l(".")  symmetry mirror x  retouch { pin l("#") at 3, 3 }', ''],
    ['boundary wrap  count gold 3', 'tile gold { weight 0 } allow gold beside l(".")'],
    ['', 'grid hex'],
    ['size endless', ''],
  ])('works with %s %s', (lines, before) =>
    expect(solveMap(compileValid(textWith(`match sample  ${lines}`, before), files).maps[0]).status).toBe(
      'solved',
    ),
  );

  test('is format 3, and gives the same map from compiled rules', async () => {
    const compilation = compileValid(textWith('match sample'), files);
    const rules = JSON.parse(JSON.stringify(storeRules(compilation)));
    expect(rules.format).toBe(3);
    expect([...(await generate(rules)).cells]).toEqual([...solveMap(compilation.maps[0]).cells]);
  });

  test('needs a sample', () =>
    expect(expectDiagnostic('tile a { edges a } map m { «match sample» }', 'bad-value').fixed[0]).toContain(
      'match weights',
    ));
});

describe('import', () => {
  function imported(name, content) {
    const { text, warnings } = importFile(
      `/files/${name}`,
      MAIN,
      undefined,
      memoryFiles({ [name]: content }),
    );
    const compilation = compileValid(text, { [name]: content });
    return { compilation, text, warnings, solved: (seed) => solveMap(compilation.maps[0], { seed }) };
  }

  test.each([
    ['side.txt', SIDE.join('\n')],
    ['side.png', letterPng(...SIDE)],
  ])('keeps the ground, the sky and the height of %s', (name, content) => {
    const { compilation, solved, text } = imported(name, content);
    expect(text).toContain('side view');
    for (const { cells, size } of [1, 2, 3].map(solved)) {
      const isSky = [...cells].map((tile) => compilation.art[tile].value === compilation.art[cells[0]].value);
      expect(size).toEqual([40, 7, 1]);
      expect(isSky.slice(0, 40)).not.toContain(false);
      // No block floats.
      expect(isSky.filter((sky, cell) => !sky && isSky[cell + 40])).toEqual([]);
      expect(isSky.slice(-40).filter(Boolean).length).toBeLessThan(12);
    }
  });

  test('keeps the walls and the rooms of an interior', () => {
    const { compilation, solved } = imported('rooms.csv', ROOMS.map((row) => [...row].join()).join('\n'));
    const rows = rowsOf(compilation, solved(1));
    expect([rows[0], rows.at(-1), ...rows.map((row) => row[0] + row.at(-1))].join('')).toMatch(/^#+$/);
    const patchesOf = (lines) =>
      lines.slice(2).flatMap((_, y) =>
        [...lines[0].slice(2)].map((__, x) =>
          lines
            .slice(y, y + 3)
            .map((line) => line.slice(x, x + 3))
            .join(),
        ),
      );
    expect(patchesOf(ROOMS)).toEqual(expect.arrayContaining([...new Set(patchesOf(rows))]));
  });

  test('refuses prose', () =>
    expect(() => imported('notes.txt', 'Things to do\nDraw the second level of the game\nSleep')).toThrow(
      'not recognised',
    ));
});
