import {
  BoxGeometry,
  Color,
  DoubleSide,
  Matrix4,
  Mesh,
  MeshLambertMaterial,
  SRGBColorSpace,
  type BufferGeometry,
  type Material,
  type Object3D,
} from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import type { ModelFile, TileArt } from '../../../formats/art.js';
import { orientationMatrix } from '../../../formats/solids/placement.js';

/** One mesh of a tile, with its place in the cell. */
export interface Part {
  readonly geometry: BufferGeometry;
  readonly material: Material | Material[];
  readonly matrix: Matrix4;
}

const CUBE = new BoxGeometry();

async function load({ format, bytes }: ModelFile): Promise<Object3D> {
  if (format === 'obj') return new OBJLoader().parse(new TextDecoder().decode(bytes));
  return (await new GLTFLoader().parseAsync(bytes.slice().buffer, '')).scene;
}

/** Flat and two-sided, which is also right for a mirrored instance, whose triangles wind the other way. */
function forInstancing<T extends Material>(material: T): T {
  return Object.assign(material, { side: DoubleSide, flatShading: true });
}

function plainMaterial({ color: [red, green, blue, alpha] }: TileArt, vertexColors: boolean): Material {
  const color = vertexColors
    ? 0xffffff
    : new Color().setRGB(red / 255, green / 255, blue / 255, SRGBColorSpace);
  return forInstancing(
    new MeshLambertMaterial({ color, vertexColors, transparent: alpha < 255, opacity: alpha / 255 }),
  );
}

/** By tile: its model turned with its variant, or a coloured cube. A model that cannot be read is reported and becomes a cube. */
export async function partsOf(tiles: readonly TileArt[], warn: (text: string) => void): Promise<Part[][]> {
  const models = new Map<ModelFile, Promise<Object3D>>();
  const partsOfTile = async (tile: TileArt): Promise<Part[]> => {
    if (tile.invisible) return [];
    if (tile.model && !models.has(tile.model)) models.set(tile.model, load(tile.model));
    const root = await (tile.model && models.get(tile.model))?.catch(() =>
      warn(`The model of ${tile.name} cannot be read, so it is shown as a cube.`),
    );
    if (!root) return [{ geometry: CUBE, material: plainMaterial(tile, false), matrix: new Matrix4() }];

    const turn = new Matrix4().fromArray(orientationMatrix(tile.orientation));
    const parts: Part[] = [];
    root.updateMatrixWorld(true);
    root.traverse((object) => {
      if (!(object instanceof Mesh)) return;
      const { geometry, material, matrixWorld } = object as Mesh;
      for (const each of [material].flat()) forInstancing(each);
      parts.push({
        geometry,
        material:
          tile.model?.format === 'obj' ? plainMaterial(tile, geometry.hasAttribute('color')) : material,
        matrix: turn.clone().multiply(matrixWorld),
      });
    });
    return parts;
  };
  return Promise.all(tiles.map(partsOfTile));
}

export function disposeParts(parts: readonly Part[][]): void {
  for (const { geometry, material } of parts.flat()) {
    if (geometry !== CUBE) geometry.dispose();
    for (const each of [material].flat()) each.dispose();
  }
}
