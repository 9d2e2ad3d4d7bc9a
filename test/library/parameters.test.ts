import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { generate } from '../../library/generate.js';
import { compile } from '../../library/index.js';

const TILES = `tile a { edges g } tile b { edges g  rotate } tile c { edges g  weight 0 } tile hut { size 2x2  edges g  weight 0 }
  mover v { through [a c] }`;
const text = (statements, value) => `param n = ${value} in 0..9 ${TILES} map m { size 12  ${statements} }`;
const stored = (source) => JSON.parse(JSON.stringify(compile(source)));

test.each([
  'count c $n',
  'count c 1..$n  count a $n..*',
  'count c $n%',
  'weight b $n at 0..$n, *',
  'pin c at $n, $n',
  'pin hut at $n, 2',
  'count c 3  keep c $n from c',
  'run b 1..$n along x  clump b $n',
  'pin c at 0, 0  reach one of a at $n, 5 from c by v { steps $n..* }',
  'parts b { number $n }',
  'solver poms { block $n }',
  'retouch { reroll $n at 0..$n, *  pin c at $n, 1 }',
])('compiled rules follow a parameter as the text would: %s', async (statements) => {
  const rules = stored(text(statements, 3));
  for (const n of [1, 7]) {
    const written = stored(`${TILES} map m { size 12  ${statements.replaceAll('$n', n)} }`);
    expect((await generate(rules, { params: { n } })).cells).toEqual((await generate(written)).cells);
  }
});

test.each([
  [{ m: 1 }, 'no parameter named m'],
  [{ n: 10 }, 'from 0 to 9'],
  [{ n: '2' }, 'is a number'],
  [{ n: 2.5 }, 'whole number'],
  [{ n: 1 }, 'lower end'],
])('%j is a RangeError', async (params, words) => {
  const failure = await generate(stored(text('count c 2..$n', 3)), { params }).catch((error) => error);
  expect([failure.name, failure.message]).toEqual(['RangeError', expect.stringContaining(words)]);
});

test('a parameter that shapes more than numbers is given when compiling', async () => {
  const source = text('symmetry rotate $n', 2);
  await expect(generate(compile(source), { params: { n: 4 } })).rejects.toThrow(
    'Compile them with that value',
  );
  const { cells } = await generate(compile(source, { params: { n: 4 } }), { params: { n: 4 } });
  expect(cells).toEqual((await generate(compile(text('symmetry rotate 4', 2)))).cells);
});

test('stored rules of format 3 keep their parameters, properties and objects', async () => {
  const rules = JSON.parse(readFileSync('test/fixtures/rules-format-3-game.json', 'utf8'));
  const { objects, properties, requirements } = await generate(rules, { params: { coins: 6 } });
  expect([rules.format, objects.length, properties[1].solid]).toEqual([3, 7, true]);
  expect(requirements.every(({ isMet }) => isMet)).toBe(true);
});
