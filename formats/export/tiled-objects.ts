import { coverWithBoxes } from '../../solver/index.js';
import type { PixelGrid, Rectangle } from '../pictures/pixel-grid.js';
import { objectSpaceOf } from '../tiled/object-space.js';
import { keyOfKind, type ObjectKind } from '../tiled/objects.js';
import { propertiesToXml, type Property } from '../tiled/properties.js';
import { element, type XmlElement } from '../xml.js';
import { type ExportedMap, layersOf } from './exported-map.js';

/** One object of an exported Tiled map. */
export interface PlacedObject extends Rectangle {
  readonly id: number;
  readonly kind: ObjectKind;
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
export function objectLayersOf(map: ExportedMap, grid: PixelGrid): ObjectLayer[] {
  const space = objectSpaceOf(grid, map.size);
  const layers = new Map<string, { look: ObjectKind['layer']; objects: PlacedObject[] }>();
  let id = 0;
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
      layer.objects.push({ id: ++id, kind, ...(kind.isPoint ? middle : box) });
    }
  }
  return [...layers.values()];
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
      ...objects.map(({ height, id: own, kind, left, top, width }) =>
        element(
          'object',
          {
            id: own,
            name: kind.name || undefined,
            type: kind.class,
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
    properties.length > 0 ? rebase(properties) : undefined;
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
    objects: objects.map(({ height, id: own, kind, left, top, width }) => ({
      id: own,
      name: kind.name,
      type: kind.class ?? '',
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
