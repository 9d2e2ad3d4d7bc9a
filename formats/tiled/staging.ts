import { levelsOf, type TileArt } from '../art.js';
import { cellSizeOf, drawInGrid, gridOfTiles } from '../pictures/draw-map.js';
import { tinted } from '../pictures/picture.js';
import { type CellSize, drawnCell } from '../pictures/pixel-grid.js';
import type { Staging } from '../pictures/staging.js';
import { plainFrame, type TiledFrame } from './frame.js';
import { hasFlags, orientGid } from './gid.js';
import { mergeFrames } from './merge.js';
import { stampMaker } from './stamps.js';

/** The tiles that come from Tiled, in one frame. */
export interface FramedTiles {
  readonly frame: TiledFrame;
  /** By tile: its gid in each layer, turned. Absent for the other tiles. */
  readonly gids: readonly (readonly number[] | undefined)[];
}

export function frameTiles(tiles: readonly TileArt[]): FramedTiles {
  const frames = [...new Set(tiles.flatMap(({ tiled }) => tiled?.frame ?? []))];
  if (frames.length === 0) return { frame: plainFrame(gridOfTiles(tiles), []), gids: [] };
  const { frame, convert } = mergeFrames(frames);
  const gids = tiles.map(({ tiled, orientation, invisible }) =>
    invisible
      ? []
      : tiled && hasFlags(orientation, frame.grid)
        ? convert(tiled.frame, tiled.gids).map((gid) => orientGid(gid, orientation, frame.grid))
        : undefined,
  );
  return { frame, gids };
}

/** How Tiled would draw these tiles. Undefined where that is just each tile's picture in a box of its own. */
export function stagingOf(tiles: readonly TileArt[]): Staging | undefined {
  const levels = levelsOf(tiles);
  const staging = stagingOfParts(levels.flat());
  const layers = levels.flatMap((_, level) =>
    (staging?.layers ?? []).map(({ offset, stamps }) => ({
      offset,
      stamps: stamps.slice(level * tiles.length, (level + 1) * tiles.length),
    })),
  );
  return staging && { ...staging, layers };
}

function stagingOfParts(tiles: readonly TileArt[]): Staging | undefined {
  const { frame, gids } = frameTiles(tiles);
  const { grid } = frame;
  if (gids.length === 0 && grid.orientation === 'orthogonal') return undefined;
  const stampsOf = stampMaker(frame);
  const stacks = tiles.map((tile, index) => {
    const own = gids[index];
    if (own) return stampsOf(own);
    // An export puts the other tiles in the lowest layer.
    const { offset, opacity, tint } = frame.layers[0];
    const picture = tinted(drawInGrid(tile, grid), tint.with(3, tint[3] * opacity));
    return [
      {
        picture,
        left: Math.round(offset[0]),
        top: Math.round(offset[1]) + drawnCell(grid).height - grid.height,
      },
    ];
  });
  const isCell = ({ width, height }: CellSize): boolean => width === grid.width && height === grid.height;
  const isPlain =
    grid.orientation === 'orthogonal' &&
    isCell(cellSizeOf(tiles)) &&
    frame.layers.every(
      ({ offset, opacity, tint }) =>
        offset.every((by) => by === 0) && [opacity, ...tint].every((factor) => factor === 1),
    ) &&
    stacks.flat().every((stamp) => !stamp || (stamp.left === 0 && stamp.top === 0 && isCell(stamp.picture)));
  if (isPlain) return undefined;
  return {
    grid,
    layers: frame.layers.map(({ offset }, layer) => ({
      offset,
      stamps: stacks.map((stack) => stack.at(layer)),
    })),
  };
}
