import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareFrequencies } from '../../solver/weights/frequencies.js';
import { probeProblem } from '../../solver/analysis/probe.js';
import { measureTaccl, recommendedBlock, joinHalves, glanceAtTaccl } from '../../solver/analysis/taccl.js';
import { Budget } from '../../solver/base/budget.js';
import { naiveFixpoint, puzzles, puzzleText } from '../support/puzzles.js';
import { COAST, compileValid } from '../support/tiles.js';

const problemOf = (text) => compileValid(text).maps[0].problem;
const measure = (text, options?, work = Infinity) => measureTaccl(problemOf(text), new Budget(work), options);

/** One tile at a time, by the definition. */
function naiveTaccl(puzzle, side) {
  const block = {
    ...puzzle,
    size: [side, side, 1],
    boundaries: puzzle.boundaries.map((edge) => (edge === 'wrap' ? 'open' : edge)),
  };
  const before = naiveFixpoint(block);
  const middle = side >> 1;
  const totals = { reach: new Map(), changed: 0, removed: 0 };
  for (const tile of before?.[middle * side + middle] ?? []) {
    const after = naiveFixpoint({
      ...block,
      steps: [
        {
          kind: 'pin',
          tiles: [tile],
          region: [
            [middle, middle],
            [middle, middle],
            [0, 0],
          ],
        },
      ],
    });
    if (!after) continue;
    const cells = [...after.keys()].filter((cell) => after[cell].length < before[cell].length);
    const extent = (coordinates) => Math.max(middle, ...coordinates) - Math.min(middle, ...coordinates) + 1;
    totals.reach.set(tile, [
      extent(cells.map((cell) => cell % side)),
      extent(cells.map((cell) => Math.floor(cell / side))),
      1,
    ]);
    totals.changed += cells.length;
    totals.removed += cells.reduce((sum, cell) => sum + before[cell].length - after[cell].length, 0);
  }
  return totals;
}

test.each([
  [6, 7, 150, 'square'],
  [6, 7, 60, 'hex'],
  [6, 8, 60, 'hex flat'],
  [40, 3, 12, 'square'],
])('up to %i tiles at once equal one tile at a time', (maxTiles, side, numRuns, grid) => {
  const sum = (values) => values.reduce((a, b) => a + b, 0);
  fc.assert(
    fc.property(puzzles({ maxTiles, grid }), (drawn) => {
      const puzzle = { ...drawn, steps: [] };
      const { reach, heat } = measure(puzzleText(puzzle), { probe: side });
      expect({ reach: new Map(reach), changed: sum(heat.changedBy), removed: sum(heat.removed) }).toEqual(
        naiveTaccl(puzzle, side),
      );
    }),
    { seed: 5, numRuns },
  );
});

/** Tiles in a row, each beside those up to twelve steps on: more than one batch of lanes, and the ends reach further. */
const SHADES = Array.from({ length: 150 }, (_, at) => {
  const near = Array.from({ length: Math.min(13, 150 - at) }, (_, step) => `t${at + step}`);
  return `tile t${at} { }\nallow t${at} beside [${near.join(' ')}]`;
}).join('\n');

test('many batches of lanes, their halves and a glance agree with one tile at a time', () => {
  const figures = ({ status, perTile, union, reach }) => ({ status, perTile, union, reach });
  const whole = measure(SHADES, { probe: 40 });
  const single = measure(SHADES, { probe: 40, tiles: [...Array(150).keys()] });
  expect(new Set(whole.reach.map(([, box]) => box[0])).size).toBeGreaterThan(1);
  expect([figures(whole), whole.heat]).toEqual([figures(single), single.heat]);

  const halves = [0, 1].map((half) => measure(SHADES, { probe: 40, half }));
  expect(halves.map(({ reach }) => reach.length).sort((a, b) => a - b)).toEqual([22, 128]);
  expect(figures(joinHalves(halves))).toEqual(figures(whole));

  const glance = glanceAtTaccl(problemOf(SHADES), new Budget(Infinity));
  expect([glance.status, glance.reach.length]).toEqual(['unknown', 4]);
  expect(whole.reach).toEqual(expect.arrayContaining(glance.reach));
});

test('a glance finds an endless line', () => {
  const problem = problemOf('tile a { edges s } tile b { edges s  east west: t }');
  expect(glanceAtTaccl(problem, new Budget(Infinity))).toMatchObject({
    status: 'unbounded',
    unboundedAxes: [0],
  });
});

test('a gradient is bounded, and the probes stop when the union repeats', () => {
  expect(measure(COAST)).toMatchObject({
    status: 'bounded',
    perTile: [3, 3, 1],
    union: [3, 3, 1],
    probe: [64, 64, 1],
  });
});

test('an endless line is unbounded along its axis alone', () => {
  expect(measure('tile a { edges s } tile b { edges s  east west: t }')).toMatchObject({
    status: 'unbounded',
    unboundedAxes: [0],
    perTile: [128, 1, 1],
  });
});

test('a reach that is wider than the first probes is still bounded', () => {
  const steps = [...Array(30).keys()];
  const text = steps
    .map((step) => `tile t${step} { } allow t${step} beside [t${step} t${Math.max(0, step - 1)}]`)
    .join('\n');
  expect(measure(text)).toMatchObject({ status: 'bounded', perTile: [57, 57, 1], probe: [128, 128, 1] });
});

test('it is unknown when the budget ends first', () => {
  expect(measure(COAST, {}, 5).status).toBe('unknown');
});

test('a probe keeps the statements about whole rows at an end, measured from that end', () => {
  const statements =
    'ban sand at *, 8..9  ban grass at 0..1, *  ban water at *, 1..-1  ban sand  pin sand at *, 4  pin sand at 0, 0';
  const { setup } = probeProblem(problemOf(`${COAST} map m { size 10x10  ${statements} }`), 32);
  expect(setup.map(({ region }) => region.slice(0, 2).join(' '))).toEqual([
    '0,-1 -2,-1',
    '0,1 0,-1',
    '0,-1 1,-1',
    '0,-1 0,-1',
  ]);
});

test('the recommended block is one and a half reaches, in eights, within the map', () => {
  expect(recommendedBlock([20, 17, 1], [128, 28, 1])).toEqual([32, 28, 1]);
});

test('frequencies take regional weights into account', () => {
  const problem = problemOf('tile a { edges s } tile b { edges s } map m { size 2x2  weight b 0 at 0, * }');
  const { asked, obtained, divergence } = compareFrequencies(problem, Uint16Array.of(0, 1, 0, 1));
  expect([[...asked], [...obtained]]).toEqual([
    [0.75, 0.25],
    [0.5, 0.5],
  ]);
  expect(divergence).toBeCloseTo(0.5 * Math.log2(0.5 / 0.75) + 0.5 * Math.log2(2), 10);
});

test.each(['north', 'south', 'east', 'west'])('influence that runs only %s is unbounded', (side) => {
  const across = side.endsWith('th') ? 'east of' : 'north of';
  const text = `tile a { } tile b { } allow a beside a  allow b beside b  allow b ${side} of a  allow any ${across} any
    map m { boundary ${side}: b }`;
  expect(measure(text)).toMatchObject({ status: 'unbounded', unboundedAxes: [side.endsWith('th') ? 1 : 0] });
});
