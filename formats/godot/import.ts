import { onGrid } from '../../solver/index.js';
import type { Document } from '../document.js';
import { checkLimit, FormatError } from '../format-error.js';
import {
  DEFAULT_MAP,
  type Draft,
  type DraftSheet,
  type DraftTile,
  type ImportInput,
  usableNames,
} from '../import/draft.js';
import { draftOfMaps } from '../import/level-maps.js';
import { terrainsOf, UNSET, withEmptyTile } from '../import/terrains.js';
import { LIMITS } from '../limits.js';
import { type FileId, stemOf } from '../paths.js';
import { latticeOfGrid } from '../pictures/pixel-grid.js';
import { SHAPES } from './geometry.js';
import { readScene } from './read-scene.js';
import { ResourceFile } from './resource-file.js';
import { numberOr, textOr } from './resource-text.js';
import { isCollection } from './sheet.js';
import { type GodotTile, type GodotTileSet, tileSetIn } from './tile-set.js';

const [CORNERS_ONLY, SIDES_ONLY] = [1, 2];

/** By kind of cell and side: its corner, the side itself and its other corner, in the order in which a socket reads. */
const BITS: Readonly<Record<string, Readonly<Record<string, string | undefined>>>> = {
  square: {
    north: 'top_left top top_right',
    east: 'top_right right bottom_right',
    south: 'bottom_left bottom bottom_right',
    west: 'top_left left bottom_left',
  },
  isometric: {
    north: 'top top_right right',
    east: 'right bottom_right bottom',
    south: 'left bottom_left bottom',
    west: 'top top_left left',
  },
  hex: {
    east: 'top_right right bottom_right',
    west: 'top_left left bottom_left',
    northwest: 'top_left top_left top',
    northeast: 'top top_right top_right',
    southwest: 'bottom_left bottom_left bottom',
    southeast: 'bottom bottom_right bottom_right',
  },
  'hex-flat': {
    north: 'top_left top top_right',
    south: 'bottom_left bottom bottom_right',
    northwest: 'top_left top_left left',
    northeast: 'top_right top_right right',
    southwest: 'left bottom_left bottom_left',
    southeast: 'right bottom_right bottom_right',
  },
};

const terrainSetsOf = ({ tiles }: GodotTileSet): string[] =>
  [...new Set([...tiles.values()].map(({ fields }) => numberOr(fields.get('terrain_set'), -1)))]
    .filter((index) => index >= 0)
    .sort((a, b) => a - b)
    .map(String);

function terrainDraft(set: GodotTileSet, index: string, path: FileId, warnings: string[]): Draft {
  const { fields } = set.resource.section;
  const lattice = latticeOfGrid(set.geometry.grid);
  const bits =
    BITS[onGrid(lattice).grid ?? (set.geometry.shape === SHAPES.isometric ? 'isometric' : 'square')];
  const mode = numberOr(fields.get(`terrain_set_${index}/mode`), 0);
  const names = [...fields].flatMap(([key, name]) =>
    key.startsWith(`terrain_set_${index}/`) && key.endsWith('/name') ? textOr(name) : [],
  );
  const labels = usableNames([UNSET, ...names], []);
  const socketsOf = (own: GodotTile['fields']): (string[] | undefined)[] =>
    lattice.sideNames.map((side) =>
      bits[side]?.split(' ').flatMap((place, at) => {
        const terrain = numberOr(
          own.get(`terrains_peering_bit/${place}_${at === 1 ? 'side' : 'corner'}`),
          -1,
        );
        return mode === (at === 1 ? CORNERS_ONLY : SIDES_ONLY) ? [] : (labels[terrain + 1] ?? UNSET);
      }),
    );
  const members = [...set.tiles.values()].filter(
    (tile) => String(numberOr(tile.fields.get('terrain_set'), -1)) === index,
  );
  checkLimit('The terrain set', members.length, LIMITS.tiles, 'tiles');
  if (members.length < set.tiles.size)
    warnings.push(
      `${set.tiles.size - members.length} tiles are left out because they are not in the terrain set ${index}.`,
    );
  const sheets = new Map<string, DraftSheet>();
  const tiles = members.map(({ alternative, coords: [column, row], fields: own, source }): DraftTile => {
    const chosen = `${source}${alternative > 0 ? `:${alternative}` : ''}`;
    const sheet = sheets.get(chosen) ?? {
      name: `art${chosen.replace(':', '-')}`,
      path,
      options: { set: chosen },
    };
    sheets.set(chosen, sheet);
    return {
      name: `t${[source, column, row, ...(alternative > 0 ? [alternative] : [])].join('-')}`,
      weight: Math.max(0, numberOr(own.get('probability'), 1)),
      look: { kind: 'sheet', sheet: sheet.name, column, row },
      sockets: socketsOf(own),
    };
  });
  const all = withEmptyTile(tiles, socketsOf(new Map()));
  return {
    title: stemOf(path),
    ...onGrid(lattice),
    sheets: [...sheets.values()],
    tiles: all,
    rules: [],
    map: { ...DEFAULT_MAP, terrains: mode === SIDES_ONLY ? undefined : terrainsOf(all) },
    warnings,
  };
}

function sheetDraft(set: GodotTileSet, path: FileId, warnings: string[]): Draft {
  const sources = isCollection(set) || set.sourceNames.size === 1 ? [undefined] : [...set.sourceNames.keys()];
  const hint = "On the preview's Sheet tab, click pictures to make tiles. Or import a scene that uses them.";
  return {
    title: stemOf(path),
    ...onGrid(latticeOfGrid(set.geometry.grid)),
    sheets: sources.map((source) => ({
      name: `art${source ?? ''}`,
      path,
      options: { set: source?.toString() },
    })),
    tiles: [],
    rules: [],
    remarks: [hint],
    warnings,
    advice: `The TileSet has no terrains, so there are no rules yet. ${hint}`,
  };
}

/** A scene is a sample to learn from, unless a terrain set is asked for, by its number. */
export function importGodot(document: Document, { files, path, subset }: ImportInput): Draft {
  const file = new ResourceFile(document, path, files);
  const warnings: string[] = [];
  const set = tileSetIn(file, warnings);
  const indices = terrainSetsOf(set);
  const choices = indices.map((index) => ({
    subset: index,
    label: `Terrain set ${index}`,
    description: 'Tiles touch as their peering bits say',
  }));
  if (subset !== undefined && !indices.includes(subset))
    throw new FormatError(
      `There is no terrain set ${subset}${indices.length > 0 ? `, only ${indices.join(', ')}` : ''}. They go by their numbers.`,
    );
  const advice =
    indices.length > Number(file.main !== undefined) && subset === undefined
      ? `--subset chooses a terrain set by its number: ${indices.join(', ')}.`
      : undefined;
  if (!file.main && subset === undefined) {
    const draft = draftOfMaps(
      (choice, notes) => [readScene(file, { path, files, warnings: notes }, choice)],
      path,
      'all',
    );
    return {
      ...draft,
      advice,
      choices:
        choices.length > 0
          ? [{ label: 'Learn from the scene', description: 'Tiles may touch as they do in it' }, ...choices]
          : undefined,
    };
  }
  const draft =
    indices.length > 0
      ? { ...terrainDraft(set, subset ?? indices[0], path, warnings), advice, choices }
      : sheetDraft(set, path, warnings);
  return { ...draft, warnings: [...new Set(warnings)] };
}
