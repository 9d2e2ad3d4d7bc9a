import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { lowerMapsOf } from '../../language/compile/maps.js';
import * as chunkSolver from '../../solver/endless/chunk-solver.js';
import { WindowRun } from '../../solver/endless/window.js';
import { World } from '../../solver/endless/world.js';
import { compileIn } from '../support/disk.js';
import { GRIDS, isValidMap, puzzles, puzzleText } from '../support/puzzles.js';
import { judgeOf } from '../support/requirements.js';
import { COAST, solveMap, compileValid } from '../support/tiles.js';

const GROUND = 'tile t0 { edges g  weight 6 } tile t1 { edges g  weight 2 } tile t2 { edges g }';

function opened({ art, maps }, options = {}) {
  const world = new World(maps[0].problem, { ...maps[0], below: lowerMapsOf(maps[0], maps), ...options });
  const start = (x, y, width, height = width) =>
    new WindowRun(world, { origin: [x, y, 0], size: [width, height, maps[0].problem.size[2]] });
  const window = (...place) => {
    const result = start(...place).step(Infinity);
    const names = [...result.cells].map((tile) => art[tile]?.name);
    const at = (x, y, z = 0) =>
      names[x - result.origin[0] + result.size[0] * (y - result.origin[1] + result.size[1] * z)];
    return { ...result, names, at };
  };
  return { world, start, window };
}

const placesIn = ({ origin, size }) =>
  Array.from({ length: size[0] * size[1] }, (_, cell) => [
    origin[0] + (cell % size[0]),
    origin[1] + Math.floor(cell / size[0]),
  ]);
const shareOf = (names, name) => names.filter((other) => other === name).length / names.length;

describe('a cell depends on its place alone', () => {
  test.each([
    [
      'pins, weights and clumps',
      `${COAST} map m { size endless  pin grass at -3..3, -1  weight sand 9 at -20..-5, *  clump water 9 }`,
    ],
    ['hexagons and matching', `grid hex ${COAST} map m { size endless  match weights  pin water at 0, -1 }`],
    [
      'requirements',
      `grid hex flat ${GROUND} map m { size endless  keep t2 4 from t2  run t1 2..4 along x }`,
    ],
    ['layers', `${GROUND} map top { over m  pin t0 at t1 in m } map m { size endless  clump t1 6 }`],
    ['depth', `${COAST} allow any above any map m { size endless x 2  pin water at *, *, 0 }`],
  ])('with %s, whatever was asked before and however little is cached', (_, text) => {
    const compilation = compileValid(text);
    const whole = opened(compilation).window(-40, -40, 80);
    expect(whole.status).toBe('solved');
    const shared = opened(compilation, { cachedCells: 30_000 });
    const corner = fc.integer({ min: -40, max: 9 });
    const side = fc.integer({ min: 1, max: 31 });
    fc.assert(
      fc.property(corner, corner, side, side, fc.boolean(), (x, y, width, height, isFresh) => {
        const part = (isFresh ? opened(compilation) : shared).window(x, y, width, height);
        expect(placesIn(part).map((place) => part.at(...place))).toEqual(
          placesIn(part).map((place) => whole.at(...place)),
        );
      }),
      { seed: 1, numRuns: 5 },
    );
    expect(shared.world.cachedCells).toBeLessThanOrEqual(30_000);
    expect(opened(compilation, { seed: 2 }).window(0, 0, 20).names).not.toEqual(
      shared.window(0, 0, 20).names,
    );
  });

  test('also when several windows are made turn about, and one is abandoned', () => {
    const compilation = compileIn('examples', 'use "roads.tiles" map m { size endless }');
    const { start } = opened(compilation);
    start(0, 0, 64).step(1);
    const runs = [0, 20, 40].map((x) => start(x, 0, 40));
    while (runs.filter((run) => !run.step(1)).length > 0);
    expect(runs.map(({ result }) => result.cells)).toEqual(
      [0, 20, 40].map((x) => opened(compilation).window(x, 0, 40).cells),
    );
  });
});

test.each(GRIDS)(
  'a window anywhere obeys random rules, and rules without a world have no large map: %s',
  (grid) => {
    const statuses = new Set();
    fc.assert(
      fc.property(
        puzzles({ maxTiles: 4, grid }),
        fc.constantFrom(0, -34, 2 ** 32 - 4, -1e15),
        (drawn, place) => {
          const puzzle = { ...drawn, size: [8, 8, 1], steps: [], boundaries: Array(6).fill('open') };
          const { status, cells, failure } = opened(
            compileValid(puzzleText(puzzle).replace('8x8x1', 'endless')),
          ).window(place, place, 8);
          statuses.add(status);
          if (status === 'solved') return isValidMap(puzzle, cells);
          expect(['dead-ends', 'no-background']).toContain(failure.kind);
          return (
            solveMap(compileValid(puzzleText({ ...puzzle, size: [12, 12, 1] })).maps[0]).status !== 'solved'
          );
        },
      ),
      { seed: 2, numRuns: 40 },
    );
    expect([...statuses].sort()).toEqual(['solved', 'unsatisfiable']);
  },
);

test.each([
  ['keep t2 5 from [t1 t2]', { kind: 'apart', set: [2], others: [1, 2], distance: 5 }],
  ['keep t1 within 2 of t2', { kind: 'near', set: [1], others: [2], distance: 2 }],
  ['keep t0 within 3 of t2', { kind: 'near', set: [0], others: [2], distance: 3 }],
  ['run t1 3..5 along y', { kind: 'run', set: [1], range: [3, 5], axis: 1 }],
  ['run [t0 t1 t2] 1..* along x  run t0 1..4 along x', { kind: 'run', set: [0], range: [1, 4], axis: 0 }],
])('`%s` holds where four windows meet', (line, requirement) => {
  const { window } = opened(compileValid(`${GROUND} map m { size endless  ${line} }`));
  const quarters = [-12, 0].flatMap((y) => [-12, 0].map((x) => window(x, y, 12)));
  expect(quarters.map(({ status }) => status)).toEqual(Array(4).fill('solved'));
  const places = placesIn({ origin: [-12, -12], size: [24, 24] });
  const tiles = places.map(([x, y]) => Number(quarters[Number(x >= 0) + 2 * Number(y >= 0)].at(x, y)[1]));
  // What lies at the rim may rely on cells outside, so there the set is taken for another tile.
  const isCut = (cell) => {
    const [x, y] = places[cell];
    if (requirement.kind !== 'run')
      return requirement.kind === 'near' && Math.max(Math.abs(x + 0.5), Math.abs(y + 0.5)) > 8;
    const [at, stride] = requirement.axis === 0 ? [x + 12, 1] : [y + 12, 24];
    const reaches = (count, by) =>
      Array.from({ length: count }, (_, step) => tiles[cell + step * by]).every(
        (tile) => tile === tiles[cell],
      );
    return reaches(at + 1, -stride) || reaches(24 - at, stride);
  };
  const map = tiles.map((tile, cell) => (requirement.set.includes(tile) && isCut(cell) ? 3 : tile));
  const puzzle = {
    grid: 'square',
    tiles: 4,
    size: [24, 24, 1],
    steps: [],
    boundaries: Array(6).fill('open'),
  };
  expect(judgeOf(puzzle)(map, requirement)).toBe(true);
  expect(map.filter((tile) => requirement.set.includes(tile)).length).toBeGreaterThan(3);
});

test('pins, stripes and weights hold at their places, however far out', () => {
  const { window } = opened(
    compileValid(
      `${COAST} map m { size endless  pin grass at -1000000000..-999999990, 5  pin water at *, -3  weight grass 500 at *, 20..99  ban sand at 0..9, 40..49 }`,
    ),
  );
  const far = window(-1e9 - 8, -8, 64);
  expect([far.status, far.at(-1e9, 5), far.at(-999_999_990, 5)]).toEqual(['solved', 'grass', 'grass']);
  expect(new Set(far.names.slice(5 * 64, 6 * 64))).toEqual(new Set(['water']));
  expect(shareOf(far.names.slice(32 * 64), 'grass')).toBeGreaterThan(0.9);
  expect(window(0, 40, 10).names).not.toContain('sand');
});

test('a drawn level stands at negative places', () => {
  const { window } = opened(
    compileValid(`${COAST} map m { size endless  pin from "level.csv" at -2, -1 }`, {
      'level.csv': 'grass,,\ngrass,sand,water\n',
    }),
  );
  const { at } = window(-4, -4, 8);
  expect([at(-2, -1), at(-2, 0), at(-1, 0), at(0, 0)]).toEqual(['grass', 'grass', 'sand', 'water']);
});

test('pieces are whole across seams, and the layer above follows the one below', () => {
  const { window } = opened(
    compileValid(`tile land { edges g } tile lake { edges g } tile none { edges p  weight 3 } tile house { size 3x2  edges p }
map top { over ground  ban [land lake]  ban house at lake in ground }
map ground { size endless  ban [none house]  clump lake 12 }`),
  );
  const result = window(-30, -30, 60);
  const corners = placesIn(result).filter(([x, y]) => result.at(x, y) === 'house:0:0' && x < 28 && y < 29);
  expect(corners.length).toBeGreaterThan(30);
  expect(new Set(corners.map(([x, y]) => result.at(x + 2, y + 1)))).toEqual(new Set(['house:2:1']));
  expect(new Set(result.names.filter((_, cell) => result.below[0].cells[cell] === 1))).toEqual(
    new Set(['none']),
  );
});

test('clumps a billion cells out have their share and their width', () => {
  const { names } = opened(compileValid(`${GROUND} map m { size endless  clump t1 12 }`)).window(
    1e9,
    -1e12,
    192,
  );
  const starts = names.filter((name, cell) => name === 't1' && names[cell - 1] !== 't1').length;
  expect(shareOf(names, 't1')).toBeCloseTo(2 / 9, 1);
  expect((shareOf(names, 't1') * names.length) / starts).toBeGreaterThan(6);
});

test('the roads have the shares of a finite map, in every column of the lattice', () => {
  const compile = (size) => compileIn('examples', `use "roads.tiles" map m { size ${size} }`);
  const finite = compile('128x128');
  const isRoad = (tile) => Number(/^(road|bend|fork|crossing)/.test(finite.art[tile].name));
  const mean = (cells) => cells.reduce((sum, tile) => sum + isRoad(tile), 0) / cells.length;
  const { cells } = opened(compile('endless')).window(0, 0, 384);
  expect(Math.abs(mean(cells) - mean(solveMap(finite.maps[0]).cells))).toBeLessThan(0.04);
  for (let column = 0; column < 32; column++)
    expect(Math.abs(mean(cells.filter((_, cell) => cell % 32 === column)) - mean(cells))).toBeLessThan(0.06);
});

test('a river that never ends runs on through an endless map', () => {
  const text = readFileSync('examples/river.tiles', 'utf8').replace(/^map [^]*/m, 'map m { size endless }');
  const { status, names } = opened(compileIn('examples', text)).window(500, 500, 96);
  expect([status, new Set(names).size > 1]).toEqual(['solved', true]);
});

describe('the chunks that a window takes', () => {
  /** Each as its layer's seed and its key. */
  function chunksFor(text, options = {}) {
    const solving = vi.spyOn(chunkSolver, 'solveChunk');
    const result = opened(compileValid(`${GROUND} ${text}`), options).window(0, 0, 8);
    const chunks = solving.mock.calls.map(([context, , chunk]) => `${context.seed} ${chunk.key}`);
    solving.mockRestore();
    return { ...result, chunks };
  }

  const IMPOSSIBLE = 'size endless  pin t1 at 0..6, 0  run t1 1..3 along x';

  test('are none when its setup is plainly impossible', () => {
    expect(chunksFor(`map m { ${IMPOSSIBLE} }`)).toMatchObject({ status: 'unsatisfiable', chunks: [] });
  });

  test('are none when that of a map below is, which is named', () => {
    expect(chunksFor(`map top { over m }  map m { over low }  map low { ${IMPOSSIBLE} }`)).toMatchObject({
      status: 'unsatisfiable',
      failure: { kind: 'lower-map', map: 'low' },
      chunks: [],
    });
  });

  test('are each solved once with any cache, and each layer needs one more ring of them', () => {
    const layers = (count) =>
      Array.from({ length: count }, (_, at) =>
        at < count - 1
          ? `map m${at} { over m${at + 1}  seed ${at}  ban t1 at t0 in m${at + 1} }`
          : `map m${at} { size endless  seed ${at} }`,
      ).join(' ');
    const [small, large] = [chunksFor(layers(3), { cachedCells: 1 }), chunksFor(layers(3))];
    expect([small.status, small.names]).toEqual(['solved', large.names]);
    expect(new Set(small.chunks).size).toBe(small.chunks.length);
    const totals = [1, 2, 3, 4].map((count) => chunksFor(layers(count)).chunks.length);
    // Each layer covers the area of the one above and a fixed border, so what it adds is a square in its depth.
    const rises = (values) => values.slice(1).map((value, at) => value - values[at]);
    expect(rises(rises(rises([0, ...totals])))).toEqual([64, 64]);
    expect(totals[0]).toBe(17);
  });
});
