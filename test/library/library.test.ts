import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as library from '../../library/index.js';
import * as solver from '../../library/solver.js';
import { scratchFolder, tilewright } from '../support/scratch.js';
import { COAST } from '../support/tiles.js';

const { check, compile, CompileError, generate } = library;
const TEXT = `${COAST}map first { size 5x5 }\nmap isle { size 12x9  boundary water  pin grass at -4, 4  hold [water sand] at 0, 0  weight sand 3 at *, 0..3  seed 8  solver poms { block 6 } }`;

test('the exported surface is what was promised', () => {
  expect([Object.keys(library).sort(), Object.keys(solver)]).toEqual([
    ['CompileError', 'check', 'compile', 'exportMap', 'generate', 'openWorld'],
    ['generate', 'openWorld'],
  ]);
});

test('the library, the compiled file and the command line give the same map', async () => {
  const folder = scratchFolder({ 'a.tiles': TEXT });
  const expected = JSON.parse(
    (await tilewright(folder, 'generate', 'a.tiles', '--map', 'isle', '--size', '14x9')).stdout,
  );
  const stored = JSON.parse((await tilewright(folder, 'compile', 'a.tiles')).stdout);
  for (const rules of [compile(TEXT), stored]) {
    const { requirements, recoveries, ...map } = await generate(rules, { map: 'isle', size: [14, 9] });
    expect([requirements, recoveries]).toEqual([[], []]);
    expect({ format: 1, ...map, cells: [...map.cells] }).toEqual(expected);
  }
  expect(expected.cells[0]).toBe(-1);
});

test('rules stored in format 1 still generate', async () => {
  const { status, tiles, cells } = await generate(
    JSON.parse(readFileSync('test/fixtures/rules-format-1.json', 'utf8')),
    { map: 'isle' },
  );
  expect([status, tiles[cells[8 + 12 * 4]], cells[0]]).toEqual(['solved', 'grass', -1]);
});

test('errors have places, and check gives the deep ones', () => {
  expect(() => compile('\ufeffgroup g = x')).toThrow(CompileError);
  expect(() => compile('\ufeffgroup g = x')).toThrow('1:11: unknown-name');
  expect(check(`${COAST}map m { pin water at 0, 0  pin grass at 1, 0 }`)).toMatchObject([
    { code: 'unsatisfiable', severity: 'error', line: 7, related: [{ column: 9 }] },
  ]);
});

test('a signal cancels, after progress', async () => {
  const controller = new AbortController();
  const seen = [];
  const onProgress = (progress) => seen.push(progress) && controller.abort();
  expect(
    (await generate(compile(TEXT), { size: [3000, 3000], signal: controller.signal, onProgress })).status,
  ).toBe('cancelled');
  expect(seen).toEqual([{ decided: expect.any(Number), total: 9e6 }]);
});

test.each([
  [{}, { map: 'nope' }, 'only first, isle'],
  [{}, { size: [0, 4] }, 'at least 1'],
  [{}, { size: [1e5, 1e5] }, 'too-large'],
  [{}, { map: 'isle', size: [3, 3] }, 'outside-map'],
  [{}, { solver: 'magic' }, 'poms, bms'],
  [{ format: 4 }, {}, 'newer Tilewright'],
  [{ format: undefined }, {}, 'not compiled rules'],
  [{ sides: [] }, {}, '"sides"'],
  [{ maps: [{}] }, {}, '"maps"'],
])('bad input is refused: %j %j', async (changes, options, cause) => {
  await expect(generate({ ...compile(TEXT), ...changes }, options)).rejects.toThrow(cause);
});

describe('compiled rules of format 2', () => {
  const stored = () => JSON.parse(readFileSync('test/fixtures/rules-format-2.json', 'utf8'));

  test('as they were first written, they still make each of their maps', async () => {
    for (const { name } of stored().maps) {
      const { status, requirements } = await generate(stored(), { map: name });
      expect([name, status, requirements.every(({ isMet }) => isMet)]).toEqual([name, 'solved', true]);
    }
    const { requirements, cells, tiles } = await generate(stored(), { size: [30, 20] });
    expect(requirements[0]).toEqual({ text: 'count base 2', isMet: true, obtained: [2], faults: [] });
    expect(cells.filter((tile) => tiles[tile] === 'base')).toHaveLength(2);
  });

  test('so do those with hexagons, a piece and an endless map', async () => {
    const rules = JSON.parse(readFileSync('test/fixtures/rules-format-2-hexagons.json', 'utf8'));
    const county = await generate(rules);
    expect([county.status, county.grid, county.tiles[county.cells[4 + 4 * 12]]]).toEqual([
      'solved',
      'hex',
      'hall:0:0',
    ]);
    const { status, tiles, cells } = await generate(rules, { map: 'world', origin: [-5, -7], size: [8, 8] });
    expect([status, tiles[cells[0]].split('@')[0]]).toEqual(['solved', 'gate']);
  });

  test('are written only for what format 1 cannot say', () => {
    expect([compile(TEXT).format, compile(`${TEXT} map more { count sand 3 }`).format]).toEqual([1, 2]);
  });

  test('are refused when a requirement is damaged, or does not suit the size', async () => {
    const damaged = stored();
    damaged.maps[0].requirements[0].tiles = [99];
    await expect(generate(damaged)).rejects.toThrow('damaged');
    await expect(
      generate(compile('tile a { edges s } map m { symmetry rotate 4 }'), { size: [4, 5] }),
    ).rejects.toThrow('square');
  });
});
