import { AXES, clamp } from '../../solver/index.js';
import { locate, type Reading, readReferred } from '../files.js';
import { checkLimit, FormatError } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { decodeText } from '../text.js';
import type { Material, Model, Surface } from './model.js';
import { readMtl } from './mtl.js';
import { numbersOf, type ObjLine, objLines } from './obj-lines.js';
import { triangulate } from './polygon.js';
import { linearOf, normalized, withCoordinates } from './vertices.js';

/** Indices into the file's positions, texture coordinates and normals. */
type Vertex = readonly [position: number, coordinate: number | undefined, normal: number | undefined];

/** The faces of one material. */
interface Group {
  readonly vertices: Vertex[];
  readonly numbers: Map<string, number>;
  readonly corners: number[];
}

const NO_MATERIAL = '';
/** What exporters write after `usemtl` for an object that has no material. */
const PLACEHOLDERS = new Set([NO_MATERIAL, 'None', '(null)']);
const LEFT_OUT: ReadonlyMap<string, string> = new Map([
  ['l', 'lines'],
  ['p', 'points'],
  ['curv', 'curves'],
  ['surf', 'free-form surfaces'],
]);

class ObjReader {
  /** Each position may be followed by a colour. */
  private readonly positions: number[][] = [];
  private readonly coordinates: number[][] = [];
  private readonly normals: number[][] = [];
  private readonly groups = new Map<string, Group>();
  private readonly libraries = new Set<string>();
  private material = NO_MATERIAL;
  private triangleCount = 0;

  constructor(private readonly reading: Reading) {}

  read(text: string): Model {
    const leftOut = new Set<string | undefined>();
    for (const line of objLines(text)) {
      if (line.keyword === 'v') this.positions.push(numbersOf(line, 3));
      else if (line.keyword === 'vt') this.coordinates.push(numbersOf(line, 1));
      // Exporters write `nan` for the normal of a face without area.
      else if (line.keyword === 'vn') this.normals.push(line.words.map(Number));
      else if (line.keyword === 'f') this.addFace(line);
      else if (line.keyword === 'usemtl') this.material = line.rest;
      else if (line.keyword === 'mtllib') this.libraries.add(line.rest);
      else leftOut.add(LEFT_OUT.get(line.keyword));
    }
    for (const what of leftOut)
      if (what) this.reading.warnings.push(`Its ${what} are left out: only faces are drawn.`);
    const materials = this.readMaterials();
    const fullColor = this.positions.some(
      (values) => values.length >= 6 && Math.max(...values.slice(3, 6)) > 1.01,
    )
      ? 255
      : 1;
    return {
      surfaces: [...this.groups]
        .filter(([, { corners }]) => corners.length > 0)
        .map(([name, group]) => this.surfaceOf(group, materials.get(name), fullColor)),
    };
  }

  private addFace(line: ObjLine): void {
    checkLimit(`The face on line ${line.number}`, line.words.length, LIMITS.faceCorners, 'corners');
    if (line.words.length < 3)
      throw new FormatError(`The face on line ${line.number} has fewer than 3 corners.`);
    const group: Group = this.groups.get(this.material) ?? { vertices: [], numbers: new Map(), corners: [] };
    this.groups.set(this.material, group);
    const numbers = line.words.map((word) => {
      const vertex = this.vertexOf(word, line);
      const key = vertex.join();
      const number = group.numbers.get(key) ?? group.vertices.push(vertex) - 1;
      group.numbers.set(key, number);
      return number;
    });
    for (const corner of triangulate(numbers.map((number) => this.positions[group.vertices[number][0]])))
      group.corners.push(numbers[corner]);
    checkLimit(
      'The model',
      (this.triangleCount += numbers.length - 2),
      LIMITS.modelTriangles,
      'or more triangles',
    );
  }

  private vertexOf(word: string, line: ObjLine): Vertex {
    const indexIn = (list: readonly unknown[], written: string | undefined): number | undefined => {
      const index = Number(written) < 0 ? list.length + Number(written) : Number(written) - 1;
      return index in list ? index : undefined;
    };
    const [position, coordinate, normal] = word.split('/');
    const index = indexIn(this.positions, position);
    if (index === undefined)
      throw new FormatError(
        `The face on line ${line.number} has the corner "${word}", but the vertices up to there are 1 to ${this.positions.length}.`,
      );
    return [index, indexIn(this.coordinates, coordinate), indexIn(this.normals, normal)];
  }

  private readMaterials(): Map<string, Material> {
    const { path, files, warnings } = this.reading;
    const wanted = new Set(this.groups.keys());
    const materials = new Map<string, Material>();
    const missing: string[] = [];
    for (const line of wanted.size > Number(wanted.has(NO_MATERIAL)) ? this.libraries : []) {
      // A line is one name with spaces in it, or several names.
      for (const written of locate(files, path, line) ? [line] : line.split(/(?<=\.mtl)\s+/i)) {
        const found = locate(files, path, written);
        if (!found) missing.push(`"${written}"`);
        const read =
          found &&
          readReferred(files, found, (bytes) =>
            readMtl(decodeText(bytes), wanted, { ...this.reading, path: found }),
          );
        for (const [name, material] of read || []) materials.set(name, material);
      }
    }
    const unknown = [...wanted].filter((name) => !materials.has(name) && !PLACEHOLDERS.has(name));
    if (unknown.length > 0)
      warnings.push(
        `The tile's colour stands in for the material ${unknown.map((name) => `"${name}"`).join(', ')}: ${missing.length > 0 ? `there is no file ${missing.join(', ')}` : 'no `mtllib` defines it'}.`,
      );
    return materials;
  }

  private surfaceOf(
    { vertices, corners }: Group,
    material: Material | undefined,
    fullColor: number,
  ): Surface {
    const attribute = (valuesOf: (vertex: Vertex) => number[]): Float32Array =>
      Float32Array.from(vertices.flatMap(valuesOf));
    const colorOf = ([position]: Vertex): number[] => {
      const values = this.positions[position];
      return values.length < 6
        ? [1, 1, 1, 1]
        : [...values.slice(3, 6).map((value) => linearOf(clamp(value / fullColor, 0, 1))), 1];
    };
    const coordinateOf = ([, coordinate = -1]: Vertex): number[] => {
      const [u = 0, v = 0] = this.coordinates[coordinate] ?? [];
      return [u, 1 - v];
    };
    const normalOf = ([, , normal = -1]: Vertex): number[] =>
      AXES.map((axis) => this.normals[normal]?.[axis] ?? 0);
    return withCoordinates({
      material,
      corners: Uint32Array.from(corners),
      positions: attribute(([position]) => this.positions[position].slice(0, 3)),
      normals: normalized(attribute(normalOf), 3),
      colors: vertices.some(([position]) => this.positions[position].length >= 6)
        ? attribute(colorOf)
        : undefined,
      coordinates: vertices.some(([, coordinate]) => coordinate !== undefined)
        ? [attribute(coordinateOf)]
        : [],
    });
  }
}

export const readObj = (text: string, reading: Reading): Model => new ObjReader(reading).read(text);
