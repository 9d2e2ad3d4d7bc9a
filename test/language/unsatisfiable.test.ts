import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allDiagnostics } from '../../language/analyze.js';
import { applyEdits, offsetAfter } from '../../language/base/diagnostic.js';
import { Budget } from '../../solver/base/budget.js';
import { prove } from '../../solver/analysis/prove.js';
import { hasMap, puzzles, puzzleText, subtlePuzzles } from '../support/puzzles.js';
import { COAST, expectDiagnostic, compileValid } from '../support/tiles.js';

const impossible = (marked, besides?) => expectDiagnostic(marked, 'unsatisfiable', { besides });
const verdictOf = (text, budget = new Budget(2e6)) => prove(compileValid(text).maps[0].problem, budget);
const CHECKER = 'tile black { } tile white { } allow black beside white\n';

test.each([
  ['2D', puzzles(), 700, ['propagation']],
  ['3D', puzzles({ maxSide: 3, maxDepth: 2, maxTiles: 4 }), 200, ['propagation']],
  ['rules that hide from propagation', subtlePuzzles(), 600, ['cell', 'search']],
])('the verdict on small maps equals brute force: %s', (_, drawn, numRuns, needed) => {
  const methods = new Set();
  fc.assert(
    fc.property(drawn, (puzzle) => {
      const verdict = verdictOf(puzzleText(puzzle));
      expect(verdict.kind).toBe(hasMap(puzzle) ? 'possible' : 'impossible');
      methods.add(verdict.proof?.method);
    }),
    { seed: 7, numRuns },
  );
  expect([...methods]).toEqual(expect.arrayContaining([undefined, ...needed]));
});

test('the cited statements alone make the map impossible, and the story has no holes', () => {
  fc.assert(
    fc.property(puzzles({ maxSide: 4, maxTiles: 4 }), (puzzle) => {
      fc.pre(!hasMap(puzzle));
      const text = puzzleText(puzzle);
      const compilation = compileValid(text);
      const proofIn = (compiled) => allDiagnostics(compiled).find(({ code }) => code === 'unsatisfiable');
      const { span, related, message, fixes } = proofIn(compilation);
      const cited = new Set(
        [span, ...related.map((remark) => remark.span)].map(
          ({ start }) => text.slice(0, start).split('\n').length - 1,
        ),
      );
      const lines = text
        .split('\n')
        .filter((line, index) => cited.has(index) || !/^(pin|ban|forbid|boundary)/.test(line));
      expect(verdictOf(lines.join('\n')).kind).toBe('impossible');
      expect(message).not.toMatch(/undefined|NaN| {2}/);
      for (const { edits } of fixes) {
        const left = proofIn(compileValid(applyEdits(text, edits)));
        // Removing its own line moves the next one to that place.
        if (edits[0].span.start !== span.start)
          expect([left?.span.start, left?.message]).not.toEqual([offsetAfter(span, edits), message]);
      }
    }),
    { seed: 8, numRuns: 250 },
  );
});

test('two pins that clash', () => {
  const { message, related, fixed } = impossible(
    `${COAST}map m {\n  pin sand at 9, 9\n  pin water at 4, 4\n  «pin grass at 5, 4»\n}`,
  );
  expect(message).toContain(
    '(5, 4) is pinned to grass, but (4, 4) is pinned to water, and only water or sand may be east of water.',
  );
  expect(related).toEqual(['pin water at 4, 4']);
  expect(fixed[0]).toBe(`${COAST}map m {\n  pin sand at 9, 9\n  pin water at 4, 4\n}`);
  expect(fixed[2]).toContain('allow grass beside grass\nallow grass east of water\nmap');
  for (const text of fixed) expect(verdictOf(text).kind).not.toBe('impossible');
});

test('a pin against the boundary', () => {
  const { message, related, fixed } = impossible(`${COAST}map m { boundary water  «pin grass at 3, 0» }`);
  expect(message).toContain(
    '(3, 0) is pinned to grass and lies against the north boundary of water, which leaves it no tile.',
  );
  expect(related).toEqual(['boundary water']);
  expect(fixed.at(-1)).toContain('allow water north of grass');
});

test('a forbid is cited only when it matters', () => {
  const marked =
    'tile a { edges s } tile b { edges s }\nforbid a south of b\nforbid b east of a\nmap m { pin a at 0, 0  «pin b at 1, 0» }';
  expect(impossible(marked).related).toEqual(['forbid b east of a', 'pin a at 0, 0']);
});

test('an overridden pin is not blamed', () => {
  expect(
    impossible(`${COAST}map m { pin grass at 1, 1  pin water at 1, 1  «ban water at 1, *» }`, ['no-effect'])
      .related,
  ).toEqual(['pin water at 1, 1']);
});

test('a long chain is shortened', () => {
  const steps = [...Array(14).keys()]
    .map((step) => `tile t${step} { } allow t${step} beside [t${step} t${Math.max(0, step - 1)}]`)
    .join('\n');
  const { message } = impossible(`${steps} map m { size 20x1  pin t0 at 0, 0  «pin t13 at 12, 0» }`);
  expect(message).toMatch(/\(0, 0\) is pinned to t0, so \(1, 0\) can only be t0 or t1, so \d+ cells on, /);
  expect(message.length).toBeLessThan(420);
});

test('fixing one cell exposes an odd torus, and a ring does so on a huge one', () => {
  expect(impossible(`${CHECKER}map m { size 5x4  «boundary wrap» }`).message).toContain(
    'Every tile that could stand at (2, 2)',
  );
  expect(impossible(`${CHECKER}map m { size 3001x3000  «boundary wrap» }`).message).toContain(
    '3001×1 window',
  );
});

test.each([3000, 3002, 701, 1024])(
  'a large board that wraps evenly is never called impossible: %i high',
  (height) => {
    expect(verdictOf(`${CHECKER}map m { size 3000x${height}  boundary east: wrap }`).kind).toBe('unknown');
  },
);

test('with no statement to blame, it stands on the map and relates the tiles', () => {
  const { message, related } = impossible('tile a { north south: s } map «m» { }', ['no-neighbor']);
  expect(message).toContain('no tile may be east of a');
  expect(related).toEqual(['a']);
});

test('a clash among a thousand pins on a huge map is found, at a cost that does not follow the map', () => {
  const pins = Array.from(
    { length: 1000 },
    (_, index) => `pin sand at ${7 * index + 3}, ${(index * 37) % 8000}`,
  ).join('\n');
  const budget = new Budget(Infinity);
  expect(
    verdictOf(
      `${COAST} map m { size 8000x8000  pin water at 5000, 77  pin grass at 5000, 78\n${pins} }`,
      budget,
    ).kind,
  ).toBe('impossible');
  expect(budget.spent).toBeLessThan(1e6);
});
