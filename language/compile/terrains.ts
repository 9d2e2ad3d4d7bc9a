import { TRANSPARENT } from '../../formats/pictures/color.js';
import { meanColor } from '../../formats/pictures/picture.js';
import { isBlank, LabelReader, type SpotReading } from '../../formats/terrains/label-reader.js';
import {
  socketsOfLabels,
  SPOTS,
  SPOTS_OF,
  TERRAIN_KINDS,
  type TerrainKind,
} from '../../formats/terrains/spots.js';
import { type Orientation, SQUARE } from '../../solver/index.js';
import { nearestName, replaceWith } from '../base/fixes.js';
import { joinWords } from '../base/wording.js';
import * as ast from '../generated/ast.js';
import { mentionsOf } from '../syntax/mentions.js';
import { quoteName, quoteString } from '../syntax/names.js';
import type { Context } from './context.js';
import type { Looks } from './looks.js';
import type { TileDefinition } from './model.js';
import { orientSockets, socketKey } from './sockets.js';
import { placeKey, type TerrainPicture, terrainPictures } from './terrain-pictures.js';
import { orientationsOf, variantSuffix } from './tiles.js';

/** A picture of a terrain that is a tile. */
export interface TerrainTile extends TerrainPicture {
  /** For the spots of the terrain's kind. */
  readonly readings: readonly SpotReading[];
  /** It shows something, though its labels are all `like transparent`: an island of one cell, and not the sea. */
  readonly isIsland: boolean;
  readonly tile: TileDefinition;
}

export interface TerrainSet {
  readonly node: ast.Terrain;
  readonly kind: TerrainKind;
  /** In the order of the text. */
  readonly labels: readonly string[];
  /** By `placeKey`: all the pictures in its areas, and those that are tiles. */
  readonly pictures: ReadonlyMap<string, TerrainPicture>;
  readonly tiles: ReadonlyMap<string, TerrainTile>;
  /** Absent without a `like`. */
  readonly reader?: LabelReader;
}

type Labelled = Omit<TerrainTile, 'tile'>;

/** The plain tiles together weigh so many times as much as the others. */
const PLAIN_WEIGHT = 10;
/** Of a label's weight, the share of the pictures that `like` names, where it has other plain ones too. */
const NAMED_SHARE = 0.8;

export const labelsOf = ({ readings }: Labelled): string[] => readings.map(({ label }) => label);

/** The one label that a plain tile has all round. */
export const plainLabelOf = ({ isIsland, readings: [first, ...others] }: Labelled): string | undefined =>
  !isIsland && others.every(({ label }) => label === first.label) ? first.label : undefined;

const isNamedBy = ({ column, row, sheet }: TerrainPicture, { place, sheet: named }: ast.Like): boolean =>
  place?.column === column && place.row === row && named?.$refText === sheet.name;

function kindOf(context: Context, node: ast.Terrain): TerrainKind {
  const line = node.lines.findLast(ast.isTerrainBy);
  return (line && context.choice([line, 'kind'], '`by`', line.kind, TERRAIN_KINDS)) ?? 'corners';
}

function checkCount(context: Context, kind: TerrainKind, line: ast.StatedLabels): void {
  const { isLeftOut, labels, $container } = line;
  const { length } = SPOTS_OF[kind];
  if (!isLeftOut && labels.length !== length && context.brokenWordsIn($container).length === 0)
    context.report(
      'bad-value',
      line,
      `A terrain by ${kind} has ${length} labels in a tile, clockwise from the ${SPOTS[SPOTS_OF[kind][0]]}. This line has ${labels.length}.`,
    );
}

function readingsOf(
  picture: TerrainPicture,
  kind: TerrainKind,
  likes: readonly ast.Like[],
  reader: LabelReader | undefined,
): SpotReading[] | undefined {
  const { look, stated } = picture;
  const spots = SPOTS_OF[kind];
  if (stated)
    return stated.labels.length === spots.length ? stated.labels.map((label) => ({ label })) : undefined;
  // An empty picture is a tile too, once a `like` names it.
  const like = likes.findLast((each) => isNamedBy(picture, each));
  if (like) return spots.map(() => ({ label: like.label }));
  const art = look.picture;
  return art && reader && !isBlank(art) ? spots.map((spot) => reader.read(art, spot)) : undefined;
}

/** By their own number, the many borders would leave no room for the grounds between them. */
function weightsOf(
  all: readonly Labelled[],
  likes: readonly ast.Like[],
  isGround: (label: string) => boolean,
): Map<Labelled, number> {
  const grounds = new Map<string, Labelled[]>();
  for (const each of all) {
    const label = plainLabelOf(each);
    if (label !== undefined && isGround(label) && !grounds.get(label)?.push(each)) grounds.set(label, [each]);
  }
  const borderCount = all.length - [...grounds.values()].flat().length;
  const each = (PLAIN_WEIGHT * Math.max(1, borderCount)) / grounds.size;
  const weights = new Map<Labelled, number>();
  for (const plain of grounds.values()) {
    const named = plain.filter((picture) => likes.some((like) => isNamedBy(picture, like)));
    const share = named.length === 0 ? 0 : Math.max(NAMED_SHARE, named.length / plain.length);
    for (const picture of plain)
      weights.set(
        picture,
        each * (named.includes(picture) ? share / named.length : (1 - share) / (plain.length - named.length)),
      );
  }
  return weights;
}

function defineTerrainTile(
  node: ast.Terrain,
  kind: TerrainKind,
  labelled: Labelled,
  weight: number,
  orientations: readonly Orientation[],
): TileDefinition {
  const { column, look, row } = labelled;
  const name = `${node.name}:${placeKey(column, row)}`;
  const turnCount = orientations.filter(({ mirrored }) => !mirrored).length;
  const tile: TileDefinition = {
    name,
    node,
    weight,
    turnCount,
    isBoundary: false,
    cellCount: 1,
    place: [column, row],
    variants: [],
  };
  const upright = socketsOfLabels(kind, labelsOf(labelled));
  const color = look.picture ? meanColor(look.picture) : TRANSPARENT;
  for (const orientation of orientations) {
    const sockets = orientSockets(upright, SQUARE, orientation);
    const art = {
      name: orientations.length > 1 ? name + variantSuffix(orientation) : name,
      family: name,
      color,
      orientation,
      invisible: !look.picture || isBlank(look.picture),
      ...look,
    };
    tile.variants.push({ id: -1, tile, art, sockets, socketOrigins: [], socketKeys: sockets.map(socketKey) });
  }
  return tile;
}

/** Makes a tile of each picture in a terrain's areas, with the sockets that its art or its line gives. */
export function defineTerrain(
  context: Context,
  { lattice, sheets }: Looks,
  node: ast.Terrain,
): TerrainSet | undefined {
  if (lattice !== SQUARE) {
    context.report(
      'bad-value',
      [node, 'name'],
      'A terrain labels the corners and sides of squares. Give hexagons their sockets in a `tile` each.',
    );
    return undefined;
  }
  const kind = kindOf(context, node);
  const [likes, stated] = [node.lines.filter(ast.isLike), node.lines.filter(ast.isStatedLabels)];
  for (const line of stated) checkCount(context, kind, line);
  const plain = likes.map(({ label, place, sheet }) => ({
    label,
    picture: sheet && place && sheets.lookAt(sheet, place)?.picture,
  }));
  const reader = plain.length > 0 ? new LabelReader(plain) : undefined;
  const pictures = terrainPictures(context, sheets, node);
  const unread = [...pictures.values()].find(
    ({ look, stated: line }) => !line && look.picture && !isBlank(look.picture),
  );
  if (unread && !reader && context.brokenWordsIn(node).length === 0)
    context.report(
      'bad-value',
      [node, 'name'],
      `Nothing says what the labels of ${quoteName(node.name)} look like. Name a plain picture for each, as in \`{ grass like ${quoteName(unread.sheet.name)}(${unread.column}, ${unread.row}) }\`.`,
    );
  const isTransparent = ({ label }: SpotReading): boolean =>
    likes.some((like) => like.label === label) &&
    likes.every((like) => like.label !== label || like.isTransparent);
  const all = [...pictures.values()].flatMap((picture): Labelled[] => {
    const readings = readingsOf(picture, kind, likes, reader);
    const shows = picture.look.picture !== undefined && !isBlank(picture.look.picture);
    return readings ? [{ ...picture, readings, isIsland: shows && readings.every(isTransparent) }] : [];
  });
  const labels = [...new Set([...likes.map(({ label }) => label), ...stated.flatMap((line) => line.labels)])];
  const crossings = kind === 'edges' ? likes.filter(({ label }) => reader?.isCrossing(label)) : [];
  const weights = weightsOf(all, likes, (label) => !crossings.some((like) => like.label === label));
  const orientations = orientationsOf(context, lattice, node.lines);
  const tiles = all.map((each): [string, TerrainTile] => [
    placeKey(each.column, each.row),
    { ...each, tile: defineTerrainTile(node, kind, each, weights.get(each) ?? 1, orientations) },
  ]);
  return { node, kind, labels, pictures, reader, tiles: new Map(tiles) };
}

/** Where the text mostly has the spelling that is asked for, the slip is in the terrain's `like`, and is reported there once. */
function blamesLike(
  context: Context,
  { lines }: ast.Terrain,
  asked: string,
  nearest: string | undefined,
): boolean {
  const like = lines.filter(ast.isLike).find(({ label }) => label === nearest);
  if (!like || mentionsOf(asked, context.sources) <= mentionsOf(like.label, context.sources)) return false;
  const span = context.spanOf([like, 'label']);
  if (!context.diagnostics.some((other) => other.span.file === span.file && other.span.start === span.start))
    context.report(
      'unknown-name',
      [like, 'label'],
      `Did you mean ${quoteName(asked)}? The terrain is asked for ${quoteString(asked)}, and has no such label.`,
      { fixes: [replaceWith(span, quoteName(asked))], isCause: true },
    );
  return true;
}

/** The tiles that a reference to a terrain means: all, that of a place, or the plain ones of a label. */
export function terrainTilesNamed(
  context: Context,
  { labels, node, pictures, tiles }: TerrainSet,
  reference: ast.TileReference,
): TileDefinition[] {
  const { shown, target } = reference;
  const [all, name] = [[...tiles.values()], quoteName(target.$refText)];
  if (!shown) return all.map(({ tile }) => tile);
  if (shown.text !== undefined) {
    const label = shown.text.normalize();
    const plain = all.filter((each) => plainLabelOf(each) === label);
    const nearest = labels.includes(label) ? undefined : nearestName(label, labels);
    if (plain.length === 0 && !blamesLike(context, node, label, nearest))
      context.report(
        'unknown-name',
        [shown, 'text'],
        `No tile of ${name} is ${quoteString(label)} all round. Its labels are ${joinWords(labels.map(quoteString), 'and', 12) || 'not known'}.`,
        { fixes: nearest ? [replaceWith(context.spanOf([shown, 'text']), quoteString(nearest))] : [] },
      );
    return plain.map(({ tile }) => tile);
  }
  const key =
    shown.column === undefined || shown.file !== undefined ? '' : placeKey(shown.column, shown.row ?? 0);
  const found = tiles.get(key);
  if (found) return [found.tile];
  const why = pictures.has(key)
    ? 'That picture is empty or left out.'
    : 'Name one by a place in its areas, or by a label in quotes.';
  context.report('bad-value', reference, `${name} has no such tile. ${why}`);
  return [];
}
