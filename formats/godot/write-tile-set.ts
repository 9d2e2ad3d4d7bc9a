import type { Atlas } from '../export/atlas.js';
import type { PropertyValue } from '../objects.js';
import { type FileId, pathFrom, resolveBeside } from '../paths.js';
import { projectionOf } from '../pictures/projection.js';
import type { Geometry } from './geometry.js';
import { Call, godotText, type Section, textOr, type Value } from './resource-text.js';
import type { GodotTileSet } from './tile-set.js';

/** What a scene needs to have a TileSet: sections of two kinds, and the value that names it. */
export interface WrittenTileSet {
  readonly externals: readonly string[];
  readonly internals: readonly string[];
  readonly reference: string;
}

/** Those that are false or undefined are left out. */
export type WrittenFields = Readonly<Record<string, string | number | false | undefined>>;

export const fieldLines = (fields: WrittenFields): string =>
  Object.entries(fields)
    .flatMap(([key, value]) => (value === undefined || value === false ? [] : `\n${key} = ${value}`))
    .join('');

/** Godot's numbers for the types of values. */
const TYPES = { any: 0, boolean: 1, int: 2, number: 3, string: 4, object: 27, list: 28 } as const;

function typeOf(values: readonly PropertyValue[]): number {
  const types = new Set(
    values.map(
      (value) =>
        TYPES[
          Array.isArray(value)
            ? 'list'
            : Number.isInteger(value)
              ? 'int'
              : (typeof value as keyof typeof TYPES)
        ],
    ),
  );
  if (types.has(TYPES.number)) types.delete(TYPES.int);
  return types.size === 1 ? [...types][0] : TYPES.any;
}

/** A TileSet of its own, with properties as custom data, and a full collision shape where `solid` is true. */
export function ownTileSet(
  { box, byGid, columns }: Atlas,
  geometry: Geometry,
  image: string,
): WrittenTileSet {
  const tiles = [...byGid.values()];
  const names = [...new Set(tiles.flatMap(({ properties }) => Object.keys(properties)))];
  const valuesOf = (name: string): PropertyValue[] =>
    tiles.flatMap(({ properties }) => (Object.hasOwn(properties, name) ? [properties[name]] : []));
  const types = names.map((name) => typeOf(valuesOf(name)));
  const [width, height] = geometry.size;
  const corners = projectionOf(geometry.grid, [1, 1, 1]).outline(0, 0, 1, 1);
  const outline = [...new Set(corners.map(([x, y]) => `${x - width / 2}, ${y - height / 2}`))].join(', ');
  const origin = [(width - box.width) / 2 - box.left, (height - box.height) / 2 - box.top].map(Math.round);
  const tileLines = tiles.map(({ id, properties }) => {
    const key = `${id % columns}:${Math.floor(id / columns)}/0`;
    const data = Object.entries(properties).map(([name, value]): [string, string] => {
      const layer = names.indexOf(name);
      return [
        `${key}/custom_data_${layer}`,
        godotText(value) + (types[layer] === TYPES.number && Number.isSafeInteger(value) ? '.0' : ''),
      ];
    });
    return fieldLines({
      [key]: 0,
      [`${key}/texture_origin`]: origin.some(Boolean) && `Vector2i(${origin.join(', ')})`,
      [`${key}/physics_layer_0/polygon_0/points`]:
        properties.solid === true && `PackedVector2Array(${outline})`,
      ...Object.fromEntries(data),
    });
  });
  const source = fieldLines({
    texture: 'ExtResource("own_art")',
    texture_region_size: `Vector2i(${box.width}, ${box.height})`,
  });
  const set = fieldLines({
    tile_shape: geometry.shape || undefined,
    tile_layout: geometry.layout || undefined,
    tile_offset_axis: geometry.offsetAxis || undefined,
    tile_size: `Vector2i(${width}, ${height})`,
    'physics_layer_0/collision_layer': valuesOf('solid').includes(true) && 1,
    ...Object.fromEntries(
      names.flatMap((name, layer): [string, string | number][] => [
        [`custom_data_layer_${layer}/name`, godotText(name)],
        [`custom_data_layer_${layer}/type`, types[layer]],
      ]),
    ),
    'sources/0': 'SubResource("own_atlas")',
  });
  return {
    externals: [`[ext_resource type="Texture2D" path=${godotText(image)} id="own_art"]`],
    internals: [
      `[sub_resource type="TileSetAtlasSource" id="own_atlas"]${source}${tileLines.join('')}`,
      `[sub_resource type="TileSet" id="own_tiles"]${set}`,
    ],
    reference: 'SubResource("own_tiles")',
  };
}

const callsIn = (value: Value): Call[] =>
  value instanceof Call
    ? [value, ...value.values.flatMap(callsIn)]
    : value && typeof value === 'object'
      ? [...value.values()].flatMap(callsIn)
      : [];

/** The user's own. One that lies inside a scene cannot be referred to, so it is copied with all that it needs. */
export function usersTileSet(
  { resPath, resource: { file, section } }: GodotTileSet,
  index: number,
  path: FileId,
): WrittenTileSet {
  const prefix = `set${index}`;
  if (resPath)
    return {
      externals: [`[ext_resource type="TileSet" path=${godotText(resPath)} id="${prefix}"]`],
      internals: [],
      reference: `ExtResource("${prefix}")`,
    };
  const needed = new Set([section]);
  for (const { fields } of needed)
    for (const call of [...fields.values()].flatMap(callsIn))
      if (call.name.endsWith('Resource')) needed.add(file.sectionOf(call) ?? section);
  const ofKind = (kind: string): Section[] =>
    file.sections.filter((each) => needed.has(each) && each.kind === kind);
  const externals = ofKind('ext_resource').map(({ head }) => {
    const [type, written, id] = ['type', 'path', 'id'].map((key) => textOr(head.get(key)));
    const target = written.startsWith('res://') ? written : pathFrom(path, resolveBeside(file.path, written));
    return `[ext_resource type=${godotText(type)} path=${godotText(target)} id=${godotText(`${prefix}_${id}`)}]`;
  });
  const internals = ofKind('sub_resource').map(({ text }) =>
    text.replace(/(\bid=|(?:Ext|Sub)Resource\( ?)"/g, `$1"${prefix}_`),
  );
  return {
    externals,
    internals,
    reference: `SubResource(${godotText(`${prefix}_${textOr(section.head.get('id'))}`)})`,
  };
}
