import { basename, extname } from 'node:path';
import { EVERYWHERE } from '../../solver/geometry.js';
import type { Orientation } from '../art.js';
import type { Structured } from '../document.js';
import { resolveBeside } from '../files.js';
import { checkLimit, FormatError } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { readTiledMap } from '../tiled/map.js';
import type { TilesetData } from '../tiled/shapes.js';
import type { Tileset } from '../tiled/tileset.js';
import {
  DEFAULT_MAP,
  sampleDraft,
  usableNames,
  type Draft,
  type DraftLook,
  type DraftTile,
  type ImportInput,
} from './draft.js';

type WangSet = TilesetData['wangsets'][number];

const SHEET_NAME = 'art';
const UNSET = 'unset';
/** By side, the places in a wangid (clockwise from the top edge) in the order in which a socket reads. */
const PLACES = [
  [1, 2, 3],
  [7, 6, 5],
  [5, 4, 3],
  [7, 0, 1],
];

function chooseSet({ wangsets, terrains }: TilesetData, wanted: string | undefined): WangSet {
  const set = wangsets.find(({ name }) => name === (wanted ?? name));
  if (set && set.colors.length > 0 && set.wangtiles.length > 0) return set;
  if (!set && wangsets.length > 0)
    throw new FormatError(
      `There is no Wang set named "${wanted}". The tile set has ${wangsets.map(({ name }) => `"${name}"`).join(', ')}.`,
    );
  if (set ?? terrains)
    throw new FormatError(
      'The Wang set is empty, or is in the format from before Tiled 1.5. Label its tiles and save it in a current Tiled.',
    );
  throw new FormatError(
    'The tile set has no Wang set (terrain set), so it has no rules. Add one in Tiled, or `learn` from a map that uses it.',
  );
}

function lookOf(tileset: Tileset, id: number): DraftLook {
  const picture = tileset.pictureOf(id);
  const { sheet } = tileset;
  if (sheet)
    return {
      kind: 'sheet',
      sheet: SHEET_NAME,
      column: id % sheet.columns,
      row: Math.floor(id / sheet.columns),
    };
  const { image = '', x, y, width, height } = tileset.tiles.get(id) ?? {};
  return x || y || width || height
    ? { kind: 'pixels', picture }
    : { kind: 'image', path: resolveBeside(tileset.path, image) };
}

/** Flipping only upside down needs `rotate mirror` to be written at all, so the variants that it does not allow are banned. */
function variantsOf({
  hflip,
  vflip,
  rotate,
}: TilesetData['transformations']): Pick<DraftTile, 'turnCount' | 'mirror'> & { banned: Orientation[] } {
  const all = [false, true].flatMap((mirrored) =>
    ([0, 1, 2, 3] as const).map((turns) => ({ turns, mirrored })),
  );
  const isAllowed = ({ turns, mirrored }: Orientation): boolean =>
    turns % 2 === 0 && (hflip === true || mirrored === (turns === 2));
  return {
    turnCount: rotate || vflip ? 4 : 1,
    mirror: hflip || vflip,
    banned: vflip && !rotate ? all.filter((orientation) => !isAllowed(orientation)) : [],
  };
}

function losses({ data }: Tileset, set: WangSet, pictureCount: number): string[] {
  const others = data.wangsets.filter((other) => other !== set).map(({ name }) => `"${name}"`);
  const extras = {
    animation: 'animations',
    objectgroup: 'collision shapes',
    properties: 'custom properties',
  } as const;
  return [
    others.length > 0 &&
      `Only the Wang set "${set.name}" is imported, not ${others.join(', ')}. --subset chooses another.`,
    pictureCount > set.wangtiles.length &&
      `${pictureCount - set.wangtiles.length} tiles are left out because they are not in the Wang set "${set.name}".`,
    ...Object.entries(extras).map(
      ([key, what]) =>
        data.tiles.some((tile) => tile[key as keyof typeof extras]) && `The tiles' ${what} are left out.`,
    ),
    Boolean(data.tileoffset?.x || data.tileoffset?.y) && 'The drawing offset is left out.',
    data.transformations.preferuntransformed === true &&
      'The preference for untransformed tiles is left out: all variants are equally likely.',
  ].filter((warning) => warning !== false);
}

/** A Wang set as sockets. */
export function importWangSet(tileset: Tileset, subset: string | undefined): Draft {
  const set = chooseSet(tileset.data, subset);
  const { data, sheet } = tileset;
  const warnings = losses(tileset, set, sheet ? sheet.columns * sheet.rows : data.tiles.length);
  const labels = usableNames(
    [UNSET, ...set.colors.map(({ name }, index) => name || `color${index + 1}`)],
    [],
  );
  const counts = (place: number): boolean => set.type !== (place % 2 === 0 ? 'corner' : 'edge');
  const { banned, turnCount = 1, mirror } = variantsOf(data.transformations);
  checkLimit(
    'The Wang set',
    set.wangtiles.length * turnCount * (mirror ? 2 : 1),
    LIMITS.tiles,
    'tiles and variants',
  );

  const names = usableNames(
    set.wangtiles.map(({ tileid }) => `t${tileid}`),
    warnings,
  );
  const tiles = set.wangtiles.map(({ tileid, wangid }, index): DraftTile => {
    if (Math.max(...wangid) >= labels.length)
      throw new FormatError(
        `The tile ${tileid} has the colour ${Math.max(...wangid)}, but the Wang set has ${set.colors.length}.`,
      );
    const weight = wangid.reduce(
      (product, color) => product * (set.colors[color - 1]?.probability ?? 1),
      tileset.tiles.get(tileid)?.probability ?? 1,
    );
    const sockets = PLACES.map((places) => places.filter(counts).map((place) => labels[wangid[place]]));
    return { name: names[index], weight, look: lookOf(tileset, tileid), sockets, turnCount, mirror };
  });
  const bannedVariants = names.flatMap((name) => banned.map((orientation) => ({ name, orientation })));
  return {
    title: set.name || data.name,
    sheets: data.image
      ? [{ name: SHEET_NAME, path: resolveBeside(tileset.path, data.image), layout: tileset.layout }]
      : [],
    tiles,
    rules: [],
    map: {
      ...DEFAULT_MAP,
      steps: banned.length > 0 ? [{ kind: 'ban', tiles: { tiles: bannedVariants }, region: EVERYWHERE }] : [],
    },
    warnings,
  };
}

/** A map is a sample to learn from, unless one of its Wang sets is asked for. */
export function importTiledMap(document: Structured, { path, files, subset }: ImportInput): Draft {
  const { frame, otherLayers } = readTiledMap(document, path, files);
  const tilesets = frame.tilesets
    .map(({ tileset }) => tileset)
    .filter(({ data }) => data.wangsets.length > 0);
  if (subset !== undefined) {
    const owner =
      tilesets.find(({ data }) => data.wangsets.some(({ name }) => name === subset)) ?? tilesets.at(0);
    if (!owner)
      throw new FormatError(`There is no Wang set named "${subset}": the map's tile sets have none.`);
    return importWangSet(owner, subset);
  }
  const quoted = (names: readonly string[]): string => names.map((name) => `"${name}"`).join(', ');
  const sets = tilesets.flatMap(({ data }) => data.wangsets.map(({ name }) => name));
  return sampleDraft(basename(path, extname(path)), path, [
    ...(otherLayers.length > 0
      ? [`These layers are hidden or hold no tiles, and are left out: ${quoted(otherLayers)}.`]
      : []),
    ...(sets.length > 0
      ? [
          `The rules are learned from the map. To use a Wang set instead, name it with --subset: ${quoted(sets)}.`,
        ]
      : []),
  ]);
}
