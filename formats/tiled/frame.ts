import type { Box } from '../../solver/index.js';
import type { Pair, PixelGrid } from '../pictures/pixel-grid.js';
import { idOfGid } from './gid.js';
import type { Property } from './properties.js';
import type { Tileset } from './tileset.js';

export interface PlacedTileset {
  readonly firstGid: number;
  readonly gidCount: number;
  readonly tileset: Tileset;
}

/** Counting may read the tile set's picture, so it is done here, with the other reading. */
export const placeTileset = (firstGid: number, tileset: Tileset): PlacedTileset => ({
  firstGid,
  tileset,
  gidCount: tileset.countIds(),
});

/** A tile layer, with what its groups add to it. */
export interface TiledLayer {
  readonly name: string;
  readonly opacity: number;
  readonly offset: Pair;
  /** Factors for red, green, blue and alpha. */
  readonly tint: readonly number[];
  readonly parallax: Pair;
  /** How it is blended, if not in the usual way. It is exported, but drawn as usual. */
  readonly mode?: string;
  readonly class?: string;
  readonly properties: readonly Property[];
  /** It is exported, but not drawn. */
  readonly isHidden?: boolean;
  /** Those of a Godot layer that only Godot knows, such as `collision_enabled`. */
  readonly settings?: Readonly<Record<string, number | boolean>>;
}

/** All of a Tiled map but its cells. An exported map takes it over. */
export interface TiledFrame {
  readonly grid: PixelGrid;
  /** Otherwise the grid is only the size of a tile set's tiles, and yields to one that is stated. */
  readonly isGridStated: boolean;
  /** In the order of their gids. */
  readonly tilesets: readonly PlacedTileset[];
  /** Bottom first. */
  readonly layers: readonly TiledLayer[];
  readonly backgroundColor?: string;
  readonly parallaxOrigin?: Pair;
  /** Where a Godot scene has its cells. A map of the same size is written to the same place. */
  readonly extent?: Box;
  readonly class?: string;
  readonly properties: readonly Property[];
}

/** A frame of one ordinary layer. */
export function plainFrame(
  grid: PixelGrid,
  tilesets: readonly PlacedTileset[],
  isGridStated = false,
): TiledFrame {
  const layer: TiledLayer = {
    name: 'Tiles',
    opacity: 1,
    offset: [0, 0],
    tint: [1, 1, 1, 1],
    parallax: [1, 1],
    properties: [],
  };
  return { grid, isGridStated, tilesets, layers: [layer], properties: [] };
}

export const ownerOf = ({ tilesets }: Pick<TiledFrame, 'tilesets'>, gid: number): PlacedTileset | undefined =>
  tilesets.findLast(({ firstGid }) => firstGid <= idOfGid(gid));

/** The point of its picture at which an object that shows a tile is placed, as shares of its width and height. */
export function pivotOf(frame: Pick<TiledFrame, 'tilesets'>, gid: number): Pair {
  const alignment = ownerOf(frame, gid)?.tileset.data.objectalignment ?? 'unspecified';
  const shareOf = (start: string, end: string): number =>
    alignment.includes(start) ? 0 : alignment.includes(end) ? 1 : 0.5;
  return alignment === 'unspecified' ? [0, 1] : [shareOf('left', 'right'), shareOf('top', 'bottom')];
}

export function firstFreeGid(tilesets: readonly PlacedTileset[]): number {
  const last = tilesets.at(-1);
  return last ? last.firstGid + Math.max(1, last.gidCount) : 1;
}
