import type { PieceCell } from '../../solver/index.js';
import type { Voxels } from '../voxels/voxels.js';

/** A 3D model as plain data that needs no other file. The preview and every export are made from it. */
export interface Model {
  readonly surfaces: readonly Surface[];
  /** What it was made of, if that was voxels. For a cell of a piece, with its place in them. */
  readonly voxels?: Voxels & { readonly piece?: Pick<PieceCell, 'at' | 'size'> };
}

/** Triangles of one material in a cell's own space: y up, centred. The attributes are glTF's, by vertex. */
export interface Surface {
  /** Three vertices for each triangle, counter-clockwise from outside. */
  readonly corners: Uint32Array;
  readonly positions: Float32Array;
  readonly normals?: Float32Array;
  readonly tangents?: Float32Array;
  /** Linear red, green, blue and alpha. */
  readonly colors?: Float32Array;
  /** The sets of texture coordinates. */
  readonly coordinates: readonly Float32Array[];
  /** Without this and without colours, the tile's own colour applies. */
  readonly material?: Material;
}

export interface Texture {
  readonly image: Uint8Array;
  readonly mimeType: 'image/png' | 'image/jpeg' | 'image/webp';
  readonly sampler?: {
    readonly magFilter?: number;
    readonly minFilter?: number;
    readonly wrapS?: number;
    readonly wrapT?: number;
  };
}

export interface TextureTransform {
  readonly offset?: readonly number[];
  readonly rotation?: number;
  readonly scale?: readonly number[];
  readonly texCoord?: number;
}

/** A material's use of a texture. It is glTF's, with the texture itself in place of its index. */
export interface TextureUse {
  readonly texture: Texture;
  readonly texCoord?: number;
  readonly extensions?: { readonly KHR_texture_transform?: TextureTransform };
}

/** A glTF material. What is not listed here is carried along unread. */
export interface Material {
  readonly [other: string]: unknown;
  readonly alphaMode?: 'OPAQUE' | 'MASK' | 'BLEND';
  readonly alphaCutoff?: number;
  readonly pbrMetallicRoughness?: {
    readonly [other: string]: unknown;
    readonly baseColorFactor?: readonly number[];
    readonly baseColorTexture?: TextureUse;
  };
}

export const WRAP = { repeat: 10497, clamp: 33071, mirror: 33648 } as const;

export const coordinateSetOf = ({ texCoord = 0, extensions }: TextureUse): number =>
  extensions?.KHR_texture_transform?.texCoord ?? texCoord;

/** A copy of a material with each use of a texture replaced. In glTF and its extensions, their keys end in `Texture`. */
export function replaceTextures<Use>(part: object, replace: (use: Use) => unknown): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(part).map(([key, value]: [string, unknown]) => {
      if (typeof value !== 'object' || value === null || Array.isArray(value) || key === 'extras')
        return [key, value];
      return [key, key.endsWith('Texture') ? replace(value as Use) : replaceTextures(value, replace)];
    }),
  );
}
