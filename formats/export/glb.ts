import { latticeOf, pointOf } from '../../solver/index.js';
import { stackOf, type TileArt } from '../art.js';
import { joinBytes } from '../bytes.js';
import { checkLimit } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { GlbWriter } from '../models/glb-writer.js';
import { propertiesOf } from '../properties.js';
import { cellCenter, uncovered } from '../solids/placement.js';
import { meshMaker } from '../solids/surfaces.js';
import { type ExportedMap, layersOf } from './exported-map.js';

function orientationOf({ orientation: { degrees, mirrored } }: TileArt): object {
  const halfAngle = (-degrees * Math.PI) / 360;
  return {
    rotation: degrees ? [0, Math.sin(halfAngle), 0, Math.cos(halfAngle)] : undefined,
    scale: mirrored ? [-1, 1, 1] : undefined,
  };
}

/** A glTF scene with one node for each cell. Nodes share meshes, which every engine understands without an extension. */
export function mapGlb(map: ExportedMap): Uint8Array[] {
  const { size, tiles } = map;
  // An object stays, though a later layer's cube hides it.
  const layers = uncovered(tiles, layersOf(map)).map((cells, layer) =>
    layersOf(map)[layer].map((tile, cell) => (tiles.at(tile)?.object ? tile : cells[cell])),
  );
  const writer = new GlbWriter();
  const parts = [...new Set(tiles.flatMap(stackOf))];
  const meshOf = meshMaker(writer, parts);
  const numbers = new Map(parts.map((part, index) => [part, index]));
  const byTile: Record<string, unknown>[][] = [];
  const nodesOf = (tile: number): Record<string, unknown>[] =>
    (byTile[tile] ??= (tile < tiles.length ? stackOf(tiles[tile]) : []).flatMap((part) => {
      const [mesh, properties] = [meshOf(numbers.get(part) ?? 0), propertiesOf(part)];
      const extras = Object.keys(properties).length > 0 ? properties : undefined;
      const isMarked = (part.object ?? extras) && !part.piece?.index;
      // One node of a piece stands for the object.
      const head =
        part.object && part.piece?.index ? { name: part.name } : { name: part.object ?? part.name, extras };
      return mesh === undefined && !isMarked ? [] : { ...head, mesh, ...orientationOf(part) };
    }));
  const visible = layers.reduce(
    (sum, cells) => cells.reduce((count, tile) => count + nodesOf(tile).length, sum),
    0,
  );
  checkLimit('The scene', visible, LIMITS.sceneNodes, 'visible cells');
  const nodes: Record<string, unknown>[] = [];
  for (const cells of layers)
    cells.forEach((tile, cell) => {
      for (const node of nodesOf(tile))
        nodes.push({
          ...node,
          translation: cellCenter(pointOf(cell, size), latticeOf(tiles[tile]), map.origin),
        });
    });
  return writer.finish(nodes);
}

/** The models of some tiles, each unturned in a node whose extras give the tile's number. The preview draws from this. */
export function modelsGlb(tiles: readonly TileArt[]): Uint8Array {
  const writer = new GlbWriter();
  const meshOf = meshMaker(writer, tiles);
  const nodes = tiles.flatMap(({ model }, tile) =>
    model?.surfaces.length ? { extras: { tile }, mesh: meshOf(tile) } : [],
  );
  return joinBytes(writer.finish(nodes));
}
