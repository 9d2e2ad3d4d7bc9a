import { describe, expect, test } from 'vitest';
import { HIGHWAYS, PLATFORMER, VAULT } from '../support/levels.js';
import { cellsWith, moverOnSquares } from '../support/moves.js';
import { compileValid, generated, solveMap } from '../support/tiles.js';

const HERO = { through: ['air', 'coin', 'start', 'goal'], on: ['rock'], jump: [3, 4] };
const plain = (tiles, more = '') =>
  tiles
    .split(' ')
    .map((name) => `tile ${name} { edges g  up down: g  ${more} }`)
    .join('\n');
const CAVE = `${plain('floor wall')} ${plain('start exit brass silver gate door', 'weight 0')}`;

function level(text, seed) {
  const { names, size, status } = generated(text, { seed });
  expect(status).toBe('solved');
  const map = names.map((name) => name.replace(/[@:].*/, ''));
  const stepsTo = (mover, from, to, closed?) => {
    const { byCell } = moverOnSquares(size, map, mover, closed).walk(cellsWith(map, from));
    return cellsWith(map, to).map((cell) => byCell.get(cell));
  };
  return { map, size, stepsTo };
}

describe.each([1, 2, 3])('seed %d', (seed) => {
  test('a platformer can be finished with every coin, has no trap, and keeps its rock', () => {
    const { map, size, stepsTo } = level(PLATFORMER, seed);
    expect([...stepsTo(HERO, 'start', 'goal'), ...stepsTo(HERO, 'start', 'coin')]).toEqual(
      Array(26).fill(expect.any(Number)),
    );
    expect(moverOnSquares(size, map, HERO).traps(cellsWith(map, 'start'), cellsWith(map, 'goal'))).toEqual(
      [],
    );
    const rock = cellsWith(map, 'rock');
    expect(rock.length / map.length).toSatisfy((share) => share > 0.2 && share < 0.35);
    expect(rock.filter((cell) => cell >= map.length / 2).length / rock.length).toBeGreaterThan(0.75);
  });

  test('in a vault the key comes before the gate, and the gate before the boss', () => {
    const { stepsTo } = level(VAULT, seed);
    const hero = {
      through: ['floor', 'start', 'boss', 'chest', 'ogre', 'door'],
      keys: [{ key: ['key'], opens: ['gate'] }],
    };
    expect(stepsTo(hero, 'start', 'boss')[0]).toBeGreaterThanOrEqual(80);
    expect(stepsTo(hero, 'start', 'key', ['gate'])[0]).toBeGreaterThanOrEqual(30);
    expect(stepsTo(hero, 'start', 'boss', ['gate'])).toEqual([undefined]);
  });

  test('the fewest roads are about as long as the shortest tree, and none ends in a field', () => {
    const {
      map,
      size: [width],
    } = level(HIGHWAYS, seed);
    const apart = (a, b) =>
      Math.abs((a % width) - (b % width)) + Math.abs(Math.floor(a / width) - Math.floor(b / width));
    const [first, ...towns] = cellsWith(map, 'town');
    let tree = 0;
    for (const joined = [first]; towns.length > 0; joined.push(towns.shift())) {
      const toTree = (town) => Math.min(...joined.map((other) => apart(town, other)));
      tree += toTree(towns.sort((a, b) => toTree(a) - toTree(b))[0]);
    }
    const [roads, network] = [cellsWith(map, 'road'), cellsWith(map, 'road', 'town')];
    expect(roads.length).toBeLessThanOrEqual(1.2 * tree);
    expect(roads.filter((road) => network.filter((other) => apart(road, other) === 1).length < 2)).toEqual(
      [],
    );
  });

  test('two keys, one behind the other’s gate, in open caves', () => {
    const { stepsTo } = level(
      `${CAVE} mover hero { through [floor start exit]  key brass opens gate  key silver opens door }
      map m { size 40x40  weight floor 2  clump wall 4
        count start 1  count exit 1  count brass 1  count silver 1  count gate 1  count door 1
        reach exit from start by hero { needs gate  needs door  steps 60..* }
        reach silver from start by hero { needs gate } }`,
      seed,
    );
    const hero = {
      through: ['floor', 'start', 'exit'],
      keys: [
        { key: ['brass'], opens: ['gate'] },
        { key: ['silver'], opens: ['door'] },
      ],
    };
    expect(stepsTo(hero, 'start', 'exit')[0]).toBeGreaterThanOrEqual(60);
    expect([stepsTo(hero, 'start', 'exit', ['door']), stepsTo(hero, 'start', 'silver', ['gate'])]).toEqual([
      [undefined],
      [undefined],
    ]);
  });

  test('a tall mover that steps up one cell reaches every floor of a building', () => {
    const { stepsTo } = level(
      `${plain('air', 'weight 12')} ${plain('slab')} ${plain('start desk', 'weight 0')}
      forbid [start desk] above any except slab
      mover person { through [air start desk]  on slab  jump 1 up 1 across  height 2 }
      map m { size 12x12x13  pin slab at *, *, 0  weight slab 1000 at *, *, 4  weight slab 1000 at *, *, 8  pin slab at *, *, 12
        pin start at 0, 0, 1  count desk 2 at *, *, 1  count desk 2 at *, *, 5  count desk 2 at *, *, 9
        reach desk from start by person { traps none } }`,
      seed,
    );
    const person = { through: ['air', 'start', 'desk'], on: ['slab'], jump: [1, 1], height: 2 };
    expect(stepsTo(person, 'start', 'desk')).toEqual(Array(6).fill(expect.any(Number)));
  });

  test.each([
    ['through [floor start exit]  on wall  climb door', 'size 40x20  weight door 0.05'],
    ['through [floor start exit]  on wall  jump 2 up 1 across  height 2', 'size 60x16  weight floor 3'],
    [
      'through [floor start exit]  on [wall crate]  jump 3 up 2 across',
      'size 60x16  weight floor 5  count crate 12',
    ],
    ['through [floor start exit]  on wall  jump 2 up 3 across', 'size 40x16  boundary wrap'],
    ['through [floor start exit]  on wall  jump 2 up 3 across', 'size 41x16  symmetry mirror x'],
    ['through [floor start exit]', 'size 30x30  parts floor { size 12..* }  parts wall { number 5..12 }'],
  ])('%s; %s', (abilities, statements) => {
    const text = `${CAVE} tile crate { size 2x2  edges g  weight 0 } mover v { ${abilities} }
      map m { ${statements}  count start 2  count exit 6  keep exit 8 from [start exit]  reach exit from start by v { traps none } }`;
    const { measurements, status } = generated(text, { seed });
    expect([status, measurements.at(-2).obtained]).toEqual(['solved', [6, 6]]);
  });

  test('on hexagons, with a key', () => {
    const text = `grid hex ${CAVE} mover v { through [floor start exit]  key brass opens gate }
      map m { size 30x30  count start 1  count exit 1  count brass 1  count gate 1  reach exit from start by v { needs gate  steps 40..* } }`;
    expect(generated(text, { seed }).status).toBe('solved');
  });
});

test('a wall that is painted across a platformer is got round with little change', () => {
  const before = generated(PLATFORMER).names;
  const { map, stepsTo } = level(PLATFORMER.replace(/}$/, 'retouch { pin rock at 60, 6..19 } }'), 1);
  expect(stepsTo(HERO, 'start', 'goal')).toEqual([expect.any(Number)]);
  expect(map.filter((name, cell) => name !== before[cell]).length).toBeLessThan(40);
});

test('a measured way has its jumps, its keys and gates in order, and its traps', () => {
  const rows = ['....w..', 's.k.g..', 'w.www.e', 'w.wwwww', 'w.wwwww', 'wwwwwww'];
  const names = { s: 'start', k: 'brass', g: 'gate', e: 'exit', w: 'wall', '.': 'floor' };
  const { maps } = compileValid(
    `${CAVE} mover v { through [floor start exit]  on wall  jump 1 up 2 across  key brass opens gate }
    map m { size 7x6  pin from "a.csv"  reach exit from start by v }`,
    {
      'a.csv': rows.map((row) => [...row].map((each) => names[each]).join()).join('\n'),
    },
  );
  const [{ hops, stops, traps }] = solveMap(maps[0], { illustrates: true }).measurements;
  expect([hops[0], hops.at(-1), stops, [...new Set(traps)]]).toEqual([7, 20, [9, 11], [29]]);
});
