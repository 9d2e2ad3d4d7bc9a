import type { Reading } from '../files.js';
import { attempt, FormatError } from '../format-error.js';
import { parseJson } from '../json.js';
import { checkLayersFit } from '../layer-limits.js';
import { INT_GRID } from '../tiled/foreign.js';
import { type LayerChoice, quotedList } from '../tiled/layers.js';
import { readTiledMap, type TiledMap } from '../tiled/map.js';
import { EMPTY_TILE } from '../tiled/own-properties.js';
import { propertyOf } from '../tiled/properties.js';
import type { Json } from '../tiled/tileset-syntax.js';
import {
  intGridJson,
  isExported,
  levelsIn,
  type OpenProject,
  tiledIdOf,
  tilesetJson,
  wholeNameOf,
} from './project.js';
import type { LayerDef, LayerInstance, Level } from './shapes.js';

/** By LDtk's bits for a flip across and one upside down. */
export const FLIP_FLAGS = [0, 2 ** 31, 2 ** 30, 2 ** 31 + 2 ** 30];
/** The properties of an entity whose size is not that of its definition. */
export const ENTITY_SIZE = { width: 'tilewright:width', height: 'tilewright:height' } as const;
/** A field of an exported level: by layer, the tile that its empty cells hold, as JSON. */
export const EMPTY_FIELD = 'tilewright_empty';
/** These name a place or a thing of one level, and so mean nothing in another. */
const BOUND_FIELD = /^(?:Array<)?(?:Point|EntityRef|Tile)>?$/;

interface LevelLayer {
  readonly def: LayerDef;
  readonly instance: LayerInstance;
}

/** The layer whose cells are those of the map. */
function leaderAmong(layers: readonly LevelLayer[], choice: LayerChoice): LevelLayer | undefined {
  const drawn = layers.filter(({ def }) => def.type === 'IntGrid' || def.type === 'Tiles');
  return (
    drawn.find(({ def }) => choice.layer?.includes(wholeNameOf(def))) ??
    drawn.find(({ instance }) => instance.intGridCsv.some(Boolean)) ??
    drawn.find(({ instance }) => instance.gridTiles.length > 0) ??
    drawn.at(0)
  );
}

class LevelReader {
  private readonly tilesets = new Map<number, Json & { firstgid: number }>();
  private nextGid = 1;

  constructor(
    private readonly project: OpenProject,
    private readonly level: Level,
    private readonly reading: Reading,
  ) {}

  read(choice: LayerChoice): TiledMap {
    const { emptyTiles, level, project, reading } = this;
    const all = (level.layerInstances ?? []).toReversed().flatMap((instance) => {
      const def = project.data.defs.layers.find(({ uid }) => uid === instance.layerDefUid);
      return def ? { def, instance } : [];
    });
    const leader = leaderAmong(all, choice);
    if (!leader) throw new FormatError(`The level "${level.identifier}" has no IntGrid or tile layer.`);
    const [side, width, height] = [leader.def.gridSize, leader.instance.__cWid, leader.instance.__cHei];
    checkLayersFit(width * height, all.length);
    const ruled = all.filter(({ def }) => def.autoRuleGroups.length > 0).map(({ def }) => def.identifier);
    if (ruled.length > 0 && !choice.isWhole)
      reading.warnings.push(
        `The auto-layer tiles of ${quotedList(ruled)} are left to LDtk, which draws them on an exported level.`,
      );
    const layers = all.flatMap(({ def, instance }): Json | Json[] => {
      const name = wholeNameOf(def);
      const head = {
        name,
        visible: instance.visible,
        opacity: instance.__opacity,
        offsetx: instance.__pxTotalOffsetX,
        offsety: instance.__pxTotalOffsetY,
      };
      if (def.type === 'Entities')
        return { ...head, type: 'objectgroup', objects: this.objectsOf(def, instance) };
      if (def.type === 'AutoLayer') return [];
      if (def.gridSize !== side) {
        reading.warnings.push(
          `The layer "${name}" has cells of another size than "${leader.def.identifier}", and is left out.`,
        );
        return [];
      }
      const data =
        def.type === 'IntGrid'
          ? this.intGrid(def, instance, width * height)
          : this.tiles(def, instance, width, height);
      const properties = emptyTiles.has(name) ? [propertyOf([EMPTY_TILE, emptyTiles.get(name)])] : [];
      return {
        ...head,
        type: 'tilelayer',
        class: def.type === 'IntGrid' ? INT_GRID : undefined,
        data,
        properties,
      };
    });
    return readTiledMap(
      {
        syntax: 'json',
        root: {
          width,
          height,
          tilewidth: side,
          tileheight: side,
          layers,
          tilesets: [...this.tilesets.values()],
        },
      },
      reading,
      choice,
    );
  }

  private get emptyTiles(): Map<string, unknown> {
    const text = this.level.fieldInstances.find(({ __identifier }) => __identifier === EMPTY_FIELD)?.__value;
    const parsed = typeof text === 'string' ? attempt(() => parseJson(text)) : undefined;
    return new Map(parsed instanceof FormatError ? [] : Object.entries(parsed ?? {}));
  }

  private firstGidOf(uid: number, count: number, json: () => Json): number {
    const known = this.tilesets.get(uid) ?? { ...json(), firstgid: this.nextGid };
    if (!this.tilesets.has(uid)) this.nextGid += Math.max(1, count);
    this.tilesets.set(uid, known);
    return known.firstgid;
  }

  /** As in LDtk, a value that is not defined is none. */
  private intGrid(def: LayerDef, { intGridCsv }: LayerInstance, cellCount: number): number[] {
    const first = this.firstGidOf(def.uid, def.intGridValues.length, () => intGridJson(this.project, def));
    const gids = new Map(def.intGridValues.map(({ value }, id) => [value, first + id]));
    return Array.from({ length: cellCount }, (_, cell) => gids.get(intGridCsv[cell]) ?? 0);
  }

  private tiles(
    def: LayerDef,
    { __tilesetDefUid, gridTiles }: LayerInstance,
    width: number,
    height: number,
  ): number[] {
    const { project, reading } = this;
    const data = new Array<number>(width * height).fill(0);
    const tileset = project.data.defs.tilesets.find(({ uid }) => uid === __tilesetDefUid);
    if (!tileset || gridTiles.length === 0) return data;
    const first = this.firstGidOf(tileset.uid, tileset.__cWid * tileset.__cHei, () =>
      tilesetJson(project, tileset, reading.path),
    );
    let isStacked = false;
    for (const { f, px, t } of gridTiles) {
      const [[x, y], id] = [px.map((pixel) => Math.floor(pixel / def.gridSize)), tiledIdOf(tileset, t)];
      if (x < 0 || y < 0 || x >= width || y >= height || id === undefined) continue;
      isStacked ||= data[x + y * width] !== 0;
      data[x + y * width] = first + id + FLIP_FLAGS[f & 3];
    }
    if (isStacked)
      reading.warnings.push(
        `Where tiles of "${def.identifier}" lie on each other, only the top one is read.`,
      );
    return data;
  }

  /** An entity is a point in its cell. That of an exported piece covers all its cells. */
  private objectsOf({ gridSize }: LayerDef, { entityInstances }: LayerInstance): Json[] {
    return entityInstances.map(({ __grid: [column, row], __identifier, fieldInstances, height, width }) => {
      const def = this.project.data.defs.entities.find(({ identifier }) => identifier === __identifier);
      const fields = fieldInstances.flatMap(
        ({ __identifier: field, __type, __value }): [string, unknown][] => {
          const isBound = BOUND_FIELD.test(__type);
          if (isBound && [__value].flat().some(Boolean))
            this.reading.warnings.push(
              `The field "${field}" points to a place, a tile or an entity, and is left out.`,
            );
          const name = wholeNameOf(
            def?.fieldDefs.find(({ identifier }) => identifier === field) ?? { identifier: field },
          );
          return isBound || __value === null || __value === undefined
            ? []
            : [[name, Array.isArray(__value) ? __value.filter((item) => item !== null) : __value]];
        },
      );
      const coversCells = def && isExported(def);
      if (def && !coversCells && (width !== def.width || height !== def.height))
        fields.push([ENTITY_SIZE.width, width], [ENTITY_SIZE.height, height]);
      const shape = coversCells
        ? { x: column * gridSize, y: row * gridSize, width, height }
        : { x: (column + 0.5) * gridSize, y: (row + 0.5) * gridSize };
      const name = def ? wholeNameOf(def) : __identifier;
      return { name, type: name, properties: fields.map(propertyOf), ...shape };
    });
  }
}

/** With `mapName`, the level of that name, or else the last, which is where an export puts its map. */
export function readLevels(
  project: OpenProject,
  reading: Reading,
  choice: LayerChoice,
  mapName?: string,
): TiledMap[] {
  const all = levelsIn(project.data);
  if (all.length === 0) throw new FormatError('The project has no level.');
  const own =
    mapName === undefined
      ? undefined
      : (all.find(({ identifier }) => identifier.toLowerCase() === mapName.toLowerCase()) ??
        all[all.length - 1]);
  const named = (project.level === undefined ? choice.level : [project.level])?.map((name) => {
    const level = all.find(({ identifier }) => identifier === name);
    if (!level)
      throw new FormatError(
        `The project has no level named "${name}", only ${quotedList(all.map(({ identifier }) => identifier))}.`,
      );
    return level;
  });
  return (named ?? (own ? [own] : all)).map((level) => new LevelReader(project, level, reading).read(choice));
}
