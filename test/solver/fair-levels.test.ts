// Levels whose requirements could be met by cheating, or not at all for the sake of a wish.
import { describe, expect, test } from 'vitest';
import { compileValid, solveMap } from '../support/tiles.js';

const TILES = `tile \`.\` { edges g  weight 5 }  tile \`#\` { edges g  weight 4 }
${['S', 'G', 'D'].map((name) => `tile ${name} { edges g  weight 0 }`).join('\n')}
mover walker { through any except \`#\` }
mover jumper { through any except \`#\`  on \`#\`  jump 2 up 3 across }`;

function cellsOf(statements, seed, files?) {
  const { art, maps } = compileValid(`${TILES}\nmap m { ${statements} }`, files);
  const { cells, status } = solveMap(maps[0], { seed });
  expect(status).toBe('solved');
  return Array.from(cells, (tile) => art[tile].name).join('');
}
const placesOf = (cells, name) => [...cells].flatMap((each, cell) => (each === name ? cell : []));
const changesFrom = (rows, cells) => [...rows.join('')].filter((name, cell) => name !== cells[cell]).length;

describe('a frozen level', () => {
  const rows = ['S...####....', '....###.....', '....####...G', '...######...'];
  const repaired = (statements) =>
    cellsOf(`size 12x4  frozen "level.txt"  ${statements}`, 1, { 'level.txt': rows.join('\n') });

  test.each([
    'reach G from S by walker',
    'reach one of G from S by walker',
    'count G 1  count S 1  reach G from S by walker',
  ])('keeps its start and its goal, and has its wall opened: %s', (statements) => {
    const cells = repaired(statements);
    expect([placesOf(cells, 'S'), placesOf(cells, 'G')]).toEqual([[0], [35]]);
    expect(changesFrom(rows, cells)).toBe(3);
  });

  test('has its parts joined, and not filled in', () => {
    expect(changesFrom(rows, repaired('parts any except `#` { number 1 }'))).toBeLessThanOrEqual(5);
  });
});

test('a wall that is painted across a level leaves its start and its goal where they are', () => {
  const level = 'size 24x8  count S 1  count G 1  reach G from S by walker';
  const markersOf = (cells) => [...placesOf(cells, 'S'), ...placesOf(cells, 'G')];
  let painted = 0;
  for (let seed = 1; seed <= 30; seed++) {
    const before = markersOf(cellsOf(level, seed));
    const [west, east] = before.map((cell) => cell % 24).sort((a, b) => a - b);
    if (east - west < 2) continue;
    const wall = `retouch { pin \`#\` at ${(west + east) >> 1}, 1..-1 }`;
    expect(markersOf(cellsOf(`${level}  ${wall}`, seed)), `seed ${seed}`).toEqual(before);
    painted++;
  }
  expect(painted).toBeGreaterThan(10);
});

describe.each([1, 2, 3])('seed %d', (seed) => {
  test('a start in the air gets ground, and no second start is added', () => {
    const cells = cellsOf(
      'size 40x12  pin S at 0, 10  pin G at 39, 2  reach G from S by jumper  fewest `#`',
      seed,
    );
    expect(placesOf(cells, 'S')).toEqual([400]);
    expect(cells[440]).toBe('#');
  });

  test('rooms are joined by doors that weigh nothing', () => {
    const cells = cellsOf('size 16x10  parts `.` { number 3 }  connect [`.` D]', seed);
    expect(placesOf(cells, 'D').length).toBeGreaterThan(0);
  });

  test('the fewest cells with two routes are a narrow ring', () => {
    const cells = cellsOf(
      'size 40x16  pin S at 2, 8  pin S at 37, 8  connect [S `#`] { routes 2 }  fewest `#`',
      seed,
    );
    // Two rows of 36 cells are the least.
    expect(placesOf(cells, '#').length).toBeLessThan(1.3 * 70);
  });

  test('a wish for few walls does not cost a map that needs many', () => {
    const level =
      'size 20x8  pin S at 0, 0  pin G at 19, 7  count S 1  count G 1  reach G from S by walker { steps 50..* }';
    const [plain, thrifty] = [level, `${level}  fewest \`#\``].map((text) =>
      placesOf(cellsOf(text, seed), '#'),
    );
    expect(thrifty.length).toBeLessThan(plain.length);
  });
});
