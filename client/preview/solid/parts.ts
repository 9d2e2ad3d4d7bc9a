import {
  Color,
  DoubleSide,
  Matrix4,
  Mesh,
  MeshLambertMaterial,
  MeshStandardMaterial,
  SRGBColorSpace,
  Texture,
  BufferGeometry,
  BufferAttribute,
  type Material,
  type Object3D,
} from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import type { TileArt } from '../../../formats/art.js';
import { orientationMatrix } from '../../../formats/solids/placement.js';
import { prismOf } from '../../../formats/solids/prism.js';
import type { Lattice } from '../../../solver/index.js';
import type { Art } from '../drawing/art.js';

/** One mesh of a tile, with its place in the cell. */
export interface Part {
  readonly geometry: BufferGeometry;
  readonly material: Material | Material[];
  readonly matrix: Matrix4;
}

/** Metal shows what it reflects, and the stage has no surroundings, so pure metal would be black. */
const MOST_METAL = 0.3;

function cellGeometry(lattice: Lattice): BufferGeometry {
  const { corners, positions } = prismOf(lattice);
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setIndex([...corners])
    .toNonIndexed();
  geometry.computeVertexNormals();
  return geometry;
}

function plainPart(geometry: BufferGeometry, [red, green, blue, alpha]: TileArt['color']): Part {
  const color = new Color().setRGB(red / 255, green / 255, blue / 255, SRGBColorSpace);
  const material = new MeshLambertMaterial({ color, transparent: alpha < 255, opacity: alpha / 255 });
  return { geometry, material, matrix: new Matrix4() };
}

function modelParts(node: Object3D, { orientation }: Pick<TileArt, 'orientation'>): Part[] {
  const matrix = new Matrix4().fromArray(orientationMatrix(orientation));
  const parts: Part[] = [];
  node.traverse((object) => {
    if (!(object instanceof Mesh)) return;
    const { geometry, material } = object as Mesh<BufferGeometry, Material>;
    if (material instanceof MeshStandardMaterial)
      material.metalness = Math.min(material.metalness, MOST_METAL);
    // A mirrored instance winds the other way, which turns its faces and their normals inside out.
    const mirrored = orientation.mirrored && Object.assign(material.clone(), { flatShading: true });
    parts.push({ geometry, matrix, material: Object.assign(mirrored || material, { side: DoubleSide }) });
  });
  return parts;
}

/** By tile: its model turned with its variant, or its cell in its colour. */
export async function partsOf(
  { tiles, models, lattice }: Art,
  warn: (text: string) => void,
): Promise<Part[][]> {
  const loaded =
    models &&
    (await new GLTFLoader()
      .parseAsync(models.buffer as ArrayBuffer, '')
      .catch(() => warn('The models could not be loaded, so they are shown as cubes.')));
  const nodes = new Map(loaded?.scene.children.map((node) => [node.userData.tile as number, node]));
  const cell = cellGeometry(lattice);
  return tiles.map((tile, index) => {
    const node = nodes.get(index);
    return tile.invisible ? [] : node ? modelParts(node, tile) : [plainPart(cell, tile.color)];
  });
}

export function disposeParts(parts: readonly Part[][]): void {
  for (const { geometry, material } of parts.flat()) {
    geometry.dispose();
    for (const each of [material].flat()) {
      for (const value of Object.values(each)) if (value instanceof Texture) value.dispose();
      each.dispose();
    }
  }
}
