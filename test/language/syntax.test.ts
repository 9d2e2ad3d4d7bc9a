import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { RESERVED_WORDS } from '../../language/syntax/names.js';
import { Source } from '../../language/syntax/source.js';
import {
  COAST,
  compileText,
  expectDiagnostic,
  expectDiagnostics,
  neighbors,
  sound,
} from '../support/tiles.js';

const grammar = readFileSync('language/tiles.langium', 'utf8');
const KEYWORDS = [...new Set(grammar.match(/(?<=')[a-z]+(?=')/g))].filter(
  (word) => !RESERVED_WORDS.has(word),
);

test.each([
  ...KEYWORDS,
  'tile-a',
  'tilesets',
  'x2',
  '_',
  'żółć',
  '草',
  'घास',
  'a-1',
  '`t 1`',
  '`17`',
  '`any`',
  'constructor',
  '__proto__',
])('%s works as a name', (name) => {
  const text = `tileset ${name} tile ${name} { edges ${name} up down: [ ${name} ${name} ] }
    group g = [ ${name} ] allow ${name} north of ${name} allow ${name} beside ${name} except ${name} rotated
    map ${name} { boundary ${name} boundary north: ${name} ban ${name} permit ${name} pin ${name} at 1, 1 weight ${name} 2 seed 3 }`;
  for (const layout of [text, text.replace(/ (?!1`)/g, '\n')]) {
    const { art, maps } = sound(layout);
    expect([art[0].name, maps[0].name, maps[0].seed, maps[0].problem.setup.length]).toEqual([
      name.replaceAll('`', ''),
      name.replaceAll('`', ''),
      3,
      3,
    ]);
  }
});

test('commas are optional, and sizes and numbers take all their forms', () => {
  const [{ problem, settings }] = sound(
    'tile a { weight 2.5e1, east, west: [x, y] } map m { size 6 x 4×2, pin [a, a] at 1 -2..-1, solver poms { erosion .1..0.9 } }',
  ).maps;
  expect([problem.size, problem.rules.weights[0], problem.setup[0].region, settings.erosion]).toEqual([
    [6, 4, 2],
    25,
    [
      [1, 1],
      [-2, -1],
      [0, -1],
    ],
    [0.1, 0.9],
  ]);
});

test('brackets and keywords in comments, strings and names do not cut a statement', () => {
  expect(
    sound('tileset "a { b" /* }\ntile x { */ tile `}` { // }\n edges s }').art.map(({ name }) => name),
  ).toEqual(['}']);
});

test.each([
  ['tile a { «colour» #fff }', 'Did you mean `color`?'],
  ['tile a { weight «}»', 'Expected a number, but found `}`.'],
  ['tile a { color «red» }', 'a colour such as #5fae4e'],
  ['tile a { weight 0,«5» }', 'Decimals take a point'],
  ['tile «17» { }', 'put it in backticks'],
  ['tile «open» { }', 'put it in backticks'],
  ['tile a { north «land» }', '`:`'],
  ['tile a { image «"»a.png }', 'not closed'],
  ['tile a { image «“»a.png” }', 'typographic quote'],
  ['tile a { edges s«;» }', 'no semicolon'],
  ['tile a { } allow a «near» a', '`beside`, `north of`'],
  ['tile a { } map m { pin a «4», 4 }', '`at` and a place'],
  ['tile a { } map m { pin a at 4 «}»', 'a coordinate'],
  ['tile a { } map m { size «}»', 'a size such as'],
  ['tile a { } map m { boundary «}»', 'tiles, `open` or `wrap`'],
  ['«banana»', 'Expected a statement (tile, map, allow'],
  ['tile a { edges «s»', 'Expected `}` or a property of the tile after this.'],
])('%s', (marked, expected) => {
  const { message } = expectDiagnostic(marked, 'syntax');
  expect(message).toContain(expected);
  expect(message).not.toMatch(/token|ID|NUMBER|EOF/);
});

test('a broken statement harms no other, and its name is not a second error', () => {
  const marked = `tile lava { edges «s»\n${COAST}allow lava beside water\nallow water «besid» lava\nmap m { size 4x4 }`;
  expectDiagnostics(marked, ['syntax', 'syntax']);
  const compilation = compileText(marked.replace(/[«»]/g, ''));
  expect(neighbors(compilation, 'sand', 'east')).toEqual(['water', 'sand', 'grass']);
  expect(compilation.maps[0].problem.size).toEqual([4, 4, 1]);
});

test('an edit parses only the statements that it touched, and their places move with it', () => {
  const before = new Source(COAST);
  const after = new Source(
    `tile lava { }\n${COAST.replace('grass beside grass', 'grass beside lava')}`,
    before,
  );
  expect(
    after.statements
      .filter((statement) => !before.statements.includes(statement))
      .map((node) => after.textOf(node)),
  ).toEqual(['tile lava { }', 'allow grass beside lava']);
  expect(after.spanOf(before.statements[1], 'name').start).toBe(after.text.indexOf('sand'));
});
