import type { Size } from '../../solver/index.js';
import { checkLimit } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { blankPicture, overlay, type Picture } from './picture.js';
import type { Pair, PixelGrid, Projection, Rectangle } from './pixel-grid.js';
import { enclosing, projectionOf } from './projection.js';

/** A picture at its place, measured from the top left of its cell's box. */
export interface Stamp {
  readonly picture: Picture;
  readonly left: number;
  readonly top: number;
}

/** How to draw a map whose tiles are more than one picture in one box each: isometric, overlapping or shifted. */
export interface Staging {
  readonly grid: PixelGrid;
  /** Bottom first. A layer's offset is already in its stamps, which go by tile. */
  readonly layers: readonly { readonly offset: Pair; readonly stamps: readonly (Stamp | undefined)[] }[];
}

/** The rectangle round a cell's box and its stamps. */
export function extentOf({ width, height }: PixelGrid, stamps: readonly (Stamp | undefined)[]): Rectangle {
  return enclosing([
    { left: 0, top: 0, width, height },
    ...stamps.flatMap((stamp) =>
      stamp ? { ...stamp, width: stamp.picture.width, height: stamp.picture.height } : [],
    ),
  ]);
}

/** A cell's layers drawn over each other, with all that overhangs it. */
export function drawStack(grid: PixelGrid, stamps: readonly (Stamp | undefined)[]): Picture {
  const { left, top, width, height } = extentOf(grid, stamps);
  checkLimit('A tile with its offsets', Math.max(width, height), LIMITS.tileSide, 'pixels on a side');
  const picture = blankPicture(width, height);
  for (const stamp of stamps) if (stamp) overlay(picture, stamp.picture, stamp.left - left, stamp.top - top);
  return picture;
}

/** Draws any part of a staged map. */
export class StagePainter {
  private readonly projection: Projection;
  /** Round all that any cell draws, from the top left of its box. */
  private readonly reach: Rectangle;

  constructor(
    private readonly staging: Staging,
    size: Size,
  ) {
    this.projection = projectionOf(staging.grid, size);
    this.reach = extentOf(
      staging.grid,
      staging.layers.flatMap(({ stamps }) => stamps),
    );
  }

  /** What Tiled exports as a picture: the cells of every layer, without what overhangs them. */
  get bounds(): Rectangle {
    const { bounds } = this.projection;
    const shifted = this.staging.layers.flatMap(({ offset: [left, top] }) =>
      [Math.floor, Math.ceil].map((round) => ({ ...bounds, left: round(left), top: round(top) })),
    );
    return enclosing([bounds, ...shifted]);
  }

  /** All that can be drawn. */
  get extent(): Rectangle {
    const { bounds } = this.projection;
    const {
      reach,
      staging: { grid },
    } = this;
    return {
      ...reach,
      width: bounds.width + reach.width - grid.width,
      height: bounds.height + reach.height - grid.height,
    };
  }

  /** With a `step`, the picture is that many times smaller than the area. */
  paint(cells: Uint16Array, area: Rectangle, step = 1): Picture {
    const { reach } = this;
    const picture = blankPicture(Math.ceil(area.width / step), Math.ceil(area.height / step));
    const within = {
      left: area.left - reach.left - reach.width + this.staging.grid.width,
      top: area.top - reach.top - reach.height + this.staging.grid.height,
      width: area.width + reach.width - this.staging.grid.width,
      height: area.height + reach.height - this.staging.grid.height,
    };
    for (const { stamps } of this.staging.layers) {
      this.projection.forEachCell(within, (cell, left, top) => {
        const stamp = stamps.at(cells[cell]);
        if (stamp)
          overlay(picture, stamp.picture, left + stamp.left - area.left, top + stamp.top - area.top, step);
      });
    }
    return picture;
  }
}
