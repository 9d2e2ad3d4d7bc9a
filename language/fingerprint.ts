import { sha1 } from '@noble/hashes/legacy.js';
import { bytesOf } from '../formats/bytes.js';
import { toBase64 } from '../solver/index.js';

/** Equal for plain data and typed arrays of equal content. */
export function fingerprint(value: unknown): string {
  const hash = sha1.create();
  const outline = JSON.stringify(value, function (this: Record<string, unknown>, key, converted: unknown) {
    // Node's Buffer has turned itself into a list by now.
    const part = this[key];
    if (!ArrayBuffer.isView(part)) return converted;
    hash.update(bytesOf(part));
    return `<${part.byteLength}>`;
  });
  return toBase64(hash.update(new TextEncoder().encode(outline)).digest());
}
