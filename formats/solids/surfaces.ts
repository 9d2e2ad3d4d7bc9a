import { Logger, Primitive, WebIO, type Accessor, type Node } from '@gltf-transform/core';
import { BoxGeometry, Color, Matrix4, Mesh, SRGBColorSpace, Vector3, type BufferGeometry } from 'three';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import type { ModelFile, TileArt } from '../art.js';
import { FormatError, messageOf } from '../format-error.js';

/** Triangles of one material, three corners each, in a cell's own space: y up, centred. Colours are linear. */
export interface Surface {
  readonly positions: Float32Array<ArrayBuffer>;
  /** Red, green and blue of each corner. */
  readonly colors?: Float32Array<ArrayBuffer>;
  readonly texture?: {
    readonly coordinates: Float32Array<ArrayBuffer>;
    readonly image: Uint8Array;
    readonly mimeType: string;
  };
  /** Absent where the tile's own colour applies. */
  readonly color?: readonly [number, number, number, number];
}

function surfaceOf(geometry: BufferGeometry): Surface {
  const colors = geometry.getAttribute('color') as { array: ArrayLike<number> } | undefined;
  return {
    positions: Float32Array.from(geometry.getAttribute('position').array),
    colors: colors && Float32Array.from(colors.array),
    color: colors && [1, 1, 1, 1],
  };
}

function readObj(bytes: Uint8Array): Surface[] {
  return new OBJLoader()
    .parse(new TextDecoder().decode(bytes))
    .children.flatMap((child) => (child instanceof Mesh ? surfaceOf((child as Mesh).geometry) : []));
}

function primitiveSurface(primitive: Primitive, node: Node): Surface[] {
  const position = primitive.getAttribute('POSITION');
  if (!position || primitive.getMode() !== Primitive.Mode.TRIANGLES) return [];
  const corners = Array.from(
    (primitive.getIndices()?.getArray() as ArrayLike<number> | undefined) ??
      Array(position.getCount()).keys(),
  );
  const placement = new Matrix4().fromArray(node.getWorldMatrix());
  // A mirroring node turns its triangles inside out.
  if (placement.determinant() < 0) corners.reverse();
  const spread = (accessor: Accessor, size: number): Float32Array<ArrayBuffer> =>
    Float32Array.from(corners.flatMap((corner) => accessor.getElement<number[]>(corner, []).slice(0, size)));
  const positions = spread(position, 3);
  for (let at = 0; at < positions.length; at += 3)
    new Vector3().fromArray(positions, at).applyMatrix4(placement).toArray(positions, at);

  const material = primitive.getMaterial();
  const [colors, coordinates] = [primitive.getAttribute('COLOR_0'), primitive.getAttribute('TEXCOORD_0')];
  const [image, mimeType = ''] = [
    material?.getBaseColorTexture()?.getImage(),
    material?.getBaseColorTexture()?.getMimeType(),
  ];
  const texture = image && coordinates ? { image, mimeType, coordinates: spread(coordinates, 2) } : undefined;
  return [
    {
      positions,
      texture,
      colors: colors ? spread(colors, 3) : undefined,
      color: material?.getBaseColorFactor() ?? (colors ? [1, 1, 1, 1] : undefined),
    },
  ];
}

async function readGlb(bytes: Uint8Array): Promise<Surface[]> {
  const root = (
    await new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT)).readBinary(Uint8Array.from(bytes))
  ).getRoot();
  const surfaces: Surface[] = [];
  (root.getDefaultScene() ?? root.listScenes().at(0))?.traverse((node) => {
    for (const primitive of node.getMesh()?.listPrimitives() ?? [])
      surfaces.push(...primitiveSurface(primitive, node));
  });
  return surfaces;
}

async function readModel({ format, bytes }: ModelFile, tileName: string): Promise<Surface[]> {
  try {
    const surfaces = format === 'obj' ? readObj(bytes) : await readGlb(bytes);
    if (!surfaces.every(({ positions }) => positions.length % 9 === 0 && positions.every(Number.isFinite)))
      throw new Error('a face has a corner that is missing or not a number');
    return surfaces.filter(({ positions }) => positions.length > 0);
  } catch (error) {
    throw new FormatError(`The model of ${tileName} cannot be read: ${messageOf(error)}.`);
  }
}

/** By tile, unturned: its model or a cube. Tiles with the same shape share one list. */
export async function surfacesOf(tiles: readonly TileArt[]): Promise<(readonly Surface[])[]> {
  const shapes = new Map<ModelFile | undefined, readonly Surface[]>([
    [undefined, [surfaceOf(new BoxGeometry().toNonIndexed())]],
  ]);
  for (const { model, name } of tiles)
    if (model && !shapes.has(model)) shapes.set(model, await readModel(model, name));
  return tiles.map(({ invisible, model }) => (invisible ? [] : (shapes.get(model) ?? [])));
}

export function colorOf(
  surface: Surface,
  { color: [red, green, blue, alpha] }: TileArt,
): readonly [number, number, number, number] {
  const { r, g, b } = new Color().setRGB(red / 255, green / 255, blue / 255, SRGBColorSpace);
  return surface.color ?? [r, g, b, alpha / 255];
}
