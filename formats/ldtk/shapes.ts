/** LDtk's JSON, as far as it is read. All else is carried along, for the copy that an export makes. */
import * as z from 'zod';

const [count, extent] = [z.int().nonnegative(), z.int().positive()];
const pair = z.tuple([z.number(), z.number()]);
const named = { identifier: z.string(), uid: z.int(), doc: z.string().nullish() };
const fieldInstances = z.array(
  z.looseObject({ __identifier: z.string(), __type: z.string(), __value: z.unknown() }),
);
const fieldDefs = z.array(z.looseObject({ ...named, __type: z.string(), isArray: z.boolean() }));

const layerInstanceShape = z.looseObject({
  layerDefUid: z.int(),
  __cWid: count,
  __cHei: count,
  __opacity: z.number().min(0).max(1),
  __pxTotalOffsetX: z.number(),
  __pxTotalOffsetY: z.number(),
  __tilesetDefUid: z.int().nullish(),
  visible: z.boolean().default(true),
  intGridCsv: z.array(z.int()),
  gridTiles: z.array(z.looseObject({ px: pair, t: count, f: count })),
  entityInstances: z.array(
    z.looseObject({
      __identifier: z.string(),
      __grid: pair,
      width: z.number(),
      height: z.number(),
      fieldInstances,
    }),
  ),
});

export const levelShape = z.looseObject({
  ...named,
  worldX: z.number().default(-1),
  pxWid: extent,
  pxHei: extent,
  externalRelPath: z.string().nullish(),
  fieldInstances,
  layerInstances: z.array(layerInstanceShape).nullish(),
});

const layerDefShape = z.looseObject({
  ...named,
  type: z.enum(['IntGrid', 'Entities', 'Tiles', 'AutoLayer']),
  gridSize: extent,
  displayOpacity: z.number().default(1),
  pxOffsetX: z.number().default(0),
  pxOffsetY: z.number().default(0),
  tilesetDefUid: z.int().nullish(),
  autoRuleGroups: z.array(z.unknown()).default([]),
  intGridValues: z.array(
    z.looseObject({ value: extent, identifier: z.string().nullish(), color: z.string() }),
  ),
});

const tilesetDefShape = z.looseObject({
  ...named,
  relPath: z.string().nullish(),
  __cWid: count,
  __cHei: count,
  pxWid: count,
  tileGridSize: extent,
  spacing: count,
  padding: count,
  enumTags: z.array(z.looseObject({ enumValueId: z.string(), tileIds: z.array(count) })).default([]),
  customData: z.array(z.looseObject({ tileId: count, data: z.string() })).default([]),
});

const entityDefShape = z.looseObject({
  ...named,
  width: z.number(),
  height: z.number(),
  pivotX: z.number(),
  pivotY: z.number(),
  color: z.string(),
  tags: z.array(z.string()).default([]),
  fieldDefs,
});

const world = {
  levels: z.array(levelShape),
  worldLayout: z.string().nullish(),
  worldGridWidth: z.int().nullish(),
};

export const projectShape = z.looseObject({
  ...world,
  iid: z.string().default(''),
  nextUid: z.int(),
  defaultLevelBgColor: z.string(),
  worlds: z.array(z.looseObject(world)).default([]),
  defs: z.looseObject({
    layers: z.array(layerDefShape),
    tilesets: z.array(tilesetDefShape),
    entities: z.array(entityDefShape),
    levelFields: fieldDefs.default([]),
  }),
});

export type Project = z.infer<typeof projectShape>;
export type Level = z.infer<typeof levelShape>;
export type LayerInstance = z.infer<typeof layerInstanceShape>;
export type LayerDef = z.infer<typeof layerDefShape>;
export type TilesetDef = z.infer<typeof tilesetDefShape>;
export type EntityDef = z.infer<typeof entityDefShape>;
export type FieldDef = z.infer<typeof fieldDefs>[number];
export type FieldInstance = z.infer<typeof fieldInstances>[number];
