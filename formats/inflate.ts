import { Gunzip, Unzlib } from 'fflate';

/** Feeding little at a time keeps what one push can expand to small. */
const SLICE = 1 << 12;

interface Unpacker {
  push(slice: Uint8Array, isLast: boolean): void;
}

export type StartUnpacking = (take: (part: Uint8Array) => void) => Unpacker;
export const ZLIB: StartUnpacking = (take) => new Unzlib(take);
export const GZIP: StartUnpacking = (take) => new Gunzip(take);

/** Unpacks data in parts. Undefined as soon as it passes `most` bytes. */
export function unpack(
  start: StartUnpacking,
  packed: Uint8Array,
  most: number,
  slice = SLICE,
): Uint8Array[] | undefined {
  const parts: Uint8Array[] = [];
  let length = 0;
  const unpacker = start((part) => {
    length += part.length;
    if (length <= most) parts.push(part.slice());
  });
  for (let at = 0; at < packed.length && length <= most; at += slice)
    unpacker.push(packed.subarray(at, at + slice), at + slice >= packed.length);
  return length <= most ? parts : undefined;
}
