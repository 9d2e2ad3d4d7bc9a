import { expect, test } from 'vitest';
import { propertiesOf } from '../../formats/properties.js';
import { applyEdits } from '../../language/base/diagnostic.js';
import { complete } from '../../language/editor/completion.js';
import { hoverAt } from '../../language/editor/hover.js';
import { rename } from '../../language/editor/occurrences.js';
import { GAME_FILES } from '../support/game.js';
import { TILED_FILES } from '../support/tiled.js';
import { compileText, compileValid, expectDiagnostic, MAIN } from '../support/tiles.js';

const TILES = `tile a { edges g  properties { solid: true  sound: "thud"  open: 0 } }
tile b { edges g  properties { solid: false  "my key": "<b>*"  open: 2 } }
`;
const cursorAt = (start) => ({ file: MAIN, start, end: start });

function group(text, files?) {
  const { catalog, names, sets } = compileValid(text, files);
  return catalog.variantsIn(sets.of(names.scope('TileName').get('g').tiles));
}

test.each([
  ['any where solid', 'a'],
  ['any where solid false', 'b'],
  ['any where open', 'b'],
  ['any where open 0 where sound "thud"', 'a'],
  ['any except b where "my key"', ''],
])('group g = %s', (set, names) => {
  expect(
    group(`${TILES}group g = ${set}`)
      .map(({ art }) => art.name)
      .join(),
  ).toBe(names);
});

test.each(['solid', 'layer "Top"'])(
  'a learned tile has the properties and layers of all that it shows: %s',
  (filter) => {
    const variants = group(`learn s from "map.tmx" { window 1 } group g = s where ${filter}`, TILED_FILES);
    expect(variants.map(({ art }) => art.value[1])).toEqual([5]);
  },
);

test.each([
  ['tile c { edges g  properties { «sloid»: true } }', 'near-miss', 'Did you mean solid?'],
  ['group g = any where «solif»', 'near-miss', 'Did you mean solid?'],
  ['group g = any where sound «"thug"»', 'near-miss', 'Did you mean "thud"?'],
  ['tile c { edges g  properties { x: 1  «x»: 2 } }', 'duplicate-name', 'property'],
  ['tile c { edges g  «on c» }', 'bad-value', 'itself'],
  ['tile c { edges g  size 2x1 } tile d { edges g  «on c» }', 'bad-value', 'one cell'],
  ['param n = «11» in 0..10', 'bad-value', 'outside the range'],
  ['param ogres = 1  map m { count a «$ogre» }', 'unknown-name', 'Did you mean $ogres?'],
  ['param n = 1  map m { size «$n» }', 'bad-value', 'not in its `size`'],
  ['param n = 1  tile c { edges g  weight «$n» }', 'bad-value', 'only in a map'],
  ['param n = 1.5  map m { count a «$n» }', 'bad-value', 'whole number'],
])('%s', (text, code, words) => {
  expect(expectDiagnostic(TILES + text, code).message).toContain(words);
});

test('a marker with the picture of another tile is offered `object`', () => {
  const text =
    'sheet t "art/two.tsx" tile floor { image t(0, 0)  edges a } tile «spawn» { image t(0, 0)  edges a  weight 0 }';
  const [fixed] = expectDiagnostic(text, 'same-picture', { files: GAME_FILES }).fixed;
  expect([fixed.endsWith('on floor  object }'), compileValid(fixed, GAME_FILES).warnings]).toEqual([
    true,
    [],
  ]);
});

test.each([
  ['group g = any where ', ['solid', 'sound', '`open`', '`my key`']],
  ['group g = any where sound ', ['"thud"']],
  ['group g = any where solid ', ['true', 'false']],
  ['param ogres = 1  map m { count a $o', ['$ogres']],
])('completion after %s', (end, labels) => {
  const text = TILES + end;
  expect(complete(compileText(text), cursorAt(text.length)).items.map(({ label }) => label)).toEqual(
    expect.arrayContaining(labels),
  );
});

test('a hover shows properties as text', () => {
  const input = { compilation: compileValid(TILES), findings: [], placeOf: () => '' };
  const { markdown } = hoverAt(input, cursorAt(TILES.indexOf('tile b') + 5));
  expect([markdown.includes('solid'), markdown.includes('<b>')]).toEqual([true, false]);
});

test('renaming a parameter reaches its uses', () => {
  const text = `${TILES}param n = 1  map m { count a $n..$n }`;
  const edits = rename([compileValid(text)], { namespace: 'Param', name: 'n' }, 'my k');
  const renamed = applyEdits(text, edits);
  expect([
    renamed.endsWith('$`my k`..$`my k` }'),
    compileValid(renamed).maps[0].problem.requirements[0].amount,
  ]).toEqual([true, [1, 1]]);
});

test("a tile that stands on another keeps its own file's properties, and gets none of its ground's", () => {
  const { art } = compileValid(
    'sheet t "art/two.tsx"  tile a { image t(0, 0) }  tile b { image t(0, 0)  on c }  tile c { image t(1, 0) }  tile d { image t(1, 0)  on a }',
    GAME_FILES,
  );
  const own = { class: 'ground', sound: 'tap' };
  expect(art.map(propertiesOf)).toEqual([own, own, {}, {}]);
});
