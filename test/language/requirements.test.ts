import { describe, expect, test } from 'vitest';
import { allDiagnostics, Analyzer, quickDiagnostics } from '../../language/analyze.js';
import { isError } from '../../language/base/diagnostic.js';
import { formatSource } from '../../language/editor/formatter.js';
import { selectionAt } from '../../language/editor/selection.js';
import { cellsWanted } from '../../solver/model/requirement.js';
import {
  DOMINOES,
  expectDiagnostic,
  expectDiagnostics,
  generated,
  MAIN,
  compileValid,
} from '../support/tiles.js';

const GROUND = 'tile floor { edges g }\ntile wall { edges g }\n';
const inMap = (statements) => `${GROUND}map m {\n${statements}\n}`;

test('amounts, and shares rounded outwards', () => {
  const wanted = (amount) => {
    const { problem } = compileValid(inMap(`size 10x11  count floor ${amount}`)).maps[0];
    return cellsWanted(problem.requirements[0], problem.size);
  };
  expect(['3', '3..5', '3..*', '30%..40%', '25..26%', '50%', '0%', '10%..* at *, 0..1'].map(wanted)).toEqual([
    [3, 3],
    [3, 5],
    [3, Infinity],
    [33, 44],
    [27, 29],
    [53, 57],
    [0, 2],
    [2, Infinity],
  ]);
});

test.each([
  ['count floor «5..3»', 'bad-value', 'lower end'],
  ['count floor «1.5»', 'bad-value', 'whole number'],
  ['count floor «120%»', 'bad-value', '100%'],
  ['count floor 1 at «40», 0', 'outside-map', 'outside'],
  ['run floor «10%» along x', 'bad-value', 'not a share'],
  ['run floor 2 along «w»', 'bad-value', 'x, y or z'],
  ['keep floor «0» from wall', 'bad-value', 'at least 1'],
  ['connect floor along «gg»', 'unknown-name', 'Did you mean g?'],
  ['connect floor { routes «3» }', 'bad-value', 'routes 2'],
  ['connect floor { loops «some» }', 'bad-value', 'none'],
  ['symmetry rotate «3»', 'bad-value', 'half turn'],
  ['symmetry mirror «z»', 'bad-value', 'x or y'],
  ['size 8x9  «symmetry rotate 4»', 'bad-value', 'square'],
  ['size 5000  «connect floor»', 'too-large', 'with requirements'],
  ['«count floor 0..*»', 'no-effect', 'every map'],
  ['«keep floor 1 from wall»', 'no-effect', 'a step apart'],
])('%s', (statements, code, words) => {
  expect(expectDiagnostic(inMap(statements), code).message).toContain(words);
});

describe('an impossible requirement is told in the user’s words, with the lines that it needs', () => {
  test.each([
    ['pin wall at 0..2, 0\n«count wall 2»', '3 cells must hold wall, but the count is to be 2.', 1],
    ['ban wall at *, 1..-1\n«count wall 40..*»', 'Only 32 cells can hold wall', 1],
    ['symmetry mirror x\n«count wall 3»', 'repeats each cell of wall twice', 1],
    ['count wall 60%..*\n«count floor 60%..*»', 'no more than 410 cells of floor', 1],
    ['keep wall 6 from wall\n«count wall 100»', 'no more than 76 cells of wall', 1],
    ['run wall 1..3 along x\n«count floor 0..100»', 'fewer than 256 of floor', 1],
    [
      'pin wall at 3, 3\npin wall at 5, 4\n«keep wall 4 from wall»',
      'The wall at (3, 3) is only 3 steps from the wall at (5, 4)',
      2,
    ],
    [
      'pin wall at 0..9, 0..9\n«keep wall within 2 of floor»',
      'The wall at (0, 0) needs floor within 2 steps',
      1,
    ],
    ['pin wall at 0..5, 2\n«run wall 1..4 along x»', 'at least 6 cells long, and must be 1 to 4', 1],
    ['pin wall at 1, 1\npin floor at -2, 1\n«symmetry mirror x»', 'its partner (30, 1) can only be floor', 2],
    ['pin floor at 1..2, 1..2\nconnect floor { «loops none» }', 'a circuit of 4 cells', 1],
    [
      'pin wall at 5, 1..-1\npin floor at 0, 9\npin floor at 9, 9\nconnect floor { «routes 2» }',
      'every route passes through',
      3,
    ],
    ['pin floor at 0, 0\npin floor at 20, 20\nconnect floor { «steps 0..30» }', 'is at least 40 steps', 2],
    [
      '«count floor 2»\nconnect floor through wall { steps 2000..* }',
      'No walk can be that long: the shortest one between two cells of floor has at most 702 steps',
      1,
    ],
  ])('%s', (statements, words, relatedCount) => {
    const { message, related } = expectDiagnostic(inMap(statements), 'unsatisfiable');
    expect(message).toContain(words);
    expect(related).toHaveLength(relatedCount);
  });

  test('the picture of a proof is the wall', () => {
    const compilation = compileValid(
      inMap('pin floor at 1, 1  pin floor at 30, 1  pin wall at 9, *  connect floor'),
    );
    const [{ maps }] = [...new Analyzer().analyze(compilation)];
    expect(maps[0].impossible.cells.at(-1)).toEqual({ origin: [9, 0, 0], size: [1, 32, 1] });
  });

  test('counting settles a board that lacks two corners of one colour', () => {
    const text = `${DOMINOES} tile gap { edges s } map m { size 30x30  boundary o  ban gap  pin gap at 0, 0  pin gap at -1, -1 }`;
    expect(allDiagnostics(compileValid(text)).find(isError).message).toContain(
      'the 900 cells cannot all be filled',
    );
  });
});

test('a tile without an image gets a warning, whose fix gives it one', () => {
  const text = `${GROUND}tile ramp { edges g  east: high }\ntile peak { edges g  east west: high }\nmap m { «symmetry mirror x» }`;
  const { message, related, fixed } = expectDiagnostic(text, 'no-image', {
    besides: ['unbounded-correlation', 'dead-tile'],
  });
  expect([message, related]).toEqual([expect.stringContaining('Add `mirror` to it'), ['ramp']]);
  expect(quickDiagnostics(compileValid(fixed[0]))).toEqual([]);
  expect(generated(text.replace(/[«»]/g, '')).names).not.toContain('ramp');
});

describe('a structure that can step aside but never end', () => {
  const RIVER = `tile grass { edges land  weight 6 }
tile river { edges land  north south: water }
tile leaves-east { edges land  north: water  east: eastwards }
tile comes-east { edges land  west: eastwards  south: water }
tile leaves-west { edges land  north: water  west: westwards }
tile comes-west { edges land  east: westwards  south: water }
`;

  test('is warned of, though its TACCL is short', () => {
    const { message, related } = expectDiagnostic(
      `${RIVER}map «valley» { size 40x40 }`,
      'unbounded-correlation',
    );
    expect(message).toContain('cannot end along y');
    expect(related).toEqual(['river', 'leaves-east', 'comes-east', 'leaves-west', 'comes-west']);
  });

  test('is not, once it has a spring and a mouth', () => {
    expectDiagnostics(
      `${RIVER}tile pool { edges land  north: water } tile spring { edges land  south: water }`,
      [],
    );
  });
});

test('formatting keeps a share in one piece', () => {
  const text =
    inMap('  count floor 30%..40%\n  connect floor through wall along g { steps 8..*  routes 2 }') + '\n';
  expect(formatSource(compileValid(text.replace('30%..40%', '30 % .. 40 %')).sources.main)).toBe(text);
});

test('the cursor on a requirement or an option selects it', () => {
  const text = inMap('count wall 3\nconnect floor { loops none }');
  const at = (word) => selectionAt(compileValid(text), { file: MAIN, start: text.lastIndexOf(word), end: 0 });
  expect(['count', 'floor', 'none'].map((word) => at(word).requirement)).toEqual([0, 1, 2]);
});
