import { EVERYWHERE, type Orientation, SQUARE } from '../../solver/index.js';
import type { Structured } from '../document.js';
import { checkLimit, FormatError } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { gridOn } from '../pictures/pixel-grid.js';
import { quotedList } from '../tiled/layers.js';
import { readMapHeader } from '../tiled/map-header.js';
import { readTiledMap } from '../tiled/map.js';
import type { TilesetData, WangSet } from '../tiled/shapes.js';
import { Tileset } from '../tiled/tileset.js';
import {
  DEFAULT_MAP,
  type Draft,
  type DraftLook,
  type DraftSheet,
  type DraftTile,
  type ImportChoice,
  type ImportInput,
  usableNames,
} from './draft.js';
import { draftOfMaps } from './level-maps.js';
import { terrainsOf, UNSET, withEmptyTile } from './terrains.js';

const SHEET_NAME = 'art';

/** By side, the places in a wangid (clockwise from the top edge) in the order in which a socket reads. */
const PLACES = [
  [1, 2, 3],
  [7, 6, 5],
  [5, 4, 3],
  [7, 0, 1],
];

const isLabelled = ({ colors, wangtiles }: WangSet): boolean => colors.length > 0 && wangtiles.length > 0;

const choicesAmong = (sets: readonly WangSet[]): ImportChoice[] =>
  sets.filter(isLabelled).map(({ name, wangtiles }) => ({
    subset: name,
    label: name,
    description: `Terrain set of ${wangtiles.length} tiles`,
  }));

function chooseSet({ wangSets }: Tileset, wanted: string | undefined): WangSet {
  const named = wangSets.filter(({ name }) => name === (wanted ?? name));
  const set = named.find(isLabelled);
  if (set) return set;
  if (named.length > 0)
    throw new FormatError(`The Wang set "${named[0].name}" is empty. Label its tiles in Tiled.`);
  throw new FormatError(
    wangSets.length > 0
      ? `There is no Wang set named "${wanted}". The tile set has ${quotedList(wangSets.map(({ name }) => name))}.`
      : 'The tile set has no Wang set (terrain set), so it has no rules. Add one in Tiled, or `learn` from a map that uses it.',
  );
}

function lookOf(tileset: Tileset, id: number): DraftLook {
  // A missing picture is told now, and not by the text that is written.
  tileset.pictureOf(id);
  const columns = tileset.sheet?.columns ?? Infinity;
  return { kind: 'sheet', sheet: SHEET_NAME, column: id % columns, row: Math.floor(id / columns) };
}

/** Flipping only upside down needs `rotate mirror` to be written at all, so the variants that it does not allow are banned. */
function variantsOf({
  hflip,
  vflip,
  rotate,
}: TilesetData['transformations']): Pick<DraftTile, 'turnCount' | 'mirror'> & { banned: Orientation[] } {
  const all = [false, true].flatMap((mirrored) =>
    [0, 90, 180, 270].map((degrees) => ({ degrees, mirrored })),
  );
  const isAllowed = ({ degrees, mirrored }: Orientation): boolean =>
    degrees % 180 === 0 && (hflip === true || mirrored === (degrees === 180));
  return {
    turnCount: rotate || vflip ? 4 : 1,
    mirror: hflip || vflip,
    banned: vflip && !rotate ? all.filter((orientation) => !isAllowed(orientation)) : [],
  };
}

function losses({ data, sheet }: Tileset, set: WangSet, flipped: number): string[] {
  const unlabelled =
    (sheet ? sheet.columns * sheet.rows : data.tiles.length) - set.wangtiles.length + flipped;
  return [
    unlabelled > 0 && `${unlabelled} tiles are left out because they are not in the Wang set "${set.name}".`,
    flipped > 0 &&
      `${flipped} flipped entries of the Wang set are left out. \`rotate\` and \`mirror\` add such variants.`,
    data.transformations.preferuntransformed === true &&
      'The preference for untransformed tiles is left out: all variants are equally likely.',
  ].filter((warning) => warning !== false);
}

/** A Wang set as sockets. */
export function importWangSet(
  tileset: Tileset,
  subset: string | undefined,
  sheet: DraftSheet = { name: SHEET_NAME, path: tileset.path, options: {} },
): Draft {
  const set = chooseSet(tileset, subset);
  const { data } = tileset;
  const wangTiles = set.wangtiles.filter(({ hflip, vflip, dflip }) => !hflip && !vflip && !dflip);
  const warnings = losses(tileset, set, set.wangtiles.length - wangTiles.length);
  const labels = usableNames(
    [UNSET, ...set.colors.map(({ name }, index) => name || `color${index + 1}`)],
    [],
  );
  const counts = (place: number): boolean => set.type !== (place % 2 === 0 ? 'corner' : 'edge');
  const { banned, turnCount = 1, mirror } = variantsOf(data.transformations);
  checkLimit(
    'The Wang set',
    wangTiles.length * turnCount * (mirror ? 2 : 1),
    LIMITS.tiles,
    'tiles and variants',
  );

  const names = usableNames(
    wangTiles.map(({ tileid }) => `t${tileid}`),
    warnings,
  );
  const socketsOf = (wangid: readonly number[]): string[][] =>
    PLACES.map((places) => places.filter(counts).map((place) => labels[wangid[place]]));
  const tiles = wangTiles.map(({ tileid, wangid: written }, index): DraftTile => {
    const wangid = written.map((color, place) => (counts(place) ? color : 0));
    if (Math.max(...wangid) >= labels.length)
      throw new FormatError(
        `The tile ${tileid} has the colour ${Math.max(...wangid)}, but the Wang set has ${set.colors.length}.`,
      );
    const weight = wangid.reduce(
      (product, color) => product * (set.colors[color - 1]?.probability ?? 1),
      tileset.tiles.get(tileid)?.probability ?? 1,
    );
    return {
      name: names[index],
      weight,
      look: lookOf(tileset, tileid),
      sockets: socketsOf(wangid),
      turnCount,
      mirror,
    };
  });
  const all = withEmptyTile(tiles, socketsOf(Array<number>(8).fill(0)));
  const bannedVariants = names.flatMap((name) => banned.map((orientation) => ({ name, orientation })));
  const others = tileset.wangSets.filter((other) => other !== set).map(({ name }) => name);
  return {
    choices: choicesAmong(tileset.wangSets),
    advice:
      others.length > 0
        ? `Only the Wang set "${set.name}" is imported, not ${quotedList(others)}. --subset chooses another.`
        : undefined,
    title: set.name || data.name,
    sheets: [sheet],
    tiles: all,
    rules: [],
    map: {
      ...DEFAULT_MAP,
      // Edge sets are roads and fences, which are meant to be all border.
      terrains: set.type === 'edge' ? undefined : terrainsOf(all),
      steps: banned.length > 0 ? [{ kind: 'ban', tiles: { tiles: bannedVariants }, region: EVERYWHERE }] : [],
    },
    warnings,
  };
}

/** A map is a sample to learn from, unless one of its Wang sets is asked for. */
export function importTiledMap(document: Structured, { path, files, subset }: ImportInput): Draft {
  if (subset !== undefined) {
    const header = readMapHeader(document, path, files);
    if (!gridOn(SQUARE, header.grid))
      throw new FormatError(
        'A Wang set labels four sides, and this map is hexagonal. Import it without --subset, to learn from its cells.',
      );
    const tilesets = header.tilesets
      .map(({ read }) => read())
      .filter((tileset) => tileset instanceof Tileset)
      .filter(({ wangSets }) => wangSets.length > 0);
    const owner =
      tilesets.find(({ wangSets }) => wangSets.some(({ name }) => name === subset)) ?? tilesets.at(0);
    if (!owner)
      throw new FormatError(`There is no Wang set named "${subset}": the map's tile sets have none.`);
    // Through the map, the sheet gets that map's grid.
    return importWangSet(owner, subset, { name: SHEET_NAME, path, options: { set: owner.data.name } });
  }
  const { frame, ...draft } = draftOfMaps(
    (choice, warnings) => [readTiledMap(document, { path, files, warnings }, choice)],
    path,
    'collisions',
  );
  const sets = frame.tilesets.flatMap(({ tileset }) => tileset.wangSets);
  if (sets.length === 0) return draft;
  return {
    ...draft,
    choices: [
      { label: 'Learn from the map', description: 'Tiles may touch as they do in it' },
      ...(gridOn(SQUARE, frame.grid) ? choicesAmong(sets) : []),
    ],
    advice: `The rules are learned from the map. To use a Wang set instead, name it with --subset: ${quotedList(sets.map(({ name }) => name))}.`,
  };
}
