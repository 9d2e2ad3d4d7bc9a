import { expect, test } from 'vitest';
import { generate } from '../../library/generate.js';
import { compile } from '../../library/index.js';
import { hasTile } from '../../solver/base/tile-set.js';
import { candidatesOf } from '../../solver/weights/candidates.js';
import { compareFrequencies } from '../../solver/weights/frequencies.js';
import { compileValid } from '../support/tiles.js';

const TILES = 'tile sea { edges a }  tile land { edges a  weight 2 }';
const other = (edges) => `${TILES}  tile other { ${edges}  weight 1000 }`;

/** The share of land among the cells that pass a test. */
async function landIn(text, counts?) {
  const map = await generate(compile(text));
  const cells = [...map.cells].filter((_, cell) => counts?.(cell, map) ?? true);
  expect([map.status, cells.length > 300]).toEqual(['solved', true]);
  return cells.filter((tile) => map.tiles[tile] === 'land').length / cells.length;
}

const WISHES = ['clump land 6', 'match weights', 'clump land 6  match weights'];

test.each(
  [
    ['is banned', 'edges a', 'ban other'],
    ['is left out of a pin', 'edges a', 'pin [sea land] at *, *'],
    ['is banned but for one pin', 'edges a', 'ban other  pin other at 0, 0'],
    ['cannot be reached from the boundary', 'edges o', 'boundary [sea land]'],
    ['cannot be reached from a pin', 'edges o', 'pin land at 0, 0'],
    ['has no neighbour', 'edges a  east: p  west: q', ''],
  ].flatMap((row) => WISHES.map((wish) => [wish, ...row])),
)('with `%s`, a tile that %s has no share', async (wish, _, edges, setup) => {
  expect(await landIn(`${other(edges)}  map m { size 40x30  ${setup}  ${wish} }`)).toBeCloseTo(2 / 3, 1);
});

test.each(WISHES)('with `%s`, a tile has no share in the region where it is banned', async (wish) => {
  const text = `${other('edges a')}  map m { size 80x60  ban other at 0..59, *  ${wish} }`;
  expect(await landIn(text, (cell) => cell % 80 < 60)).toBeCloseTo(2 / 3, 1);
});

test.each([
  ['size 80x60', 'clump land 4'],
  ['size 80x60', 'match weights'],
  ['size endless', 'clump land 4'],
])('nor in a layer of %s, where the map below bans it, with `%s`', async (size, wish) => {
  const text = `${other('edges a')}  map top { over low  ban other at land in low  ${wish} }
    map low { ${size}  seed 9  ban other }`;
  const isBanned = (cell, { tiles, under }) => tiles[under[0].cells[cell]] === 'land';
  expect(await landIn(text, isBanned)).toBeCloseTo(2 / 3, 1);
});

test('a banned tile is not missed when a map is compared with its weights', () => {
  const [{ problem }] = compileValid(`${other('edges a')}  map m { size 3x1  ban other }`).maps;
  const { asked, divergence } = compareFrequencies(problem, Uint16Array.of(0, 1, 1));
  expect([asked[2], divergence]).toEqual([0, 0]);
});

test('a tile that fits only at an edge keeps its share', () => {
  const [{ problem }] = compileValid(`${other('edges a  east: p')}  map m { size 4x4 }`).maps;
  expect(hasTile(candidatesOf(problem), 2)).toBe(true);
});
