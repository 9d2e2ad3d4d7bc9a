import { deflateSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { orient } from '../../formats/pictures/picture.js';
import { readPng } from '../../formats/pictures/png.js';
import { orientationOfGid, orientGid } from '../../formats/tiled/gid.js';
import { busyPng } from '../support/pictures.js';
import { FLIP, GROUND, layer, TILED_FILES, tmx, TOP } from '../support/tiled.js';
import { compileText, compileValid } from '../support/tiles.js';

const LEARN = 'learn s from "map.tmx" { window 1 }';
const learned = (map, text = LEARN, more = {}) =>
  compileValid(text, { ...TILED_FILES, 'map.tmx': map, ...more });
const summary = ({ art, adjacency }) => ({
  gids: art.map(({ tiled }) => tiled.gids),
  pictures: art.map(({ picture }) => picture),
  rules: adjacency.rules,
});

const bytes = (gids) => Buffer.from(Uint32Array.from(gids).buffer);
const base64 = (data, compression = '') =>
  `<data encoding="base64" compression="${compression}">\n  ${data.toString('base64')}\n</data>`;
/** One frame with one stored block. */
const zstd = (data) =>
  Buffer.concat([
    Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0x20, data.length, (data.length << 3) | 1, data.length >> 5, 0]),
    data,
  ]);
const withGround = (data) => tmx(layer('Ground', data) + layer('Top', TOP));
/** The 3×3 cells split over two chunks on either side of the origin. */
const chunked = (gids) =>
  `<data encoding="csv">${[0, 1].map((half) => `<chunk x="${4 * half - 4}" y="-2" width="4" height="3">${[0, 3, 6].flatMap((row) => (half ? [gids[row + 2], 0, 0, 0] : [0, 0, gids[row], gids[row + 1]]))}</chunk>`).join('')}</data>`;

const JSON_MAP = JSON.stringify({
  orientation: 'orthogonal',
  width: 3,
  height: 3,
  tilewidth: 4,
  tileheight: 4,
  tilesets: [
    { firstgid: 1, source: 'sets/ground.tsx' },
    { firstgid: 5, tilewidth: 4, tileheight: 4, tiles: [{ id: 0, image: 'thing.png' }] },
  ],
  layers: [
    { type: 'tilelayer', data: GROUND },
    {
      type: 'group',
      layers: [
        {
          type: 'tilelayer',
          encoding: 'base64',
          compression: 'zlib',
          data: deflateSync(bytes(TOP)).toString('base64'),
        },
      ],
    },
  ],
});

test.each([
  ['base64', withGround(base64(bytes(GROUND)))],
  ['zlib', withGround(base64(deflateSync(bytes(GROUND)), 'zlib'))],
  ['gzip', withGround(base64(gzipSync(bytes(GROUND)), 'gzip'))],
  ['zstd', withGround(base64(zstd(bytes(GROUND)), 'zstd'))],
  [
    'an element for each cell',
    withGround(`<data>${GROUND.map((gid) => `<tile gid="${gid}"/>`).join('')}</data>`),
  ],
  [
    'groups and hidden layers',
    tmx(
      `<group>${layer('Ground', GROUND)}<group visible="0">${layer('Hidden', GROUND)}</group></group><objectgroup/>${layer('Top', TOP)}`,
    ),
  ],
  ['negative chunks', tmx(layer('Ground', chunked(GROUND)) + layer('Top', chunked(TOP)), 'infinite="1"')],
  ['UTF-16 and CRLF', Buffer.from(`\ufeff${tmx().replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['JSON', JSON_MAP],
])('%s gives the same tiles and rules', (_, map) =>
  expect(summary(learned(map))).toEqual(summary(learned(tmx()))),
);

test('layers stack, and margin and spacing place the pictures', () => {
  const { art } = learned(tmx());
  expect(art.map(({ tiled }) => tiled.gids)).toEqual([
    [1, 0],
    [2, 0],
    [3, 0],
    [2, 5],
    [3 + FLIP.h, 0],
    [4 + FLIP.d, 0],
    [4 + FLIP.h + FLIP.v, 0],
  ]);
  expect([...art[1].picture.data.subarray(0, 2)]).toEqual([(7 * 37) % 256, 59]);
  expect(art[3].picture).toEqual(readPng(TILED_FILES['thing.png']));
  expect(learned(tmx(), 'learn s from "map.tmx" { window 1  layer "Top" }').art).toHaveLength(2);
});

test('a colour key is transparent', () => {
  const keyed = TILED_FILES['sets/ground.tsx'].replace('<image', '<image trans="253b0b"');
  expect([...learned(tmx(), LEARN, { 'sets/ground.tsx': keyed }).art[0].picture.data.subarray(0, 5)]).toEqual(
    [0, 0, 0, 0, 74],
  );
});

test('flip flags mean the diagonal first, and compose like the pictures', () => {
  const picture = readPng(busyPng(3, 3));
  const gids = [0, 1, 2, 3, 4, 5, 6, 7].map((flags) => 1 + flags * FLIP.d);
  for (const gid of gids) {
    const grid = { orientation: 'orthogonal' };
    const drawn = orient(picture, orientationOfGid(gid, grid));
    // Where the pixel at (2, 0) came from.
    const [x, y] = [gid & FLIP.h ? 0 : 2, gid & FLIP.v ? 2 : 0];
    const source = gid & FLIP.d ? y + 3 * x : x + 3 * y;
    expect(drawn.data.subarray(8, 12)).toEqual(picture.data.subarray(4 * source, 4 * source + 4));
    for (const then of gids.map((other) => orientationOfGid(other, grid)))
      expect(orient(picture, orientationOfGid(orientGid(gid, then, grid), grid))).toEqual(
        orient(drawn, then),
      );
  }
});

test.each([
  [
    tmx(undefined, 'orientation="hexagonal"'),
    'hexagonal, which is `grid hex`, but these rules have `grid square`',
  ],
  [withGround(GROUND.slice(1)), 'has data for 8 cells'],
  [withGround(GROUND.with(4, 77)), 'no picture for its tile 72'],
  [withGround(GROUND.with(4, 'x')), 'Cell 5 of the layer "Ground"'],
  [withGround(base64(Buffer.from('nonsense'), 'zlib')), 'zlib data of the layer "Ground" is damaged'],
  [withGround(base64(deflateSync(Buffer.alloc(1 << 24)), 'zlib')), 'unpacks to more than its 9 cells'],
  [withGround(base64(bytes(GROUND), 'lzma')), 'compressed with lzma'],
  [tmx(layer('Ground', GROUND, 'opacity="0,5"')), 'decimal comma'],
  [tmx().replace('ground.tsx', 'gone.tsx'), 'gone.tsx: It cannot be read'],
  [tmx().replace('width="3" height="3" tilewidth', 'width="90000" height="90000" tilewidth'), 'the limit is'],
])('a bad map is told why: %#', (map, cause) => {
  expect(compileText(LEARN, { ...TILED_FILES, 'map.tmx': map }).errors.map(({ message }) => message)).toEqual(
    [expect.stringContaining(cause)],
  );
});
