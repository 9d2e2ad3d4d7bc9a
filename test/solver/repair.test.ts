import { describe, expect, test } from 'vitest';
import { finish } from '../../solver/base/pausable.js';
import { createRandom } from '../../solver/base/random.js';
import { findFault } from '../../solver/check/check.js';
import { repair } from '../../solver/repair/repair.js';
import { ShareObjective } from '../../solver/repair/share-objective.js';
import { WorkingMap } from '../../solver/repair/working-map.js';
import { SolverContext } from '../../solver/search/context.js';
import { compileIn } from '../support/disk.js';
import { COAST, compileValid, generated, solveMap } from '../support/tiles.js';

const SEEDS = [1, 2, 3];
const cellsOf = (names, name) => names.filter((other) => other.startsWith(name)).length;

test.each(SEEDS)('a constraint needs only its cost and its faults, seed %i', (seed) => {
  const { art, maps } = compileValid(`${COAST} map m { size 24x24 }`);
  const [{ problem }] = maps;
  const { cells } = solveMap(maps[0], { seed });
  const before = cells.slice();
  const wetDiagonal = () =>
    [...cells.keys()].filter((cell) => cell % 25 === 0 && art[cells[cell]].name === 'water');
  const dryDiagonal = { violations: () => ({ cost: wetDiagonal().length, faults: wetDiagonal() }) };
  expect(wetDiagonal().length).toBeGreaterThan(0);

  const map = finish(WorkingMap.of(new SolverContext(problem, seed), cells, createRandom(seed)));
  expect(finish(repair(map, { constraints: [dryDiagonal], objective: ShareObjective.asFound(map) }))).toBe(
    true,
  );
  expect([wetDiagonal(), finish(findFault(problem, cells))]).toEqual([[], undefined]);
  expect(cells.filter((tile, cell) => tile !== before[cell]).length).toBeLessThan(cells.length / 10);
});

describe.each([
  [9, 9],
  [16, 2],
  [12, 9],
  [16, 16],
])('a piece of %i×%i', (width, height) => {
  const withPieces = (weight, statements, seed) =>
    generated(
      `tile a { edges g } tile big { size ${width}x${height}  edges g  weight ${weight} }
      map m { size 48  boundary a  ${statements} }`,
      { seed },
    );

  test.each([
    ['placed', 0, 'count big 2'],
    ['removed', 1, 'count big 2'],
    ['kept apart', 1, 'count big 2  keep big 8 from big'],
  ])('is %s', (_, weight, statements) => {
    for (const seed of SEEDS) {
      const { status, names } = withPieces(weight, statements, seed);
      expect([status, cellsOf(names, 'big')]).toEqual(['solved', 2 * width * height]);
    }
  });
});

test('a count brings in a structure that crosses the map', () => {
  const { status, names } = generated(
    `tile a { edges x  weight 9 } tile s { edges x  east: w  weight 0 }
    tile p { edges x  east west: w } tile g { edges x  west: w  weight 0 }
    map m { size 120x6  boundary a  ban [s g]  permit s at 0, *  permit g at -1, *  count s 1 }`,
  );
  expect([status, ...['s', 'p', 'g'].map((name) => cellsOf(names, name))]).toEqual(['solved', 1, 118, 1]);
});

describe('bends are kept apart', () => {
  test('where roads must be built for a count', () => {
    const text = `tile grass { edges g  weight 12 }
      tile road { edges g  east west: r  rotate 2  weight 2 }
      tile bend { edges g  east south: r  rotate  weight 0.4 }
      map m { size 24  boundary grass  keep bend 3 from bend  count [road bend] 80..* }`;
    for (const seed of [1, 2, 3, 4, 5, 6]) expect(generated(text, { seed }).status).toBe('solved');
  });

  test.each([3, 6])('where the least change only moves a pair of them: %i', (distance) => {
    const [map] = compileIn(
      'examples',
      `use "roads.tiles" map m { size 48  keep bend ${distance} from bend }`,
    ).maps;
    for (const seed of [1, 2, 3, 4]) expect(solveMap(map, { seed }).status).toBe('solved');
  });
});

test('weights are followed as they are, however many tiles there are', () => {
  const count = 257;
  const tiles = Array.from({ length: count }, (_, at) => `tile t${at} { edges g }`).join('\n');
  const { cells } = generated(`${tiles} map m { size 128 }`);
  const counts = Array(count).fill(0);
  for (const tile of cells) counts[tile]++;
  // Independent draws give a chi-squared near the number of tiles. A tilt evens the counts out, and so lowers it.
  const due = cells.length / count;
  const chiSquared = counts.reduce((sum, seen) => sum + (seen - due) ** 2 / due, 0);
  expect(Math.abs(chiSquared - count)).toBeLessThan(3 * Math.sqrt(2 * count));
});
