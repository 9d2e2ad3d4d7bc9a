import { type Atlas, atlasOf, gidsUsedIn, ownerIn } from '../export/atlas.js';
import type { ExportedMap } from '../export/exported-map.js';
import type { ObjectLayer } from '../export/tiled-objects.js';
import { type OutputLayer, planTiled, type TiledPlan } from '../export/tiled-plan.js';
import { type Output, OutputError } from '../host.js';
import type { PropertyValue } from '../objects.js';
import { pathFrom, resolveBeside, stemOf } from '../paths.js';
import { writePng } from '../pictures/png.js';
import { idOfGid } from '../tiled/gid.js';
import { singlyNamed } from '../tiled/objects.js';
import { EMPTY_TILE } from '../tiled/own-properties.js';
import { plainProperties, textProperty } from '../tiled/plain-properties.js';
import type { Json } from '../tiled/tileset-syntax.js';
import { blankLevel, blankProject } from './blanks.js';
import { canHold, Definitions, fieldInstance, freeIdentifier, iidOf } from './definitions.js';
import { LdtkTiles, levelsIn, type OpenProject, wholeColumnsOf } from './project.js';
import { EMPTY_FIELD, ENTITY_SIZE, FLIP_FLAGS } from './read-levels.js';
import type { FieldDef, LayerDef, LayerInstance, Project, TilesetDef } from './shapes.js';

/** The space between the new level and the others, in cells. */
const GAP = 4;

/** With its levels inside it, and its paths from the new file. */
function copyOf({ data, path: source }: OpenProject, path: string): Project {
  const text = JSON.stringify({ ...data, externalLevels: false }, function (this: Json, key, value: unknown) {
    if (key === 'externalRelPath' && 'layerInstances' in this) return null;
    return typeof value === 'string' && value && /relPath$/i.test(key)
      ? pathFrom(path, resolveBeside(source, value))
      : value;
  });
  return JSON.parse(text) as Project;
}

type Content = Pick<LayerInstance, 'intGridCsv' | 'gridTiles' | 'entityInstances'>;

class ProjectWriter {
  private readonly plan: TiledPlan;
  private readonly source?: OpenProject;
  private readonly definitions: Definitions;
  private readonly side: number;
  private readonly contents = new Map<LayerDef, Content>();
  private readonly hidden = new Set<LayerDef>();
  /** By the name of a layer. */
  private readonly emptyTiles = new Map<string, string>();
  private readonly salt: string;
  private count = 0;

  constructor(
    private readonly map: ExportedMap,
    private readonly path: string,
    private readonly warnings: Set<string>,
  ) {
    const {
      frame: { grid },
      tilesets,
    } = (this.plan = planTiled(map));
    if (grid.orientation !== 'orthogonal' || grid.width !== grid.height)
      throw new OutputError(path, 'LDtk has only square cells, seen from above or from the side');
    this.side = grid.width;
    this.source = tilesets
      .map(({ tileset }) => tileset.foreign)
      .find((tiles) => tiles instanceof LdtkTiles)?.project;
    this.salt = JSON.stringify([
      this.source?.data.iid,
      this.source?.data.nextUid,
      map.name,
      map.seed,
      map.origin,
    ]);
    this.definitions = new Definitions(
      this.source ? copyOf(this.source, path) : blankProject(this.iid(), this.iid(), this.side),
      this.side,
    );
  }

  write(): Output[] {
    const { definitions, map, path, plan } = this;
    const atlas = atlasOf(
      map.tiles,
      plan,
      plan.layers.flatMap(gidsUsedIn).filter((gid) => !this.usersTile(gid)),
      true,
    );
    const image = path.replace(/\.\w+$/, '.ldtk-tiles.png');
    const own = atlas.byGid.size > 0 || !this.source ? definitions.tileset(atlas, image) : undefined;
    if (plan.tilesets.some(({ tileset }) => !(tileset.foreign instanceof LdtkTiles)))
      this.warnings.add(
        'Tiles from other editors keep their properties, as custom data, and lose their shapes, animations and what overhangs their cells.',
      );
    for (const layer of plan.layers) this.addTiles(layer, atlas, own);
    for (const layer of plan.objectLayers) this.addEntities(layer);
    this.addLevel();
    return [
      { path, content: `${JSON.stringify(definitions.project)}\n` },
      ...(own ? [{ path: image, content: writePng(atlas.picture) }] : []),
    ];
  }

  private iid(): string {
    return iidOf(`${this.salt} ${this.count++}`);
  }

  private contentOf(def: LayerDef): Content {
    const [columns, rows] = this.cellsOf(def);
    const content = this.contents.get(def) ?? {
      intGridCsv: new Array<number>(def.type === 'IntGrid' ? columns * rows : 0).fill(0),
      gridTiles: [],
      entityInstances: [],
    };
    this.contents.set(def, content);
    return content;
  }

  private cellsOf({ gridSize }: LayerDef): number[] {
    return [0, 1].map((axis) => Math.ceil((this.map.size[axis] * this.side) / gridSize));
  }

  /** Unless it is turned, which LDtk cannot do. An IntGrid's value has no direction. */
  private usersTile(gid: number): { tiles: LdtkTiles; id: number } | undefined {
    const owner = ownerIn(this.plan, gid);
    const tiles = owner?.tileset.foreign;
    if (!owner || !(tiles instanceof LdtkTiles) || tiles.project.path !== this.source?.path) return undefined;
    if (tiles.values ? tiles.def.gridSize !== this.side : !FLIP_FLAGS.includes(gid - idOfGid(gid)))
      return undefined;
    if (Object.keys(owner.added.get(owner.id) ?? {}).length > 1)
      this.warnings.add(
        'The `properties` of tiles from your project are left out. Give them tags or custom data in LDtk.',
      );
    return { tiles, id: owner.id };
  }

  private addTiles(layer: OutputLayer, atlas: Atlas, own: TilesetDef | undefined): void {
    const { definitions, map, side } = this;
    const { cells, gids, look } = layer;
    const { layers, tilesets } = definitions.project.defs;
    const contentFor = (tileset: TilesetDef): Content => {
      const def = definitions.layer(look.name, 'Tiles', tileset.uid);
      if (look.isHidden) this.hidden.add(def);
      return this.contentOf(def);
    };
    const empty = textProperty(look.properties, EMPTY_TILE);
    if (empty !== undefined) this.emptyTiles.set(look.name, empty);
    if (own && !this.source) contentFor(own);
    const placers = new Map(
      gidsUsedIn(layer).map((gid): [number, (cell: number) => unknown] => {
        const users = this.usersTile(gid);
        const value = users?.tiles.values?.[users.id];
        if (users && value !== undefined) {
          const { intGridCsv } = this.contentOf(layers.filter(({ uid }) => uid === users.tiles.def.uid)[0]);
          return [gid, (cell) => (intGridCsv[cell] = value)];
        }
        const tileset = (users ? tilesets.find(({ uid }) => uid === users.tiles.def.uid) : own) as TilesetDef;
        const id = users?.id ?? atlas.byGid.get(gid)?.id ?? 0;
        const place = [id % wholeColumnsOf(tileset), Math.floor(id / wholeColumnsOf(tileset))];
        const tile = {
          src: place.map((at) => tileset.padding + at * (tileset.tileGridSize + tileset.spacing)),
          f: users ? FLIP_FLAGS.indexOf(gid - idOfGid(gid)) : 0,
          t: place[0] + place[1] * tileset.__cWid,
          a: 1,
        };
        const [{ gridTiles }, [width]] = [contentFor(tileset), map.size];
        return [
          gid,
          (cell) =>
            gridTiles.push({
              px: [(cell % width) * side, Math.floor(cell / width) * side],
              ...tile,
              d: [cell],
            }),
        ];
      }),
    );
    cells.forEach((tile, cell) => placers.get(gids[tile])?.(cell));
  }

  private addEntities({ look, objects }: ObjectLayer): void {
    const { definitions, side } = this;
    const layer = definitions.layer(look.name, 'Entities');
    // All the fields are defined first, since each entity lists all of its kind.
    const placed = objects.map(({ cells, kind }) => {
      const { name, properties: stated } = singlyNamed(kind);
      const def = definitions.entity(name);
      const {
        [ENTITY_SIZE.width]: width,
        [ENTITY_SIZE.height]: height,
        ...properties
      } = plainProperties(stated);
      const values = new Map<FieldDef, PropertyValue>();
      for (const [key, value] of Object.entries(properties)) {
        const field = definitions.field(def.fieldDefs, key, value);
        if (canHold(field, value)) values.set(field, value);
        else
          this.warnings.add(
            `The field "${field.identifier}" of "${def.identifier}" has the type ${field.__type}, so the value ${JSON.stringify(value)} is left out.`,
          );
      }
      return { cells, def, width, height, values };
    });
    for (const {
      cells: { origin, size },
      def,
      height,
      values,
      width,
    } of placed) {
      const pivot = [def.pivotX, def.pivotY];
      const isOne = size[0] * size[1] === 1;
      const [column, row] = origin.map((at) => Math.floor((at * side) / layer.gridSize));
      this.contentOf(layer).entityInstances.push({
        __identifier: def.identifier,
        __grid: [column, row],
        __pivot: pivot,
        __tags: def.tags,
        __tile: def.tileRect ?? null,
        __smartColor: def.color,
        iid: this.iid(),
        defUid: def.uid,
        width: Number(width ?? (isOne ? def.width : size[0] * side)),
        height: Number(height ?? (isOne ? def.height : size[1] * side)),
        px: pivot.map((share, axis) => Math.round((origin[axis] + share * size[axis]) * side)),
        fieldInstances: def.fieldDefs.map((field) => fieldInstance(field, values.get(field))),
      });
    }
  }

  /** LDtk draws an auto-layer on opening only where `autoLayerTiles` is null. An empty list means that its rules drew nothing. */
  private instanceOf(def: LayerDef, levelId: number): LayerInstance {
    const [__cWid, __cHei] = this.cellsOf(def);
    const tileset = this.definitions.project.defs.tilesets.find(({ uid }) => uid === def.tilesetDefUid);
    const hasRules = def.autoRuleGroups.length > 0;
    if (hasRules)
      this.warnings.add(
        'Open it in LDtk and save it, which draws its auto-layers. Until then their tiles are null, which a game may refuse.',
      );
    return {
      __identifier: def.identifier,
      __type: def.type,
      __cWid,
      __cHei,
      __gridSize: def.gridSize,
      __opacity: def.displayOpacity,
      __pxTotalOffsetX: def.pxOffsetX,
      __pxTotalOffsetY: def.pxOffsetY,
      __tilesetDefUid: tileset?.uid ?? null,
      __tilesetRelPath: tileset?.relPath ?? null,
      iid: this.iid(),
      levelId,
      layerDefUid: def.uid,
      pxOffsetX: 0,
      pxOffsetY: 0,
      visible: !this.hidden.has(def),
      optionalRules: [],
      seed: Math.abs(this.map.seed) % 1e7,
      overrideTilesetUid: null,
      autoLayerTiles: hasRules ? null : [],
      ...this.contentOf(def),
    };
  }

  /** In the last world, to the east of its other levels. */
  private addLevel(): void {
    const { definitions, emptyTiles, map, path, side } = this;
    const { project } = definitions;
    const { levels, worldGridWidth, worldLayout } = project.worlds.at(-1) ?? project;
    const step = (worldLayout === 'GridVania' && worldGridWidth) || side;
    const east = levels.reduce((most, { pxWid, worldX }) => Math.max(most, worldX + pxWid + GAP * side), 0);
    const fields = project.defs.levelFields;
    const empty = JSON.stringify(Object.fromEntries(emptyTiles));
    const emptyField = emptyTiles.size > 0 && definitions.field(fields, EMPTY_FIELD, empty);
    // Each level lists every field.
    for (const { fieldInstances } of levelsIn(project))
      if (emptyField && !fieldInstances.some(({ __identifier }) => __identifier === emptyField.identifier))
        fieldInstances.push(fieldInstance(emptyField, undefined));
    const uid = definitions.nextUid();
    levels.push({
      ...blankLevel(
        freeIdentifier(map.name ?? stemOf(path), levelsIn(project)),
        uid,
        this.iid(),
        project.defaultLevelBgColor,
      ),
      ...(!worldLayout?.startsWith('Linear') && { worldX: Math.ceil(east / step) * step, worldY: 0 }),
      pxWid: map.size[0] * side,
      pxHei: map.size[1] * side,
      fieldInstances: fields.map((field) => fieldInstance(field, field === emptyField ? empty : undefined)),
      layerInstances: project.defs.layers.map((def) => this.instanceOf(def, uid)),
    });
  }
}

/** A copy of the project that the tiles come from, or a new one, with the map as its last level. */
export const exportProject = (map: ExportedMap, path: string, warnings: Set<string>): Output[] =>
  new ProjectWriter(map, path, warnings).write();
