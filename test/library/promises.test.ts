// What users stored or wrote against each release. Never regenerate test/fixtures/release-*: they stand for their files.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as library from '../../library/index.js';
import { scratchFolder } from '../support/scratch.js';

const folder = 'test/fixtures/release-1';
const read = (name) => readFileSync(`${folder}/${name}`, 'utf8');
const names = readdirSync(folder).filter((name) => name.endsWith('.tiles'));
const KEYWORDS = [
  ...new Set(readFileSync('language/tiles.langium', 'utf8').match(/(?<=')[a-z]+(?=')/g)),
].filter((word) => !['any', 'except', 'open', 'wrap'].includes(word));
const withoutValues = ({ values, ...rules }) => (expect(values).toHaveLength(rules.tiles.length), rules);

test.each(names)('%s compiles to the rules that the release gave', (name) =>
  expect(withoutValues(JSON.parse(JSON.stringify(library.compile(read(name), { folder }))))).toEqual(
    JSON.parse(read(`compiled/${name}.json`)),
  ),
);

test.each(names)('the rules that the release compiled from %s generate', async (name) => {
  const rules = JSON.parse(read(`compiled/${name}.json`));
  const map = await library.generate(rules, {
    map: rules.maps[0].name,
    seed: 3,
    solver: 'poms',
    signal: new AbortController().signal,
    onProgress() {},
  });
  expect(map).toMatchObject({
    status: name === 'impossible.tiles' ? 'unsatisfiable' : 'solved',
    size: rules.maps[0].size,
    seed: 3,
    tiles: rules.tiles,
    cells: expect.any(Int16Array),
  });
});

describe('the second release', () => {
  const folder = 'test/fixtures/release-2';
  const read = (name) => readFileSync(`${folder}/${name}`, 'utf8');
  const names = readdirSync(folder).filter((name) => name.endsWith('.tiles'));

  test.each(names)('%s compiles to the same rules', (name) =>
    expect(JSON.parse(JSON.stringify(library.compile(read(name), { folder })))).toEqual(
      JSON.parse(read(`compiled/${name}.json`)),
    ),
  );

  test.each(names)('the rules that it compiled from %s generate', async (name) => {
    const { status } = await library.generate(JSON.parse(read(`compiled/${name}.json`)));
    expect(status).toBe(name === 'impossible.tiles' ? 'unsatisfiable' : 'solved');
  });

  test('a map that it froze opens whole', async () => {
    const text = read('frozen-dungeon.tiles').replace(/retouch \{[^}]*\}/, '');
    const { cells } = await library.generate(library.compile(text, { folder }), { seed: 9 });
    expect([...cells]).toEqual(JSON.parse(read('frozen-dungeon.level.json')).cells);
  });
});

test.each(KEYWORDS)('%s is still a name everywhere, on one line and on many', (word) => {
  const files = read('every-statement.tiles');
  const expected = read('compiled/every-statement.tiles.json');
  for (const text of [files, files.replace(/ +/g, '\n'), files.replace(/\n/g, ' ')])
    expect(
      withoutValues(JSON.parse(JSON.stringify(library.compile(text.replaceAll('NAME', word), { folder })))),
    ).toEqual(JSON.parse(expected.replaceAll('NAME', word)));
});

test('diagnostics and errors have the fields that they had', () => {
  expect(library.check('tile a { } tile a { }')).toEqual([
    {
      code: 'duplicate-name',
      severity: 'error',
      message: 'a is already declared.',
      line: 1,
      column: 17,
      related: [{ line: 1, column: 6, message: 'a is first declared here.' }],
    },
  ]);
  expect(() => library.compile('group g = x')).toThrow(
    expect.objectContaining({
      name: 'CompileError',
      diagnostics: [expect.objectContaining({ code: 'unknown-name' })],
    }),
  );
});

test('a place in a used file has its path, and a circle back to the text counts once', () => {
  const text = 'use "parts/a.tiles" tile b { }';
  const own = scratchFolder({ 'main.tiles': text, 'parts/a.tiles': 'use "../main.tiles" group g = [b c]' });
  expect(library.check(text, { folder: own })).toMatchObject([
    { file: 'parts/a.tiles', code: 'unknown-name', column: 34 },
  ]);
});

test('compiled rules of format 3 give their frozen map, with its strokes', async () => {
  const { cells, status, tiles, under } = await library.generate(
    JSON.parse(readFileSync('test/fixtures/rules-format-3.json', 'utf8')),
    { seed: 7 },
  );
  const names = (layer) => [...layer].map((tile) => tiles[tile]);
  expect([status, names(under[0].cells).slice(0, 4), names(cells).slice(0, 4)]).toEqual([
    'solved',
    ['water', 'water', 'sand', 'grass'],
    ['air', 'air', 'tree', 'tree'],
  ]);
});

test('a frozen file with recorded strokes gives the map that was painted, whatever the weights', async () => {
  const folder = 'test/fixtures/painted';
  const text = readFileSync(`${folder}/shore.tiles`, 'utf8').replace('weight 3', 'weight 300');
  const { cells, tiles, under } = await library.generate(library.compile(text, { folder }), { seed: 7 });
  const initials = (layer) => [...layer].map((tile) => tiles[tile][0]).join('');
  expect([initials(under[0].cells), initials(cells)]).toEqual([
    'sssgsgsssssswsssggswwsssgswwsgsssssssssgwwsgsggg',
    'aaaaatttaaaaatttataaaaaaataaaaaataattttaaaaaaaaa',
  ]);
});
