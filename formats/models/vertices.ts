import { coordinateSetOf, replaceTextures, type Surface, type TextureUse } from './model.js';

/** Scales each vector to length 1 in place. Undefined if one has no direction, since glTF allows no such normal. */
export function normalized(vectors: Float32Array, stride: number): Float32Array | undefined {
  for (let at = 0; at < vectors.length; at += stride) {
    const length = Math.hypot(vectors[at], vectors[at + 1], vectors[at + 2]);
    if (!(length > 0 && length < Infinity)) return undefined;
    for (let axis = 0; axis < 3; axis++) vectors[at + axis] /= length;
  }
  return vectors;
}

/** Gives a surface every set of coordinates that its material reads. A missing set is all zero, as in viewers. */
export function withCoordinates(surface: Surface): Surface {
  const coordinates = [...surface.coordinates];
  replaceTextures(surface.material ?? {}, (use: TextureUse) => {
    while (coordinates.length <= coordinateSetOf(use))
      coordinates.push(new Float32Array((2 * surface.positions.length) / 3));
  });
  return { ...surface, coordinates };
}

export const linearOf = (srgb: number): number =>
  srgb <= 0.04045 ? srgb / 12.92 : ((srgb + 0.055) / 1.055) ** 2.4;
export const srgbOf = (linear: number): number =>
  linear <= 0.0031308 ? linear * 12.92 : 1.055 * linear ** (1 / 2.4) - 0.055;
