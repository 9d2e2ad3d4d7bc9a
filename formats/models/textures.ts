import { toLatin1 } from '../../solver/index.js';
import { locate, type Reading, readReferred } from '../files.js';
import type { Texture } from './model.js';

const SIGNATURES: readonly (readonly [RegExp, Texture['mimeType']])[] = [
  [/^\x89PNG/, 'image/png'],
  [/^\xff\xd8\xff/, 'image/jpeg'],
  [/^RIFF.{4}WEBP/s, 'image/webp'],
];

/** Undefined, with a warning, for a picture that glTF cannot hold. */
export function textureImage(image: Uint8Array, name: string, warnings: string[]): Texture | undefined {
  const head = toLatin1(image.subarray(0, 12));
  const mimeType = SIGNATURES.find(([signature]) => signature.test(head))?.[1];
  if (!mimeType) warnings.push(`The texture ${name} is left out: it is not a PNG, JPEG or WebP picture.`);
  return mimeType && { image, mimeType };
}

/** The texture that a model or a material library at `reading.path` names. */
export function textureFile({ path, files, warnings }: Reading, written: string): Texture | undefined {
  const found = locate(files, path, written, ['Textures', 'textures']);
  if (found)
    return textureImage(
      readReferred(files, found, (bytes) => bytes),
      `"${written}"`,
      warnings,
    );
  warnings.push(`The texture "${written}" is left out: there is no such file.`);
  return undefined;
}
