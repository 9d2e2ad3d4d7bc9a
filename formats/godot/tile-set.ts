import { clamp } from '../../solver/index.js';
import { readReferred } from '../files.js';
import { checkLimit, FormatError } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { type FileId, pathFrom, resolveIn, stemOf } from '../paths.js';
import type { Pair } from '../pictures/pixel-grid.js';
import { ForeignTileset } from '../tiled/foreign.js';
import { type Property, propertyOf } from '../tiled/properties.js';
import type { Json } from '../tiled/tileset-syntax.js';
import { readSharedPicture } from '../tiled/tileset.js';
import { Geometry } from './geometry.js';
import type { Resource, ResourceFile } from './resource-file.js';
import { Call, numberOr, pairOr, plainOf, textOr, type Value } from './resource-text.js';

/** The bits of a cell's alternative that flip it across, flip it upside down, and transpose it. */
const TRANSFORMS = { flip_h: 1 << 12, flip_v: 1 << 13, transpose: 1 << 14 } as const;
export const ALTERNATIVE_BITS = (1 << 12) - 1;

/** Tiled has the same three flags, from its highest bit down. */
export const gidFlagsOf = (transforms: number): number =>
  Object.values(TRANSFORMS).reduce((flags, bit, at) => flags + (transforms & bit ? 2 ** (31 - at) : 0), 0);
export const transformsOf = (gid: number): number =>
  Object.values(TRANSFORMS).reduce((bits, bit, at) => bits | ((gid >>> (31 - at)) & 1 ? bit : 0), 0);

/** One alternative of one tile of an atlas. */
export interface GodotTile {
  readonly source: number;
  readonly coords: Pair;
  readonly alternative: number;
  /** Its own, as far as they can be drawn. */
  readonly transforms: number;
  readonly fields: ReadonlyMap<string, Value>;
  readonly part: TileSetPart;
  /** In that part. */
  readonly id: number;
}

/** The tiles of an atlas that can be one of Tiled's tile sets: the same alternative of each, drawn at the same offset. */
export class TileSetPart extends ForeignTileset {
  readonly tiles = new Map<number, GodotTile>();
  readonly json: Json & { tiles: Json[] };

  constructor(
    readonly set: GodotTileSet,
    readonly identity: string,
    json: Json,
  ) {
    super();
    this.json = { ...json, tiles: [], foreign: this };
  }

  get gidCount(): number {
    return [...this.tiles.keys()].reduce((count, id) => Math.max(count, id + 1), Number(this.json.tilecount));
  }
}

/** By Godot's numbers for bool, int, float and String. */
const DEFAULT_BY_TYPE = new Map<number, Value>([
  [1, false],
  [2, 0],
  [3, 0],
  [4, ''],
]);

/** What a tile may say that changes its look, and that only Godot draws. */
const UNDRAWN = ['modulate', 'material', 'z_index'];

function whole(pair: Pair, least: number, what: string): Pair {
  if (pair.every((side) => Number.isInteger(side) && side >= least && side <= LIMITS.pictureSide))
    return pair;
  throw new FormatError(`The TileSet has ${what} of ${pair.join(', ')}, which cannot be.`);
}

/** By `x:y/alternative`. */
function fieldsByTile(fields: ReadonlyMap<string, Value>): Map<string, Map<string, Value>> {
  const tiles = new Map<string, Map<string, Value>>();
  for (const [key, value] of fields) {
    const [, tile, field] = /^(\d+:\d+\/\d+)(?:\/(.+))?$/.exec(key) ?? [];
    if (tile) tiles.set(tile, (tiles.get(tile) ?? new Map<string, Value>()).set(field ?? '', value));
  }
  return tiles;
}

export const identityOf = ({ file, section }: Resource): string =>
  `${file.path} ${textOr(section.head.get('id'))}`;

/** A TileSet's atlases, as tile sets of Tiled's. */
export class GodotTileSet {
  readonly geometry: Geometry;
  readonly parts: TileSetPart[] = [];
  readonly tiles = new Map<string, GodotTile>();
  readonly sourceNames = new Map<number, string>();
  readonly identity: string;
  /** For a scene that refers to it. Absent if it lies inside a scene. */
  readonly resPath?: string;
  /** Godot leaves out the custom data that has its type's default value. */
  private readonly unsetData = new Map<string, Value>();

  constructor(
    readonly resource: Resource,
    private readonly warnings: string[],
  ) {
    const { file, section } = resource;
    const { fields } = section;
    const choice = (name: string, most: number): number =>
      clamp(Math.trunc(numberOr(fields.get(name), 0)), 0, most);
    this.geometry = new Geometry(
      choice('tile_shape', 3),
      choice('tile_layout', 5),
      choice('tile_offset_axis', 1),
      whole(pairOr(fields.get('tile_size'), 16), 1, 'a tile size'),
    );
    this.identity = identityOf(resource);
    if (section.kind === 'resource')
      this.resPath = `res://${pathFrom(resolveIn(file.root, 'project.godot'), file.path)}`;
    for (const [key, type] of fields) {
      const layer = /^custom_data_layer_(\d+)\/type$/.exec(key)?.[1];
      const value = DEFAULT_BY_TYPE.get(numberOr(type, 0));
      if (layer !== undefined && value !== undefined) this.unsetData.set(`custom_data_${layer}`, value);
    }
    const sources = [...fields].flatMap(([key, value]) =>
      /^sources\/\d+$/.test(key)
        ? { id: Number(key.slice('sources/'.length)), source: file.follow(value) }
        : [],
    );
    // All the pictures are asked for at once, so that one round of loading fetches them.
    const atlases = sources.flatMap(({ id, source }) => {
      const texture =
        source?.type === 'TileSetAtlasSource'
          ? source.file.sectionOf(source.section.fields.get('texture'))
          : undefined;
      const image = source && texture?.kind === 'ext_resource' ? source.file.pathOf(texture) : undefined;
      if (image) file.files.exists(image);
      else warnings.push(`The source ${id} is left out, since it is no atlas of a picture file.`);
      return source && image ? { id, source, image } : [];
    });
    for (const { id, image, source } of atlases) this.addAtlas(id, source.section.fields, image);
  }

  tileAt(source: number, coords: Pair, alternative: number): GodotTile | undefined {
    return this.tiles.get([source, ...coords, alternative].join());
  }

  /** Tiled cannot transpose a hexagon. */
  drawable(transforms: number): number {
    return this.geometry.hasLines ? transforms & ~TRANSFORMS.transpose : transforms;
  }

  private addAtlas(source: number, fields: ReadonlyMap<string, Value>, image: FileId): void {
    const { geometry, resource } = this;
    const picture = readReferred(resource.file.files, image, readSharedPicture);
    const region = whole(pairOr(fields.get('texture_region_size'), 16), 1, 'a region');
    const [margins, gaps] = ['margins', 'separation'].map((name) =>
      whole(pairOr(fields.get(name), 0), 0, name),
    );
    const [columns, rows] = [picture.width, picture.height].map((length, axis) =>
      Math.floor((length - margins[axis] + gaps[axis]) / (region[axis] + gaps[axis])),
    );
    const written = pathFrom(resource.file.path, image);
    this.sourceNames.set(source, textOr(fields.get('resource_name'), String(source)));
    const parts = new Map<string, TileSetPart>();
    for (const [key, own] of fieldsByTile(fields)) {
      const [x, y, alternative] = key.split(/[:/]/).map(Number);
      if (x >= columns || y >= rows) continue;
      checkLimit('The TileSet', this.tiles.size + 1, LIMITS.atlasTiles, 'or more tiles');
      const cells = whole(pairOr(fields.get(`${x}:${y}/size_in_atlas`), 1), 1, 'a tile');
      const [width, height] = [0, 1].map((axis) => cells[axis] * (region[axis] + gaps[axis]) - gaps[axis]);
      // Godot centres a picture on its cell, and Tiled stands it on the lower left corner.
      const origin = pairOr(own.get('texture_origin'), 0);
      const tileoffset = {
        x: Math.floor((geometry.size[0] - width) / 2 - origin[0]),
        y: Math.floor((height - geometry.size[1]) / 2 - origin[1]),
      };
      const isSheet =
        width === region[0] && height === region[1] && margins[0] === margins[1] && gaps[0] === gaps[1];
      const layout = isSheet
        ? { image: written, margin: margins[0], spacing: gaps[0], tilecount: columns * rows }
        : { tilecount: 0 };
      const partKey = [alternative, width, height, ...origin].join();
      const name = `${stemOf(image)} ${source}${parts.size > 0 ? `.${parts.size}` : ''}`;
      const part =
        parts.get(partKey) ??
        new TileSetPart(this, `${this.identity} ${source} ${partKey}`, {
          name,
          tilewidth: width,
          tileheight: height,
          tileoffset,
          ...layout,
        });
      if (!parts.has(partKey)) this.parts.push(part);
      parts.set(partKey, part);
      const id = x + y * columns;
      const place = {
        image: written,
        x: margins[0] + x * (region[0] + gaps[0]),
        y: margins[1] + y * (region[1] + gaps[1]),
        width,
        height,
      };
      part.json.tiles.push({ id, properties: this.customData(own), ...(!isSheet && place) });
      const stated = Object.entries(TRANSFORMS).reduce(
        (bits, [flag, bit]) => bits | (own.get(flag) === true ? bit : 0),
        0,
      );
      const tile = {
        source,
        coords: [x, y] as const,
        alternative,
        transforms: this.drawable(stated),
        fields: own,
        part,
        id,
      };
      part.tiles.set(id, tile);
      this.tiles.set([source, x, y, alternative].join(), tile);
      if (UNDRAWN.some((field) => own.has(field)) || fields.has(`${x}:${y}/animation_frame_1/duration`))
        this.warnings.push('The tints, materials, z indices and animations of tiles show only in Godot.');
    }
  }

  private customData(own: ReadonlyMap<string, Value>): Property[] {
    return [...new Map([...this.unsetData, ...own])].flatMap(([key, value]) => {
      const layer = /^custom_data_(\d+)$/.exec(key)?.[1];
      if (layer === undefined) return [];
      const [name, plain] = [
        textOr(this.resource.section.fields.get(`custom_data_layer_${layer}/name`), key),
        plainOf(value),
      ];
      if (plain === undefined && value instanceof Call)
        this.warnings.push(`The custom data "${name}" holds resources, and is left out.`);
      return plain === undefined ? [] : propertyOf([name, plain]);
    });
  }
}

/** The TileSet of a `.tres`, or the first of a scene. */
export function tileSetIn(file: ResourceFile, warnings: string[]): GodotTileSet {
  const resource =
    file.main ??
    file.follow(file.sections.find(({ fields }) => fields.has('tile_set'))?.fields.get('tile_set'));
  if (resource?.type !== 'TileSet')
    throw new FormatError(`It holds no TileSet${resource ? `, but a ${resource.type}` : ''}.`);
  return new GodotTileSet(resource, warnings);
}
