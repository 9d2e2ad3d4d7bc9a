import { cpSync, readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, test } from 'vitest';
import { formatSource } from '../../language/editor/formatter.js';
import { Budget } from '../../solver/base/budget.js';
import { createRandom, pickFrom, randomBelow } from '../../solver/base/random.js';
import { tileSetOf } from '../../solver/base/tile-set.js';
import { proveByPropagation } from '../../solver/index.js';
import { Designer } from '../support/designer.js';
import { scratchFolder } from '../support/scratch.js';

const ACTIONS = 40;
const NEAR = 8;

function open(name) {
  const folder = scratchFolder();
  cpSync('examples', folder, { recursive: true, filter: (path) => !path.endsWith('.json') });
  return new Designer(folder, readFileSync(`examples/${name}.tiles`, 'utf8'));
}

/** In any layer. */
function changedPlaces(before, designer) {
  const { size } = designer.result;
  const changed = new Set();
  for (const [name, cells] of designer.cells)
    cells.forEach((tile, cell) => tile !== before.get(name)[cell] && changed.add(cell));
  return [...changed].map((cell) => [cell % size[0], Math.floor(cell / size[0])]);
}

/** False only with a proof that the tiles cannot fit unless far ones change, as when a pin breaks a hall's long wall. */
function fitsNearby(designer, stroke, before, distanceTo) {
  const { relaxed } = designer.compilation.maps.find(({ name }) => name === stroke.map);
  const pins = [...before.get(stroke.map)].flatMap((tile, cell) => {
    const [x, y] = [cell % relaxed.size[0], Math.floor(cell / relaxed.size[0])];
    const region = [
      [x, x],
      [y, y],
      [0, 0],
    ];
    return distanceTo([x, y]) > NEAR
      ? { kind: 'pin', tiles: tileSetOf(relaxed.rules.tileCount, [tile]), region }
      : [];
  });
  const held = { ...relaxed, setup: [...relaxed.setup, ...pins], requirements: [] };
  return !proveByPropagation(held, new Budget(Infinity));
}

function randomStroke(designer, random, painted) {
  const [map, cells] = pickFrom([...designer.cells], random);
  const [width, height] = designer.result.size;
  const [x, y] = [1 + randomBelow(random, width - 6), 1 + randomBelow(random, height - 6)];
  const nameOf = (tile) => designer.compilation.art[tile].name;
  const tool = pickFrom(['pin', 'pin', 'pin', 'ban', 'reroll', 'erase'], random);
  if (tool === 'erase' && painted.length > 0) return { ...pickFrom(painted, random), tool };
  if (tool === 'ban') return { map, tool, tile: nameOf(cells[x + y * width]), points: [[x, y]] };
  if (tool === 'pin')
    return { map, tool, tile: nameOf(pickFrom([...new Set(cells)], random)), points: [[x, y]] };
  return {
    map,
    tool: 'reroll',
    points: [
      [x, y],
      [x + 3, y + 3],
    ],
  };
}

/** Each leaves the map valid, and would make any stroke come out differently if it were carried out again. */
const HARMLESS_EDITS = [
  (designer) => designer.edit(/^forbid .*\n/m, ''),
  (designer) => designer.edit(/^ {2}size .*\n/m, `$&  weight any ${designer.history.length} at 0..15, *\n`),
  (designer) =>
    designer.edit(/(count (?:chest|house|spring) \d+\.\.)\d+/, `$1${30 + designer.history.length}`),
];

test.each(['dungeon', 'village', 'realm'].flatMap((name) => [1, 2].map((seed) => [name, seed])))(
  'in the %s example, random actions change little, and only nearby: seed %i',
  async (name, seed) => {
    const designer = open(name);
    const random = createRandom(seed);
    const comments = designer.text.match(/\/\/.*/g);
    const edits = [...HARMLESS_EDITS];
    const [shares, painted, seen] = [[], [], []];
    const unexplained = [];
    for (let action = 1; action <= ACTIONS; action++) {
      const before = designer.cells;
      if (action % 7 === 0) {
        await designer.undo();
        expect(designer.cells).toEqual(seen.pop());
        continue;
      }
      seen.push(before);
      if (action % 10 === 0) {
        await designer.freeze();
        expect([designer.cells, designer.files.length]).toEqual([before, 1]);
        continue;
      }
      if (action % 9 === 0 && edits.length > 0) {
        edits.splice(randomBelow(random, edits.length), 1)[0](designer);
        expect([designer.result.status, designer.cells]).toEqual(['solved', before]);
        continue;
      }
      const stroke = randomStroke(designer, random, painted);
      await designer.paint(stroke.map, stroke.tool, stroke.tile, stroke.points);
      const { below = [], forcedBy, size, status } = designer.result;
      const changed = changedPlaces(before, designer);
      if (status !== 'solved') {
        await designer.undo();
        expect(designer.cells).toEqual(seen.pop());
        continue;
      }
      if (designer.text === designer.history.at(-1).text) continue;
      // The command line starts from the files.
      expect(designer.solve().cells).toEqual(designer.result.cells);
      if (stroke.tool === 'pin' || stroke.tool === 'ban') painted.push(stroke);
      shares.push(changed.length / (size[0] * size[1]));
      const distanceTo = (place) =>
        Math.max(
          ...place.map((at, axis) => Math.max(stroke.points[0][axis] - at, at - stroke.points.at(-1)[axis])),
        );
      const isForced = [forcedBy, ...below.map((lower) => lower.forcedBy)].flat().length > 0;
      const isTakenBack = seen.some((earlier) => isDeepStrictEqual(earlier, designer.cells));
      const isFar = changed.some((place) => distanceTo(place) > NEAR);
      if (isFar && !isForced && !isTakenBack && fitsNearby(designer, stroke, before, distanceTo))
        unexplained.push(stroke);
    }
    expect(shares.length).toBeGreaterThan(15);
    expect(designer.text.match(/\/\/.*/g)).toEqual(comments);
    expect(formatSource(designer.compilation.sources.main)).toBe(designer.text);
    expect(shares.toSorted()[shares.length >> 1]).toBeLessThanOrEqual(0.03);
    expect(unexplained).toEqual([]);
  },
);

describe('the village', () => {
  const housesOf = (designer) =>
    [...designer.result.cells].flatMap((tile, cell) =>
      /^(cottage|farmhouse|hall).*:0:0$/.test(designer.compilation.art[tile].name) ? `${cell} ${tile}` : [],
    );
  const placeWhere = (designer, test) => {
    const [width, height] = designer.result.size;
    const around = (x, y) =>
      [-2, -1, 0, 1, 2].flatMap((dx) => [-2, -1, 0, 1, 2].map((dy) => [x + dx, y + dy]));
    for (let y = 2; y < height - 2; y++)
      for (let x = 2; x < width - 2; x++) if (around(x, y).every((place) => test(...place))) return [x, y];
    throw new Error('The map has no such place.');
  };
  const isBare = (designer) => (x, y) =>
    /^(grass|flowers)/.test(designer.nameAt(x, y, 'ground')) && /^(nothing|tree)/.test(designer.nameAt(x, y));
  const builtInWater = (designer) =>
    [...designer.result.cells].filter((tile, cell) => {
      const { art } = designer.compilation;
      return (
        art[tile].name !== 'nothing' && !/^(grass|flowers)/.test(art[designer.cells.get('ground')[cell]].name)
      );
    });

  test('a pond in its ground leaves the houses where they are', async () => {
    const designer = open('village');
    const [houses, place] = [housesOf(designer), placeWhere(designer, isBare(designer))];
    await designer.paint('ground', 'pin', 'water', [place]);
    expect([designer.nameAt(...place, 'ground'), housesOf(designer), builtInWater(designer)]).toEqual([
      'water',
      houses,
      [],
    ]);
  });

  test('a cottage in the lake is explained, on the same ground, and erasing any of its cells cures that', async () => {
    const designer = open('village');
    const [before, text] = [designer.cells, designer.text];
    const [x, y] = placeWhere(
      designer,
      (...place) => !/^(grass|flowers)/.test(designer.nameAt(...place, 'ground')),
    );
    await designer.paint('village', 'pin', 'cottage@0:0:0', [[x - 1, y - 1]]);
    expect(designer.result).toMatchObject({ status: 'gave-up', failure: { kind: 'stroke' } });
    expect(designer.cells.get('ground')).toEqual(before.get('ground'));
    await designer.paint('village', 'erase', undefined, [[x, y]]);
    expect([designer.text.replace(/ +frozen .*\n/g, ''), designer.cells]).toEqual([text, before]);
  });

  test('frozen, it has every layer, and follows rules but no weight', async () => {
    const designer = open('village');
    const before = designer.cells;
    await designer.freeze();
    designer.setText(designer.text.replace('clump water 9', 'clump water 9  weight water 8  seed 5'));
    expect(designer.cells).toEqual(before);
    designer.setText(designer.text.replace('seed 5', 'pin water at 14..20, 10..14'));
    expect([designer.result.status, builtInWater(designer)]).toEqual(['solved', []]);
    expect(changedPlaces(before, designer).length).toBeLessThan(0.3 * 36 * 28);
  });
});
