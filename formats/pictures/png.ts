import { Buffer } from 'buffer';
import crc32 from 'crc-32';
import { PNG } from 'pngjs';
import { sameBytes } from '../bytes.js';
import { checkLimit, FormatError, parsing } from '../format-error.js';
import { unpack, ZLIB } from '../inflate.js';
import { LIMITS } from '../limits.js';
import type { Picture } from './picture.js';

// In a browser this is the package of that name, and pngjs is its own browser build. See scripts/build.js.

const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
const DAMAGED = 'The PNG is damaged';
const CHANNELS_BY_COLOR_TYPE = [1, 0, 3, 1, 2, 0, 4];
const PICTURE_CHUNKS = new Set(['IHDR', 'PLTE', 'tRNS', 'IDAT', 'IEND']);

const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^\xff\xd8\xff/, 'JPEG'],
  [/^GIF8[79]a/, 'GIF'],
  [/^RIFF.{4}WEBP/s, 'WebP'],
  [/^BM.{4}\0\0\0\0/s, 'BMP'],
  [/^8BPS\0/, 'Photoshop'],
  [/^(II\*\0|MM\0\*)/, 'TIFF'],
];

export const isPng = (bytes: Uint8Array): boolean => sameBytes(SIGNATURE, bytes.subarray(0, 8));

export function refuseOtherPictures(bytes: Uint8Array): void {
  const head = String.fromCharCode(...bytes.subarray(0, 12));
  const format = OTHER_FORMATS.find(([signature]) => signature.test(head))?.[1];
  if (format) throw new FormatError(`This is a ${format} picture. It cannot be read here: save it as PNG.`);
}

/** The chunks that make up the picture, whole. Metadata and whatever follows the end are left out. */
function pictureChunks(file: Buffer): { type: string; whole: Buffer }[] {
  const chunks: { type: string; whole: Buffer }[] = [];
  for (let at = SIGNATURE.length; chunks.at(-1)?.type !== 'IEND';) {
    const end = at + 12 + (at + 4 <= file.length ? file.readUInt32BE(at) : 0);
    if (end > file.length) throw new FormatError(`${DAMAGED}: the file ends too early.`);
    const type = file.toString('latin1', at + 4, at + 8);
    if (PICTURE_CHUNKS.has(type)) chunks.push({ type, whole: file.subarray(at, end) });
    at = end;
  }
  return chunks;
}

/** Reads any kind of PNG as 8-bit RGBA. Fully transparent pixels become equal. */
export function readPng(bytes: Uint8Array): Picture {
  refuseOtherPictures(bytes);
  if (!isPng(bytes))
    throw new FormatError(bytes.length ? 'This is not a PNG picture.' : 'The file is empty.');
  return parsing(DAMAGED, () => {
    const chunks = pictureChunks(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    const header = chunks[0].whole;
    if (chunks[0].type !== 'IHDR') throw new Error('it does not start with its header.');
    const [width, height] = [header.readUInt32BE(8), header.readUInt32BE(12)];
    if (width * height === 0) throw new Error('it has no pixels.');
    checkLimit('The picture', Math.max(width, height), LIMITS.pictureSide, 'pixels on a side');
    checkLimit('The picture', width * height, LIMITS.picturePixels, 'pixels');

    // The decoder would inflate any amount, and would pad too little with whatever is in memory.
    const rowBytes = Math.ceil((width * header[16] * CHANNELS_BY_COLOR_TYPE[header[17]]) / 8) + 1;
    const packed = Buffer.concat(
      chunks.filter(({ type }) => type === 'IDAT').map(({ whole }) => whole.subarray(8, -4)),
    );
    const length = unpack(ZLIB, packed, (rowBytes + 8) * height + 64)?.reduce(
      (sum, part) => sum + part.length,
      0,
    );
    if (length === undefined) throw new Error('it holds too many pixels.');
    if (length < rowBytes * height) throw new Error('it holds too few pixels.');

    const data = new Uint8Array(
      PNG.sync.read(Buffer.concat([SIGNATURE, ...chunks.map(({ whole }) => whole)])).data,
    );
    for (let at = 0; at < data.length; at += 4) if (data[at + 3] === 0) data.fill(0, at, at + 3);
    return { width, height, data };
  });
}

export function writePng({ width, height, data }: Picture): Uint8Array {
  const png = new PNG();
  return PNG.sync.write(Object.assign(png, { width, height, data: Buffer.from(data) }));
}

function chunk(type: string, data: Uint8Array): Buffer {
  const whole = Buffer.alloc(data.length + 12);
  whole.writeUInt32BE(data.length);
  whole.write(type, 4, 'latin1');
  whole.set(data, 8);
  whole.writeInt32BE(crc32.buf(whole.subarray(4, -4)), data.length + 8);
  return whole;
}

/** Makes a zlib stream. It must be done with a part when it asks for the next but one. */
export type Deflate = (parts: Iterable<Uint8Array>) => AsyncIterable<Uint8Array>;

const deflateAnywhere: Deflate = async function* (parts) {
  const iterator = parts[Symbol.iterator]();
  const source = new ReadableStream<BufferSource>({
    pull(controller): void {
      const next = iterator.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value.slice());
    },
  });
  const packed = source.pipeThrough(new CompressionStream('deflate')).getReader();
  for (let part = await packed.read(); !part.done; part = await packed.read()) yield part.value;
};

/** Two buffers take turns, since fresh memory costs more than filling it. */
function* scanlines(strips: Iterable<Picture>): Generator<Uint8Array> {
  let [lines, spare] = [new Uint8Array(), new Uint8Array()];
  for (const { width, height, data } of strips) {
    [lines, spare] = [spare, lines];
    if (lines.length !== data.length + height) lines = new Uint8Array(data.length + height);
    for (let y = 0; y < height; y++)
      lines.set(data.subarray(4 * width * y, 4 * width * (y + 1)), (4 * width + 1) * y + 1);
    yield lines;
  }
}

/** Encodes a picture that arrives as strips from top to bottom, so that it is never in memory whole. */
export async function* streamPng(
  width: number,
  height: number,
  strips: Iterable<Picture>,
  deflate = deflateAnywhere,
): AsyncGenerator<Uint8Array> {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 6, 0, 0, 0]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  yield Buffer.concat([SIGNATURE, chunk('IHDR', header)]);
  for await (const part of deflate(scanlines(strips))) yield chunk('IDAT', part);
  yield chunk('IEND', new Uint8Array());
}
