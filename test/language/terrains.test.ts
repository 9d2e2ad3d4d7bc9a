import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { lackingTransitions } from '../../formats/terrains/transitions.js';
import { applyEdits } from '../../language/base/diagnostic.js';
import { complete } from '../../language/editor/completion.js';
import { formatSource } from '../../language/editor/formatter.js';
import { hoverAt } from '../../language/editor/hover.js';
import { rename } from '../../language/editor/occurrences.js';
import { editSheet } from '../../language/editor/sheet-edits.js';
import { readPng } from '../../formats/pictures/png.js';
import { exported } from '../support/exports.js';
import { quarterSheet, SHEET, SHORE, SHORE_FILES, shoreWith } from '../support/terrain-sheet.js';
import { compileText, compileValid, expectDiagnostic, solveMap } from '../support/tiles.js';

const compiled = (text, files = SHORE_FILES) => compileValid(text, files);
const socketsOf = ({ catalog }, name) =>
  catalog.variants
    .find(({ art }) => art.name === name)
    .sockets.slice(0, 4)
    .map((socket) => socket.join(' '));
function named(set, text = SHORE) {
  const { catalog, names, sets } = compiled(`${text}group g = ${set}`);
  return catalog.variantsIn(sets.of(names.scope('TileName').get('g').tiles)).map(({ art }) => art.name);
}
const diagnosed = (marked, code, besides = []) =>
  expectDiagnostic(marked, code, { files: SHORE_FILES, besides });

describe('a terrain', () => {
  test('makes a tile of each picture that is neither empty nor left out', () => {
    expect(named('shore')).toHaveLength(14);
    expect(socketsOf(compiled(SHORE), 'shore:0:0')).toEqual([
      'grass water',
      'grass grass',
      'grass water',
      'grass grass',
    ]);
  });

  test('gives maps whose pictures join up, whatever their corners, turns and mirrorings', async () => {
    const corners = fc
      .array(fc.constantFrom('g', 'w'), { minLength: 4, maxLength: 4 })
      .map((each) => each.join(''));
    const property = fc.asyncProperty(fc.array(corners, { minLength: 3, maxLength: 6 }), async (tiles) => {
      const files = { 'art.png': quarterSheet(['gggg', 'wwww', ...tiles].join(' ')) };
      const text = `${SHEET}terrain t from art(*, *) { g like art(0, 0)  w like art(1, 0)  rotate  mirror }\nmap m { size 6  weight t 1 }`;
      const { data, width } = readPng((await exported(text, ['m.png'], files)).read('m.png'));
      const red = (x, y) => data[4 * (x + y * width)];
      for (let line = 8; line < width; line += 8)
        for (let at = 0; at < width; at++)
          expect([red(line, at), red(at, line)]).toEqual([red(line - 1, at), red(at, line - 1)]);
    });
    await fc.assert(property, { seed: 1, numRuns: 12 });
  });

  test.each([
    ['by edges  art(0, 0): a b c d', ['b', 'd', 'c', 'a']],
    ['art(0, 0): a b c d  rotate', ['b c', 'a d', 'd c', 'a b']],
    ['by both  art(0, 0): a b c d e f g h', ['c d e', 'a h g', 'g f e', 'a b c']],
  ])('takes stated labels clockwise: %s', (lines, sockets) =>
    expect(
      socketsOf(compiled(shoreWith(lines)), lines.endsWith('rotate') ? 'shore:0:0@0' : 'shore:0:0'),
    ).toEqual(sockets),
  );

  test('is named whole, by place, by label and by variant', () => {
    expect([named('shore(2, 0)'), named('shore("water")')]).toEqual([['shore:2:0'], ['shore:1:1']]);
    expect(named('shore(2, 0)@90', shoreWith('rotate'))).toEqual(['shore:2:0@90']);
  });

  test('gives its plain tiles most of the weight, and fits tiles that are written by hand', () => {
    const compilation = compiled(
      `${SHORE}tile rock { edges [grass grass] } map m { pin rock at 3, 3  pin shore("water") at 9, 9 }`,
    );
    const { weights } = compilation.adjacency.rules;
    const plain = compilation.art.flatMap(({ name }, id) => (/:(1:1|5:0)/.test(name) ? weights[id] : []));
    expect((plain[0] + plain[1]) / weights.reduce((a, b) => a + b)).toBeGreaterThan(0.85);
    expect(solveMap(compilation.maps[0]).status).toBe('solved');
  });

  test('has images under a symmetry', () =>
    expect(
      solveMap(compiled(`${SHORE}map m { size 10  symmetry mirror x  pin shore(0, 0) at 2, 2 }`).maps[0])
        .status,
    ).toBe('solved'));

  test('reads back from every flat export', async () => {
    const names = ['m.json', 'm.csv', 'm.tmx', 'm.tmj'];
    const { read } = await exported(`${SHORE}map m { size 9  weight shore 1 }`, names, SHORE_FILES);
    const files = {
      ...SHORE_FILES,
      ...Object.fromEntries([...names, 'm.tileset.png'].map((name) => [name, read(name)])),
    };
    for (const name of names)
      expect([
        ...solveMap(compiled(`${SHORE}map m { size 9  pin from "${name}" }`, files).maps[0]).cells,
      ]).toEqual(JSON.parse(read('m.json')).cells);
  });
});

describe('diagnostics', () => {
  test('an unsure reading gets a hint, whose fixes take it away', () => {
    const { fixed, message } = diagnosed(shoreWith().replace('art(0..5, 0..2)', '«$&»'), 'unsure-labels');
    expect(message).toMatch(/art\(5, 2\).*north-west corner/);
    expect(fixed.toSorted()).toEqual(
      ['grass grass grass grass', 'none', 'water grass grass grass'].map((labels) =>
        shoreWith(`art(5, 2): ${labels}`),
      ),
    );
  });

  test('a transparent ground with no tile of its own is offered one', () => {
    const files = { 'art.png': quarterSheet('gggg g... gg.. ggg.') };
    const text = `${SHEET}terrain t from art(*, 0) { g like art(0, 0)  «air like transparent»  rotate }`;
    const [fixed] = expectDiagnostic(text, 'no-neighbor', {
      files,
      besides: ['unbounded-correlation'],
    }).fixed;
    expect(fixed).toContain('tile air { invisible  edges [air air]');
  });

  test('a picture with nothing at its rim is an island, and not the transparent ground', () => {
    const files = { 'art.png': quarterSheet('gggg g... gg.. ggg. g..g') };
    const text = `${SHEET}terrain t from art(*, 0) { g like art(0, 0)  «air like transparent»  art(4, 0): air air air air  rotate }`;
    expectDiagnostic(text, 'no-neighbor', { files, besides: ['unbounded-correlation'] });
    expect(compileValid(text.replace(/[«»]/g, ''), files).catalog.variants.at(-1).tile.weight).toBe(1);
  });

  test.each([
    [`${SHEET}terrain «t» from art(0, 0)`, 'like art(0, 0)'],
    [`${SHEET}terrain t from «art(0..9, 0)» { a like art(0, 0) }`, '6 columns and 3 rows'],
    [shoreWith('art«(0, 2)»: none', '0..5, 0..1'), 'none of the areas'],
    [shoreWith('by both  «art(0, 0): a b c d»'), 'has 8 labels'],
    [shoreWith('by «sides»'), 'corners, edges or both'],
    [`${SHORE}group g = «shore(5, 1)»`, 'empty or left out'],
    [`grid hex\n${SHORE.replace('shore', '«shore»')}`, 'squares'],
    [`${SHEET}sheet b "art.png" tile 8\nterrain t from art(0, 0) «b(0, 0)» { a like art(0, 0) }`, 'already'],
  ])('%s', (marked, cause) => expect(diagnosed(marked, 'bad-value').message).toContain(cause));

  test('a misspelt label is mended, in a set and in a tile', () => {
    expect(diagnosed(`${SHORE}group g = shore(«"watr"»)`, 'unknown-name').fixed).toEqual([
      `${SHORE}group g = shore("water")`,
    ]);
    const { fixed } = diagnosed(`${SHORE}tile rock { edges [«grsas» grsas] }`, 'near-miss', [
      'unbounded-correlation',
    ]);
    expect(fixed[0]).toContain('[grass grass]');
  });
});

describe('in the editor', () => {
  function atCursor(marked) {
    const compilation = compileText(marked.replace('‸', ''), SHORE_FILES);
    return [compilation, compilation.sources.main.span(marked.indexOf('‸'))];
  }
  const labels = (marked) => complete(...atCursor(marked)).items.map(({ label }) => label);
  function hover(marked) {
    const [compilation, cursor] = atCursor(marked);
    return hoverAt({ compilation, findings: [], placeOf: () => '' }, cursor).markdown;
  }

  test('completion knows the labels', () => {
    expect(labels(`${SHORE}group g = shore("‸`)).toEqual(['water', 'grass']);
    expect(labels(shoreWith('‸'))).toEqual(expect.arrayContaining(['by', 'water', 'art', 'rotate']));
    expect(labels(shoreWith('by ‸'))).toEqual(expect.arrayContaining(['corners', 'edges', 'both']));
  });

  test('a hover on a place shows that picture', () => {
    const markdown = hover(SHORE.replace('art(1, 1)', 'art(1,‸ 1)'));
    const { data } = readPng(Buffer.from(/base64,([^)]+)/.exec(markdown)[1], 'base64'));
    expect([...data.subarray(0, 3)]).toEqual([60, 130, 210]);
    expect(markdown).toContain('water water water water');
    expect(hover(SHORE.replace('0..5', '0..‸5')).match(/base64/g)).toHaveLength(18);
  });

  test('renaming a label reaches its quotes, and formatting changes nothing', () => {
    const text = `${SHORE}group g = shore("water")\n`;
    const compilation = compiled(text);
    expect(applyEdits(text, rename([compilation], { namespace: 'Socket', name: 'water' }, 'sea'))).toBe(
      text.replaceAll('water', 'sea'),
    );
    expect(formatSource(compilation.sources.main)).toBe(text);
  });
});

describe('edits from the sheet', () => {
  const after = (text, ...edits) =>
    edits.reduce((before, edit) => applyEdits(before, editSheet(compiled(before), edit)), text);
  const at = (column, row) => ({ sheet: 'art', column, row, terrain: 'shore' });

  test('an area and two plain pictures make a terrain', () => {
    const area = { columns: [0, 4], rows: [0, 2] };
    expect(after(SHEET, { action: 'like', area, ...at(1, 1) }, { action: 'like', area, ...at(5, 0) })).toBe(
      shoreWith().replace('\nterrain', '\n\nterrain').replace('art(0..5, 0..2)', 'art(0..4, 0..2) art(5, 0)'),
    );
  });

  test('a correction rewrites its own line, and a picture that is left out comes back', () => {
    const [corner, whole] = [
      { action: 'correct', spot: 2, ...at(0, 0) },
      { action: 'correct', ...at(0, 0) },
    ];
    expect(after(shoreWith(), corner)).toBe(shoreWith('art(0, 0): grass water water grass'));
    expect(after(shoreWith(), corner, corner)).toBe(shoreWith('art(0, 0): grass grass water grass'));
    expect(after(shoreWith(), corner, whole)).toBe(shoreWith('art(0, 0): none'));
    expect(after(shoreWith(), whole, whole)).toBe(shoreWith());
  });

  test('another kind keeps the stated corners', () =>
    expect(
      after(shoreWith('art(5, 0): a b c d'), { action: 'by', terrain: 'shore', kind: 'both' }),
    ).toContain('a grass b grass c grass d grass'));

  test('a tile gets the ground that it stands on, once', () => {
    const edit = { action: 'tile', ...at(5, 0) };
    expect(after(SHORE, edit, edit)).toBe(
      `${SHORE}\ntile art-5-0 { image art(5, 0)  edges [grass grass] }\n`,
    );
  });
});

test.each([
  ['corners', ['a', 'b', 'b', 'b'], 13],
  ['edges', ['a', 'b', 'a', 'b'], 13],
  ['both', ['a', 'b', 'a', 'a', 'a', 'b', 'a', 'a'], 44],
])('one transition by %s leaves the others of a whole set lacking', (kind, labels, count) =>
  expect(lackingTransitions(kind, [labels], (other) => other.join() === labels.join())).toHaveLength(count),
);
