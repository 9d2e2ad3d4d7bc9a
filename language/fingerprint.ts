import { createHash, type Hash } from 'node:crypto';

function feed(hash: Hash, value: unknown): void {
  if (ArrayBuffer.isView(value)) {
    hash
      .update(`<${value.byteLength}`)
      .update(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
  } else if (typeof value === 'object' && value !== null) {
    for (const [key, part] of Object.entries(value)) feed(hash.update(`{${key}`), part);
    hash.update('}');
  } else hash.update(`=${JSON.stringify(value)}`);
}

/** Equal for plain data and typed arrays of equal content. */
export function fingerprint(value: unknown): string {
  const hash = createHash('sha1');
  feed(hash, value);
  return hash.digest('base64');
}
