import {
  clamp,
  type Lattice,
  NORTH,
  type Orientation,
  orientVector,
  perAxis,
  type Point,
  pointOf,
  type Side,
  type Size,
  SOUTH,
  undoing,
  WEST,
} from '../../solver/index.js';
import type { Color } from './color.js';
import { colorAt, crop, orient, type Picture, resample, scale } from './picture.js';
import { type CellSize, gridFrom, type Pair, type PixelGrid } from './pixel-grid.js';
import { projectionOf } from './projection.js';

/** A picture lies in the box round its cell. Here is what follows where the cell does not fill that box. */

/** Slanting sides need some pixels to look straight. */
const LEAST_SLANTED_SIDE = 14;
/** Along a slanting side, `edges from art` reads the picture at these places, this far from the centre to the side. */
const EDGE_PLACES = [1 / 6, 1 / 2, 5 / 6];
const EDGE_DEPTH = 0.9;

/** The pixels of a cell whose pictures have this size, or that has none. */
export function cellSizeOn(lattice: Lattice, pictures: CellSize | undefined, plainSide: number): CellSize {
  if (lattice.isMadeOfBoxes) return pictures ?? { width: plainSide, height: plainSide };
  const [across, down] = lattice.cellBox.map((length) => 2 * Math.round((length * LEAST_SLANTED_SIDE) / 2));
  const { width, height } = pictures ?? { width: across, height: down };
  const enough = Math.ceil(LEAST_SLANTED_SIDE / Math.min(width, height));
  const factor = enough + Number((width * enough) % 2 === 1 || (height * enough) % 2 === 1);
  return { width: factor * width, height: factor * height };
}

/** Clears the pixels that belong to other cells. */
export function cutToCell(picture: Picture, grid: PixelGrid): Picture {
  if (grid.orientation === 'orthogonal') return picture;
  const { cellAt } = projectionOf(gridFrom(grid), [1, 1, 1]);
  const isInside = (x: number, y: number): boolean => cellAt(x + 0.5, y + 0.5).every((at) => at === 0);
  return resample(picture, picture.width, picture.height, (x, y) =>
    isInside(x, y) ? x + y * picture.width : -1,
  );
}

/** The pixel at a vector from the centre of the cell, or the nearest one inside its outline. */
function pixelToward({ width, height }: CellSize, lattice: Lattice, east: number, south: number): Pair {
  const reach = Math.max(
    ...lattice.horizontal.map(
      (side) => 2 * (east * lattice.heading(side)[0] + south * lattice.heading(side)[1]),
    ),
  );
  const [across, down] = lattice.cellBox.map(
    (length) => length * Math.max(1, reach / (1 - 1.2 / Math.min(width, height))),
  );
  return [
    clamp(Math.floor((east / across + 0.5) * width), 0, width - 1),
    clamp(Math.floor((south / down + 0.5) * height), 0, height - 1),
  ];
}

/** Mirrors and turns a picture with its cell, so that sides land on sides however the cell is stretched. */
export function orientInCell(
  picture: Picture,
  orientation: Orientation,
  lattice: Lattice,
  { width, height }: CellSize = picture,
): Picture {
  if (orientation.degrees % 90 === 0) return scale(orient(picture, orientation), width, height);
  const [across, down] = lattice.cellBox;
  return resample(picture, width, height, (x, y) => {
    const vector = orientVector(
      ((x + 0.5) / width - 0.5) * across,
      ((y + 0.5) / height - 0.5) * down,
      undoing(orientation),
    );
    const [column, row] = pixelToward(picture, lattice, ...vector);
    return column + row * picture.width;
  });
}

/** The colours along a side, in the order in which it is read. */
export function colorsAlong(picture: Picture, side: Side, lattice: Lattice): Color[] {
  const { width, height } = picture;
  if (lattice.isMadeOfBoxes)
    return side === NORTH || side === SOUTH
      ? Array.from({ length: width }, (_, x) => colorAt(picture, x, side === NORTH ? 0 : height - 1))
      : Array.from({ length: height }, (_, y) => colorAt(picture, side === WEST ? 0 : width - 1, y));
  const { clockwise, corners } = lattice;
  const [from, to] = [0, 1].map((next) => corners[(clockwise.indexOf(side) + next) % corners.length]);
  const colors = EDGE_PLACES.map((share) => {
    const [east, south] = [0, 1].map((axis) => EDGE_DEPTH * (from[axis] + share * (to[axis] - from[axis])));
    return colorAt(picture, ...pixelToward(picture, lattice, east, south));
  });
  return lattice.isReadClockwise(side) ? colors : colors.reverse();
}

/** From the centre of a box's first cell to that of the farthest on each axis. */
export function spanOfCenters(lattice: Lattice, size: Size): Point {
  const centers = [0, 1].map((back) =>
    lattice.centerOf(perAxis((axis) => Math.max(0, size[axis] - 1 - back * (lattice.period[axis] - 1)))),
  );
  return perAxis((axis) => Math.max(...centers.map((center) => center[axis])));
}

/** The picture of each cell of a piece's lowest layer. Undefined if square cells cannot have equal shares. */
export function cutPiece(picture: Picture, lattice: Lattice, size: Size): Picture[] | undefined {
  if (lattice.isMadeOfBoxes && (picture.width % size[0] !== 0 || picture.height % size[1] !== 0))
    return undefined;
  const span = spanOfCenters(lattice, size);
  const whole = [picture.width, picture.height];
  const unit = whole.map((pixels, axis) => pixels / (span[axis] + lattice.cellBox[axis]));
  const [width, height] = unit.map((pixels, axis) => Math.max(1, Math.round(pixels * lattice.cellBox[axis])));
  return Array.from({ length: size[0] * size[1] }, (_, cell) => {
    const center = lattice.centerOf(pointOf(cell, size));
    const [left, top] = [width, height].map((length, axis) =>
      Math.min(whole[axis] - length, Math.round(center[axis] * unit[axis])),
    );
    return crop(picture, left, top, width, height);
  });
}
