import { type Point, pointOf, toBase64 } from '../../solver/index.js';
import { bytesOf } from '../bytes.js';
import { type Atlas, atlasOf, distinctNames, gidsUsedIn, ownerIn } from '../export/atlas.js';
import type { ExportedMap } from '../export/exported-map.js';
import type { ObjectLayer } from '../export/tiled-objects.js';
import { type OutputLayer, planTiled, type TiledPlan } from '../export/tiled-plan.js';
import { type Output, OutputError } from '../host.js';
import { fileNameOf, stemOf } from '../paths.js';
import { writePng } from '../pictures/png.js';
import type { TiledLayer } from '../tiled/frame.js';
import { idOfGid } from '../tiled/gid.js';
import { singlyNamed } from '../tiled/objects.js';
import { plainProperties } from '../tiled/plain-properties.js';
import { Geometry } from './geometry.js';
import { godotText } from './resource-text.js';
import { NAME_METADATA, SIZE_METADATA } from './scene-nodes.js';
import { gidFlagsOf, type GodotTile, TileSetPart, transformsOf } from './tile-set.js';
import {
  fieldLines,
  ownTileSet,
  usersTileSet,
  type WrittenFields,
  type WrittenTileSet,
} from './write-tile-set.js';

/** A cell's place is two bytes, with a sign. */
const FARTHEST = 2 ** 15 - 1;

const nodeName = (name: string): string =>
  name
    .replaceAll(': ', ' ')
    .replace(/[.:@/"%\\\p{Cc}]/gu, '_')
    .trim() || 'Node';

const metadataName = (name: string): string => name.replace(/\W/g, '_').replace(/^(?=[\d_]|$)/, 'p');

class SceneWriter {
  private readonly plan: TiledPlan;
  private readonly geometry: Geometry;
  private readonly origin: Point;
  private readonly nameFor = distinctNames(nodeName);

  constructor(
    private readonly map: ExportedMap,
    private readonly path: string,
    private readonly warnings: Set<string>,
  ) {
    const { frame, tilesets } = (this.plan = planTiled(map));
    const users = tilesets.map(({ tileset }) => tileset.foreign).find((part) => part instanceof TileSetPart)
      ?.set.geometry;
    const isSame =
      users &&
      (['orientation', 'width', 'height'] as const).every((key) => users.grid[key] === frame.grid[key]);
    this.geometry = isSame ? users : Geometry.of(frame.grid);
    this.origin =
      map.origin ?? (frame.extent?.size.join() === map.size.join() ? frame.extent.origin : [0, 0, 0]);
    const corners = [0, map.size[0]].flatMap((x) =>
      [0, map.size[1]].flatMap((y) => this.geometry.toGodot([this.origin[0] + x, this.origin[1] + y])),
    );
    if (corners.some((place) => Math.abs(place) > FARTHEST))
      throw new OutputError(path, `Godot has no cells more than ${FARTHEST} from the origin`);
  }

  write(): Output[] {
    const { geometry, map, origin, path, plan } = this;
    const used = plan.layers.flatMap(gidsUsedIn);
    const sets = new Map(
      used.flatMap((gid) => this.usersTile(gid)?.part.set ?? []).map((set) => [set.identity, set]),
    );
    const written = new Map(
      [...sets].map(([identity, set], index) => [identity, usersTileSet(set, index + 1, path)]),
    );
    const atlas = atlasOf(
      map.tiles,
      plan,
      used.filter((gid) => !this.usersTile(gid)),
    );
    const image = path.replace(/\.\w+$/, '.godot-tiles.png');
    const hasOwn = atlas.byGid.size > 0 || sets.size === 0;
    if (hasOwn) written.set('', ownTileSet(atlas, geometry, fileNameOf(image)));
    if (plan.tilesets.some(({ tileset }) => !tileset.foreign))
      this.warnings.add(
        "The collision shapes and animations of Tiled's tiles are left out. A tile that is `solid` gets a full shape.",
      );
    const sections = [
      '[gd_scene format=4]',
      ...[...written.values()].flatMap(({ externals }) => externals),
      ...[...written.values()].flatMap(({ internals }) => internals),
      `[node name=${godotText(nodeName(stemOf(path)))} type="Node2D"]\nmetadata/${SIZE_METADATA} = Rect2i(${origin[0]}, ${origin[1]}, ${map.size[0]}, ${map.size[1]})`,
      ...plan.layers.flatMap((layer) => this.tileLayers(layer, atlas, written)),
      ...plan.objectLayers.flatMap((layer) => this.markers(layer)),
    ];
    return [
      { path, content: `${sections.join('\n\n')}\n` },
      ...(hasOwn ? [{ path: image, content: writePng(atlas.picture) }] : []),
    ];
  }

  /** Unless it is turned as Godot cannot turn it, or the map lies on another grid. */
  private usersTile(gid: number): GodotTile | undefined {
    const owner = ownerIn(this.plan, gid);
    const part = owner?.tileset.foreign;
    if (!owner || !(part instanceof TileSetPart)) return undefined;
    if (
      !part.set.geometry.equals(this.geometry) ||
      gidFlagsOf(part.set.drawable(transformsOf(gid))) + idOfGid(gid) !== gid
    ) {
      this.warnings.add(
        'Tiles that Godot cannot turn or place so are drawn into a TileSet of their own, without their physics.',
      );
      return undefined;
    }
    if (Object.keys(owner.added.get(owner.id) ?? {}).length > 1)
      this.warnings.add(
        'The `properties` of tiles from your TileSet are left out, since that is never changed. Give them custom data in Godot.',
      );
    return part.tiles.get(owner.id);
  }

  /** A layer has one TileSet, so cells from several make several. */
  private tileLayers(
    layer: OutputLayer,
    atlas: Atlas,
    written: ReadonlyMap<string, WrittenTileSet>,
  ): string[] {
    const { geometry, map, origin } = this;
    const { cells, gids, look } = layer;
    const tiles = new Map(
      gidsUsedIn(layer).map((gid) => {
        const [tile, id] = [this.usersTile(gid), atlas.byGid.get(gid)?.id ?? 0];
        const fields = tile
          ? [tile.source, ...tile.coords, tile.alternative | (tile.transforms ^ transformsOf(gid))]
          : [0, id % atlas.columns, Math.floor(id / atlas.columns), 0];
        return [gid, { set: tile?.part.set.identity ?? '', fields }];
      }),
    );
    const sets = new Set([...tiles.values()].map(({ set }) => set));
    if (look.mode ?? look.parallax.some((factor) => factor !== 1))
      this.warnings.add(`The parallax and blend mode of "${look.name}" are left out.`);
    const tint = look.tint.with(3, look.tint[3] * look.opacity);
    return (sets.size > 0 ? [...sets] : [...written.keys()].slice(0, 1)).map((set) => {
      // The first number is the version of the data.
      const numbers = [0];
      cells.forEach((tile, cell) => {
        const own = tiles.get(gids[tile]);
        const [x, y] = pointOf(cell, map.size);
        if (own?.set === set)
          numbers.push(...geometry.toGodot([origin[0] + x, origin[1] + y]), ...own.fields);
      });
      return this.node(this.nameFor(look.name), 'TileMapLayer', '.', look, {
        ...Object.fromEntries(
          Object.entries(look.settings ?? {}).map(([key, value]) => [key, godotText(value)]),
        ),
        visible: look.isHidden && 'false',
        modulate: tint.some((factor) => factor !== 1) && `Color(${tint.join(', ')})`,
        position: look.offset.some(Boolean) && `Vector2(${look.offset.join(', ')})`,
        tile_map_data:
          numbers.length > 1 && `PackedByteArray("${toBase64(bytesOf(Int16Array.from(numbers)))}")`,
        tile_set: written.get(set)?.reference,
      });
    });
  }

  private markers({ look, objects }: ObjectLayer): string[] {
    const { geometry, origin } = this;
    const [parent, nameFor] = [this.nameFor(look.name), distinctNames(nodeName)];
    const markers = objects.map(({ cells: { origin: at, size }, kind }) => {
      const middle = (axis: number): number =>
        origin[axis] + at[axis] + (geometry.hasLines ? 0 : (size[axis] - 1) / 2);
      const named = singlyNamed(kind);
      return this.node(nameFor(named.name), 'Marker2D', parent, named, {
        position: `Vector2(${geometry.centreOf([middle(0), middle(1)]).join(', ')})`,
        [`metadata/${SIZE_METADATA}`]: size[0] * size[1] > 1 && `Vector2i(${size[0]}, ${size[1]})`,
      });
    });
    // The cells lie where the lowest layer does.
    const offset = this.plan.layers.at(0)?.look.offset ?? [];
    const position = offset.some(Boolean) && `Vector2(${offset.join(', ')})`;
    return [this.node(parent, 'Node2D', '.', look, { position }), ...markers];
  }

  private node(
    name: string,
    type: string,
    parent: string,
    source: Pick<TiledLayer, 'name' | 'properties'>,
    fields: WrittenFields,
  ): string {
    const entries = Object.entries(plainProperties(source.properties));
    const fit = new Set(entries.map(([key]) => key).filter((key) => metadataName(key) === key));
    const freeName = distinctNames(metadataName, fit);
    const metadata = entries.map(([key, value]): [string, string] => {
      const identifier = fit.has(key) ? key : freeName(key);
      if (identifier !== key && !key.startsWith('tilewright:'))
        this.warnings.add(`The property "${key}" is named ${identifier}, as metadata must be.`);
      return [`metadata/${identifier}`, godotText(value)];
    });
    const keepsName = name !== source.name || type === 'Marker2D';
    const own = {
      ...fields,
      [`metadata/${NAME_METADATA}`]: keepsName && godotText(source.name),
      ...Object.fromEntries(metadata),
    };
    return `[node name=${godotText(name)} type="${type}" parent=${godotText(parent)}]${fieldLines(own)}`;
  }
}

/** A scene for Godot 4.3 or later, and the picture of its own TileSet if it needs one. */
export const exportScene = (map: ExportedMap, path: string, warnings: Set<string>): Output[] =>
  new SceneWriter(map, path, warnings).write();
