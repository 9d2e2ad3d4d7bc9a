import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatSource } from '../../language/editor/formatter.js';
import { DomainTable } from '../../solver/propagation/domain-table.js';
import { Frame } from '../../solver/propagation/frame.js';
import { applySetup } from '../../solver/propagation/setup.js';
import { mayTouch } from '../../solver/model/rules.js';
import { listTiles } from '../../solver/base/tile-set.js';
import { importFile } from '../support/disk.js';
import { IMPORT_FILES, POMS, range, WANG_TSX, WFC } from '../support/imports.js';
import { encodePng } from '../support/pictures.js';
import { TILED_FILES } from '../support/tiled.js';
import { memoryFiles, neighbors, compileValid } from '../support/tiles.js';

/** The name plays no part in recognising the format. */
function importing(name, content?, subset?) {
  const files = { ...IMPORT_FILES, ...TILED_FILES, ...(content && { [name]: content }) };
  const { text, warnings, advice } = importFile(
    `/files/${name}`,
    '/files/out.tiles',
    subset,
    memoryFiles(files),
  );
  const compilation = compileValid(text, files);
  expect(formatSource(compilation.sources.main)).toBe(text);
  return { ...compilation, text, warnings, advice };
}
const poms = (changes) => importing('any.name', JSON.stringify({ ...POMS, ...changes }));

describe('POMS JSON', () => {
  test('keeps names, weights and art, with paths from the output', () => {
    const { art, adjacency, warnings } = importing('poms.json');
    expect([
      art.map(({ name }) => name),
      [...adjacency.rules.weights],
      art[2].picture.data[1],
      warnings,
    ]).toEqual([['sea', 'tall grass', 'rock'], [2.5, 1, 1], 118, []]);
    expect(
      importFile('/files/poms.json', '/files/deep/out.tiles', undefined, memoryFiles(IMPORT_FILES)).text,
    ).toContain('"../sheet.png"');
  });

  test('any relation comes back exactly, in 3D with y and z exchanged', () => {
    fc.assert(
      fc.property(
        fc.uniqueArray(fc.tuple(fc.nat(3), fc.nat(3), fc.nat(2)), { selector: String, maxLength: 40 }),
        (pairs) => {
          const rule = pairs.flatMap(([a, b, axis]) => [
            [a, b, 2 * axis, 1],
            [b, a, 2 * axis + 1, 1],
          ]);
          const {
            adjacency: { rules },
            maps,
          } = poms({ rule, size: [2, 3, 4], constraint: [] });
          const found = [0, 4, 2].flatMap((side, axis) =>
            [0, 1, 2, 3].flatMap((a) =>
              [0, 1, 2, 3].flatMap((b) => (mayTouch(rules, a, side, b) ? `${a},${b},${axis}` : [])),
            ),
          );
          expect([found.sort(), maps[0].problem.size]).toEqual([pairs.map(String).sort(), [2, 4, 3]]);
        },
      ),
      { seed: 12, numRuns: 60 },
    );
  });

  test('any list of constraints leaves each cell what it would have there', () => {
    const span = (length) =>
      fc.oneof(
        fc.constant([]),
        fc.tuple(fc.integer({ min: -length, max: length - 1 })),
        fc.nat(length - 1).map((from) => [from, from + 1]),
        fc.nat(length - 1).map((from) => [from, 0]),
      );
    const constraints = fc.array(
      fc.record({
        type: fc.constantFrom('remove', 'quiltAdd', 'quiltForce', 'quiltPin'),
        range: fc.record({
          tile: fc.constantFrom([1, 2], [2], [3], [1, 3], [2, 0]),
          x: span(3),
          y: span(2),
          z: fc.constant([]),
        }),
      }),
      { maxLength: 3 },
    );
    const within = ([from = 0, to], at, length) =>
      at >= (from < 0 ? from + length : from) && at < (to || length);
    fc.assert(
      fc.property(constraints, (constraint) => {
        const open = Object.fromEntries(['x+', 'x-', 'y+', 'y-'].map((face) => [face, { type: 'none' }]));
        const { problem } = poms({ constraint, size: [3, 2, 1], boundaryCondition: open }).maps[0];
        const table = new DomainTable(problem.rules);
        const { domains, held } = applySetup(problem, table, Frame.ofMap(problem));
        for (let cell = 0; cell < 6; cell++) {
          const here = constraint.filter(
            ({ range: { x, y } }) => within(x, cell % 3, 3) && within(y, Math.floor(cell / 3), 2),
          );
          const keeps = (tile) =>
            here.reduce((kept, { type, range: { tile: tiles } }) => {
              const named = within(tiles, tile + 1, 4);
              return {
                remove: kept && !named,
                quiltAdd: kept || named,
                quiltForce: named && !within(tiles, tile + 2, 4),
                quiltPin: kept,
              }[type];
            }, true);
          expect([listTiles(table.tilesOf(domains[cell])), held[cell] === 1]).toEqual([
            [0, 1, 2].filter(keeps),
            here.some(({ type }) => type === 'quiltPin'),
          ]);
        }
      }),
      { seed: 13, numRuns: 200 },
    );
  });

  test('a held frame means an open boundary', () => {
    const frame = [range([], [0, 1]), range([], [-1]), range([], [], [0, 1]), range([], [], [-1])].map(
      (each) => ({ type: 'quiltPin', range: each }),
    );
    expect(poms({ constraint: frame }).text).toContain('map main {\n  size 6x5\n}');
  });

  test('what is lost is named', () => {
    const { warnings } = poms({
      name: ['0', 'a', 'a', 'b`'],
      rule: [[1, 2, 0, 1]],
      constraint: [{ type: 'spin', range: {} }],
      tileset: { ...POMS.tileset, image: 'gone.png' },
    });
    expect(warnings.join(' ')).toMatch(
      /renamed to a_2.*renamed to b_.*1 rules are left out.*gone\.png.*"spin"/,
    );
  });
});

describe('WFC XML', () => {
  test('each letter gives its variants, each with the full weight', () => {
    const { catalog, adjacency } = importing('set.xml');
    expect([...catalog.declared.values()].map(({ variants }) => variants.length)).toEqual([1, 2, 2, 4, 4, 8]);
    expect([...adjacency.rules.weights]).toEqual([0.5, ...Array(20).fill(1)]);
  });

  test('a line holds under every turn and mirror', () => {
    // "f 5" is f turned counter-clockwise, then mirrored: @m90. "l 1" is @270, and its mirror image is @0.
    const compilation = importing('set.xml');
    expect(neighbors(compilation, 'f@m90', 'east')).toEqual(['l@270']);
    expect(neighbors(compilation, 'f@m180', 'south')).toEqual(['l@0']);
    expect(neighbors(compilation, 'f@270', 'west')).toEqual(['l@0']);
  });

  test('unique gives a tile for each variant, with the same pairs', () => {
    const [turned, unique] = [
      importing('set.xml'),
      importing('set.xml', WFC.replace('<set>', '<set unique="True">')),
    ];
    expect([neighbors(unique, 'f 5', 'east'), neighbors(unique, 'f 6', 'south'), unique.art.length]).toEqual([
      ['l 1'],
      ['l 0'],
      turned.art.length,
    ]);
    expect(unique.warnings).toEqual([expect.stringContaining('21 tiles have no picture')]);
  });

  test('a vertical line puts its left tile on top, under every turn and mirror', () => {
    const compilation = importing(
      'set.xml',
      WFC.replace(
        '</neighbors>',
        '<vertical left="f" right="l 1"/><vertical left="x" right="x"/><diagonal/></neighbors>',
      ),
    );
    expect(['f@0', 'f@90', 'f@m0'].map((name) => neighbors(compilation, name, 'down'))).toEqual([
      ['l@270'],
      ['l@0'],
      ['l@0'],
    ]);
    expect([compilation.maps[0].problem.size[2], compilation.warnings]).toEqual([
      6,
      [expect.stringContaining('<diagonal>')],
    ]);
  });

  test('a subset keeps its tiles', () =>
    expect(importing('set.xml', undefined, 'Plain').art.map(({ name }) => name)).toEqual(['x']));
});

describe('Wang tiles', () => {
  test('corner, edge and mixed sets become sockets, with probabilities', () => {
    expect(importing('wang.tsx').text).toContain(
      'tile t1 { image art(1, 0)  weight 0.125  north: [unset `Deep water`]  east: [`Deep water` `Deep water`]  south: [Grass `Deep water`]  west: [unset Grass] }',
    );
    expect(importing('wang.tsx', undefined, 'Edges').text).toContain('north south: Road  east west: unset');
    expect(importing('wang.tsx', undefined, 'Both').text).toContain('north: [a a b]  east: [b a a]');
  });

  test('the colour key is kept, and what is lost is named', () => {
    const keyed = encodePng(Array(4).fill(Array(4).fill([255, 0, 255, 255])));
    const { advice, warnings } = importing('wang.tsx');
    expect(
      compileValid(importing('wang.tsx').text, { ...IMPORT_FILES, 'sheet.png': keyed }).art[0].picture.data,
    ).toEqual(new Uint8Array(16));
    expect([advice, ...warnings].join(' ')).toMatch(/"Edges", "Both".*2 tiles are left out/);
  });

  test.each([
    ['rotate="1"', '0 90 180 270'],
    ['hflip="1"', '0 m0'],
    ['vflip="1"', '0 m180'],
    ['hflip="1" vflip="1"', '0 180 m0 m180'],
    ['vflip="1" rotate="1"', '0 90 180 270 m0 m90 m180 m270'],
  ])('transformations %s', (attributes, allowed) => {
    const { art, maps } = importing(
      'wang.tsx',
      WANG_TSX.replace('<wangsets>', `<transformations ${attributes}/><wangsets>`),
      'Edges',
    );
    const banned = maps[0].problem.setup.flatMap(({ tiles }) => listTiles(tiles));
    expect(
      art
        .filter(({ invisible }, tile) => !invisible && !banned.includes(tile))
        .map(({ name }) => name.slice(3))
        .join(' '),
    ).toBe(allowed);
  });

  test('the forms from before Tiled 1.5 give the same sockets, in XML and in JSON', () => {
    const sheet = { tilewidth: 2, tileheight: 2, image: 'sheet.png' };
    const xml = (body) =>
      `<tileset tilewidth="2" tileheight="2"><image source="sheet.png"/>${body}</tileset>`;
    const socketsOf = (content) =>
      importing('old', typeof content === 'string' ? content : JSON.stringify(content))
        .catalog.variants[0].sockets.slice(0, 4)
        .map(String);
    const [a, b] = [{ name: 'a' }, { name: 'b' }];
    for (const terrains of [
      xml(
        '<terraintypes><terrain name="a"/><terrain name="b"/></terraintypes><tile id="1" terrain="0,1,,0"/>',
      ),
      { ...sheet, terrains: [a, b], tiles: { 1: { terrain: [0, 1, -1, 0] } } },
    ])
      expect(socketsOf(terrains)).toEqual(['b,a', 'a,unset', 'unset,a', 'a,b']);
    for (const mixed of [
      xml(
        '<wangsets><wangset><wangedgecolor name="a"/><wangcornercolor name="b"/><wangtile tileid="1" wangid="0x111"/></wangset></wangsets>',
      ),
      {
        ...sheet,
        wangsets: [
          {
            edgecolors: [a],
            cornercolors: [b],
            wangtiles: [{ tileid: 1, wangid: [1, 1, 1, 0, 0, 0, 0, 0] }],
          },
        ],
      },
    ])
      expect(socketsOf(mixed)).toEqual(['b,a,unset', 'unset,unset,unset', 'unset,unset,unset', 'unset,a,b']);
  });

  test('a .tsj with a collection of pictures', () => {
    const tsj = {
      tilewidth: 4,
      tileheight: 4,
      tiles: [
        { id: 7, image: 'thing.png' },
        { id: 8, image: 'sheet.png', x: 1, y: 1, width: 2, height: 1 },
      ],
      wangsets: [
        {
          name: 'w',
          type: 'edge',
          colors: [{ name: 'a' }],
          wangtiles: [7, 8].map((tileid) => ({ tileid, wangid: [1, 0, 1, 0, 1, 0, 1, 0] })),
        },
      ],
    };
    expect(
      importing('w.tsj', JSON.stringify(tsj)).art.map(({ picture }) => [picture.width, picture.data[0]]),
    ).toEqual([
      [4, 100],
      [2, 37],
    ]);
  });

  test('a 4×4 sheet has its flags read', () => {
    const { catalog, warnings } = importing('wang.png');
    expect([...catalog.declared.values()].map(({ weight, variants }) => [weight, variants.length])).toEqual([
      [100, 1],
      [255, 4],
    ]);
    expect(warnings).toEqual([expect.stringContaining('(2, 0)')]);
  });
});

test('a map or a table becomes a sample', () =>
  expect([importing('map.tmx').art.length, importing('table.csv').art.length]).toEqual([7, 2]));

test.each([
  ['not recognised', 'hello'],
  ['not recognised', '<html/>'],

  ['line 2', '{ "rule":\n [1] x'],
  ['rule[0]', JSON.stringify({ ...POMS, rule: [[9, 1, 0, 1]] })],
  ['weight[1]', JSON.stringify({ ...POMS, weight: [1, '0,5'] })],
  ['decimal comma: write 0.5', WFC.replace('0.5', '0,5')],
  ['symmetry "Q"', WFC.replace('"X"', '"Q"')],
  ['no Wang set', TILED_FILES['sets/ground.tsx']],
  ['is empty. Label its tiles', WANG_TSX.replace(/<wangtile [^>]*>/g, '')],
])('a bad file is told: %s', (cause, content) => expect(() => importing('bad', content)).toThrow(cause));
