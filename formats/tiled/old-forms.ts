/** Brings what older versions of Tiled wrote into today's form. */
import { propertyOf } from './properties.js';
import type { TilesetData, WangSet } from './shapes.js';

type Json = Readonly<Record<string, unknown>>;

const isRecord = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const recordAt = (owner: unknown, key: string): Json =>
  isRecord(owner) && isRecord(owner[key]) ? owner[key] : {};

/** Until Tiled 1.2, properties were an object by name, with their types in a second one. */
export function withListedProperties(owner: unknown): unknown {
  if (!isRecord(owner) || !isRecord(owner.properties)) return owner;
  const types = recordAt(owner, 'propertytypes');
  const properties = Object.entries(owner.properties)
    .map(propertyOf)
    .map((property) => ({ ...property, type: types[property.name] ?? property.type }));
  return { ...owner, properties, propertytypes: undefined };
}

/** Until Tiled 1.2, `tiles` was an object by id, and the tiles' properties stood beside it. */
export function withListedTiles(tileset: Json): Json {
  const [tiles, properties, types] = ['tiles', 'tileproperties', 'tilepropertytypes'].map((key) =>
    recordAt(tileset, key),
  );
  const listed = Object.keys({ ...tiles, ...properties }).map((id) =>
    withListedProperties({
      id: Number(id),
      properties: properties[id],
      propertytypes: types[id],
      ...recordAt(tiles, id),
    }),
  );
  const upgraded = Array.isArray(tileset.tiles)
    ? {}
    : { tiles: listed, tileproperties: undefined, tilepropertytypes: undefined };
  return withListedProperties({ ...tileset, ...upgraded }) as Json;
}

/** Until Tiled 1.5, edges and corners had a list of colours each. */
function withOneList({ edgecolors, cornercolors, ...set }: TilesetData['wangsets'][number]): WangSet {
  if (edgecolors.length + cornercolors.length === 0) return set;
  const renumbered = (color: number, place: number): number =>
    place % 2 === 1 && color > 0 ? color + edgecolors.length : color;
  return {
    ...set,
    type: cornercolors.length === 0 ? 'edge' : edgecolors.length === 0 ? 'corner' : 'mixed',
    colors: [...edgecolors, ...cornercolors],
    wangtiles: set.wangtiles.map((tile) => ({ ...tile, wangid: tile.wangid.map(renumbered) })),
  };
}

/** The tile set's Wang sets. Terrains, which went before them, are a set of corners. */
export function wangSetsOf({ wangsets, terrains, tiles }: TilesetData): WangSet[] {
  const wangtiles = tiles.flatMap(({ id, terrain }) => {
    const [topLeft, topRight, bottomLeft, bottomRight] = terrain?.map((index) => index + 1) ?? [];
    return terrain?.some((index) => index >= 0)
      ? { tileid: id, wangid: [0, topRight, 0, bottomRight, 0, bottomLeft, 0, topLeft] }
      : [];
  });
  const fromTerrains: WangSet[] =
    terrains.length > 0 ? [{ name: 'Terrains', type: 'corner', colors: terrains, wangtiles }] : [];
  return [...fromTerrains, ...wangsets.map(withOneList)];
}
