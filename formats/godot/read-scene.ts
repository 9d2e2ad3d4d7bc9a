import { type Box, boxRound, clamp, perAxis } from '../../solver/index.js';
import { bytesOf, fromBase64, joinBytes, viewOf } from '../bytes.js';
import type { Reading } from '../files.js';
import { FormatError, parsing } from '../format-error.js';
import { checkLayersFit } from '../layer-limits.js';
import { type FileId, pathFrom, resolveBeside } from '../paths.js';
import type { Pair, PixelGrid } from '../pictures/pixel-grid.js';
import type { TiledLayer } from '../tiled/frame.js';
import type { LayerChoice } from '../tiled/layers.js';
import { readTiledMap, type TiledMap } from '../tiled/map.js';
import type { Json } from '../tiled/tileset-syntax.js';
import type { Geometry } from './geometry.js';
import { lossesOf, settingsOf } from './layer-settings.js';
import { markerLayers } from './read-markers.js';
import type { ResourceFile } from './resource-file.js';
import { Call, numberOr, type Section, textOr, type Value } from './resource-text.js';
import { metadataOf, nameOf, SceneTree, SIZE_METADATA } from './scene-nodes.js';
import {
  ALTERNATIVE_BITS,
  gidFlagsOf,
  type GodotTile,
  GodotTileSet,
  identityOf,
  type TileSetPart,
} from './tile-set.js';

/** Each cell is six numbers of two bytes: x, y, its source, its place in the atlas, and its alternative. */
const CELL_BYTES = 12;

interface SceneLayer {
  readonly json: Json & { readonly name: string; readonly offsetx: number; readonly offsety: number };
  readonly settings: TiledLayer['settings'];
  readonly set: GodotTileSet;
  readonly cells: readonly { readonly at: Pair; readonly tile: GodotTile; readonly transforms: number }[];
}

function bytesIn(value: Value | undefined): Uint8Array {
  if (!(value instanceof Call)) return new Uint8Array();
  const [first] = value.values;
  if (typeof first === 'string') return parsing('The cells of a layer are damaged', () => fromBase64(first));
  const numbers = value.values.map((each) => numberOr(each, 0));
  // A TileMap has the same bytes as whole numbers, without the two of a version.
  return value.name === 'PackedByteArray'
    ? Uint8Array.from(numbers)
    : joinBytes([new Uint8Array(2), bytesOf(Int32Array.from(numbers))]);
}

/** A part's JSON with its pictures' paths from another file. */
function partFrom({ json, set }: TileSetPart, path: FileId): Json {
  const moved = (each: Json): Json =>
    typeof each.image === 'string'
      ? { ...each, image: pathFrom(path, resolveBeside(set.resource.file.path, each.image)) }
      : each;
  return { ...moved(json), tiles: json.tiles.map(moved) };
}

const gridJson = ({ height, orientation, stagger, width }: PixelGrid): Json => ({
  orientation,
  tilewidth: width,
  tileheight: height,
  ...(stagger && { staggeraxis: 'xy'[stagger.axis], hexsidelength: stagger.sideLength }),
});

class SceneReader {
  private readonly sets = new Map<string, GodotTileSet>();
  private readonly tree: SceneTree;

  constructor(
    private readonly file: ResourceFile,
    private readonly reading: Reading,
  ) {
    this.tree = new SceneTree(file.sections.filter(({ kind }) => kind === 'node'));
  }

  read(choice: LayerChoice): TiledMap {
    const layers = this.tree.nodes.flatMap((node) => this.layersOf(node));
    if (layers.length === 0)
      throw new FormatError(
        'The scene has no TileMapLayer or TileMap with a TileSet. Those of scenes inside it are not read.',
      );
    const { geometry } = layers[0].set;
    if (layers.some(({ set }) => !set.geometry.equals(geometry)))
      throw new FormatError(
        'Its layers have TileSets whose cells differ in size or shape. Put those of one kind in a scene of their own.',
      );
    if (!choice.isWhole) this.warnOfLosses();
    const extent = this.extentOf(layers, geometry);
    const [width, height] = extent.size;
    checkLayersFit(width * height, layers.length);
    const firstGids = new Map<TileSetPart, number>();
    let next = 1;
    const tilesets = [...this.sets.values()]
      .flatMap(({ parts }) => parts)
      .map((part) => {
        firstGids.set(part, next);
        next += part.gidCount;
        return { ...partFrom(part, this.reading.path), firstgid: firstGids.get(part) };
      });
    const tileLayers = layers.map(({ cells, json }) => {
      const data = new Array<number>(width * height).fill(0);
      for (const { at, tile, transforms } of cells)
        data[at[0] - extent.origin[0] + width * (at[1] - extent.origin[1])] =
          (firstGids.get(tile.part) ?? 0) + tile.id + gidFlagsOf(transforms);
      return { ...json, type: 'tilelayer', data };
    });
    const lowest = layers[0].json;
    const root = {
      ...gridJson(geometry.grid),
      width,
      height,
      tilesets,
      layers: [...tileLayers, ...markerLayers(this.tree, geometry, extent, [lowest.offsetx, lowest.offsety])],
    };
    const map = readTiledMap({ syntax: 'json', root }, this.reading, choice);
    const looks = map.frame.layers.map((look) => ({
      ...look,
      settings: layers.find(({ json }) => json.name === look.name)?.settings,
    }));
    return { ...map, frame: { ...map.frame, extent, layers: looks } };
  }

  private warnOfLosses(): void {
    const isOneOf = (types: RegExp, { head }: Section): boolean => types.test(textOr(head.get('type')));
    const { warnings } = this.reading;
    const other = this.tree.nodes.find(
      (node) => node.head.has('parent') && !isOneOf(/^(?:TileMap|TileMapLayer|Marker2D|Node2D|Node)$/, node),
    );
    if (other)
      warnings.push(
        `Only tiles and markers are read. Other nodes, such as "${nameOf(other)}", are left out.`,
      );
    const firstByLoss = new Map<string, Section>();
    for (const node of this.tree.nodes.filter((each) => isOneOf(/^(?:TileMap|TileMapLayer|Marker2D)$/, each)))
      for (const loss of lossesOf(node)) if (!firstByLoss.has(loss)) firstByLoss.set(loss, node);
    for (const [loss, node] of firstByLoss)
      warnings.push(`The field \`${loss}\` is left out of layers and markers, such as "${nameOf(node)}".`);
  }

  /** An export says how large it is, since its rim may be empty. Shifted lines must start with an unshifted one. */
  private extentOf(layers: readonly SceneLayer[], geometry: Geometry): Box {
    const stated = this.tree.nodes[0].fields.get(`metadata/${SIZE_METADATA}`);
    const [x, y, width, height] =
      stated instanceof Call ? stated.values.map((each) => Math.trunc(numberOr(each, 0))) : [];
    const corners: Pair[] =
      width > 0 && height > 0
        ? [
            [x, y],
            [x + width - 1, y + height - 1],
          ]
        : [];
    const places = [...corners, ...layers.flatMap(({ cells }) => cells.map(({ at }) => at))];
    if (places.length === 0) throw new FormatError('The map has no cells.');
    const { origin, size } = boxRound(places.map(([column, row]) => [column, row, 0]));
    const added = perAxis((axis) => (axis === geometry.grid.stagger?.axis ? origin[axis] & 1 : 0));
    return {
      origin: perAxis((axis) => origin[axis] - added[axis]),
      size: perAxis((axis) => size[axis] + added[axis]),
    };
  }

  private layersOf(node: Section): SceneLayer[] {
    const { fields, head } = node;
    const resource = /^TileMap(?:Layer)?$/.test(textOr(head.get('type')))
      ? this.file.follow(fields.get('tile_set'))
      : undefined;
    if (!resource) return [];
    const set = this.sets.get(identityOf(resource)) ?? new GodotTileSet(resource, this.reading.warnings);
    this.sets.set(set.identity, set);
    if (head.get('type') === 'TileMap' && numberOr(fields.get('format'), 2) < 2)
      throw new FormatError(
        `The TileMap "${nameOf(node)}" still has the cells of Godot 3. Open the scene in Godot 4, and save it again.`,
      );
    const [offsetx, offsety] = this.tree.positionOf(node);
    const prefixes =
      head.get('type') === 'TileMap'
        ? [...fields.keys()].flatMap((field) => /^layer_\d+\/(?=tile_data$)/.exec(field)?.[0] ?? [])
        : [''];
    return prefixes.map((prefix) => {
      const name = prefix ? textOr(fields.get(`${prefix}name`)) || prefix.slice(0, -1) : nameOf(node);
      const tint = fields.get(`${prefix}modulate`);
      const channels =
        tint instanceof Call
          ? [3, 0, 1, 2].map((at) => Math.round(255 * clamp(numberOr(tint.values[at], 1), 0, 1)))
          : undefined;
      const json = {
        name,
        offsetx,
        offsety,
        visible: fields.get('visible') !== false && fields.get(`${prefix}enabled`) !== false,
        tintcolor:
          channels && `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`,
        properties: metadataOf(node),
      };
      return {
        json,
        set,
        settings: settingsOf(node, prefix),
        cells: this.cellsOf(bytesIn(fields.get(prefix ? `${prefix}tile_data` : 'tile_map_data')), set, name),
      };
    });
  }

  private cellsOf(bytes: Uint8Array, set: GodotTileSet, name: string): SceneLayer['cells'] {
    if (bytes.length > 0 && (bytes.length % CELL_BYTES !== 2 || bytes[0] + bytes[1] !== 0))
      throw new FormatError(`The cells of "${name}" are damaged, or from a newer Godot.`);
    const [view, cells, losses] = [
      viewOf(bytes),
      new Array<SceneLayer['cells'][number]>(),
      new Set<string>(),
    ];
    for (let start = 2; start < bytes.length; start += CELL_BYTES) {
      const [x, y, source, column, row, alternative] = [0, 1, 2, 3, 4, 5].map((field) =>
        view.getInt16(start + 2 * field, true),
      );
      const tile = set.tileAt(source, [column, row], alternative & ALTERNATIVE_BITS);
      const turned = alternative & ~ALTERNATIVE_BITS;
      if (tile)
        cells.push({
          at: set.geometry.fromGodot([x, y]),
          tile,
          transforms: tile.transforms ^ set.drawable(turned),
        });
      else losses.add('that show no tile of an atlas are left out');
      if (tile && set.drawable(turned) !== turned) losses.add('are hexagons, and lose their transposition');
    }
    for (const loss of losses) this.reading.warnings.push(`Cells of "${name}" ${loss}.`);
    return cells;
  }
}

export const readScene = (file: ResourceFile, reading: Reading, choice: LayerChoice): TiledMap =>
  new SceneReader(file, reading).read(choice);
