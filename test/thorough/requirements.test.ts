import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { imagesUnder } from '../../language/compile/images.js';
import { requirementText } from '../../language/compile/requirements.js';
import { describeUnmet } from '../../language/words/measurements.js';
import { prove } from '../../solver/analysis/prove.js';
import { Budget } from '../../solver/base/budget.js';
import { volume } from '../../solver/base/geometry.js';
import { finish } from '../../solver/base/pausable.js';
import { createRandom, pickFrom, randomBelow } from '../../solver/base/random.js';
import { findFault, measuring } from '../../solver/check/check.js';
import { ALGORITHMS } from '../../solver/model/settings.js';
import { WorkingMap } from '../../solver/repair/working-map.js';
import { Solver } from '../../solver/runs/solver.js';
import { SolverContext } from '../../solver/search/context.js';
import { compileIn } from '../support/disk.js';
import { PIPES } from '../support/pipes.js';
import { GRIDS, isValidMap, puzzleText } from '../support/puzzles.js';
import {
  hasRequiredMap,
  judgeOf,
  requiredPuzzles,
  requirementsText,
  moversText,
} from '../support/requirements.js';
import { COAST, compileValid, generated, solveMap } from '../support/tiles.js';

const TIMES = Number(process.env.TILEWRIGHT_FUZZ ?? 1);
const GROUND = `tile floor { edges g  up down: g } tile wall { edges g  up down: g }
tile start { edges g  up down: g  weight 0 } tile exit { edges g  up down: g  weight 0 }`;
const share = (names, name) => names.filter((other) => other.startsWith(name)).length / names.length;
const mapOf = ({ puzzle, requirements }, extra = '') =>
  compileValid(
    `${puzzleText(puzzle, `${requirementsText(requirements)} ${extra}`)}\n${moversText(requirements)}`,
  ).maps[0];

function solved(text, seed = 1) {
  const result = generated(text, { seed });
  expect(result.status).toBe('solved');
  return result;
}

describe('against brute force', () => {
  test.each([
    ['flat', { maxSide: 3, maxTiles: 3 }, 500],
    ['wider', { minSide: 3, maxSide: 4, maxTiles: 2 }, 40],
    ['hexagons', { maxSide: 3, maxTiles: 3, grid: 'hex' }, 250],
    ['deep, flat hexagons', { maxSide: 2, maxTiles: 3, maxDepth: 2, grid: 'hex flat' }, 100],
    ['deep', { maxSide: 2, maxTiles: 3, maxDepth: 2 }, 150],
  ])('the solver is right and complete on tiny maps: %s', (_, limits, numRuns) => {
    const statuses = new Set();
    fc.assert(
      fc.property(
        requiredPuzzles(limits),
        fc.constantFrom('poms', 'poms', 'wfc', 'mms', 'greedy'),
        (wanted, solver) => {
          const { puzzle, requirements } = wanted;
          const { status, cells } = solveMap(mapOf(wanted, `solver ${solver}`));
          statuses.add(status);
          if (status !== 'solved') return status === 'unsatisfiable' && !hasRequiredMap(puzzle, requirements);
          expect(isValidMap(puzzle, cells)).toBe(true);
          expect(requirements.filter((requirement) => !judgeOf(puzzle)(cells, requirement))).toEqual([]);
        },
      ),
      { seed: 12, numRuns: numRuns * TIMES },
    );
    expect([...statuses].sort()).toEqual(['solved', 'unsatisfiable']);
  });

  test.each(GRIDS)('no proof is wrong, also where repair would have found the map first: %s', (grid) => {
    const methods = new Set();
    fc.assert(
      fc.property(requiredPuzzles({ minSide: 2, maxSide: 3, maxTiles: 3, grid }), (wanted) => {
        const verdict = prove(mapOf(wanted).problem, new Budget(1e7));
        expect(verdict.kind).toBe(
          hasRequiredMap(wanted.puzzle, wanted.requirements) ? 'possible' : 'impossible',
        );
        methods.add(verdict.proof?.method);
      }),
      { seed: 13, numRuns: 350 * TIMES },
    );
    expect([...methods]).toEqual(expect.arrayContaining(['requirement', 'counting', 'search']));
  });

  test.each(GRIDS)('the final check agrees with the definitions, on any map: %s', (grid) => {
    const verdicts = new Set();
    fc.assert(
      fc.property(
        requiredPuzzles({ minSide: 2, maxSide: 6, maxTiles: 3, maxDepth: 2, grid }),
        fc.nat(),
        (wanted, seed) => {
          const { problem } = mapOf(wanted);
          const random = createRandom(seed);
          const bias = 1 + 3 * random();
          const cells = Uint16Array.from(
            { length: volume(problem.size) },
            () => random() ** bias * wanted.puzzle.tiles,
          );
          const meets = judgeOf(wanted.puzzle);
          const isMet = wanted.requirements.every((requirement) => meets(cells, requirement));
          expect(finish(measuring(problem, cells)).every((measurement) => measurement.isMet)).toBe(isMet);
          verdicts.add(isMet);
        },
      ),
      { seed: 14, numRuns: 600 * TIMES },
    );
    expect(verdicts.size).toBe(2);
  });

  function expectMeets({ puzzle, requirements }, cells) {
    const meets = judgeOf(puzzle);
    expect([isValidMap(puzzle, cells), ...requirements.map((one) => meets(cells, one))]).not.toContain(false);
  }

  test.each(GRIDS)('larger maps are solved rightly, or shown to be impossible: %s', (grid) => {
    const counts = { solved: 0, unsatisfiable: 0, 'gave-up': 0 };
    fc.assert(
      fc.property(requiredPuzzles({ minSide: 5, maxSide: 8, maxTiles: 4, grid }), (wanted) => {
        const { status, cells } = solveMap(mapOf(wanted));
        counts[status]++;
        if (status === 'solved') expectMeets(wanted, cells);
      }),
      { seed: 15, numRuns: 80 * TIMES },
    );
    expect(counts['gave-up']).toBeLessThanOrEqual(TIMES);
    expect(counts.solved).toBeGreaterThan(12 * TIMES);
  });

  test.each(GRIDS)('larger maps that are known to have a solution are all solved: %s', (grid) => {
    let repaired = 0;
    fc.assert(
      fc.property(
        requiredPuzzles({ minSide: 5, maxSide: 8, maxTiles: 4, grid }),
        ({ puzzle, requirements }) => {
          // The witness is drawn by other weights, so that it meets what an ordinary map does not.
          const meets = judgeOf(puzzle);
          const witnesses = [...Array(puzzle.tiles).keys()]
            .map((tile) => solveMap(mapOf({ puzzle, requirements: [] }, `weight t${tile} 30`), { seed: 99 }))
            .filter(({ status }) => status === 'solved');
          const [met] = witnesses
            .map(({ cells }) => requirements.filter((one) => meets(cells, one)))
            .sort((a, b) => b.length - a.length);
          fc.pre(met?.length > 0);
          const { status, cells, recoveries } = solveMap(mapOf({ puzzle, requirements: met }));
          expect(status).toBe('solved');
          expectMeets({ puzzle, requirements: met }, cells);
          repaired += Number(recoveries.includes('mending'));
        },
      ),
      { seed: 16, numRuns: 80 * TIMES },
    );
    expect(repaired).toBeGreaterThan(20 * TIMES);
  });

  test('parts that are kept up through changes and undoing equal those counted afresh', () => {
    for (const boundary of ['open', 'wrap']) {
      const { problem } = compileValid(
        `${GROUND} map m { size 9x7  boundary ${boundary}  connect start through floor }`,
      ).maps[0];
      const random = createRandom(1);
      const map = finish(WorkingMap.of(new SolverContext(problem, 1), new Uint16Array(63), random));
      const parts = finish(map.partsOf(problem.requirements[0].walk));
      for (let step = 0; step < 2000; step++) {
        const cells = [...new Set(Array.from({ length: 1 + (step % 4) }, () => randomBelow(random, 63)))];
        const { savepoint } = map;
        const [from, to] = [
          cells.map((cell) => map.cells[cell]),
          cells.map(() => pickFrom([0, 0, 1, 1, 2], random)),
        ];
        finish(map.apply({ cells, from, to }));
        if (random() < 0.3) map.undo(savepoint);
        expect([parts.withEnds]).toEqual(finish(measuring(problem, map.cells))[0].obtained);
      }
    }
  });
});

describe.each([1, 2, 3])('seed %d', (seed) => {
  test('caves are joined without more floor or less', () => {
    expect(share(solved(`${GROUND} map m { size 64x64  connect floor }`, seed).names, 'floor')).toBeCloseTo(
      0.5,
      1,
    );
  });

  test('a maze is one tree, by its pipes alone, and fills the map', () => {
    const { names, at } = solved(
      `${PIPES} map m { size 32x32  boundary empty  connect pipes along pipe { loops none } }`,
      seed,
    );
    const ends = { empty: 0, end: 1, straight: 2, bend: 2, tee: 3 };
    const pipes = names.filter((name) => name !== 'empty');
    expect(pipes.reduce((sum, name) => sum + ends[name.split('@')[0]], 0) / 2).toBe(pipes.length - 1);
    expect([pipes.length > 0.4 * names.length, at(0, 0)]).toEqual([true, expect.not.stringContaining('tee')]);
  });

  test('a room that is cut off is joined or dropped, and never filled with some rare tile', () => {
    const text = readFileSync('examples/dungeon.tiles', 'utf8');
    const { art, maps } = compileIn('examples', text);
    expect(
      [...solveMap(maps[0], { seed }).cells].filter((tile) => art[tile].name === 'well').length,
    ).toBeLessThan(10);
  });

  test('spacing thins out no more than it must', () => {
    expect(
      share(solved(`${GROUND} map m { size 64x64  keep wall 5 from wall }`, seed).names, 'wall'),
    ).toBeGreaterThan(0.04);
  });

  test('a count spreads evenly, and follows regional weights', () => {
    const { names } = solved(`${COAST} map m { size 64x64  count grass 40% }`, seed);
    for (const quarter of [0, 1, 2, 3])
      expect(
        share(
          names.filter((_, cell) => ((cell >> 5) & 1) + 2 * (cell >> 11) === quarter),
          'grass',
        ),
      ).toBeCloseTo(0.4, 0.8);
    const weighted = solved(
      `${GROUND} map m { size 32x32  weight start 1e-9 at *, 16..-1  count start 30 }`,
      seed,
    );
    expect(weighted.names.indexOf('start')).toBeGreaterThanOrEqual(512);
  });

  test('a way through bare rock winds', () => {
    const { at } = solved(
      `${GROUND} map m { size 60x30  weight floor 0  pin start at 1, 15  pin exit at 58, 15  connect [start exit] through floor }`,
      seed,
    );
    const rows = Array.from({ length: 30 }, (_, y) =>
      Array.from({ length: 60 }, (_, x) => at(x, y)[0]).join(''),
    );
    expect(rows.filter((row) => /f{16}/.test(row))).toEqual([]);
  });
});

test.each([
  'size 40x40  pin start at 20, 20  pin exit at 22, 22  connect [floor start exit]  connect [start exit] through floor { steps 120..130 }',
  'size 40x40  pin start at 0, 0  pin exit at -1, -1  connect [start exit] through floor { steps 0..80  routes 2 }',
  'size 40x40  boundary wrap  connect floor { routes 2 }',
  'size 40x40  count floor 500  connect floor  run wall 2..* along y',
  'size 16x16x8  count start 4  keep start 10 from start  connect start through floor  run wall 1..3 along z',
  'size 40x40  count exit 12  keep exit within 2 of start  count start 3  keep start 20 from start',
  'size 330x310  symmetry rotate 2  pin start at 3, 4  count start 2  connect start through floor',
])('%s', (statements) => {
  expect(solved(`${GROUND} map m { ${statements} }`).measurements.map(({ isMet }) => isMet)).not.toContain(
    false,
  );
});

describe('symmetry', () => {
  const names = (text, motion) => {
    const { art, catalog } = compileValid(text);
    return Object.fromEntries(
      imagesUnder(catalog, motion).map((image, tile) => [art[tile].name, art[image]?.name]),
    );
  };

  test('an image is the variant so moved, or else one whose sockets are', () => {
    expect(names(PIPES, 'mirror-x')).toMatchObject({
      empty: 'empty',
      'bend@0': 'bend@270',
      'tee@0': 'tee@0',
      'end@90': 'end@270',
    });
    expect(names(PIPES, 'quarter-turn')).toMatchObject({ 'bend@270': 'bend@0', 'straight@90': 'straight@0' });
    expect(names('tile f { edges s  rotate  mirror }', 'mirror-y')).toMatchObject({
      'f@0': 'f@m180',
      'f@90': 'f@m90',
      'f@m270': 'f@270',
    });
    expect(
      names('tile up { west: a  east: b } tile down { west: b  east: a } tile odd { west: c }', 'mirror-x'),
    ).toEqual({ up: 'down', down: 'up', odd: undefined });
  });

  test('a learned patch has the patch that is it mirrored', () => {
    const { art, maps } = compileValid(
      'learn s from "s.csv" { window 3  mirror  border wrap } map m { size 15x8  symmetry mirror x }',
      { 's.csv': 'a,a,a,a,a\na,b,c,a,a\na,b,b,a,a\na,a,a,a,a\n' },
    );
    const values = [...solveMap(maps[0]).cells].map((tile) => art[tile].value);
    expect(values.map((_, cell) => values[cell + 14 - 2 * (cell % 15)])).toEqual(values);
    expect(new Set(values).size).toBe(3);
  });

  test.each(ALGORITHMS.filter((name) => name !== 'spheres'))('holds after %s', (solver) => {
    const { at, recoveries } = solved(
      `${PIPES} map m { size 14x14  solver ${solver}  symmetry rotate 4  pin end@0 at 2, 3 }`,
    );
    expect([at(10, 2), at(11, 10), at(3, 11)]).toEqual(['end@90', 'end@180', 'end@270']);
    expect(recoveries.includes('folding')).toBe(solver !== 'poms');
  });
});

test('mending repeats however it is stepped, and can be watched', () => {
  const [map] = compileValid(`${GROUND} map m { size 20x20  connect floor  count start 3 }`).maps;
  const kinds = new Set();
  const stepped = new Solver(map.problem, { seed: 1, onEvent: ({ kind }) => kinds.add(kind) });
  const shortfalls = new Set();
  while (!stepped.step(20)) shortfalls.add(stepped.progress().cost);
  expect(stepped.result.cells).toEqual(solveMap(map).cells);
  expect([kinds.has('mended'), shortfalls.size > 2]).toEqual([true, true]);
});

test('a run that gives up keeps a valid map, and says what is missed and where', () => {
  // A tree that is the same under a quarter turn needs a middle cell.
  const [map] = compileValid(
    `${GROUND} map m { size 10x10  pin floor at 0, 0  symmetry rotate 4  connect floor { loops none } }`,
  ).maps;
  const { status, failure, cells, measurements } = solveMap(map);
  expect([status, failure, finish(findFault(map.problem, cells))]).toEqual([
    'gave-up',
    { kind: 'unmet' },
    undefined,
  ]);
  expect(describeUnmet(map.problem, map.origins.requirements.map(requirementText), measurements)).toEqual([
    expect.stringMatching(
      /^`(loops none` is not met: 1 loop|connect floor` is not met: \d parts), as at \(\d, \d\)\.$/,
    ),
  ]);
});
