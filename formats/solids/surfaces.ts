import { latticeOf } from '../../solver/index.js';
import type { TileArt } from '../art.js';
import type { GlbWriter } from '../models/glb-writer.js';
import type { Material, Surface } from '../models/model.js';
import { linearOf } from '../models/vertices.js';
import { prismOf } from './prism.js';

function plainMaterial(baseColorFactor: readonly number[]): Material {
  return {
    alphaMode: baseColorFactor[3] < 1 ? 'BLEND' : 'OPAQUE',
    pbrMetallicRoughness: { baseColorFactor, metallicFactor: 0 },
  };
}

/** A tile, unturned: its model or its cell. Every surface has a material. */
export function surfacesOf({ grid, invisible, model, color: [red, green, blue, alpha] }: TileArt): Surface[] {
  const own = [...[red, green, blue].map((value) => linearOf(value / 255)), alpha / 255];
  return (invisible ? [] : (model?.surfaces ?? [prismOf(latticeOf({ grid }))])).map((surface) => ({
    ...surface,
    material: surface.material ?? plainMaterial(surface.colors ? [1, 1, 1, 1] : own),
  }));
}

/** Adds a mesh for each tile that shows, shared by its variants. Returns the way from a tile to its mesh. */
export function meshMaker(
  writer: GlbWriter,
  tiles: readonly TileArt[],
): (tile: number) => number | undefined {
  const meshes = new Map<string, number | undefined>();
  return (tile) => {
    if (tile >= tiles.length) return undefined;
    const name = tiles[tile].family ?? tiles[tile].name;
    if (!meshes.has(name)) {
      const surfaces = surfacesOf(tiles[tile]);
      meshes.set(name, surfaces.length > 0 ? writer.addMesh(name, surfaces) : undefined);
    }
    return meshes.get(name);
  };
}
