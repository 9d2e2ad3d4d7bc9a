import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { allDiagnostics } from '../../language/analyze.js';
import { corpusPath } from '../support/corpus.js';
import { compileIn } from '../support/disk.js';
import { LADDERS, SIDE_SCROLLER } from '../support/levels.js';
import { cellsWith, moverOnSquares } from '../support/moves.js';
import { solveMap } from '../support/tiles.js';

const SOLID = [...'XQS?[]<>'];

function level(text, seed = 1) {
  const { art, errors, maps } = compileIn(corpusPath('levels'), text);
  expect(errors).toEqual([]);
  const { cells, size, status } = solveMap(maps[0], { seed });
  expect(status).toBe('solved');
  return { size, map: Array.from(cells, (tile) => art[tile].value ?? art[tile].name) };
}

/** Whether the last column is reached from (1, 6), and the traps on the way. */
function crossing({ map, size }, jump) {
  const mover = moverOnSquares(size, map, {
    through: [...new Set(map)].filter((each) => !SOLID.includes(each)),
    on: SOLID,
    jump,
  });
  const [starts, ends] = [[1 + 6 * size[0]], [...map.keys()].filter((cell) => (cell + 1) % size[0] === 0)];
  const { byCell } = mover.walk(starts);
  return { isCrossed: ends.some((cell) => byCell.has(cell)), traps: mover.traps(starts, ends) };
}

describe.each([1, 2, 3, 4, 5])('seed %d', (seed) => {
  test('a learned side-scroller can be crossed with a weak jump, and keeps its pits and pipes', () => {
    const made = level(SIDE_SCROLLER, seed);
    expect(crossing(made, [3, 3])).toEqual({ isCrossed: true, traps: [] });
    expect([made.map.slice(-200).includes('-'), made.map.includes('<')]).toEqual([true, true]);
  });

  test('all the gold is reached by ladders and ropes', () => {
    const { map, size } = level(LADDERS, seed);
    const { byCell } = moverOnSquares(size, map, {
      through: [...'.GEM'],
      on: [...'Bb#'],
      climb: [...'#-'],
    }).walk(cellsWith(map, 'M'));
    expect(cellsWith(map, 'G').filter((cell) => byCell.has(cell))).toEqual(cellsWith(map, 'G'));
    expect(cellsWith(map, 'G').length).toBeGreaterThan(5);
  });
});

describe.each(['mario-1-1.txt', 'mario-2-1.txt', 'mario-4-1.txt'])('%s with a weakened jump', (name) => {
  const rows = readFileSync(corpusPath('levels', name), 'utf8').trim().split(/\r?\n/);
  const drawn = [...rows.join('')];
  const solid = SOLID.filter((each) => drawn.includes(each)).map((each) => `level("${each}")`);
  const text = (statement, up) => `learn level from "${name}" { window 2  border hard }
    group solid = [${solid.join(' ')}]
    group sky = level except solid
    mover hero { through sky  on solid  jump ${up} up 4 across }
    map m { size ${rows[0].length}x${rows.length}  ${statement} "${name}"  reach one of sky at -1, * from sky at 1, 6 by hero }`;
  const errors = (up) =>
    allDiagnostics(compileIn(corpusPath('levels'), text('pin from', up))).filter(
      ({ code }) => code === 'unsatisfiable',
    );

  test('is told where it cannot be finished', () => {
    expect(errors(6)).toEqual([]);
    expect(errors(2).map(({ message }) => message)).toEqual([
      expect.stringContaining('The nearest that it can stand is'),
    ]);
  });

  test('is repaired with little change', () => {
    const made = level(text('frozen', 2));
    expect(crossing(made, [2, 4]).isCrossed).toBe(true);
    expect(made.map.filter((each, cell) => each !== drawn[cell]).length).toBeLessThan(0.01 * drawn.length);
  });
});
