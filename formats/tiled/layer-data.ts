import { gunzipSync, inflateSync } from 'node:zlib';
import { Decompress } from 'fzstd';
import { checkLimit, FormatError, parsing } from '../format-error.js';
import { LIMITS } from '../limits.js';
import type { LayerData } from './shapes.js';

/** Feeding little at a time keeps what one push can expand to small. */
const ZSTD_SLICE = 1 << 10;

/** The memory that a zstd frame asks for before it yields a byte. */
function zstdWindow(frame: Buffer): number {
  const descriptor = frame[4];
  if (!(descriptor & 0x20)) return 2 ** (10 + (frame[5] >> 3)) * (1 + (frame[5] & 7) / 8);
  const sizeBytes = [1, 2, 4, 8][descriptor >> 6];
  const at = 5 + [0, 1, 2, 4][descriptor & 3];
  return sizeBytes === 8 ? Number(frame.readBigUInt64LE(at)) : frame.readUIntLE(at, sizeBytes);
}

function unzstd(packed: Buffer, { maxOutputLength }: { maxOutputLength: number }): Buffer {
  checkLimit('The zstd data', zstdWindow(packed), LIMITS.decompressedBytes, 'bytes when unpacked');
  const output = Buffer.alloc(maxOutputLength);
  let length = 0;
  const stream = new Decompress((part) => {
    if (length + part.length > maxOutputLength)
      throw Object.assign(new RangeError(), { code: 'ERR_BUFFER_TOO_LARGE' });
    output.set(part, length);
    length += part.length;
  });
  for (let at = 0; at < packed.length; at += ZSTD_SLICE)
    stream.push(packed.subarray(at, at + ZSTD_SLICE), at + ZSTD_SLICE >= packed.length);
  return output.subarray(0, length);
}

const UNPACKERS = new Map<string, typeof unzstd>([
  ['zlib', inflateSync],
  ['gzip', gunzipSync],
  ['zstd', unzstd],
]);

function fromBase64(
  text: string,
  { compression, name }: LayerData,
  cellCount: number,
): number[] | Uint32Array {
  const unpack = compression ? UNPACKERS.get(compression) : (plain: Buffer): Buffer => plain;
  if (!unpack)
    throw new FormatError(
      `The layer "${name}" is compressed with ${compression}. Only zlib, gzip and zstd are read.`,
    );
  const bytes = parsing(`The ${compression} data of the layer "${name}" is damaged`, () => {
    try {
      return unpack(Buffer.from(text, 'base64'), { maxOutputLength: 4 * cellCount });
    } catch (error) {
      if ((error as { code?: unknown }).code !== 'ERR_BUFFER_TOO_LARGE') throw error;
      throw new FormatError(`The layer "${name}" unpacks to more than its ${cellCount} cells.`, 'too-large');
    }
  });
  return Uint32Array.from({ length: bytes.length >> 2 }, (_, cell) => bytes.readUInt32LE(4 * cell));
}

/** The gids of a layer or of one chunk, in reading order. */
export function decodeCells(
  data: string | readonly number[],
  layer: LayerData,
  cellCount: number,
): Uint32Array {
  let gids: ArrayLike<number>;
  if (typeof data !== 'string') gids = data;
  else if (layer.encoding === 'base64') gids = fromBase64(data, layer, cellCount);
  else if (layer.encoding === 'csv')
    gids = data
      .split(/[\s,;]+/)
      .filter(Boolean)
      .map(Number);
  else
    throw new FormatError(
      `The layer "${layer.name}" has the encoding "${layer.encoding}". Only csv and base64 are read.`,
    );

  if (gids.length !== cellCount)
    throw new FormatError(
      `The layer "${layer.name}" has data for ${gids.length} cells, but its size is ${cellCount} cells.`,
    );
  const cells = Uint32Array.from(gids);
  const wrong = cells.findIndex((gid, cell) => gid !== gids[cell]);
  if (wrong >= 0)
    throw new FormatError(`Cell ${wrong + 1} of the layer "${layer.name}" is not a tile number.`);
  return cells;
}
