import { afterEach, expect, test, vi } from 'vitest';
import { lowerMapsOf } from '../../language/compile/maps.js';
import { takeBreak } from '../../solver/base/breaks.js';
import { BlockPool } from '../../solver/blocks/block-pool.js';
import { Helper } from '../../solver/blocks/helper.js';
import { DomainTable } from '../../solver/propagation/domain-table.js';
import { Search } from '../../solver/search/search.js';
import { solve } from '../../solver/solve.js';
import { COAST, compileValid } from '../support/tiles.js';

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

/** Real helpers on this thread, which get copies as threads do. Their reports come after uneven delays. */
function poolOf(size) {
  const counts = { reports: 0, stopped: 0, started: 0 };
  const startThread = (onReport) => {
    counts.started++;
    const helper = new Helper((report) =>
      setTimeout(onReport, counts.reports++ % 3, structuredClone(report)),
    );
    return { send: (order) => void helper.obey(structuredClone(order)), stop: () => counts.stopped++ };
  };
  return { pool: new BlockPool(() => size, startThread, 0), counts };
}

/** Makes searches fail after their work, by their frames and their own random numbers, and so in any order alike. */
function failWhen(fails) {
  const run = Search.prototype.run;
  vi.spyOn(Search.prototype, 'run').mockImplementation(function* () {
    return (yield* run.call(this)) && !fails(this.random(), this.wave);
  });
}

async function solved(text, seed, pool?) {
  const { maps } = compileValid(text);
  const map = maps.at(-1);
  const { status, cells, recoveries, hotspots } = await solve(map.problem, {
    seed,
    pool,
    below: lowerMapsOf(map, maps),
  });
  return { status, cells: cells.join(), recoveries, hotspots };
}

const MIXING = Array.from({ length: 70 }, (_, at) => `tile m${at} { edges mix }`).join('\n');
// No order of cells colours a map with three colours and never errs.
const COLOURS = 'tile r {} tile g {} tile b {} allow r beside [g b] allow g beside b';
const never = () => false;
const often = (draw) => draw < 0.5;
const unlessRemodelling = (draw, { frame }) => frame.size[0] > 100 || draw < 0.3;

test.each([
  ['blocks', `${COAST} map m { size 500x330  clump water 20  weight sand 9 at 0..99, * }`, never, []],
  ['blocks that fail', `${COLOURS} map m { size 400x270 }`, often, ['escalation']],
  ['a wrapped map', `${COAST} map m { size 500x330  boundary wrap }`, often, ['escalation']],
  ['one block that fails', `${COLOURS} map m { size 60x60 }`, (draw) => draw < 0.8, ['escalation']],
  ['remodelling', `${COAST} map m { size 200x130  boundary wrap }`, unlessRemodelling, ['remodelling']],
  ['a symmetric map', `${COAST} map m { size 500x330  symmetry mirror x }`, often, ['escalation']],
  [
    'enrichment',
    `${MIXING} tile flat { edges flat  weight 130 } map m { size 48x48 }`,
    never,
    ['enrichment'],
  ],
  [
    'layers',
    `${COAST} map low { size 500x210 } map m { over low  ban water at water in low }`,
    often,
    ['escalation'],
  ],
])('threads change nothing in %s', async (_, text, fails, recoveries) => {
  failWhen(fails);
  const alone = await solved(text, 1);
  expect([alone.status, ...alone.recoveries]).toEqual(['solved', ...recoveries]);
  for (const size of [2, 4]) {
    const { pool, counts } = poolOf(size);
    expect(await solved(text, 1, pool)).toEqual(alone);
    await pool.close();
    expect(counts.reports).toBeGreaterThan(0);
    expect(counts.stopped).toBe(counts.started);
    expect(counts.started).toBeLessThan(size);
  }
});

test('nor where the table keeps forgetting its domains', async () => {
  const text = `${COLOURS} map m { size 400x270 }`;
  failWhen(often);
  const alone = await solved(text, 2);
  let looks = 0;
  vi.spyOn(DomainTable.prototype, 'isCrowded', 'get').mockImplementation(() => ++looks % 7 === 0);
  expect(await solved(text, 2, poolOf(3).pool)).toEqual(alone);
  expect(looks).toBeGreaterThan(70);
});

test('a run that ends soon starts no thread', async () => {
  const startThread = vi.fn();
  const { status } = await solved(
    `${COAST} map m { size 500x330 }`,
    1,
    new BlockPool(() => 4, startThread, 1e9),
  );
  expect([status, startThread.mock.calls]).toEqual(['solved', []]);
});

test("a thread's error ends the run", async () => {
  const broken = (_, onError) => ({ send: () => onError(new Error('out of memory')), stop() {} });
  await expect(
    solved(`${COAST} map m { size 500x330 }`, 1, new BlockPool(() => 2, broken, 0)),
  ).rejects.toThrow('out of memory');
});

test('a pool that is closed while a thread is silent leaves the rest to the caller', async () => {
  const text = `${COAST} map m { size 500x330 }`;
  const silent = () => ({ send: () => void setTimeout(() => pool.close(), 100), stop() {} });
  const pool = new BlockPool(() => 2, silent, 0);
  expect(await solved(text, 1, pool)).toEqual(await solved(text, 1));
});

test('a break needs no timer where there is no setImmediate', async () => {
  vi.stubGlobal('setImmediate', undefined);
  const timer = vi.spyOn(globalThis, 'setTimeout');
  await takeBreak();
  expect(timer).not.toHaveBeenCalled();
});
