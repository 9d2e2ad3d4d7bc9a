import type { SceneMap, Stroke } from '../../../../server/protocol.js';
import {
  allTiles,
  boxContains,
  difference,
  EVERYWHERE,
  fromRuns,
  hasTile,
  mapsBelow,
  type Point,
  resolveRegion,
  type TileSet,
  union,
} from '../../../../solver/index.js';

/** A map and the layers under it that are switched on, bottom first. */
export const shownLayers = (
  top: SceneMap,
  maps: readonly SceneMap[],
  hidden: readonly string[] = [],
): SceneMap[] =>
  [...mapsBelow(top, maps, () => []).map(({ map }) => map), top].filter(({ name }) => !hidden.includes(name));

/** The tiles that a layer's setup leaves somewhere. Strokes do not count, since a pin may put any tile anywhere. */
export function tilesOfLayer({ layout: { setup }, strokes }: SceneMap, tileCount: number): TileSet {
  let tiles = allTiles(tileCount);
  for (const step of setup.slice(0, strokes?.firstStep)) {
    const named = fromRuns(step.tiles, tileCount);
    const isEverywhere = step.region.join() === EVERYWHERE.join();
    if (step.kind === 'ban') tiles = isEverywhere ? difference(tiles, named) : tiles;
    else tiles = isEverywhere && step.kind === 'pin' ? named : union(tiles, named);
  }
  return tiles;
}

/** The layer that a stroke is for: the highest in view that has its tile, or something to erase there, or else the highest. */
export function layerFor(
  layers: readonly SceneMap[],
  { cells, tool }: Pick<Stroke, 'cells' | 'tool'>,
  tile: number,
  tileCount: number,
): SceneMap | undefined {
  const isMarked = ({ layout: { size }, marks }: SceneMap, point: Point): boolean =>
    marks.some(({ region }) => boxContains(resolveRegion(region, size), point));
  const suits = (layer: SceneMap): boolean =>
    tool === 'erase'
      ? cells.some((point) => isMarked(layer, point))
      : hasTile(tilesOfLayer(layer, tileCount), tile);
  return (tool === 'reroll' ? undefined : layers.findLast(suits)) ?? layers.at(-1);
}
