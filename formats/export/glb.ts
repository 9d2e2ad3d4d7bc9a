import { latticeOf, pointOf } from '../../solver/index.js';
import type { TileArt } from '../art.js';
import { joinBytes } from '../bytes.js';
import { checkLimit } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { GlbWriter } from '../models/glb-writer.js';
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
  const layers = uncovered(tiles, layersOf(map));
  const writer = new GlbWriter();
  const meshOf = meshMaker(writer, tiles);
  const visible = layers.reduce(
    (sum, cells) => cells.reduce((count, tile) => count + Number(meshOf(tile) !== undefined), sum),
    0,
  );
  checkLimit('The scene', visible, LIMITS.sceneNodes, 'visible cells');
  const nodes: Record<string, unknown>[] = [];
  for (const cells of layers)
    cells.forEach((tile, cell) => {
      const mesh = meshOf(tile);
      if (mesh === undefined) return;
      nodes.push({
        name: tiles[tile].name,
        mesh,
        ...orientationOf(tiles[tile]),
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
