/** Tiled's JSON, as far as it is read. The XML formats are brought into the same shape. */
import * as z from 'zod';

const count = z.int().nonnegative();
const extent = z.int().positive();
const chance = z.number().nonnegative().default(1);

export const tilesetShape = z.object({
  name: z.string().default(''),
  tilewidth: extent,
  tileheight: extent,
  tilecount: count.default(0),
  margin: count.default(0),
  spacing: count.default(0),
  image: z.string().optional(),
  transparentcolor: z.string().optional(),
  tileoffset: z.object({ x: z.number().default(0), y: z.number().default(0) }).optional(),
  transformations: z
    .object({ hflip: z.boolean(), vflip: z.boolean(), rotate: z.boolean(), preferuntransformed: z.boolean() })
    .partial()
    .default({}),
  terrains: z.unknown().optional(),
  tiles: z
    .array(
      z.object({
        id: count,
        probability: chance,
        image: z.string().optional(),
        x: count.default(0),
        y: count.default(0),
        width: count.optional(),
        height: count.optional(),
        animation: z.unknown().optional(),
        objectgroup: z.unknown().optional(),
        properties: z.unknown().optional(),
      }),
    )
    .default([]),
  wangsets: z
    .array(
      z.object({
        name: z.string().default(''),
        type: z.enum(['corner', 'edge', 'mixed']).optional(),
        colors: z.array(z.object({ name: z.string().default(''), probability: chance })).default([]),
        wangtiles: z.array(z.object({ tileid: count, wangid: z.array(count).length(8) })).default([]),
      }),
    )
    .default([]),
});

const cellData = z.union([z.string(), z.custom<readonly number[]>(Array.isArray)]);

export const layerShape = z.object({
  type: z.string(),
  name: z.string().default(''),
  visible: z.boolean().default(true),
  opacity: z.number().min(0).max(1).default(1),
  encoding: z.string().optional(),
  compression: z.string().optional(),
  width: count.optional(),
  height: count.optional(),
  data: cellData.optional(),
  chunks: z
    .array(z.object({ x: z.int(), y: z.int(), width: extent, height: extent, data: cellData }))
    .optional(),
  /** Of a group. Each is checked when it is read, which bounds the depth. */
  layers: z.array(z.unknown()).default([]),
});

export const mapShape = z.object({
  orientation: z.string().default('orthogonal'),
  width: count,
  height: count,
  tilewidth: extent,
  tileheight: extent,
  infinite: z.boolean().default(false),
  tilesets: z.array(z.looseObject({ firstgid: extent, source: z.string().optional() })).default([]),
  layers: z.array(z.unknown()),
});

export type TilesetData = z.infer<typeof tilesetShape>;
export type LayerData = z.infer<typeof layerShape>;
