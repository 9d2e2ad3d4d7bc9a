// Test pictures, written without the product's encoder.
import { deflateSync } from 'node:zlib';
import crc32 from 'crc-32';

const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

export function pngChunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
  const whole = Buffer.concat([Buffer.alloc(4), body, Buffer.alloc(4)]);
  whole.writeUInt32BE(body.length - 4);
  whole.writeInt32BE(crc32.buf(body), whole.length - 4);
  return whole;
}

/** `rows` holds each pixel's samples, at the given depth. */
export function encodePng(
  rows,
  {
    colorType = 6,
    depth = 8,
    interlaced = false,
    chunks = [],
    size = [rows[0].length, rows.length],
    packed = undefined,
  } = {},
) {
  const scanlines = (interlaced ? ADAM7 : [[0, 0, 1, 1]]).flatMap(([left, top, across, down]) =>
    rows
      .filter((_, y) => y % down === top)
      .flatMap((row) => {
        const bits = row
          .filter((_, x) => x % across === left)
          .flat()
          .map((sample) => sample.toString(2).padStart(depth, '0'))
          .join('');
        return bits ? [0, ...bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2))] : [];
      }),
  );
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, depth, colorType, 0, 0, Number(interlaced)]);
  size.forEach((side, index) => header.writeUInt32BE(side, 4 * index));
  const data = packed ?? deflateSync(Buffer.from(scanlines));
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    pngChunk('IHDR', header),
    ...chunks,
    pngChunk('IDAT', data),
    pngChunk('IEND', []),
  ]);
}

/** Each pixel has a colour of its own, so that any wrong turn or offset shows. */
export function busyPng(width, height, salt = 0) {
  return encodePng(
    Array.from({ length: height }, (_, y) =>
      Array.from({ length: width }, (_, x) => [
        (x * 37 + salt) % 256,
        (y * 59) % 256,
        (x * y * 11 + salt) % 256,
        255,
      ]),
    ),
  );
}

/** One pixel for each letter. */
export const letterPng = (...rows) =>
  encodePng(rows.map((row) => [...row].map((letter) => [letter.charCodeAt(0), 0, 0, 255])));
