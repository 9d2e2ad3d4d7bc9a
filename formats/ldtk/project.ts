import { type Document, openDocument } from '../document.js';
import { type Files, type Reading, readReferred } from '../files.js';
import { attempt, checkLimit, FormatError } from '../format-error.js';
import { conform, parseJson } from '../json.js';
import { LIMITS } from '../limits.js';
import { type FileId, folderOf, pathFrom, resolveBeside } from '../paths.js';
import { colorFromName, parseColor } from '../pictures/color.js';
import { blankPicture, flatPicture, paste, type Picture, scale } from '../pictures/picture.js';
import { ForeignTileset, INT_GRID } from '../tiled/foreign.js';
import { type Property, propertyOf } from '../tiled/properties.js';
import type { Json } from '../tiled/tileset-syntax.js';
import {
  type LayerDef,
  type Level,
  levelShape,
  type Project,
  projectShape,
  type TilesetDef,
} from './shapes.js';

/** An identifier cannot hold every character, so an export keeps the whole name in a definition's `doc`, after this. */
export const WHOLE_NAME = 'Tilewright: ';

export interface Identified {
  readonly identifier: string;
  readonly doc?: string | null;
}

export const isExported = ({ doc }: Identified): boolean => doc?.startsWith(WHOLE_NAME) === true;
export const wholeNameOf = (def: Identified): string =>
  isExported(def) ? (def.doc ?? '').slice(WHOLE_NAME.length) : def.identifier;

export const isLdtkProject = (document: Document): boolean =>
  document.syntax === 'json' && 'jsonVersion' in document.root && 'defs' in document.root;
export const isLdtkLevel = (document: Document): boolean =>
  document.syntax === 'json' && 'layerInstances' in document.root;

export const levelsIn = (project: Project): Level[] =>
  [project, ...project.worlds].flatMap(({ levels }) => levels);

/** With the levels of its external files put in. */
export interface OpenProject {
  readonly data: Project;
  readonly path: FileId;
  /** If the file was one level's. */
  readonly level?: string;
}

function readJson(files: Files, path: FileId): Readonly<Json> {
  return readReferred(files, path, (bytes) => {
    const document = openDocument(bytes);
    if (document.syntax !== 'json') throw new FormatError('This is not a file of LDtk.');
    return document.root;
  });
}

/** A level's file lies in a folder that is named after its project. */
export function openProject(
  document: Document,
  { files, path: given }: Pick<Reading, 'files' | 'path'>,
): OpenProject {
  const { root } = document as { root: Readonly<Json> };
  const path = isLdtkLevel(document) ? `${folderOf(given)}.ldtk` : given;
  const data = conform(
    projectShape,
    path === given ? root : readJson(files, path),
    'as a project of LDtk 1.0 or later',
  );
  const outside = levelsIn(data).flatMap((level) =>
    level.layerInstances || !level.externalRelPath
      ? []
      : { level, file: resolveBeside(path, level.externalRelPath) },
  );
  // All are asked for at once, so that one round of loading fetches them.
  for (const { file } of outside) files.exists(file);
  for (const { file, level } of outside)
    level.layerInstances = conform(levelShape, readJson(files, file), 'as an LDtk level').layerInstances;
  return { data, path, level: path === given ? undefined : String(root.identifier) };
}

/** A tile set of a project, or the values of one of its IntGrid layers. */
export class LdtkTiles extends ForeignTileset {
  readonly identity: string;

  constructor(
    readonly project: OpenProject,
    readonly def: TilesetDef | LayerDef,
    /** For an IntGrid: by id, its values. */
    readonly values?: readonly number[],
    override readonly picture?: Picture,
  ) {
    super();
    this.identity = `${project.path} ${def.uid}`;
  }
}

/** Custom data that is a JSON object gives a property for each of its fields. */
function propertiesInData(data: string): Property[] {
  const parsed = attempt(() => parseJson(data));
  const isObject =
    typeof parsed === 'object' &&
    parsed !== null &&
    !(parsed instanceof FormatError) &&
    !Array.isArray(parsed);
  return Object.entries(isObject ? parsed : { data })
    .filter(([, value]) => value !== null)
    .map(propertyOf);
}

/** LDtk counts a column that the picture's edge cuts off, and Tiled does not. */
export const wholeColumnsOf = ({ padding, pxWid, spacing, tileGridSize }: TilesetDef): number =>
  Math.max(1, Math.floor((pxWid - padding + spacing) / (tileGridSize + spacing)));

/** Tiled's id for LDtk's, unless that tile is cut off. */
export function tiledIdOf(def: TilesetDef, id: number): number | undefined {
  const [column, row] = [id % def.__cWid, Math.floor(id / def.__cWid)];
  return column < wholeColumnsOf(def) && row < def.__cHei ? column + row * wholeColumnsOf(def) : undefined;
}

/** As Tiled's JSON, with paths from `path`. */
export function tilesetJson(project: OpenProject, def: TilesetDef, path: FileId): Json {
  const { customData, enumTags, identifier, padding, relPath, spacing, tileGridSize } = def;
  if (!relPath) throw new FormatError(`The tile set "${identifier}" has no picture file.`);
  const tiles = new Map<number | undefined, Property[]>();
  const note = (id: number, properties: Property[]): unknown =>
    tiles.set(tiledIdOf(def, id), [...(tiles.get(tiledIdOf(def, id)) ?? []), ...properties]);
  for (const { enumValueId, tileIds } of enumTags)
    for (const id of tileIds) note(id, [propertyOf([enumValueId, true])]);
  for (const { data, tileId } of customData) note(tileId, propertiesInData(data));
  tiles.delete(undefined);
  return {
    name: identifier,
    image: pathFrom(path, resolveBeside(project.path, relPath)),
    tilewidth: tileGridSize,
    tileheight: tileGridSize,
    margin: padding,
    spacing,
    tiles: [...tiles].map(([id, properties]) => ({ id, properties })),
    foreign: new LdtkTiles(project, def),
  };
}

/** A tile of its colour for each value, which has the value's name as its class and as a property that is set. */
export function intGridJson(project: OpenProject, def: LayerDef): Json {
  const { gridSize: side, identifier, intGridValues } = def;
  checkLimit(
    'An IntGrid',
    Math.max(1, intGridValues.length) * side * side,
    LIMITS.picturePixels,
    'pixels for its values',
  );
  const picture = blankPicture(side * Math.max(1, intGridValues.length), side);
  const tiles = intGridValues.map(({ color, identifier: name, value }, id) => {
    paste(picture, scale(flatPicture(parseColor(color) ?? colorFromName(color)), side, side), id * side, 0);
    return {
      id,
      type: name ?? undefined,
      properties: Object.entries({ value, ...(name && { [name]: true }) }).map(propertyOf),
    };
  });
  const foreign = new LdtkTiles(
    project,
    def,
    intGridValues.map(({ value }) => value),
    picture,
  );
  return {
    name: identifier,
    class: INT_GRID,
    image: `${identifier}.png`,
    tilewidth: side,
    tileheight: side,
    tiles,
    foreign,
  };
}
