import { describe, expect, test, vi } from 'vitest';
import { generate, openWorld } from '../../library/generate.js';
import { compile } from '../../library/index.js';
import { PAUSES } from '../../solver/base/limits.js';
import { finish } from '../../solver/base/pausable.js';
import { findFault, measuring } from '../../solver/check/check.js';
import { UNDECIDED } from '../../solver/model/problem.js';
import { DomainTable } from '../../solver/propagation/domain-table.js';
import { Frame } from '../../solver/propagation/frame.js';
import { settledStart } from '../../solver/propagation/start-state.js';
import { Solver } from '../../solver/runs/solver.js';
import { COAST, compileValid, generated } from '../support/tiles.js';

const GROUND = `tile floor { edges g  weight 3 } tile wall { edges g  weight 2 } tile door { edges g  weight 0 }`;
const problemOf = (text) => compileValid(text).maps[0].problem;
const alwaysLate = () => true;

describe.each([
  'count door 5%',
  'keep wall 2 from wall',
  'keep wall within 1 of floor',
  'run wall 2..4 along y',
  'symmetry rotate 4',
  'connect floor { loops none }',
  'connect floor { routes 2 }',
  'count door 2  connect door through floor { steps 90..99 }',
  'clump wall 8  match weights  retouch { reroll 2 at 3..40, *  pin door at 9, 9 }',
])('%s', (statements) => {
  const problem = problemOf(`${GROUND} map m { size 64x64  ${statements} }`);

  test('gives the same map when it is left off wherever it can be', () => {
    const solver = new Solver(problem, { seed: 1 });
    while (!solver.step(1, alwaysLate));
    expect(solver.result.status).toBe('solved');
    expect(solver.result).toEqual(new Solver(problem, { seed: 1 }).step(Infinity));
  });

  test('is measured in more steps on a larger map', () => {
    const large = { ...problem, size: [256, 256, 1] };
    const stretches = (256 * 256) / PAUSES.work;
    const pauses = [...measuring(large, new Uint16Array(256 * 256))].length;
    expect(pauses).toBeGreaterThanOrEqual(problem.requirements.length * stretches);
  });
});

test('a run pauses for each side before it has a table, and can be cancelled there', () => {
  const problem = problemOf(`${COAST} map m { size 8x8 }`);
  const intern = vi.spyOn(DomainTable.prototype, 'intern');
  const solver = new Solver(problem, { seed: 7 });
  for (let side = 0; side < 4; side++) solver.step(1, alwaysLate);
  const interned = intern.mock.calls.length;
  intern.mockRestore();
  expect(interned).toBe(0);
  expect(finish(solver.cancelling())).toMatchObject({ status: 'cancelled', seed: 7 });
});

test('a proof can be left off too', () => {
  const problem = problemOf(`${COAST} map m { count water 500  keep water 9 from water }`);
  const solver = new Solver(problem, { seed: 1 });
  while (!solver.step(1, alwaysLate));
  expect(solver.result.status).toBe('unsatisfiable');
  expect(solver.result).toEqual(new Solver(problem, { seed: 1 }).step(Infinity));
});

test('progress counts the cells that a snapshot shows', () => {
  for (const solving of ['', 'solver poms { block 12 }', 'solver mms { block 8 }']) {
    const [{ problem, settings }] = compileValid(
      `${COAST} map m { size 40x30  pin water at 3, 3  ${solving} }`,
    ).maps;
    const solver = new Solver(problem, { seed: 1, settings });
    const seen = new Set();
    while (!solver.step(1, alwaysLate)) {
      const { decided } = solver.progress();
      expect(decided).toBe(solver.snapshot().filter((tile) => tile !== UNDECIDED).length);
      seen.add(decided);
    }
    expect(seen.size).toBeGreaterThan(10);
  }
});

test('a run that is cancelled at any pause of its mending has a valid map, and says what that lacks', () => {
  const problem = problemOf(`${COAST} map m { size 48x48  connect water { loops none } }`);
  const verdicts = new Set();
  for (let pauses = 1; ; pauses += pauses) {
    const solver = new Solver(problem, { seed: 1 });
    while (solver.progress().cost === undefined) solver.step(1, alwaysLate);
    for (let count = 0; count < pauses; count++) solver.step(1, alwaysLate);
    const { status, cells, measurements } = finish(solver.cancelling());
    expect(finish(findFault(problem, cells))).toBeUndefined();
    expect(measurements).toEqual(finish(measuring(problem, cells)));
    verdicts.add(measurements.every(({ isMet }) => isMet));
    if (status !== 'cancelled') break;
  }
  expect([...verdicts]).toEqual([false, true]);
});

test('the start state of a large map is the same in strips as at once', () => {
  for (const [grid, layout] of [
    ['', 'size 300x301  boundary water'],
    ['', 'size 300x301  boundary wrap'],
    ['', 'size 40x41x50'],
    ['', 'size 300x301x2'],
    ['grid hex', 'size 300x301  boundary water'],
  ]) {
    const tiles = `tile water { edges w  up down: v } tile land { edges l  up down: v } allow water beside land`;
    const problem = problemOf(
      `${grid} ${tiles} map m { ${layout}  pin land at 5..9, 7..-3  hold any at 20, * }`,
    );
    const start = settledStart(problem);
    const [strips, whole] = [finish(start.allCells()), start.cellsOf(Frame.ofMap(problem))];
    expect(strips.domains.join()).toBe(whole.domains.join());
    expect(strips.held.join()).toBe(whole.held.join());
  }
});

test('windows that are asked for while their world is still opening are those of an open one', async () => {
  const rules = compile(`${GROUND} map m { size endless  clump wall 9  keep wall within 2 of floor }`);
  const windows = [0, 50].map((x) => ({ origin: [x, -7], size: [20, 20] }));
  const early = await Promise.all(windows.map((window) => generate(rules, window)));
  expect(early).toEqual(windows.map((window) => openWorld(rules).generateSync(window)));
});

test.each([
  ['the smaller side', '', 'west'],
  ['the side without a pin', 'pin floor at 2, 2', 'east'],
  ['a side though that harms another requirement', 'keep rock 3 from rock  symmetry mirror y', 'west'],
])('a map that is cut in two loses %s, in batches', (_, statements, dropped) => {
  const { status, names } = generated(
    `tile floor { edges g  weight 30 } tile wall { edges g } tile rock { edges g }
    map m { size 100x60  pin wall at 40, *  connect floor  ${statements} }`,
  );
  expect(40 * 60).toBeGreaterThan(2 * PAUSES.work);
  expect(status).toBe('solved');
  const sides = names.flatMap((name, cell) => (name !== 'floor' ? [] : cell % 100 < 40 ? 'west' : 'east'));
  expect([...new Set(sides)]).toEqual([dropped === 'west' ? 'east' : 'west']);
});

test('a sealed room that is hard to fill never costs the rest of the map', () => {
  const walls = ['4..12, 4', '4..12, 12', '4, 4..12', '12, 4..12'].map((side) => `pin wall at ${side}`);
  const problem = problemOf(
    `tile floor { edges g  weight 3 } tile wall { edges g  weight 2 } tile chest { edges g  weight 0.05 }
    map m { size 40x40  ${walls.join('  ')}  connect floor  run wall 1..9 along x }`,
  );
  for (const seed of [2, 12, 13, 24, 25, 36, 37]) {
    const { cells } = new Solver(problem, { seed }).step(Infinity);
    expect(cells.filter((tile) => tile === 0).length).toBeGreaterThan(cells.length / 2);
  }
});
