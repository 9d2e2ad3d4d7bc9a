import { describe, expect, test } from 'vitest';
import { Budget } from '../../solver/base/budget.js';
import { finish } from '../../solver/base/pausable.js';
import { settledStart } from '../../solver/propagation/start-state.js';
import { longestWalk } from '../../solver/requirements/longest-walk.js';
import { NEAR } from '../../solver/requirements/near.js';
import { Outlook } from '../../solver/requirements/outlook.js';
import { startSolving } from '../../solver/solve.js';
import { compileValid, expectDiagnostic, expectDiagnostics, solveMap } from '../support/tiles.js';

const TILES = 'tile a {}  tile b {}  tile c { weight 0.1 }  allow any beside any\n';
const mapOf = (body, head = '') =>
  compileValid(`${head} ${TILES} allow any above any  map m { ${body} }`).maps[0];

function outlookOf({ problem }) {
  const start = settledStart(problem);
  return new Outlook(problem, start.table, finish(start.allCells()), new Budget(Infinity));
}

function workFor({ problem }, seed = 1) {
  const run = startSolving(problem, { seed });
  return { status: run.step(Infinity).status, work: run.work };
}

describe('a walk that is too long for its map', () => {
  const LONG = 'connect c through a { steps 900..* }';

  test.each([`«count c 2»  ${LONG}`, `pin c at 0, 0  pin c at 9, 9  connect c through a { «steps 900..*» }`])(
    'is called so: %s',
    (body) => {
      expect(expectDiagnostic(`${TILES} map m { size 32  ${body} }`, 'unsatisfiable').message).toContain(
        'No walk can be that long: the shortest one between two cells of c has at most 702 steps in this map, and must have at least 900.',
      );
    },
  );

  test('ends the run with a proof, after little work', () => {
    const { status, work } = workFor(mapOf(`size 32  count c 2  ${LONG}`));
    expect(status).toBe('unsatisfiable');
    expect(work).toBeLessThan(1000 * 32 * 32);
  });

  /** By trying every path that never comes beside itself. */
  function longestInducedPath(neighbors) {
    const around = (cell) =>
      Array.from({ length: neighbors.sideCount }, (_, side) => neighbors.at(cell, side));
    const from = (path) =>
      Math.max(
        path.length - 1,
        ...around(path.at(-1))
          .filter((next) => next >= 0 && !path.includes(next))
          .filter((next) => !around(next).some((other) => path.slice(0, -1).includes(other)))
          .map((next) => from([...path, next])),
      );
    return Math.max(...Array.from({ length: neighbors.cellCount }, (_, cell) => from([cell])));
  }

  test.each(['square', 'hex', 'hex flat'])('is never one that %s cells have room for', (grid) => {
    for (const size of ['1x1', '6x1', '2x2', '2x6', '4x4', '5x4', '2x2x2', '4x2x2', '2x2x3']) {
      const isEven = /^[246]x[246]/.test(size);
      for (const boundary of grid === 'square' || isEven ? ['open', 'wrap'] : ['open']) {
        const map = mapOf(`size ${size}  boundary ${boundary}  connect c through a`, `grid ${grid}`);
        const outlook = outlookOf(map);
        const bound = finish(longestWalk(map.problem.requirements[0].walk, outlook));
        expect(bound, `${size} ${boundary}`).toBeGreaterThanOrEqual(longestInducedPath(outlook.neighbors));
      }
    }
  });

  test('may wind through every cell `along` sockets', () => {
    const [map] =
      compileValid(`tile straight { edges g  east west: r  rotate }  tile bend { edges g  east south: r  rotate }
      tile end { edges g  east: r  rotate }  map m { size 4x4  connect end through any along r }`).maps;
    expect(finish(longestWalk(map.problem.requirements[0].walk, outlookOf(map)))).toBe(15);
  });
});

describe('`keep … within` a long way', () => {
  test.each([0.8, 0.4])('of %s times the side takes work by the cells', (reach) => {
    for (const side of [64, 128, 256]) {
      const { status, work } = workFor(
        mapOf(`size ${side}  count c 1..3  keep a within ${Math.round(reach * side)} of c`),
      );
      expect(status).toBe('solved');
      expect(work / side ** 2).toBeLessThan(100);
    }
  });

  test('is judged in one pass where many cells are sure to need company', () => {
    const map = mapOf('size 128  pin a at *, *  pin c at 0, 0  keep a within 254 of c');
    const outlook = outlookOf(map);
    expect(finish(NEAR.refute(map.problem.requirements[0] as never, outlook))).toBeUndefined();
    expect(outlook.budget.spent).toBeLessThan(128 * 128);
  });
});

test('what is kept of many small counts follows their regions', () => {
  const counts = Array.from(
    { length: 300 },
    (_, at) => `count b 1 at ${2 * (at % 50)}..${2 * (at % 50) + 1}, ${Math.floor(at / 50)}`,
  );
  const { status, measurements } = solveMap(mapOf(`size 100  ${counts.join('\n')}`), { illustrates: true });
  expect(status).toBe('solved');
  expect(measurements.map(({ counted, lit }) => [counted.length, lit])).toEqual(
    Array(300).fill([1, undefined]),
  );
});

describe('a stated block', () => {
  test.each([
    'map m { size endless  solver poms { «block 60000» } }',
    'map m { size endless x 8  solver poms { «block 600» } }',
    'map m { over low  solver mms { «block 60000x4» } }  map low { size endless }',
  ])('is too large in %s', (maps) => {
    expect(expectDiagnostic(TILES + maps, 'too-large').message).toMatch(/^A block of this endless map has/);
  });

  test('is clipped by a map with an edge', () => {
    expect(expectDiagnostics(`${TILES} map m { size 8  solver poms { block 60000 } }`, [])).toEqual([]);
  });
});
