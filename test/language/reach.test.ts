import { describe, expect, test } from 'vitest';
import { selectionAt } from '../../language/editor/selection.js';
import { compileValid, expectDiagnostic, expectDiagnostics, MAIN } from '../support/tiles.js';

const TILES = 'air rock start goal key gate'
  .split(' ')
  .map((name) => `tile ${name} { edges g }\n`)
  .join('');
const JUMPER = 'through [air start goal]  on rock  jump 2 up 3 across';
const file = (abilities, statements) => `${TILES}mover hero { ${abilities} }\nmap m {\n${statements}\n}`;
const REACH = 'reach goal from start by hero';
const FLAT = 'size 20x8  pin air at *, *  pin rock at *, -1  pin start at 0, 6  pin goal at -1, 6';

test.each([
  [JUMPER, 'reach goal from start by «heor»', 'unknown-name', 'hero'],
  [JUMPER, `${REACH} { traps «few» }`, 'bad-value', 'none'],
  [JUMPER, `size endless  «${REACH}»`, 'not-endless', 'endless'],
  [JUMPER, 'size endless  «parts air { number 3 }»', 'not-endless', 'endless'],
  [JUMPER, 'parts air { number «10%» }', 'bad-value', 'share'],
  ['through air  on rock  jump «17» up 1 across', REACH, 'too-large', '16'],
  ['through air  height «17»', REACH, 'too-large', '16'],
])('%s; %s', (abilities, statements, code, words) => {
  expect(expectDiagnostic(file(abilities, statements), code).message).toContain(words);
});

describe('a level that cannot be finished says why', () => {
  test.each([
    [
      JUMPER,
      `${FLAT}  pin rock at 9, 4..6  «${REACH}»`,
      'the wall at (9, 6) is 3 cells high and its jump only 2',
    ],
    [JUMPER, `${FLAT}  pin air at 5..15, -1  «${REACH}»`, 'no jump of 2 up and 3 across leads on'],
    [
      `${JUMPER}  key key opens gate`,
      `${FLAT}  pin gate at 9, 0..6  pin key at 12, 6  «${REACH}»`,
      'its key, the key at (12, 6), cannot be reached',
    ],
    ['through [air start]', `count goal 1  «${REACH}»`, 'not among the tiles that it goes `through`'],
    [JUMPER, `${FLAT}  ${REACH} { «needs gate» }`, 'without passing gate'],
    [JUMPER, `${FLAT}  ${REACH} { «steps 30..*» }`, 'in at most 19 steps'],
    [
      JUMPER,
      `size 20x8  pin air at *, *  pin rock at *, -1  pin rock at 0..8, 3..6  pin rock at 10..-1, 3..6  pin start at 0, 2  pin goal at -1, 2  ${REACH} { «traps none» }`,
      'stand at (9, 6)',
    ],
    [JUMPER, 'reach air from air by hero { «steps 1..*» }', 'Each start is a target too'],
    [
      JUMPER,
      `size 30x8  count start 1  count start 1 at 0, *  count goal 1  count goal 1 at -1, *  pin air at 5..14, 0..6  pin rock at 15, 1..7  «${REACH}»`,
      'cells high and its jump only 2',
    ],
    [
      'through [air start goal]  key key opens gate',
      `size 12x8  pin rock at 5, *  pin gate at 5, 3  pin start at 0, 0  pin key at 9, 3  pin goal at 11, 7  count key 1  count start 1  «${REACH}»`,
      'its key, the key at (9, 3), cannot be reached',
    ],
    [JUMPER, 'pin rock at 3, *  pin air at 0, 0  parts air { «size 100..*» }', 'has at most 96 cells'],
  ])('%s; %s', (abilities, statements, words) => {
    expect(expectDiagnostic(file(abilities, statements), 'unsatisfiable').message).toContain(words);
  });
});

test('the cursor on `parts` selects its first option', () => {
  const text = file(JUMPER, 'count goal 1  parts air { number 2  size 3..* }');
  const start = text.indexOf('parts');
  expect(selectionAt(compileValid(text), { file: MAIN, start, end: start })).toEqual({
    map: 'm',
    requirement: 1,
  });
});

test('gravity on one layer of hexagons changes nothing', () => {
  const text = `grid hex\n${file('through air  «on rock»  «jump 2 up 3 across»', 'reach air from air by hero')}`;
  expect(expectDiagnostics(text, ['no-effect', 'no-effect'])[0].message).toContain('no gravity');
});

describe('a target that nothing places', () => {
  const level = (statements, goalWeight = 0) =>
    file(JUMPER, `size 20x8  pin rock at *, -1  ${statements}`).replace(
      'tile goal { edges g',
      `$&  weight ${goalWeight}`,
    );

  test.each([
    [REACH, 'count goal 1'],
    ['reach goal at -1, * from start by hero', 'count goal 1 at -1, *'],
  ])('is a warning on `%s`, which `%s` ends', (reach, count) => {
    const { message, fixed } = expectDiagnostic(level(`«${reach}»`), 'no-target');
    expect(message).toContain('goal has weight 0');
    expect(fixed[0]).toContain(count);
    expectDiagnostics(fixed[0], []);
  });

  test.each([
    [`pin goal at -1, 6  ${REACH}`, 0],
    [`count goal 0..3  ${REACH}`, 0],
    ['reach one of goal from start by hero', 0],
    [REACH, 1e-9],
  ])('is none for `%s` with weight %d', (statements, weight) => {
    expectDiagnostics(level(statements, weight), []);
  });
});
