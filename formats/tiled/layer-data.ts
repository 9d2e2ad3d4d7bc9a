import { Decompress } from 'fzstd';
import { fromBase64, joinBytes, viewOf } from '../bytes.js';
import { checkLimit, FormatError, parsing } from '../format-error.js';
import { GZIP, unpack, ZLIB } from '../inflate.js';
import { LIMITS } from '../limits.js';
import type { LayerData } from './shapes.js';

/** A little zstd data can expand to far more than zlib's. */
const ZSTD_SLICE = 1 << 10;

/** The memory that a zstd frame asks for before it yields a byte. */
function zstdWindow(frame: Uint8Array): number {
  const descriptor = frame[4];
  if (!(descriptor & 0x20)) return 2 ** (10 + (frame[5] >> 3)) * (1 + (frame[5] & 7) / 8);
  const at = 5 + [0, 1, 2, 4][descriptor & 3];
  return frame
    .subarray(at, at + [1, 2, 4, 8][descriptor >> 6])
    .reduceRight((size, byte) => size * 256 + byte, 0);
}

function unpackLayer(
  packed: Uint8Array,
  { compression, name }: LayerData,
  most: number,
): Uint8Array[] | undefined {
  if (!compression) return [packed];
  if (compression === 'zlib' || compression === 'gzip')
    return unpack(compression === 'zlib' ? ZLIB : GZIP, packed, most);
  if (compression !== 'zstd')
    throw new FormatError(
      `The layer "${name}" is compressed with ${compression}. Only zlib, gzip and zstd are read.`,
    );
  checkLimit('The zstd data', zstdWindow(packed), LIMITS.decompressedBytes, 'bytes when unpacked');
  return unpack((take) => new Decompress(take), packed, most, ZSTD_SLICE);
}

function gidsInBase64(text: string, layer: LayerData, cellCount: number): Uint32Array {
  const parts = parsing(
    `The ${layer.compression || 'base64'} data of the layer "${layer.name}" is damaged`,
    () => unpackLayer(fromBase64(text.replace(/[\s=]/g, '')), layer, 4 * cellCount),
  );
  if (!parts)
    throw new FormatError(
      `The layer "${layer.name}" unpacks to more than its ${cellCount} cells.`,
      'too-large',
    );
  const view = viewOf(joinBytes(parts));
  return Uint32Array.from({ length: view.byteLength >> 2 }, (_, cell) => view.getUint32(4 * cell, true));
}

/** The gids of a layer or of one chunk, in reading order. */
export function decodeCells(
  data: string | readonly number[],
  layer: LayerData,
  cellCount: number,
): Uint32Array {
  let gids: ArrayLike<number>;
  if (typeof data !== 'string') gids = data;
  else if (layer.encoding === 'base64') gids = gidsInBase64(data, layer, cellCount);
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
