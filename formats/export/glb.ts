import {
  Document,
  Format,
  GLB_BUFFER,
  WebIO,
  type Accessor,
  type GLTF,
  type Mesh,
  type Primitive,
} from '@gltf-transform/core';
import { pointOf } from '../../solver/geometry.js';
import type { TileArt } from '../art.js';
import { checkLimit } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { cellCenter } from '../solids/placement.js';
import { colorOf, surfacesOf, type Surface } from '../solids/surfaces.js';
import type { ExportedMap } from './exported-map.js';

/** One mesh for each tile, shared by its variants. Tiles of the same shape share their vertices too. */
class MeshLibrary {
  readonly document = new Document();
  readonly meshes = new Map<string, Mesh>();
  private readonly accessors = new Map<Float32Array, Accessor>();

  /** The index of the tile's mesh. */
  add(tile: TileArt, surfaces: readonly Surface[]): number {
    const name = tile.family ?? tile.name;
    if (!this.meshes.has(name))
      this.meshes.set(
        name,
        surfaces.reduce(
          (mesh, surface) => mesh.addPrimitive(this.primitive(surface, tile)),
          this.document.createMesh(name),
        ),
      );
    return [...this.meshes.keys()].indexOf(name);
  }

  private primitive(surface: Surface, tile: TileArt): Primitive {
    const { document } = this;
    const color = colorOf(surface, tile);
    const material = document
      .createMaterial()
      .setBaseColorFactor([...color])
      .setMetallicFactor(0)
      .setAlphaMode(color[3] < 1 ? 'BLEND' : 'OPAQUE');
    const primitive = document
      .createPrimitive()
      .setMaterial(material)
      .setAttribute('POSITION', this.accessor(surface.positions, 'VEC3'));
    if (surface.colors) primitive.setAttribute('COLOR_0', this.accessor(surface.colors, 'VEC3'));
    if (surface.texture) {
      primitive.setAttribute('TEXCOORD_0', this.accessor(surface.texture.coordinates, 'VEC2'));
      material.setBaseColorTexture(
        document.createTexture().setImage(surface.texture.image).setMimeType(surface.texture.mimeType),
      );
    }
    return primitive;
  }

  private accessor(values: Float32Array<ArrayBuffer>, type: GLTF.AccessorType): Accessor {
    const buffer = this.document.getRoot().listBuffers().at(0) ?? this.document.createBuffer();
    const accessor =
      this.accessors.get(values) ??
      this.document.createAccessor().setArray(values).setType(type).setBuffer(buffer);
    this.accessors.set(values, accessor);
    return accessor;
  }
}

function nodeFor({ name, orientation: { turns, mirrored } }: TileArt, mesh: number): GLTF.INode {
  const halfAngle = (-turns * Math.PI) / 4;
  return {
    name,
    mesh,
    rotation: turns ? [0, Math.sin(halfAngle), 0, Math.cos(halfAngle)] : undefined,
    scale: mirrored ? [-1, 1, 1] : undefined,
  };
}

function chunk(type: string, data: Uint8Array, padding: number): Buffer {
  const whole = Buffer.alloc(8 + Math.ceil(data.length / 4) * 4, padding);
  whole.writeUInt32LE(whole.length - 8);
  whole.write(type, 4, 'latin1');
  whole.set(data, 8);
  return whole;
}

/** A glTF scene with one node for each cell. Nodes share meshes, which every engine understands without an extension. */
export async function mapGlb({ cells, size, tiles }: ExportedMap): Promise<Uint8Array[]> {
  const surfaces = await surfacesOf(tiles);
  checkLimit(
    'The scene',
    cells.reduce((count, tile) => count + Number(surfaces[tile]?.length > 0), 0),
    LIMITS.sceneNodes,
    'visible cells',
  );
  const library = new MeshLibrary();
  const templates: GLTF.INode[] = [];
  const nodes: GLTF.INode[] = [];
  cells.forEach((tile, cell) => {
    if (!surfaces[tile]?.length) return;
    templates[tile] ??= nodeFor(tiles[tile], library.add(tiles[tile], surfaces[tile]));
    nodes.push({ ...templates[tile], translation: [...cellCenter(pointOf(cell, size))] });
  });

  // The library's own nodes cost kilobytes each, so these are added to its JSON.
  const { json, resources } = await new WebIO().writeJSON(library.document, { format: Format.GLB });
  const scene = nodes.length > 0 ? { nodes, scenes: [{ nodes: [...nodes.keys()] }] } : { scenes: [{}] };
  const binary = resources[GLB_BUFFER] as Uint8Array | undefined;
  const chunks = [
    chunk('JSON', Buffer.from(JSON.stringify({ ...json, ...scene, scene: 0 })), 0x20),
    ...(binary ? [chunk('BIN\0', binary, 0)] : []),
  ];
  const header = Buffer.from('glTF\x02\0\0\0\0\0\0\0', 'latin1');
  header.writeUInt32LE(
    chunks.reduce((length, each) => length + each.length, header.length),
    8,
  );
  return [header, ...chunks];
}
