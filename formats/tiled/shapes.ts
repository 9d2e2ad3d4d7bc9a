/** Tiled's JSON, as far as it is read. The XML formats are brought into the same shape. */
import * as z from 'zod';
import { RENDER_ORDERS } from '../pictures/pixel-grid.js';
import { propertiesShape } from './properties.js';

const count = z.int().nonnegative();
const extent = z.int().positive();
const chance = z.number().nonnegative().default(1);

const colors = z.array(z.object({ name: z.string().default(''), probability: chance })).default([]);
const flag = z.boolean().optional();

export const tilesetShape = z.object({
  name: z.string().default(''),
  // An empty collection of pictures has the size 0.
  tilewidth: count,
  tileheight: count,
  grid: z
    .object({ orientation: z.string().optional(), width: count.default(0), height: count.default(0) })
    .optional(),
  class: z.string().optional().catch(undefined),
  objectalignment: z.string().optional().catch(undefined),
  tilerendersize: z.string().optional(),
  fillmode: z.string().optional(),
  tilecount: count.default(0),
  margin: count.default(0),
  spacing: count.default(0),
  image: z.string().optional(),
  transparentcolor: z.string().optional(),
  tileoffset: z.object({ x: z.number().default(0), y: z.number().default(0) }).prefault({}),
  transformations: z
    .object({ hflip: z.boolean(), vflip: z.boolean(), rotate: z.boolean(), preferuntransformed: z.boolean() })
    .partial()
    .default({}),
  terrains: colors,
  tiles: z
    .array(
      z.object({
        id: count,
        // Tiled 1.9 alone calls it `class`.
        type: z.string().optional().catch(undefined),
        class: z.string().optional().catch(undefined),
        // Damage to these spoils no map.
        properties: propertiesShape.catch([]),
        probability: chance,
        image: z.string().optional(),
        x: count.default(0),
        y: count.default(0),
        width: count.optional(),
        height: count.optional(),
        terrain: z.array(z.int().min(-1)).length(4).optional(),
      }),
    )
    .default([]),
  wangsets: z
    .array(
      z.object({
        name: z.string().default(''),
        type: z.enum(['corner', 'edge', 'mixed']).optional(),
        colors,
        edgecolors: colors,
        cornercolors: colors,
        wangtiles: z
          .array(
            z.object({
              tileid: count,
              wangid: z.array(count).length(8),
              hflip: flag,
              vflip: flag,
              dflip: flag,
            }),
          )
          .default([]),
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
  offsetx: z.number().default(0),
  offsety: z.number().default(0),
  parallaxx: z.number().default(1),
  parallaxy: z.number().default(1),
  mode: z.string().optional(),
  tintcolor: z
    .string()
    .regex(/^#?([\da-f]{2})?[\da-f]{6}$/i, 'expected #rrggbb or #aarrggbb')
    .optional(),
  class: z.string().optional(),
  properties: propertiesShape,
  encoding: z.string().optional(),
  compression: z.string().optional(),
  width: count.optional(),
  height: count.optional(),
  data: cellData.optional(),
  chunks: z
    .array(z.object({ x: z.int(), y: z.int(), width: extent, height: extent, data: cellData }))
    .optional(),
  /** Of an object layer. They are checked if it is read. */
  objects: z.array(z.unknown()).default([]),
  color: z.string().optional(),
  /** Of a group. Each is checked when it is read, which bounds the depth. */
  layers: z.array(z.unknown()).default([]),
});

const corners = z.array(z.object({ x: z.number(), y: z.number() })).optional();

export const objectShape = z.object({
  name: z.string().default(''),
  // Tiled 1.9 alone calls it `class`.
  type: z.string().optional(),
  class: z.string().optional(),
  x: z.number().default(0),
  y: z.number().default(0),
  width: z.number().default(0),
  height: z.number().default(0),
  rotation: z.number().default(0),
  gid: z.number().optional(),
  ellipse: flag,
  polygon: corners,
  polyline: corners,
  template: z.string().optional(),
  properties: propertiesShape,
});

export const mapShape = z.object({
  orientation: z.string().default('orthogonal'),
  width: count,
  height: count,
  tilewidth: extent,
  tileheight: extent,
  renderorder: z.enum(RENDER_ORDERS).catch('right-down'),
  staggeraxis: z.enum(['x', 'y']).default('y'),
  staggerindex: z.enum(['odd', 'even']).default('odd'),
  hexsidelength: count.default(0),
  backgroundcolor: z.string().optional(),
  parallaxoriginx: z.number().default(0),
  parallaxoriginy: z.number().default(0),
  class: z.string().optional(),
  properties: propertiesShape,
  infinite: z.boolean().default(false),
  tilesets: z.array(z.looseObject({ firstgid: extent, source: z.string().optional() })).default([]),
  layers: z.array(z.unknown()),
});

export type TilesetData = z.infer<typeof tilesetShape>;
export type WangSet = Omit<TilesetData['wangsets'][number], 'edgecolors' | 'cornercolors'>;
export type MapData = z.infer<typeof mapShape>;
export type ObjectData = z.infer<typeof objectShape>;
export type LayerData = z.infer<typeof layerShape>;
