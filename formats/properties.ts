import type { TileArt } from './art.js';
import type { Properties, PropertyValue, TileFacts } from './objects.js';
import { ownerOf } from './tiled/frame.js';
import { idOfGid } from './tiled/gid.js';
import { plainProperties } from './tiled/plain-properties.js';

/** As `where` without a value sees it. */
export const isSet = (value: PropertyValue | undefined): boolean => Boolean(value);

/** The properties of each thing that a tile shows, bottom first, and last its own. */
export function propertySourcesOf(art: TileArt): Properties[] {
  // Its ground keeps its properties to itself.
  const { objects = [], properties, tiled, value } = art.stack?.at(-1) ?? art;
  const sources: Properties[] = [];
  const layers: string[] = [];
  tiled?.gids.forEach((gid, layer) => {
    const owner = ownerOf(tiled.frame, gid);
    if (!owner) return;
    const tile = owner.tileset.tiles.get(idOfGid(gid) - owner.firstGid);
    if (tile) sources.push(plainProperties(tile.properties, tile.type || tile.class));
    layers.push(tiled.frame.layers[layer].name);
  });
  for (const kind of objects) {
    sources.push(plainProperties(kind.properties, kind.class));
    layers.push(kind.layer.name);
  }
  const isLearned = value !== undefined;
  if (isLearned && layers.length > 0) sources.push({ layer: [...new Set(layers)] });
  // What a tile states replaces what its sheet says.
  return properties ? [{ ...merged(sources), ...properties }] : sources;
}

/** A later value wins, unless it would unset an earlier one: a rug does not make a wall less solid. */
function merged(sources: readonly Properties[]): Properties {
  const values = new Map<string, PropertyValue>();
  for (const [name, value] of sources.flatMap((source) => Object.entries(source)))
    if (isSet(value) || !isSet(values.get(name))) values.set(name, value);
  return Object.fromEntries(values);
}

export const propertiesOf = (tile: TileArt): Properties => merged(propertySourcesOf(tile));

/** All the values that a tile has for a property. A list counts as its items. */
export const valuesOfProperty = (tile: TileArt, name: string): PropertyValue[] =>
  propertySourcesOf(tile).flatMap((source) => (Object.hasOwn(source, name) ? source[name] : []));

/** What a game needs to know of the tiles. */
export function factsOf(tiles: readonly TileArt[]): TileFacts {
  const properties = tiles.map(propertiesOf);
  return {
    ...(properties.some((each) => Object.keys(each).length > 0) && { properties }),
    ...(tiles.some(({ object }) => object) && { objectNames: tiles.map(({ object }) => object ?? null) }),
  };
}
