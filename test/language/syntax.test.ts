import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { AstUtils, GrammarAST, GrammarUtils } from 'langium';
import { expect, test } from 'vitest';
import { TilesGrammar } from '../../language/generated/grammar.js';
import { ParsePoint } from '../../language/syntax/follow.js';
import { RESERVED_WORDS } from '../../language/syntax/names.js';
import { Source, textOf } from '../../language/syntax/source.js';
import { wordsOf } from '../../language/syntax/vocabulary.js';
import {
  COAST,
  compileText,
  expectDiagnostic,
  expectDiagnostics,
  MAIN,
  neighbors,
  compileValid,
} from '../support/tiles.js';

const KEYWORDS = [...GrammarUtils.getAllReachableRules(TilesGrammar(), false)]
  .flatMap((rule) => AstUtils.streamAllContents(rule).filter(GrammarAST.isKeyword).toArray())
  .map(({ value }) => value)
  .filter(
    (word, index, all) => /^[a-z]/.test(word) && !RESERVED_WORDS.has(word) && all.indexOf(word) === index,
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
    const { art, maps } = compileValid(layout);
    expect([art[0].name, maps[0].name, maps[0].seed, maps[0].problem.setup.length]).toEqual([
      name.replaceAll('`', ''),
      name.replaceAll('`', ''),
      3,
      3,
    ]);
  }
});

test('commas are optional, and sizes and numbers take all their forms', () => {
  const [{ problem, settings }] = compileValid(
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
    compileValid('tileset "a { b" /* }\ntile x { */ tile `}` { // }\n edges s }').art.map(({ name }) => name),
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
  ['tile a { } allow a «near» a', '`beside`, `above`, `below`, or a side and `of`'],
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
  const before = new Source(MAIN, COAST);
  const after = new Source(
    MAIN,
    `tile lava { }\n${COAST.replace('grass beside grass', 'grass beside lava')}`,
    before,
  );
  expect(
    after.statements
      .filter((statement) => !before.statements.includes(statement))
      .map((node) => textOf(node)),
  ).toEqual(['tile lava { }', 'allow grass beside lava']);
  expect(after.spanOf(before.statements[1], 'name').start).toBe(after.text.indexOf('sand'));
});

test('every word that starts an item in the grammar is explained, and no other', () => {
  const byRule = new Map();
  const seen = new Set([ParsePoint.start]);
  for (const point of seen) {
    for (const expected of point.expected) {
      if (expected.item && /^[a-z]/.test(expected.token))
        byRule.set(expected.item.name, (byRule.get(expected.item.name) ?? new Set()).add(expected.token));
      // Lists nest for ever, and hold no items.
      if (expected.token !== '[') seen.add(ParsePoint.behind([expected]));
    }
  }
  // A property starts with its own name, which may be a reserved word.
  byRule.delete('PropertyEntry');
  expect(byRule.size).toBeGreaterThanOrEqual(5);
  for (const [rule, words] of byRule)
    expect(new Set(wordsOf(rule).map(({ word }) => word)), rule).toEqual(words);
});

test('highlighting has every keyword, but not as the start of a name', () => {
  const { patterns } = JSON.parse(readFileSync('syntaxes/tiles.tmLanguage.json', 'utf8'));
  const scopeOf = (text) =>
    patterns.find(({ match }) => match && new RegExp(`^(?:${match})`, 'u').exec(text)?.[0] === text)?.name;
  expect(new Set(KEYWORDS.map(scopeOf))).toEqual(new Set(['keyword.control.tiles']));
  expect(['tile-a', '"a\\b"', '#5fae4e', '@m90', '6x4'].map((text) => scopeOf(text).split('.')[0])).toEqual([
    'variable',
    'string',
    'constant',
    'entity',
    'constant',
  ]);
});

test.each([
  [
    'size 8x8\n  pin sand at 1, «x»\n  pin «sadn» at 2, 2\n  ban water at «9», 0',
    ['syntax', 'unknown-name', 'outside-map'],
  ],
  ['pin san«d»\n  seed 3\n  «sede» 4\n  ban «[»\n  size 4x4', ['syntax', 'syntax', 'syntax']],
  ['«siez» 64x64\n  pin sand at 50, 50', ['syntax']],
  ['solver poms {\n    block «big»\n    erosion «2»\n  }\n  ban «?» sand', ['syntax', 'bad-value', 'syntax']],
  ['seed «x»\n  pin water at 0, 0\n  «pin grass at 1, 0»', ['syntax', 'unsatisfiable']],
  ['permit «7»\n  pin water at 0, 0\n  pin grass at 1, 0', ['syntax']],
])('a syntax error spoils only its line of a map: %j', (lines, codes) => {
  const marked = `${COAST}map m {\n  ${lines}\n}`;
  expectDiagnostics(marked.replace('erosion «2»', '«erosion 2»'), codes);
});

test('a tile lives on without its broken line, and what needs that line is no second error', () => {
  const marked =
    'tile a {\n  weight 3\n  «rotat»\n  image «"»a.png\n  edges from art\n}\nallow a@90 beside a\nmap m { seed 5 }';
  expectDiagnostics(marked, ['syntax', 'syntax']);
  const { adjacency, isUsable, maps } = compileText(marked.replace(/[«»]/g, ''));
  expect([isUsable, [...adjacency.rules.weights], maps[0].seed]).toEqual([true, [3], 5]);
});

test('a stray word takes along what stands before it on its line', () =>
  expect(compileText(`${COAST}map m {\n  ban sand att 1, 1\n  seed 2\n}`).maps[0]).toMatchObject({
    seed: 2,
    problem: { setup: [] },
  }));

test('breaking any one line of a map leaves the others as they were', () => {
  const lines = [
    'size 9x9',
    'boundary north: water',
    'pin [sand grass] at 1..2, 3',
    'weight sand 2',
    'ban any except sand at 0, *',
    'seed 4',
    'solver wfc',
  ];
  const kept = (all) =>
    compileText(`${COAST}map m {\n${all.join('\n')}\n}\ntile last { }`).sources.statements.flatMap(
      (node) => node.statements?.map(textOf) ?? node.name ?? [],
    );
  fc.assert(
    fc.property(
      fc.nat(lines.length - 1),
      fc.nat(30),
      fc.constantFrom('', ' ?', ' [', ' "', ' ) 1', ' ] ]', ' ..'),
      (index, length, junk) => {
        expect(kept(lines.with(index, lines[index].slice(0, length) + junk))).toEqual(
          expect.arrayContaining([...lines.toSpliced(index, 1), 'last']),
        );
      },
    ),
    { seed: 6, numRuns: 400 },
  );
});

test('unclosed comments, quotes and brackets by the thousand are read in one pass', () => {
  for (const unit of ['/* ', '" \n', '[', 'map m {\n', 'tile\n', '} '])
    expect(
      new Source(MAIN, unit.repeat(unit === '/* ' ? 500_000 : 3000)).errors.length,
      unit,
    ).toBeGreaterThan(0);
});
