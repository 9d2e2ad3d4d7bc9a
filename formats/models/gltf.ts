import { Matrix3 } from 'three/src/math/Matrix3.js';
import { Matrix4 } from 'three/src/math/Matrix4.js';
import { Quaternion } from 'three/src/math/Quaternion.js';
import { Vector3 } from 'three/src/math/Vector3.js';
import { clamp } from '../../solver/index.js';
import { checkLimit } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { damagedModel, type GltfFile } from './gltf-file.js';
import { GltfMaterials, isMaterialExtension } from './gltf-materials.js';
import type { Gltf, GltfPrimitive } from './gltf-shapes.js';
import type { Model, Surface } from './model.js';
import { normalized, withCoordinates } from './vertices.js';

const MODE = { triangles: 4, strip: 5, fan: 6 };
const READ_EXTENSIONS = new Set(['KHR_texture_transform', 'KHR_mesh_quantization', 'EXT_texture_webp']);
const COMPRESSION = /_(draco_mesh|meshopt)_compression$/;

function cornersOf(order: Float64Array, mode: number): Uint32Array {
  if (mode === MODE.triangles) return Uint32Array.from(order.subarray(0, order.length - (order.length % 3)));
  const corners: number[] = [];
  for (let last = 2; last < order.length; last++) {
    const isOdd = last % 2;
    const [a, b] =
      mode === MODE.fan ? [order[0], order[last - 1]] : [order[last - 2 + isOdd], order[last - 1 - isOdd]];
    // Strips are joined by triangles that repeat a vertex.
    if (a !== b && a !== order[last] && b !== order[last]) corners.push(a, b, order[last]);
  }
  return Uint32Array.from(corners);
}

function transformed(
  vectors: Float32Array,
  stride: number,
  apply: (vector: Vector3) => Vector3,
): Float32Array {
  const vector = new Vector3();
  for (let at = 0; at < vectors.length; at += stride)
    apply(vector.fromArray(vectors, at)).toArray(vectors, at);
  return vectors;
}

function placementOf({
  matrix,
  translation = [0, 0, 0],
  rotation = [0, 0, 0, 1],
  scale = [1, 1, 1],
}: Gltf['nodes'][number]): Matrix4 {
  return matrix
    ? new Matrix4().fromArray(matrix)
    : new Matrix4().compose(
        new Vector3().fromArray(translation),
        new Quaternion().fromArray(rotation),
        new Vector3().fromArray(scale),
      );
}

function surfaceOf(
  file: GltfFile,
  { attributes, indices, mode }: GltfPrimitive,
  placement: Matrix4,
): Surface {
  const { count } = file.item('accessors', attributes.POSITION);
  const attribute = (name: string, width: number): Float32Array | undefined => {
    if (!(name in attributes)) return undefined;
    const values = Float32Array.from(file.elements(attributes[name], width));
    if (values.length !== count * width) throw damagedModel(`${name} and POSITION differ in length`);
    return values;
  };
  const positions = transformed(Float32Array.from(file.elements(attributes.POSITION, 3)), 3, (point) =>
    point.applyMatrix4(placement),
  );
  const corners = cornersOf(
    indices === undefined ? Float64Array.from(Array(count).keys()) : file.elements(indices, 1),
    mode,
  );
  if (corners.some((corner) => corner >= count))
    throw damagedModel('a face has a corner that does not exist');
  if (!positions.every(Number.isFinite)) throw damagedModel('a position is not a number');

  const [normals, tangents] = [attribute('NORMAL', 3), attribute('TANGENT', 4)];
  // A mirroring node turns its triangles inside out.
  if (placement.determinant() < 0) {
    corners.reverse();
    if (tangents) for (let at = 3; at < tangents.length; at += 4) tangents[at] *= -1;
  }
  const forNormals = new Matrix3().getNormalMatrix(placement);
  const coordinates: Float32Array[] = [];
  for (let set; (set = attribute(`TEXCOORD_${coordinates.length}`, 2));)
    coordinates.push(set.map((value) => (Number.isFinite(value) ? value : 0)));
  const unitNormals =
    normals &&
    normalized(
      transformed(normals, 3, (normal) => normal.applyMatrix3(forNormals)),
      3,
    );
  return {
    corners,
    positions,
    coordinates,
    normals: unitNormals,
    tangents:
      unitNormals &&
      tangents &&
      normalized(
        transformed(tangents, 4, (tangent) => tangent.transformDirection(placement)),
        4,
      ),
    colors: attribute('COLOR_0', 4)?.map((value) => clamp(value || 0, 0, 1)),
  };
}

/** Each primitive of the default scene, with its place there. */
function* primitivesOf(file: GltfFile): Generator<[GltfPrimitive, Matrix4]> {
  const { scenes, scene, nodes } = file.json;
  const children = new Set(nodes.flatMap((node) => node.children));
  const roots =
    scenes.length > 0
      ? file.item('scenes', scene).nodes
      : [...nodes.keys()].filter((node) => !children.has(node));
  const reached = new Map(roots.map((root) => [root, new Matrix4()]));
  for (const [index, parent] of reached) {
    const node = file.item('nodes', index);
    const placement = parent.clone().multiply(placementOf(node));
    for (const child of node.children) {
      if (reached.has(child)) throw damagedModel(`nodes[${child}] has two parents, or is inside itself`);
      reached.set(child, placement);
    }
    // Only its joints place a skinned mesh.
    for (const primitive of node.mesh === undefined ? [] : file.item('meshes', node.mesh).primitives)
      yield [primitive, node.skin === undefined ? placement : new Matrix4()];
  }
}

function lossesOf({ animations, cameras, extensionsUsed, meshes, scenes, skins }: Gltf): string[] {
  const primitives = meshes.flatMap((mesh) => mesh.primitives);
  return [
    primitives.some(({ mode }) => mode < MODE.triangles) && 'points and lines',
    primitives.some(({ targets }) => targets.length > 0) && 'morph targets',
    primitives.some(({ attributes }) => 'COLOR_1' in attributes) && 'further sets of vertex colours',
    animations.length > 0 && 'animations',
    skins.length > 0 && 'skins',
    cameras.length > 0 && 'cameras',
    scenes.length > 1 && 'all scenes but the default one',
    ...extensionsUsed.filter((name) => !READ_EXTENSIONS.has(name) && !isMaterialExtension(name)),
  ].filter((loss) => loss !== false);
}

export function readGltf(file: GltfFile): Model | undefined {
  const { warnings } = file.reading;
  const compression = file.json.extensionsRequired.find((name) => COMPRESSION.test(name));
  if (compression) {
    warnings.push(
      `A cube stands in for the model, which needs ${compression}. Export it without compression.`,
    );
    return undefined;
  }
  const losses = lossesOf(file.json);
  if (losses.length > 0) warnings.push(`These are left out: ${losses.join(', ')}.`);

  const materials = new GltfMaterials(file);
  const surfaces: Surface[] = [];
  let size = 0;
  for (const [primitive, placement] of primitivesOf(file)) {
    if (primitive.mode < MODE.triangles || !('POSITION' in primitive.attributes)) continue;
    const surface = surfaceOf(file, primitive, placement);
    size += Math.max(1, surface.corners.length / 3, surface.positions.length / 9);
    checkLimit('The model', Math.ceil(size), LIMITS.modelTriangles, 'or more triangles');
    const material = primitive.material === undefined ? undefined : materials.at(primitive.material);
    if (surface.corners.length > 0) surfaces.push(withCoordinates({ ...surface, material }));
  }
  return { surfaces };
}
