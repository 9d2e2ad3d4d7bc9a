import type { TileArt } from '../art.js';
import type { GlbWriter } from '../models/glb-writer.js';
import type { Material, Surface } from '../models/model.js';
import { linearOf } from '../models/vertices.js';

/** By face: its corners, counter-clockwise from outside. A corner's bits say on which side of each axis it lies. */
const CUBE_FACES = [
  [1, 3, 7, 5],
  [0, 4, 6, 2],
  [2, 6, 7, 3],
  [0, 1, 5, 4],
  [4, 5, 7, 6],
  [0, 2, 3, 1],
];

const CUBE: Surface = {
  corners: Uint32Array.from(CUBE_FACES.flatMap(([a, b, c, d]) => [a, b, c, a, c, d])),
  positions: Float32Array.from({ length: 24 }, (_, at) => ((Math.floor(at / 3) >> (at % 3)) & 1) - 0.5),
  coordinates: [],
};

function plainMaterial(baseColorFactor: readonly number[]): Material {
  return {
    alphaMode: baseColorFactor[3] < 1 ? 'BLEND' : 'OPAQUE',
    pbrMetallicRoughness: { baseColorFactor, metallicFactor: 0 },
  };
}

/** A tile, unturned: its model or a cube. Every surface has a material. */
export function surfacesOf({ invisible, model, color: [red, green, blue, alpha] }: TileArt): Surface[] {
  const own = [...[red, green, blue].map((value) => linearOf(value / 255)), alpha / 255];
  return (invisible ? [] : (model?.surfaces ?? [CUBE])).map((surface) => ({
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
