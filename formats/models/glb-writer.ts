import { bytesOf, fromLatin1, sameBytes } from '../bytes.js';
import { replaceTextures, type Material, type Surface, type Texture, type TextureUse } from './model.js';

const FLOAT = 5126;
const UNSIGNED_INT = 5125;
const TARGET = { vertices: 34962, indices: 34963 };
const WEBP = 'EXT_texture_webp';

type Json = Readonly<Record<string, unknown>>;

const paddingAfter = (length: number, byte: number): Uint8Array => new Uint8Array(-length & 3).fill(byte);
const uint32 = (...values: number[]): Uint8Array => bytesOf(Uint32Array.from(values));

function boundsOf(positions: Float32Array): { min: number[]; max: number[] } {
  const [min, max] = [[...positions.subarray(0, 3)], [...positions.subarray(0, 3)]];
  positions.forEach((value, at) => {
    min[at % 3] = Math.min(min[at % 3], value);
    max[at % 3] = Math.max(max[at % 3], value);
  });
  return { min, max };
}

/** Builds one GLB. Equal vertices, pictures and materials are written once. */
export class GlbWriter {
  private readonly lists: Record<string, Json[] | undefined> = {};
  /** Where each small object stands in its list, by that list's name and its JSON. */
  private readonly places = new Map<string, number>();
  private readonly accessors = new Map<ArrayBufferView, number>();
  private readonly images: Uint8Array[] = [];
  private readonly extensions = new Set<string>();
  private readonly data: Uint8Array[] = [];
  private dataLength = 0;

  /** Returns the mesh's index. There must be a surface. */
  addMesh(name: string, surfaces: readonly Surface[]): number {
    return this.add('meshes', { name, primitives: surfaces.map((surface) => this.primitive(surface)) });
  }

  /** The file, with these nodes as its scene. */
  finish(nodes: readonly Json[]): Uint8Array[] {
    const json = new TextEncoder().encode(
      JSON.stringify({
        asset: { version: '2.0', generator: 'Tilewright' },
        ...this.lists,
        ...(this.dataLength > 0 && { buffers: [{ byteLength: this.dataLength }] }),
        ...(this.extensions.size > 0 && { extensionsUsed: [...this.extensions] }),
        ...(this.extensions.has(WEBP) && { extensionsRequired: [WEBP] }),
        ...(nodes.length > 0 ? { nodes, scenes: [{ nodes: [...nodes.keys()] }] } : { scenes: [{}] }),
        scene: 0,
      }),
    );
    const spaces = paddingAfter(json.length, 0x20);
    const chunks = [
      ...[uint32(json.length + spaces.length), fromLatin1('JSON'), json, spaces],
      ...(this.dataLength > 0 ? [uint32(this.dataLength), fromLatin1('BIN\0'), ...this.data] : []),
    ];
    return [
      fromLatin1('glTF'),
      uint32(
        2,
        chunks.reduce((length, chunk) => length + chunk.length, 12),
      ),
      ...chunks,
    ];
  }

  private add(list: string, item: Json): number {
    const key = list + JSON.stringify(item);
    const place = this.places.get(key) ?? (this.lists[list] ??= []).push(item) - 1;
    this.places.set(key, place);
    return place;
  }

  private primitive({ corners, positions, normals, tangents, colors, coordinates, material }: Surface): Json {
    return {
      indices: this.accessor(corners, 1),
      material: material && this.material(material),
      attributes: {
        POSITION: this.accessor(positions, 3, () => boundsOf(positions)),
        NORMAL: normals && this.accessor(normals, 3),
        TANGENT: tangents && this.accessor(tangents, 4),
        COLOR_0: colors && this.accessor(colors, 4),
        ...Object.fromEntries(coordinates.map((set, index) => [`TEXCOORD_${index}`, this.accessor(set, 2)])),
      },
    };
  }

  private accessor(values: Float32Array | Uint32Array, width: number, more?: () => Json): number {
    const areIndices = values instanceof Uint32Array;
    const index =
      this.accessors.get(values) ??
      this.add('accessors', {
        bufferView: this.bufferView(bytesOf(values), areIndices ? TARGET.indices : TARGET.vertices),
        componentType: areIndices ? UNSIGNED_INT : FLOAT,
        type: areIndices ? 'SCALAR' : `VEC${width}`,
        count: values.length / width,
        ...more?.(),
      });
    this.accessors.set(values, index);
    return index;
  }

  private bufferView(bytes: Uint8Array, target?: number): number {
    const index = this.add('bufferViews', {
      buffer: 0,
      byteOffset: this.dataLength,
      byteLength: bytes.length,
      target,
    });
    for (const part of [bytes, paddingAfter(bytes.length, 0)]) {
      this.data.push(part);
      this.dataLength += part.length;
    }
    return index;
  }

  private material(material: Material): number {
    const noteExtensions = (extensions: unknown): void =>
      Object.keys(extensions ?? {}).forEach((name) => this.extensions.add(name));
    noteExtensions(material.extensions);
    return this.add(
      'materials',
      replaceTextures(material, ({ texture, ...use }: TextureUse) => {
        noteExtensions(use.extensions);
        return { index: this.texture(texture), ...use };
      }),
    );
  }

  private texture({ image, mimeType, sampler }: Texture): number {
    // The models of a kit share one picture, which each has read for itself.
    let source = this.images.findIndex((other) => sameBytes(other, image));
    if (source < 0) {
      source = this.add('images', { mimeType, bufferView: this.bufferView(image) });
      this.images.push(image);
    }
    if (mimeType === 'image/webp') this.extensions.add(WEBP);
    return this.add('textures', {
      sampler: sampler && this.add('samplers', sampler),
      ...(mimeType === 'image/webp' ? { extensions: { [WEBP]: { source } } } : { source }),
    });
  }
}
