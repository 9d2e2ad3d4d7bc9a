import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { generate, openWorld } from '../../library/generate.js';
import { compile } from '../../library/index.js';
import { scratchFolder, tilewright } from '../support/scratch.js';
import { COAST } from '../support/tiles.js';

const TEXT = `grid hex ${COAST}map world { size endless  pin grass at -1, -1  keep grass 3 from water } map small { size 4 }`;

test('windows from separate processes make up the map that the library gives whole', async () => {
  const folder = scratchFolder({ 'a.tiles': TEXT });
  const [west, north] = [999_999_981, -21];
  const whole = await generate(compile(TEXT), { origin: [west, north], size: [50, 34] });
  expect([whole.status, whole.origin, whole.grid]).toEqual(['solved', [west, north], 'hex']);
  const joined = new Int16Array(50 * 34);
  for (const [x, y] of [
    [25, 17],
    [0, 0],
    [0, 17],
    [25, 0],
  ]) {
    const { stdout } = await tilewright(
      folder,
      'generate',
      'a.tiles',
      '--origin',
      `${west + x},${north + y}`,
      '--size',
      '25x17',
    );
    const { cells, origin } = JSON.parse(stdout);
    expect(origin).toEqual([west + x, north + y]);
    cells.forEach((tile, cell) => (joined[x + (cell % 25) + 50 * (y + Math.floor(cell / 25))] = tile));
  }
  expect(joined).toEqual(whole.cells);
});

test('an open world gives the same windows in any way, and a result is the caller’s to change', async () => {
  const rules = JSON.parse(JSON.stringify(compile(TEXT)));
  const options = { origin: [-5, -5], size: [9, 9] };
  const world = openWorld(rules, { seed: 3, cachedCells: 10_000 });
  const { cells, tiles } = world.generateSync(options);
  expect([rules.format, tiles[cells[4 + 9 * 4]]]).toEqual([2, 'grass']);
  (await generate(rules, { ...options, seed: 3 })).cells.fill(0);
  const others = await Promise.all([
    world.generate(options),
    generate(rules, { ...options, seed: 3 }),
    generate(rules, options),
  ]);
  expect(others.map((other) => other.cells.join() === cells.join())).toEqual([true, true, false]);
  expect((await world.generate({ signal: AbortSignal.abort() })).status).toBe('cancelled');
});

test('a signal stops a world that is still opening, and the next call goes on with it', async () => {
  const rules = compile(TEXT);
  expect((await generate(rules, { signal: AbortSignal.abort() })).status).toBe('cancelled');
  expect(await generate(rules)).toEqual(openWorld(rules).generateSync());
  // These rules would be refused, had the opening run to its end.
  const ending = compile('tile a { north south: v  east: e  west: w } map m { size endless }');
  expect((await generate(ending, { signal: AbortSignal.abort() })).status).toBe('cancelled');
  await expect(generate(ending)).rejects.toThrow('not-endless');
});

test('what cannot be asked for is refused with its reason', async () => {
  const rules = compile(TEXT);
  await expect(generate(rules, { map: 'small', origin: [1, 1] })).rejects.toThrow('size endless');
  await expect(generate(rules, { origin: [0.5, 1] })).rejects.toThrow('two whole numbers');
  await expect(generate(rules, { size: [4, 4, 2] })).rejects.toThrow('all the layers');
  await expect(generate(rules, { solver: 'wfc' })).rejects.toThrow('not-endless');
  expect(() => openWorld(rules, { map: 'small' })).toThrow('has an edge');
  const chain =
    'tile a { north south: v } tile b { north south: v } allow b east of a map m { size endless }';
  await expect(generate(compile(chain))).rejects.toThrow('not-endless: These rules cannot be continued');
  const folder = scratchFolder({ 'a.tiles': TEXT, 'chain.tiles': chain });
  const refusals = [
    ['chain.tiles'],
    ['a.tiles', '--solver', 'wfc'],
    ['a.tiles', '--map', 'small', '--origin', '1,1'],
    ['a.tiles', '--origin', '1'],
  ];
  const results = await Promise.all(refusals.map((args) => tilewright(folder, 'generate', ...args)));
  expect(results.map(({ status, stderr }) => [status, stderr.includes('not-endless')])).toEqual([
    [1, true],
    [1, true],
    [2, false],
    [2, false],
  ]);
});

test('the example page has the rules of the example', () => {
  expect(JSON.parse(readFileSync('examples/walk/rules.json', 'utf8'))).toEqual(
    JSON.parse(JSON.stringify(compile(readFileSync('examples/world.tiles', 'utf8')))),
  );
});
