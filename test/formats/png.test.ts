import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readPng, streamPng } from '../../formats/pictures/png.js';
import { busyPng, encodePng, pngChunk } from '../support/pictures.js';

/** Levels 0 to 3, at an odd size so that every interlace pass and every padded byte occurs. */
const LEVELS = Array.from({ length: 9 }, (_, y) => Array.from({ length: 11 }, (_, x) => (x * x + y) % 4));
const pixels = (sample) => LEVELS.map((row) => row.map(sample));
const expected = (isClear = () => false, grey = (level) => 85 * level) =>
  LEVELS.flat().flatMap((level) =>
    isClear(level) ? [0, 0, 0, 0] : [grey(level), grey(level), grey(level), 255],
  );
const PALETTE = pngChunk(
  'PLTE',
  [0, 85, 170, 255].flatMap((grey) => [grey, grey, grey]),
);
const isOne = (level) => level === 1;

const KINDS = [
  [
    'grey, 1 bit',
    pixels((level) => [level & 1]),
    { colorType: 0, depth: 1 },
    expected(undefined, (level) => 255 * (level & 1)),
  ],
  ...[2, 4, 8, 16].map((depth) => [
    `grey, ${depth} bits`,
    pixels((level) => [(level * (2 ** depth - 1)) / 3]),
    { colorType: 0, depth },
    expected(),
  ]),
  ...[2, 4, 8].map((depth) => [
    `palette, ${depth} bits`,
    pixels((level) => [level]),
    { colorType: 3, depth, chunks: [PALETTE] },
    expected(),
  ]),
  [
    'colour, 16 bits',
    pixels((level) => Array(3).fill(level * 21845)),
    { colorType: 2, depth: 16 },
    expected(),
  ],
  [
    'palette with tRNS',
    pixels((level) => [level]),
    { colorType: 3, depth: 2, chunks: [PALETTE, pngChunk('tRNS', [255, 0])] },
    expected(isOne),
  ],
  [
    'grey with tRNS',
    pixels((level) => [level]),
    { colorType: 0, depth: 2, chunks: [pngChunk('tRNS', [0, 1])] },
    expected(isOne),
  ],
  [
    'colour with tRNS',
    pixels((level) => Array(3).fill(85 * level)),
    { colorType: 2, chunks: [pngChunk('tRNS', [0, 85, 0, 85, 0, 85])] },
    expected(isOne),
  ],
  [
    'grey and alpha',
    pixels((level) => [85 * level, isOne(level) ? 0 : 255]),
    { colorType: 4 },
    expected(isOne),
  ],
];

test.each(KINDS)('%s, plain and interlaced', (_, rows, options, rgba) => {
  for (const interlaced of [false, true])
    expect([...readPng(encodePng(rows, { ...options, interlaced })).data]).toEqual(rgba);
});

test('metadata and trailing bytes change nothing', () => {
  const rows = [[[1, 2, 3, 255]]];
  expect(
    readPng(
      Buffer.concat([
        encodePng(rows, { chunks: [pngChunk('gAMA', [0, 0, 177, 143]), pngChunk('iCCP', [1])] }),
        Buffer.from('junk'),
      ]),
    ),
  ).toEqual(readPng(encodePng(rows)));
});

test.each([
  ['JPEG', Buffer.from([0xff, 0xd8, 0xff, 0xe0])],
  ['GIF', Buffer.from('GIF89a')],
  ['empty', Buffer.alloc(0)],
  ['ends too early', busyPng(8, 8).subarray(0, 60)],
  ['too few pixels', encodePng([[[0, 0, 0, 0]]], { size: [4, 4] })],
  ['damaged', encodePng([[[0, 0, 0, 0]]], { packed: deflateSync(Buffer.alloc(1 << 24)) })],
  ['the limit is', encodePng([[[0, 0, 0, 0]]], { size: [30_000, 30_000] })],
])('a bad picture is told: %s', (cause, bytes) => expect(() => readPng(bytes)).toThrow(cause));

test('a picture streamed in strips reads back whole', async () => {
  const picture = readPng(busyPng(5, 6));
  const strips = [0, 1, 2].map((strip) => ({
    width: 5,
    height: 2,
    data: picture.data.subarray(40 * strip, 40 * strip + 40),
  }));
  const parts = [];
  for await (const part of streamPng(5, 6, strips)) parts.push(part);
  expect(readPng(Buffer.concat(parts))).toEqual(picture);
});
