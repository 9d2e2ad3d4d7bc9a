import type { ModelFile } from './art.js';
import { FormatError } from './format-error.js';
import { decodeText } from './text.js';

/** Tells OBJ from GLB by content. OBJ text comes out as UTF-8. */
export function readModelFile(bytes: Uint8Array): ModelFile {
  if (String.fromCharCode(...bytes.subarray(0, 4)) === 'glTF') return { format: 'glb', bytes };
  const text = decodeText(bytes);
  if (/^\s*v\s+\S/m.test(text) || /^(\s*(#|[og]\s|mtllib\s).*)*\s*$/.test(text.slice(0, 4096))) {
    return { format: 'obj', bytes: new TextEncoder().encode(text) };
  }
  throw new FormatError('This is neither an OBJ nor a GLB model.');
}
