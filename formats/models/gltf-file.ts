import { toLatin1 } from '../../solver/index.js';
import { fromBase64, viewOf } from '../bytes.js';
import { type Reading, readReferred } from '../files.js';
import { checkLimit, FormatError, parsing } from '../format-error.js';
import { conform, parseJson } from '../json.js';
import { LIMITS } from '../limits.js';
import { resolveBeside } from '../paths.js';
import { decodeText } from '../text.js';
import { type Gltf, gltfShape } from './gltf-shapes.js';

interface Component {
  readonly bytes: number;
  /** The value that stands for 1 in a normalised accessor. */
  readonly full: number;
  read(view: DataView, at: number): number;
}

const COMPONENTS: Readonly<Record<number, Component | undefined>> = {
  5120: { bytes: 1, full: 127, read: (view, at) => view.getInt8(at) },
  5121: { bytes: 1, full: 255, read: (view, at) => view.getUint8(at) },
  5122: { bytes: 2, full: 32767, read: (view, at) => view.getInt16(at, true) },
  5123: { bytes: 2, full: 65535, read: (view, at) => view.getUint16(at, true) },
  5125: { bytes: 4, full: 1, read: (view, at) => view.getUint32(at, true) },
  5126: { bytes: 4, full: 1, read: (view, at) => view.getFloat32(at, true) },
};
const WIDTHS = ['', 'SCALAR', 'VEC2', 'VEC3', 'VEC4'];
const GLB_HEADER = 12;
const CHUNK_HEADER = 8;

export const damagedModel = (cause: string): FormatError =>
  new FormatError(`The model is damaged: ${cause}.`);

/** The bytes of a `data:` URI; undefined for any other. */
export function embeddedBytes(uri: string): Uint8Array | undefined {
  return uri.startsWith('data:')
    ? parsing('The model has damaged base64 data', () => fromBase64(uri.slice(uri.indexOf(',') + 1)))
    : undefined;
}

/** Some exporters leave a file's name unescaped. */
export function pathInUri(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}

/** A glTF document with its binary data. Every index and length is checked as it is used. */
export class GltfFile {
  readonly json: Gltf;
  private readonly buffers = new Map<number, Uint8Array>();

  constructor(
    json: unknown,
    readonly reading: Reading,
    private readonly binaryChunk?: Uint8Array,
  ) {
    this.json = conform(gltfShape, json, 'as a glTF 2 model');
  }

  static ofGlb(bytes: Uint8Array, reading: Reading): GltfFile {
    const view = viewOf(bytes);
    if (bytes.length >= GLB_HEADER && view.getUint32(4, true) !== 2)
      throw new FormatError(`This is glTF ${view.getUint32(4, true)}. Save it as glTF 2.`);
    const chunks = new Map<string, Uint8Array>();
    for (let at = GLB_HEADER; at + CHUNK_HEADER <= bytes.length && chunks.size < 2;) {
      const end = at + CHUNK_HEADER + view.getUint32(at, true);
      if (end > bytes.length) throw damagedModel('the file ends too early');
      chunks.set(toLatin1(bytes.subarray(at + 4, at + CHUNK_HEADER)), bytes.subarray(at + CHUNK_HEADER, end));
      at = end;
    }
    const json = chunks.get('JSON');
    if (!json) throw damagedModel('it has no JSON chunk');
    return new GltfFile(parseJson(decodeText(json).replaceAll('\0', '')), reading, chunks.get('BIN\0'));
  }

  item<
    Key extends
      | 'scenes'
      | 'nodes'
      | 'meshes'
      | 'accessors'
      | 'bufferViews'
      | 'buffers'
      | 'materials'
      | 'textures'
      | 'samplers'
      | 'images',
  >(key: Key, index: number): Gltf[Key][number] {
    if (index >= this.json[key].length) throw damagedModel(`${key}[${index}] does not exist`);
    return this.json[key][index];
  }

  bufferView(index: number): Uint8Array {
    const { buffer, byteOffset, byteLength } = this.item('bufferViews', index);
    const bytes = this.buffer(buffer).subarray(byteOffset, byteOffset + byteLength);
    if (bytes.length < byteLength) throw damagedModel(`bufferViews[${index}] passes the end of its buffer`);
    return bytes;
  }

  /** An accessor's elements, each cut to `width` numbers or filled up with ones. */
  elements(index: number, width: number): Float64Array {
    const { bufferView, byteOffset, componentType, count, normalized, sparse, type } = this.item(
      'accessors',
      index,
    );
    checkLimit(`accessors[${index}]`, count, 3 * LIMITS.modelTriangles, 'elements');
    const stored = WIDTHS.indexOf(type);
    const read = (
      view: number,
      offset: number,
      code: number,
      length: number,
      across: number,
      isScaled: boolean,
    ): Float64Array => {
      const component = COMPONENTS[code];
      if (!component || across < 1) throw damagedModel(`accessors[${index}] has an unknown type`);
      const data = viewOf(this.bufferView(view));
      const stride = this.item('bufferViews', view).byteStride || across * component.bytes;
      if (length > 0 && offset + (length - 1) * stride + across * component.bytes > data.byteLength)
        throw damagedModel(`accessors[${index}] passes the end of its data`);
      const values = new Float64Array(length * width).fill(1);
      for (let element = 0; element < length; element++) {
        for (let part = 0; part < Math.min(across, width); part++) {
          const value = component.read(data, offset + element * stride + part * component.bytes);
          values[element * width + part] = isScaled ? Math.max(-1, value / component.full) : value;
        }
      }
      return values;
    };
    const values =
      bufferView === undefined
        ? new Float64Array(count * width)
        : read(bufferView, byteOffset, componentType, count, stored, normalized);
    if (!sparse) return values;
    const changed = Math.min(sparse.count, count);
    const places = read(
      sparse.indices.bufferView,
      sparse.indices.byteOffset,
      sparse.indices.componentType,
      changed,
      1,
      false,
    );
    const changes = read(
      sparse.values.bufferView,
      sparse.values.byteOffset,
      componentType,
      changed,
      stored,
      normalized,
    );
    for (let at = 0; at < changes.length; at += width) {
      if (!(places[at] >= 0 && places[at] < count))
        throw damagedModel(`accessors[${index}] changes an element that it lacks`);
      values.set(changes.subarray(at, at + width), places[at] * width);
    }
    return values;
  }

  private buffer(index: number): Uint8Array {
    const { path, files } = this.reading;
    const { uri } = this.item('buffers', index);
    const bytes =
      this.buffers.get(index) ??
      (uri === undefined
        ? this.binaryChunk
        : (embeddedBytes(uri) ??
          readReferred(files, resolveBeside(path, pathInUri(uri)), (content) => content)));
    if (!bytes) throw damagedModel(`buffers[${index}] has no data`);
    this.buffers.set(index, bytes);
    return bytes;
  }
}
