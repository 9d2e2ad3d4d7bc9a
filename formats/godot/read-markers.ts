import { type Box, clamp } from '../../solver/index.js';
import type { Pair } from '../pictures/pixel-grid.js';
import { objectSpaceOf } from '../tiled/object-space.js';
import { OBJECT_LAYER } from '../tiled/own-properties.js';
import type { Json } from '../tiled/tileset-syntax.js';
import type { Geometry } from './geometry.js';
import { pairOr, textOr } from './resource-text.js';
import { metadataOf, NAME_METADATA, nameOf, type SceneTree, SIZE_METADATA } from './scene-nodes.js';

/** Markers count as objects, in a layer named after their parent. `corner` is the position of the cells in the scene. */
export function markerLayers(
  tree: SceneTree,
  geometry: Geometry,
  { origin, size }: Box,
  corner: Pair,
): Json[] {
  const space = objectSpaceOf(geometry.grid, size);
  const layers = new Map<string, Json[]>();
  for (const marker of tree.nodes.filter(({ head }) => head.get('type') === 'Marker2D')) {
    const [columns, rows] = pairOr(marker.fields.get(`metadata/${SIZE_METADATA}`), 1);
    const [left, top] = tree.positionOf(marker);
    const place = geometry.placeAt([left - corner[0], top - corner[1]]);
    const [column, row] = [columns, rows].map(
      (count, axis) => Math.round(place[axis] - (geometry.hasLines ? 0 : (count - 1) / 2)) - origin[axis],
    );
    const box = space.boxOf(column, row, clamp(columns, 1, size[0]), clamp(rows, 1, size[1]));
    const shape =
      columns * rows > 1
        ? { x: box.left, y: box.top, width: box.width, height: box.height }
        : { x: box.left + box.width / 2, y: box.top + box.height / 2 };
    const type = textOr(
      marker.fields.get(`metadata/${NAME_METADATA}`),
      nameOf(marker).replace(/_?\d{1,9}$/, ''),
    );
    const parent = tree.parentOf(marker);
    const name = parent ? nameOf(parent) : OBJECT_LAYER;
    const object = { name: type, type, properties: metadataOf(marker), ...shape };
    if (!layers.get(name)?.push(object)) layers.set(name, [object]);
  }
  return [...layers].map(([name, objects]) => ({ type: 'objectgroup', name, objects }));
}
