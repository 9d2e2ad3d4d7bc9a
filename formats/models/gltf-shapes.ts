/** glTF 2.0, as far as it is read. */
import * as z from 'zod';

const index = z.int().nonnegative();
const numbers = (length: number): z.ZodOptional<z.ZodArray<z.ZodNumber>> =>
  z.array(z.number()).length(length).optional();
const list = <T>(item: z.ZodType<T>): z.ZodType<T[]> => z.array(item).default([]);
const place = { bufferView: index, byteOffset: index.default(0) };
const coordinateSet = index.max(7).optional();

export const textureUseShape = z.looseObject({
  index,
  texCoord: coordinateSet,
  extensions: z
    .object({
      KHR_texture_transform: z
        .object({
          offset: numbers(2),
          rotation: z.number().optional(),
          scale: numbers(2),
          texCoord: coordinateSet,
        })
        .optional(),
    })
    .optional(),
});

const primitive = z.object({
  attributes: z.record(z.string(), index),
  indices: index.optional(),
  material: index.optional(),
  mode: index.max(6).default(4),
  targets: list(z.unknown()),
});

export const gltfShape = z.object({
  asset: z.object({ version: z.string().startsWith('2.') }),
  extensionsUsed: list(z.string()),
  extensionsRequired: list(z.string()),
  scene: index.default(0),
  scenes: list(z.object({ nodes: list(index) })),
  nodes: list(
    z.object({
      children: list(index),
      mesh: index.optional(),
      skin: index.optional(),
      matrix: numbers(16),
      translation: numbers(3),
      rotation: numbers(4),
      scale: numbers(3),
    }),
  ),
  meshes: list(z.object({ primitives: list(primitive) })),
  accessors: list(
    z.object({
      ...place,
      bufferView: index.optional(),
      componentType: index,
      normalized: z.boolean().default(false),
      count: index,
      type: z.string(),
      sparse: z
        .object({
          count: index,
          indices: z.object({ ...place, componentType: index }),
          values: z.object(place),
        })
        .optional(),
    }),
  ),
  bufferViews: list(
    z.object({
      buffer: index,
      byteOffset: index.default(0),
      byteLength: index,
      byteStride: index.optional(),
    }),
  ),
  buffers: list(z.object({ uri: z.string().optional() })),
  materials: list(
    z.looseObject({
      alphaMode: z.enum(['OPAQUE', 'MASK', 'BLEND']).optional(),
      alphaCutoff: z.number().optional(),
      pbrMetallicRoughness: z.looseObject({ baseColorFactor: numbers(4) }).optional(),
      extensions: z.record(z.string(), z.unknown()).optional(),
    }),
  ),
  textures: list(
    z.object({
      source: index.optional(),
      sampler: index.optional(),
      extensions: z.record(z.string(), z.object({ source: index.optional() })).optional(),
    }),
  ),
  samplers: list(z.object({ magFilter: index, minFilter: index, wrapS: index, wrapT: index }).partial()),
  images: list(z.object({ uri: z.string().optional(), bufferView: index.optional() })),
  animations: list(z.unknown()),
  skins: list(z.unknown()),
  cameras: list(z.unknown()),
});

export type Gltf = z.infer<typeof gltfShape>;
export type GltfPrimitive = z.infer<typeof primitive>;
