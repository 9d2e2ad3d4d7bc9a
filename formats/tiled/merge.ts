import { firstFreeGid, ownerOf, type PlacedTileset, type TiledFrame, type TiledLayer } from './frame.js';

export interface MergedFrames {
  readonly frame: TiledFrame;
  /** A cell of one of the frames, as a gid for each of the merged layers. */
  convert(from: TiledFrame, gids: ArrayLike<number>): number[];
}

const drawsAlike = (a: TiledLayer, b: TiledLayer): boolean =>
  String([a.opacity, a.offset, a.tint, a.isHidden]) === String([b.opacity, b.offset, b.tint, b.isHidden]);

/** Where each of `added` goes among `layers`, which grows: to the layer of its name, else to the one at its own place. */
function placeLayers(layers: TiledLayer[], added: readonly TiledLayer[]): number[] {
  const places: number[] = [];
  for (const layer of added) {
    const next = (places.at(-1) ?? -1) + 1;
    const fits = (other: TiledLayer, at: number): boolean => at >= next && drawsAlike(layer, other);
    const named = layers.findIndex((other, at) => fits(other, at) && other.name === layer.name);
    const isNextFree =
      next < layers.length &&
      fits(layers[next], next) &&
      !added.some(({ name }) => name === layers[next].name);
    places.push(named >= 0 ? named : isNextFree ? next : layers.push(layer) - 1);
  }
  return places;
}

/** One frame with the tile sets and layers of several. The first with a stated grid leads, and keeps its gids. */
export function mergeFrames(frames: readonly TiledFrame[]): MergedFrames {
  const leader = frames.find(({ isGridStated }) => isGridStated) ?? frames[0];
  const [tilesets, layers] = [[...leader.tilesets], [...leader.layers]];
  const layerPlaces = new Map<TiledFrame, number[]>([[leader, [...layers.keys()]]]);
  const shifts = new Map<PlacedTileset | undefined, number>();
  for (const frame of frames) {
    if (layerPlaces.has(frame)) continue;
    layerPlaces.set(frame, placeLayers(layers, frame.layers));
    for (const placed of frame.tilesets) {
      const same = tilesets.find(({ tileset }) => tileset.identity === placed.tileset.identity);
      const firstGid = same?.firstGid ?? firstFreeGid(tilesets);
      if (!same) tilesets.push({ ...placed, firstGid });
      shifts.set(placed, firstGid - placed.firstGid);
    }
  }
  return {
    frame: { ...leader, tilesets, layers },
    convert(from, gids) {
      const merged = layers.map(() => 0);
      layerPlaces.get(from)?.forEach((place, layer) => {
        merged[place] = gids[layer] && gids[layer] + (shifts.get(ownerOf(from, gids[layer])) ?? 0);
      });
      return merged;
    },
  };
}
