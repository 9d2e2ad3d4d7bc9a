import { clamp } from '../../solver/index.js';
import { attempt, FormatError } from '../format-error.js';
import { coordinateSetOf, type Texture, type TextureUse, WRAP } from '../models/model.js';
import { linearOf } from '../models/vertices.js';
import { colorAt, type Picture } from '../pictures/picture.js';
import { readPicture } from '../pictures/read-picture.js';
import type { Facet } from './triangles.js';

const decoded = new WeakMap<Uint8Array, Picture | undefined>();

/** Undefined for a damaged picture; the material's plain colour then shows. */
function decode({ image }: Texture): Picture | undefined {
  const picture = attempt(() => readPicture(image));
  return picture instanceof FormatError ? undefined : picture;
}

/** The pixel that a coordinate falls on, along a side of this length. */
function wrapped(coordinate: number, length: number, mode: number = WRAP.repeat): number {
  const share = coordinate - Math.floor(coordinate);
  const isMirrored = mode === WRAP.mirror && Math.floor(coordinate) % 2 !== 0;
  return clamp(
    Math.floor((mode === WRAP.clamp ? coordinate : isMirrored ? 1 - share : share) * length),
    0,
    length - 1,
  );
}

function sample({ texture, extensions }: TextureUse, u: number, v: number): number[] {
  if (!decoded.has(texture.image)) decoded.set(texture.image, decode(texture));
  const picture = decoded.get(texture.image);
  if (!picture) return [1, 1, 1, 1];
  const { offset = [0, 0], rotation = 0, scale = [1, 1] } = extensions?.KHR_texture_transform ?? {};
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  return colorAt(
    picture,
    wrapped(offset[0] + cos * scale[0] * u + sin * scale[1] * v, picture.width, texture.sampler?.wrapS),
    wrapped(offset[1] - sin * scale[0] * u + cos * scale[1] * v, picture.height, texture.sampler?.wrapT),
  ).map((value, channel) => (channel < 3 ? linearOf(value / 255) : value / 255));
}

/** Linear red, green, blue and alpha at the point of a facet that has these shares of its corners. */
export function baseColorAt(
  { surface: { colors, coordinates, material }, vertices }: Facet,
  shares: readonly number[],
): number[] {
  const between = (values: Float32Array, width: number, part: number): number =>
    vertices.reduce((sum, vertex, corner) => sum + shares[corner] * values[vertex * width + part], 0);
  const { baseColorFactor = [1, 1, 1, 1], baseColorTexture: use } = material?.pbrMetallicRoughness ?? {};
  const set = use && coordinates[coordinateSetOf(use)];
  const texel = use && set && sample(use, between(set, 2, 0), between(set, 2, 1));
  const color = baseColorFactor.map(
    (factor, channel) => factor * (texel?.[channel] ?? 1) * (colors ? between(colors, 4, channel) : 1),
  );
  if (material?.alphaMode === 'BLEND') return color;
  return color.with(
    3,
    material?.alphaMode === 'MASK' ? Number(color[3] >= (material.alphaCutoff ?? 0.5)) : 1,
  );
}
