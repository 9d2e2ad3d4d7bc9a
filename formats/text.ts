import { toLatin1 } from '../solver/index.js';
import { viewOf } from './bytes.js';
import { FormatError } from './format-error.js';

export interface DecodedText {
  readonly text: string;
  readonly encoding: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';
  readonly hasByteOrderMark: boolean;
}

/** Bytes 0x80 to 0x9f, where Windows-1252 differs from Latin-1. Some versions of Node's TextDecoder confuse the two. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function startsWith(bytes: Uint8Array, ...start: number[]): boolean {
  return start.every((byte, at) => bytes[at] === byte);
}

/** Without a mark, UTF-16 shows in the zero half of each ASCII character. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return 'utf-16le';
  if (startsWith(bytes, 0xfe, 0xff)) return 'utf-16be';
  const head = bytes.subarray(0, 256);
  const zerosAt = (parity: number): number =>
    head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (Math.max(zerosAt(0), zerosAt(1)) <= head.length / 4) return undefined;
  return zerosAt(1) > zerosAt(0) ? 'utf-16le' : 'utf-16be';
}

/** The one place where bytes become text. */
export function inspectText(bytes: Uint8Array): DecodedText {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
    throw new FormatError('The text is saved as UTF-32. Save it as UTF-8.');
  }
  let encoding: DecodedText['encoding'] = utf16Order(bytes) ?? 'utf-8';
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: encoding === 'utf-8', ignoreBOM: true }).decode(bytes);
  } catch {
    encoding = 'windows-1252';
    text = toLatin1(bytes).replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
  }
  const hasByteOrderMark = text.startsWith('\ufeff');
  // Old DOS tools end a file with Ctrl-Z.
  return {
    text: text.slice(hasByteOrderMark ? 1 : 0, text.endsWith('\x1a') ? -1 : undefined),
    encoding,
    hasByteOrderMark,
  };
}

export const decodeText = (bytes: Uint8Array): string => inspectText(bytes).text;

/** Writes text back the way it was read. */
export function encodeText({ text, encoding, hasByteOrderMark }: DecodedText): Uint8Array {
  const marked = (hasByteOrderMark ? '\ufeff' : '') + text;
  if (encoding === 'utf-8') return new TextEncoder().encode(marked);
  if (encoding !== 'windows-1252') {
    const bytes = new Uint8Array(2 * marked.length);
    const view = viewOf(bytes);
    for (let at = 0; at < marked.length; at++)
      view.setUint16(2 * at, marked.charCodeAt(at), encoding === 'utf-16le');
    return bytes;
  }
  return Uint8Array.from(text, (character) =>
    WINDOWS_1252.includes(character) ? 0x80 + WINDOWS_1252.indexOf(character) : character.charCodeAt(0),
  );
}
