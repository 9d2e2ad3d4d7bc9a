import { type Box, coverWithBoxes } from '../../solver/index.js';
import { stackOf, type TileArt, variantNameOf } from '../art.js';
import type { PixelGrid, Rectangle } from '../pictures/pixel-grid.js';
import { listCells } from '../tiled/listed-cells.js';
import { objectSpaceOf } from '../tiled/object-space.js';
import { keyOfKind, type ObjectKind } from '../tiled/objects.js';
import { CELLS, OBJECT_LAYER, VARIANT } from '../tiled/own-properties.js';
import { propertiesToJson, propertiesToXml, type Property, propertyOf } from '../tiled/properties.js';
import { element, type XmlElement } from '../xml.js';
import { type ExportedMap, layersOf } from './exported-map.js';
import { objectsOf } from './map-objects.js';
import { footprintOf } from './piece-footprint.js';
import type { TiledGids } from './tiled-gids.js';

/** One object of an exported Tiled map. */
export interface PlacedObject extends Rectangle {
  readonly id?: number;
  readonly cells: Box;
  readonly kind: ObjectKind;
  /** Of one that shows a tile. Its place is then its lower left corner, unless its tile set says otherwise. */
  readonly gid?: number;
}

export interface ObjectLayer {
  readonly look: ObjectKind['layer'];
  readonly objects: readonly PlacedObject[];
}

/** The cells that each kind of object covers, in any layer of the map. */
function cellsByKind(map: ExportedMap): { kind: ObjectKind; cells: Set<number> }[] {
  const kinds = new Map<string, { kind: ObjectKind; cells: Set<number> }>();
  const byTile = map.tiles.map(({ objects = [] }) =>
    objects.map((kind) => {
      const known = kinds.get(keyOfKind(kind)) ?? { kind, cells: new Set<number>() };
      kinds.set(keyOfKind(kind), known);
      return known.cells;
    }),
  );
  for (const cells of kinds.size > 0 ? layersOf(map) : [])
    cells.forEach((tile, cell) => byTile[tile]?.forEach((covered) => covered.add(cell)));
  return [...kinds.values()];
}

/** The learned objects, with the cells of one kind merged into few rectangles. */
export function learnedObjectLayers(map: ExportedMap, grid: PixelGrid): ObjectLayer[] {
  const space = objectSpaceOf(grid, map.size);
  const layers = new Map<string, { look: ObjectKind['layer']; objects: PlacedObject[] }>();

  for (const { cells, kind } of cellsByKind(map)) {
    const layer = layers.get(kind.layer.name) ?? { look: kind.layer, objects: [] };
    layers.set(kind.layer.name, layer);
    const boxes =
      space.isMadeOfBoxes && !kind.isPoint
        ? coverWithBoxes(cells, map.size)
        : [...cells].flatMap((cell) => coverWithBoxes([cell], map.size));
    for (const { origin, size } of boxes) {
      const box = space.boxOf(origin[0], origin[1], size[0], size[1]);
      const middle = { left: box.left + box.width / 2, top: box.top + box.height / 2, width: 0, height: 0 };
      layer.objects.push({ kind, cells: { origin, size }, ...(kind.isPoint ? middle : box) });
    }
  }
  return [...layers.values()];
}

/** An object shows its tile where Tiled can draw it in place: one upright or flipped cell, on a grid of rectangles. */
function gidOfObject(tile: TileArt, gids: TiledGids): number | undefined {
  const { grid } = gids.frame;
  const { invisible, orientation, picture, piece, tiled } = tile;
  const fills = !tiled || (picture?.width === grid.width && picture.height === grid.height);
  return invisible || piece || !fills || orientation.degrees % 180 !== 0 || grid.orientation !== 'orthogonal'
    ? undefined
    : gids.of(tile).find(Boolean);
}

/** The tiles of one map that are objects. The layer is there whenever the rules have any, so that a game can rely on it. */
export function layerOfObjects(map: ExportedMap, gids: TiledGids, prefix?: string): ObjectLayer[] {
  if (!map.tiles.some(({ object }) => object)) return [];
  const space = objectSpaceOf(gids.frame.grid, map.size);
  const look = { name: prefix === undefined ? OBJECT_LAYER : `${prefix}: ${OBJECT_LAYER}`, properties: [] };
  const objects = objectsOf(map).map((object): PlacedObject => {
    const [{ name, properties }, tile] = [object, map.tiles[object.tile]];
    const { box, cells } = footprintOf(map, object);
    const { height, left, top, width } = space.boxOf(box.origin[0], box.origin[1], box.size[0], box.size[1]);
    const variant = variantNameOf(tile);
    const all = Object.entries({
      ...properties,
      ...(variant !== name && { [VARIANT]: variant }),
      ...(cells && { [CELLS]: listCells(space, [left, top], cells) }),
    });
    const kind = { layer: look, name, class: name, properties: all.map(propertyOf) };
    const gid = gidOfObject(stackOf(tile).at(-1) ?? tile, gids);
    const [across, down] = gid ? gids.pivotOf(gid) : [0, 0];
    return { kind, gid, cells: box, left: left + across * width, top: top + down * height, width, height };
  });
  return [{ look, objects }];
}

export function numbered(layers: readonly ObjectLayer[]): ObjectLayer[] {
  let id = 0;
  return layers.map(({ look, objects }) => ({
    look,
    objects: objects.map((object) => ({ ...object, id: ++id })),
  }));
}

/** Writes custom properties with their paths from the exported map. */
export type Rebase = (properties: readonly Property[]) => Property[];

export function objectLayerXml({ look, objects }: ObjectLayer, id: number, rebase: Rebase): XmlElement {
  const { name, color } = look;
  return element(
    'objectgroup',
    { id, name, class: look.class, color, visible: look.isHidden ? 0 : undefined },
    [
      ...propertiesToXml(rebase(look.properties)),
      ...objects.map(({ gid, height, id: own, kind, left, top, width }) =>
        element(
          'object',
          {
            id: own,
            name: kind.name || undefined,
            type: kind.class,
            gid,
            x: left,
            y: top,
            ...(!kind.isPoint && { width, height }),
          },
          [...propertiesToXml(rebase(kind.properties)), ...(kind.isPoint ? [element('point', {})] : [])],
        ),
      ),
    ],
  );
}

export function objectLayerJson({ look, objects }: ObjectLayer, id: number, rebase: Rebase): object {
  const listed = (properties: readonly Property[]): Property[] | undefined =>
    properties.length > 0 ? propertiesToJson(rebase(properties)) : undefined;
  return {
    type: 'objectgroup',
    id,
    name: look.name,
    class: look.class,
    color: look.color,
    draworder: 'topdown',
    x: 0,
    y: 0,
    opacity: 1,
    visible: !look.isHidden,
    properties: listed(look.properties),
    objects: objects.map(({ gid, height, id: own, kind, left, top, width }) => ({
      id: own,
      name: kind.name,
      type: kind.class ?? '',
      gid,
      x: left,
      y: top,
      width,
      height,
      rotation: 0,
      visible: true,
      point: kind.isPoint,
      properties: listed(kind.properties),
    })),
  };
}
