import { createDeflate } from 'node:zlib';
import type { Deflate } from '../formats/pictures/png.js';

/** On maps this takes under half the time of the usual level 6, for a third more bytes. */
const LEVEL = 5;

/** Packs each part on another thread while the next is being made. */
export const deflate: Deflate = async function* (parts) {
  const packer = createDeflate({ level: LEVEL, chunkSize: 1 << 16 });
  const packed: Uint8Array[] = [];
  const ended = new Promise((resolve, reject) =>
    packer
      .on('data', (part: Uint8Array) => packed.push(part))
      .on('end', resolve)
      .on('error', reject),
  );
  let written: unknown;
  for (const part of parts) {
    await Promise.race([written, ended]);
    written = new Promise((resolve) => packer.write(part, resolve));
    yield* packed.splice(0);
  }
  packer.end();
  await ended;
  yield* packed;
};
