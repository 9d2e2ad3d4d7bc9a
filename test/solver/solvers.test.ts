import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { allDiagnostics } from '../../language/analyze.js';
import { plainStrategy } from '../../solver/algorithms/published.js';
import { finish } from '../../solver/base/pausable.js';
import { frameOf, solveBlock } from '../../solver/blocks/block.js';
import { withFarEdges } from '../../solver/blocks/foresight.js';
import { findFault } from '../../solver/check/check.js';
import { DEFAULT_OPTIONS } from '../../solver/model/options.js';
import { ALGORITHMS } from '../../solver/model/settings.js';
import { Solver } from '../../solver/runs/solver.js';
import { SolverContext } from '../../solver/search/context.js';
import { Search } from '../../solver/search/search.js';
import { solve } from '../../solver/solve.js';
import { GRIDS, hasMap, isValidMap, puzzles, puzzleText } from '../support/puzzles.js';
import { COAST, compileValid, DOMINOES, generated, solveMap } from '../support/tiles.js';

const SOLVERS = [
  ...ALGORITHMS,
  ...['uniform', 'diagonal', 'center-out', 'sweep'].map(
    (schedule) => `poms { block 3  schedule ${schedule} }`,
  ),
  'poms { block 4  inner wfc }',
  'poms { cells scan  soften 1..2 }',
];
const FREE =
  'tile a { edges s  weight 1 } tile b { edges s  weight 3 } tile c { edges s  weight 6  rotate } tile never { edges s  weight 0 }';
const share = (names, name) => names.filter((other) => other.startsWith(name)).length / names.length;

describe.each(SOLVERS)('solver %s', (solver) => {
  test.each(GRIDS)('is right about random puzzles: %s', (grid) => {
    const isComplete = solver === 'poms';
    let solved = 0;
    fc.assert(
      fc.property(
        puzzles({ maxSide: grid === 'square' ? 4 : 3, maxTiles: 4, maxDepth: 2, grid }),
        (puzzle) => {
          const { status, cells } = solveMap(compileValid(puzzleText(puzzle, `solver ${solver}`)).maps[0]);
          if (status === 'solved') expect(isValidMap(puzzle, cells)).toBe(true);
          else expect(status).toBe(hasMap(puzzle) ? (isComplete ? 'solved' : 'gave-up') : 'unsatisfiable');
          solved += Number(status === 'solved');
        },
      ),
      { seed: 4, numRuns: isComplete ? 300 : 80 },
    );
    expect(solved).toBeGreaterThan(10);
  });

  test('honours the boundary and the setup', () => {
    const { status, names, at } = generated(
      `${COAST} map m { size 20x20  boundary water  pin grass at 10, 10  ban sand at 0..2, *  solver ${solver} }`,
    );
    expect(status).toBe('solved');
    expect(at(10, 10)).toBe('grass');
    expect(names.slice(0, 20)).not.toContain('grass');
    expect(names.filter((_, cell) => cell % 20 < 3)).toEqual(Array(60).fill('water'));
  });

  test('follows the weights where nothing constrains them', () => {
    const { names } = generated(`${FREE} map m { size 60x120  weight a 91 at *, 60..-1  solver ${solver} }`);
    const [north, south] = [names.slice(0, 3600), names.slice(3600)];
    expect([share(north, 'a'), share(north, 'b'), share(north, 'c'), share(north, 'c@90')]).toEqual(
      [0.1, 0.3, 0.6, 0.15].map((expected) => expect.closeTo(expected, 1.3)),
    );
    expect(share(south, 'a')).toBeCloseTo(0.91, 1.3);
    expect(names).not.toContain('never');
  });

  test('repeats its map from the seed, however it is stepped', () => {
    const [map] = compileValid(`${COAST} map m { size 12x12  solver ${solver} }`).maps;
    const stepped = new Solver(map.problem, map);
    while (!stepped.step(7)) stepped.snapshot();
    expect(stepped.result.cells).toEqual(solveMap(map).cells);
    expect(solveMap(map, { seed: 2 }).cells).not.toEqual(stepped.result.cells);
  });
});

describe('plain POMS recovers from both kinds of failure', () => {
  function eventsOf(text) {
    const events = { block: 0, softened: 0, reverted: 0, eroded: 0 };
    for (const seed of [1, 2, 3, 4, 5, 6, 7, 8])
      expect(generated(text, { seed, onEvent: ({ kind }) => events[kind]++ }).status).toBe('solved');
    return events;
  }

  test.each(['uniform', 'diagonal', 'center-out', 'sweep'])(
    'a search that fails only erodes: %s',
    (schedule) => {
      const { eroded, reverted } = eventsOf(
        `${DOMINOES} map m { size 16x16  boundary o  solver poms { block 8  schedule ${schedule}  inner wfc } }`,
      );
      expect(eroded).toBeGreaterThan(reverted);
    },
  );

  test('a rim that cannot be met reverts the block too', () => {
    const slope = [0, 1, 2, 3, 4, 5, 6, 7]
      .map((step) => `tile t${step} { } allow t${step} beside [t${step} t${Math.max(0, step - 1)}]`)
      .join('\n');
    const { eroded, reverted } = eventsOf(
      `${slope} map m { size 24x24  solver poms { block 4  schedule uniform } }`,
    );
    expect([reverted > 0, eroded >= reverted]).toEqual([true, true]);
  });
});

test('a block with foresight sees the far edge in step, and decides only its own cells', () => {
  const text = `${COAST} map m { size 40x200  boundary water }`;
  const context = new SolverContext(compileValid(text).maps[0].problem, 1);
  const task = {
    box: { origin: [0, 0, 0], size: [40, 20, 1] },
    margin: 4,
    keepsTiles: true,
    foresees: true,
    strategy: plainStrategy({}, 'bms', 1000),
    stream: '',
  };
  const frame = frameOf(context.problem, task);
  expect(withFarEdges(context.problem, frame).axes[1].coordinates.slice(23, 27)).toEqual(
    Int32Array.of(23, 24, 181, 182),
  );
  const { status, cells } = finish(solveBlock(context, task, new Uint16Array(frame.cellCount).fill(0xffff)));
  expect([status, cells.indexOf(0xffff), cells.findLastIndex((tile) => tile !== 0xffff)]).toEqual([
    'solved',
    800,
    799,
  ]);
});

test.each([
  ['fixed', 'size 400x300  boundary water  pin grass at 128, 100'],
  ['wrapped', 'size 390x270  boundary wrap'],
  ['3D', 'size 60x50x44  boundary down: wrap'],
  ['thin', 'size 60000x2'],
])('a %s map of many blocks is solved', (_, statements) => {
  const blocks = new Set();
  const { status } = generated(`${COAST} allow any above any  map m { ${statements} }`, {
    onEvent: ({ kind, box }) => kind === 'block' && blocks.add(box.origin.join()),
  });
  expect(status).toBe('solved');
  expect(blocks.size).toBeGreaterThan(3);
});

test('a held cell is not checked, and stays undecided if it has several tiles', () => {
  const { status, names } = generated(
    `${COAST} map m { size 4x1  boundary west: water  hold grass at 0, 0  hold water at 1, 0  hold [water grass] at 3, 0 }`,
  );
  expect(status).toBe('solved');
  expect(names).toEqual(['grass', 'water', expect.stringMatching(/water|sand/), undefined]);
});

test('a tile of weight 0 is placed where nothing else fits, and huge weights do not overflow', () => {
  expect(new Set(generated('tile a { edges s  weight 0 } tile b { edges s  weight 0 }').names)).toEqual(
    new Set(['a', 'b']),
  );
  expect(
    share(generated('tile a { edges s  weight 1e308 } tile b { edges s  weight 1e308 }').names, 'a'),
  ).toBeCloseTo(0.5, 0.7);
});

test('mms says so when it has no start', () => {
  const cycle = [...'abcdefg']
    .map((name, index) => `tile ${name} { north south: ${name}  west: s${index}  east: s${(index + 1) % 7} }`)
    .join('\n');
  expect(generated(`${cycle} map m { solver mms }`)).toMatchObject({
    status: 'gave-up',
    failure: { kind: 'no-start' },
  });
});

test('spheres leaves what fits nothing undecided', () => {
  const { status, names, hotspots } = generated(
    `${DOMINOES} map m { size 23x23  boundary wrap  solver spheres }`,
  );
  expect(status).toBe('gave-up');
  expect(names.filter((name) => !name)).toHaveLength(hotspots.length);
});

test('the final check finds a wrong pair, a broken pin and a hole', () => {
  const { problem } = compileValid(`${COAST} map m { size 3x1  pin water at 0, 0 }`).maps[0];
  const faultIn = (...cells) => finish(findFault(problem, Uint16Array.from(cells)));
  expect(faultIn(0, 1, 2)).toBeUndefined();
  expect([faultIn(0, 2, 2), faultIn(1, 1, 2), faultIn(0, 1, 0xffff)]).toEqual([
    [0, 0, 0],
    [0, 0, 0],
    [2, 0, 0],
  ]);
});

test('after a stroke, the final check finds a wrong pair at a changed cell, and a broken pin at any', () => {
  const { problem } = compileValid(`${COAST} map m { size 3x1  pin water at 0, 0 }`).maps[0];
  const faultIn = (before, after) =>
    finish(findFault(problem, Uint16Array.from(after), Uint16Array.from(before)));
  expect([
    faultIn([0, 0, 0], [0, 0, 1]),
    faultIn([0, 0, 0], [0, 0, 2]),
    faultIn([1, 1, 1], [1, 1, 2]),
  ]).toEqual([undefined, [2, 0, 0], [0, 0, 0]]);
});

test('a cancelled run carries its partial map and its progress', async () => {
  const [map] = compileValid(`${COAST} map m { size 2000x2000 }`).maps;
  const controller = new AbortController();
  let last;
  const onProgress = (progress) => (last = progress).decided > 0 && controller.abort();
  const { status, cells } = await solve(map.problem, { seed: 1, signal: controller.signal, onProgress });
  expect(status).toBe('cancelled');
  expect(cells.filter((tile) => tile !== 0xffff)).toHaveLength(last.decided);
  expect(last.decided).toBeLessThan(last.total);
});

describe('a far pin or edge that fixes a phase reaches the first block', () => {
  test.each([1, 2, 3, 4])('a checkerboard, seed %d', (seed) => {
    const text = readFileSync('test/fixtures/faults/other/checkerboard.tiles', 'utf8').replace(
      '1024x1024',
      '600x601',
    );
    const { status, recoveries, at } = generated(text, { seed });
    expect([status, recoveries, at(0, 0)]).toEqual(['solved', [], 'a']);
  });

  const STRIPES = [...'abcdefg']
    .map((name, at) => `tile ${name} { north south: any-row  west: s${at}  east: s${(at + 1) % 7} }`)
    .join('\n');

  test('rows of period seven, each set in its own place', () => {
    const { status, at } = generated(
      `${STRIPES} map m { size 1500x120  pin c at -1, 0..59  pin a at 700, 60..-1  solver poms { block 40 } }`,
    );
    expect([status, at(1, 0), at(0, 119)]).toEqual(['solved', 'c', 'a']);
  });

  test('and two that disagree are a proof', () => {
    const [error] = allDiagnostics(
      compileValid(`${STRIPES} map m { size 1500x120  pin a at 0, 5  pin a at -1, 5  pin a at 9, 9 }`),
    );
    expect([error.code, error.related.length, error.message]).toEqual([
      'unsatisfiable',
      1,
      expect.stringContaining('spreads across'),
    ]);
  });
});

describe('each way to recover runs, and the result names it', () => {
  /** Makes the first searches fail. */
  function failing(failures) {
    const run = Search.prototype.run;
    return vi.spyOn(Search.prototype, 'run').mockImplementation(function* () {
      return failures-- > 0 ? false : yield* run.call(this);
    });
  }
  function afterFailures(text, failures) {
    const spy = failing(failures);
    const { status, recoveries } = generated(text);
    spy.mockRestore();
    return [status, ...recoveries];
  }
  const TRIES = DEFAULT_OPTIONS.tries;
  // Neither can grow in the other, so remodelling changes nothing.
  const APART = 'tile a { edges a } tile b { edges b } map m { size 100x100 }';
  // No patch of up to six cells repeats, so there is no dull map to remodel.
  const SEVENS = [...'abcdefg']
    .map((name, at) => `tile ${name} { north south: ${name}  west: s${at}  east: s${(at + 1) % 7} }`)
    .join('\n');

  test.each([
    [COAST, 0, []],
    [COAST, 1, ['escalation']],
    [COAST, TRIES - 1, ['escalation']],
    [COAST, TRIES, ['remodelling']],
    [SEVENS, TRIES - 1, ['escalation']],
    [SEVENS, TRIES, ['second-sweep']],
    [SEVENS, TRIES + 1, ['second-sweep', 'escalation']],
    [`${COAST} map m { size 400x260 }`, TRIES, ['remodelling']],
    [APART, TRIES, ['second-sweep']],
    [APART, Infinity, ['remodelling']],
    [APART.replace('100x100', '400x260'), TRIES - 1, ['escalation']],
    [APART.replace('100x100', '400x260'), Infinity, ['remodelling']],
    [`${COAST} map m { solver wfc }`, 1, ['restart']],
    [`${COAST} map m { solver poms { block 8 } }`, 1, ['erosion']],
    [`${COAST} map m { solver greedy  symmetry mirror y }`, 0, ['folding']],
    [
      `${COAST} map m { pin water at 0..9, *  count water 320..340  keep grass 3 from grass }`,
      0,
      ['mending', 'restoring'],
    ],
    [`${COAST} map m { size 3x3  solver wfc  count sand 2 }`, 20, ['complete-search']],
  ])('%#', (text, failures, recoveries) => {
    expect(afterFailures(text, failures)).toEqual(['solved', ...recoveries]);
  });

  test('a block that fails is tried again, and those before it are not', () => {
    const [{ problem }] = compileValid(APART.replace('100x100', '400x260')).maps;
    const run = Search.prototype.run;
    let searches = 0;
    const spy = vi.spyOn(Search.prototype, 'run').mockImplementation(function* () {
      return ++searches > 1 && searches <= 6 ? false : yield* run.call(this);
    });
    const boxes = [];
    const onEvent = ({ kind, box }) => kind === 'block' && boxes.push(`${box.origin} ${box.size}`);
    const { status, recoveries } = new Solver(problem, { seed: 1, onEvent }).step(Infinity);
    spy.mockRestore();
    expect([status, ...recoveries]).toEqual(['solved', 'escalation']);
    expect(boxes.filter((box) => box === boxes[0])).toHaveLength(1);
    expect(boxes.filter((box) => box === boxes[1])).toHaveLength(6);
  });

  test('enrichment', () => {
    // Whichever tile comes first fills the map, unless it is one of the seventy that mix.
    const mixing = Array.from({ length: 70 }, (_, at) => `tile m${at} { edges mix }`).join('\n');
    const runs = [1, 2, 3, 4, 5, 6].map((seed) =>
      generated(`${mixing} tile flat { edges flat  weight 50 }`, { seed }),
    );
    const enriched = runs.filter(({ recoveries }) => recoveries.includes('enrichment'));
    expect(enriched.length).toBeGreaterThan(0);
    expect(enriched.flatMap(({ names }) => names)).not.toContain('flat');
  });
});
