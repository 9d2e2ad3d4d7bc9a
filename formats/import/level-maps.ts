import { onGrid, UPRIGHT } from '../../solver/index.js';
import { latticeOfGrid } from '../pictures/pixel-grid.js';
import { findPatches } from '../samples/patches.js';
import { tiledSample } from '../samples/tiled-sample.js';
import { INT_GRID } from '../tiled/foreign.js';
import type { TiledFrame } from '../tiled/frame.js';
import {
  type ChosenLayers,
  type FlatLayer,
  isObjectLayer,
  isTileLayer,
  type LayerChoice,
  quotedList,
} from '../tiled/layers.js';
import type { TiledMap } from '../tiled/map.js';
import { type Draft, sampleDraft } from './draft.js';

/** What games call the layers, and the objects, that say where one cannot walk. */
const COLLISION = /collision|collid|block(ed|er|ing)|solid|obstacle|impassable|walkab|hitbox|physics/i;
/** A tile layer with one of the other names may well be the art of walls. */
const UNDRAWN = /collision|collid|blocked|impassable|walkab|hitbox/i;

function collisionLayers({ others, tiles }: ChosenLayers, objects: 'collisions' | 'all'): LayerChoice {
  const namesOf = (layers: readonly FlatLayer[]): string[] | undefined =>
    layers.length > 0 ? [...new Set(layers.map(({ data }) => data.name))] : undefined;
  const isCollision = ({ data }: FlatLayer): boolean => COLLISION.test(`${data.name} ${data.class}`);
  const hidden = [
    ...tiles.filter(({ data }) => UNDRAWN.test(data.name) && data.class !== INT_GRID),
    ...others.filter(isTileLayer).filter(isCollision),
  ];
  return {
    hide: tiles.every((layer) => hidden.includes(layer)) ? undefined : namesOf(hidden),
    objects: namesOf(others.filter(isObjectLayer).filter((layer) => objects === 'all' || isCollision(layer))),
  };
}

/** A `learn` line for the maps of a level editor's file. */
export function draftOfMaps(
  read: (choice: LayerChoice, warnings: string[]) => TiledMap[],
  path: string,
  objects: 'collisions' | 'all',
): Draft & { readonly frame: TiledFrame } {
  const warnings: string[] = [];
  const layers = read({}, []).map((map) => map.layers);
  const choice = collisionLayers(
    {
      tiles: layers.flatMap(({ tiles }) => tiles),
      objects: [],
      others: layers.flatMap(({ others }) => others),
    },
    objects,
  );
  const maps = read(choice, warnings);
  const [{ frame }] = maps;
  const copied = frame.properties.map(({ name }) => name);
  if (copied.length > 0)
    warnings.push(
      `The map's own properties are copied into every Tiled export: ${quotedList(copied)}. Change those that name this one map.`,
    );
  // What would be an error in the text is one here.
  const grid = onGrid(latticeOfGrid(frame.grid));
  findPatches(tiledSample(maps), { window: 1, border: 'none', ...grid, orientations: [UPRIGHT] });
  return { ...sampleDraft({ path, ...choice }, [...new Set(warnings)]), ...grid, frame };
}
