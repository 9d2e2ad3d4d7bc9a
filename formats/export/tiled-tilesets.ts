import type { Structured } from '../document.js';
import type { Output } from '../host.js';
import { fileNameOf, pathFrom, resolveBeside } from '../paths.js';
import { writePng } from '../pictures/png.js';
import {
  propertiesShape,
  propertiesToJson,
  type Property,
  propertyOf,
  withPaths,
} from '../tiled/properties.js';
import { type Json, tilesetToJson, tilesetToXml } from '../tiled/tileset-syntax.js';
import { element } from '../xml.js';
import type { AmendedTileset, OwnSheet } from './tiled-gids.js';
import type { TiledPlan } from './tiled-plan.js';

type Move = (written: string) => string;

/** A tile set as a map refers to it or embeds it, in the map's own syntax, and the files that go with it. */
export interface WrittenTileset {
  readonly entry: Structured;
  readonly outputs: readonly Output[];
}

/** Every picture, template and file property in a tile set, from another folder. */
function moved(json: Json, move: Move): Json {
  const entries = Object.entries(json).map(([key, value]): [string, unknown] => {
    if (key === 'properties') return [key, withPaths(propertiesShape.catch([]).parse(value), move)];
    if ((key === 'image' || key === 'template') && typeof value === 'string' && value)
      return [key, move(value)];
    const inner = (part: unknown): unknown =>
      typeof part === 'object' && part ? moved(part as Json, move) : part;
    return [key, Array.isArray(value) ? value.map(inner) : inner(value)];
  });
  return Object.fromEntries(entries);
}

function inSyntax(syntax: Structured['syntax'], json: Json): Structured {
  if (syntax === 'xml') return { syntax, root: tilesetToXml(json) };
  const text = JSON.stringify(json, (key, value: unknown) =>
    key === 'properties' && Array.isArray(value) ? propertiesToJson(value as Property[]) : value,
  );
  return { syntax, root: JSON.parse(text) as Json };
}

function withProperties(tiles: unknown, added: AmendedTileset['added']): Json[] | undefined {
  const byId = new Map(
    (Array.isArray(tiles) ? (tiles as Json[]) : []).map((tile) => [tile.id as number, tile]),
  );
  for (const [id, properties] of added) {
    if (!properties) continue;
    const kept = propertiesShape
      .catch([])
      .parse(byId.get(id)?.properties)
      .filter(({ name }) => !Object.hasOwn(properties, name));
    byId.set(id, {
      ...byId.get(id),
      id,
      properties: [...kept, ...Object.entries(properties).map(propertyOf)],
    });
  }
  return byId.size > 0 ? [...byId].sort(([a], [b]) => a - b).map(([, tile]) => tile) : undefined;
}

/** For a sheet that no file holds. */
const sheetPath = (mapPath: string, firstGid: number): string =>
  mapPath.replace(/\.\w+$/, `.${firstGid}.png`);

function reference(syntax: Structured['syntax'], firstgid: number, source: string): Structured {
  return syntax === 'xml'
    ? { syntax, root: element('tileset', { firstgid, source }) }
    : { syntax, root: { firstgid, source } };
}

/** It goes into the map, whole, if it came from one, if the rules add to it, or on request. The user's file is never changed. */
function original(
  { added, firstGid, gidCount, name, tileset }: AmendedTileset,
  syntax: Structured['syntax'],
  mapPath: string,
  embeds: boolean,
): Structured {
  const { data, document, isEmbedded, path, sheet } = tileset;
  if (!embeds && !isEmbedded && ![...added.values()].some(Boolean))
    return reference(syntax, firstGid, pathFrom(mapPath, path));
  const whole =
    document.syntax === 'xml' ? tilesetToJson(document.root) : { ...document.root, foreign: undefined };
  const json = moved(whole, (written) => pathFrom(mapPath, resolveBeside(path, written)));
  return inSyntax(syntax, {
    ...json,
    firstgid: firstGid,
    name,
    ...(tileset.foreign?.picture && { image: fileNameOf(sheetPath(mapPath, firstGid)) }),
    // Tiled refuses the size 0 of an empty collection in JSON.
    tilewidth: data.tilewidth || 1,
    tileheight: data.tileheight || 1,
    // Engines rely on these, which Tiled may leave out.
    margin: data.margin,
    spacing: data.spacing,
    columns: sheet?.columns ?? 0,
    tilecount: sheet ? gidCount : data.tiles.length,
    ...(sheet && { imagewidth: sheet.picture.width, imageheight: sheet.picture.height }),
    // These belong to a file of its own.
    type: undefined,
    version: undefined,
    tiledversion: undefined,
    editorsettings: undefined,
    tiles: withProperties(json.tiles, added),
  });
}

function own(
  { columns, firstGid, picture, properties }: OwnSheet,
  { frame: { grid } }: TiledPlan,
  syntax: Structured['syntax'],
  stem: string,
): WrittenTileset {
  const path = `${stem}.tileset.png`;
  const entry = inSyntax(syntax, {
    firstgid: firstGid,
    name: fileNameOf(stem),
    tilewidth: grid.width,
    tileheight: grid.height,
    tilecount: (columns * picture.height) / grid.height,
    columns,
    margin: 0,
    spacing: 0,
    image: fileNameOf(path),
    imagewidth: picture.width,
    imageheight: picture.height,
    tiles: withProperties([], new Map(properties.entries())),
  });
  return { entry, outputs: [{ path, content: writePng(picture) }] };
}

export function writeTilesets(
  plan: TiledPlan,
  syntax: Structured['syntax'],
  mapPath: string,
  embeds: boolean,
): WrittenTileset[] {
  return [
    ...plan.tilesets.map((tileset) => ({
      entry: original(tileset, syntax, mapPath, embeds),
      outputs: [tileset.tileset.foreign?.picture ?? []]
        .flat()
        .map((picture) => ({ path: sheetPath(mapPath, tileset.firstGid), content: writePng(picture) })),
    })),
    ...(plan.sheet ? [own(plan.sheet, plan, syntax, mapPath.replace(/\.\w+$/, ''))] : []),
  ];
}
