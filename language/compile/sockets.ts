import { formatColor } from '../../formats/pictures/color.js';
import { colorAt, type Orientation, type Picture } from '../../formats/pictures/picture.js';
import {
  AXES,
  axisOf,
  EAST,
  HORIZONTAL_SIDES,
  NORTH,
  SOUTH,
  WEST,
  type Axis,
  type Point,
  type Side,
} from '../../solver/geometry.js';
import type * as ast from '../generated/ast.js';
import { quoteName } from '../syntax/names.js';
import { SIDE_NAMES } from '../syntax/vocabulary.js';
import type { Socket } from './model.js';

type Sockets = readonly (Socket | undefined)[];

export const sideNamed = (name: ast.SideName): Side => SIDE_NAMES.indexOf(name) as Side;
export const socketKey = (socket: Socket | undefined): string | undefined => socket?.join('\n');

/** Where a side ends up after a clockwise quarter turn. */
export const turnSide = (side: Side): Side => ([SOUTH, NORTH, WEST, EAST, side, side] as const)[side];

export function describeSocket(socket: Socket): string {
  return socket.length === 1 ? quoteName(socket[0]) : `[${socket.map(quoteName).join(' ')}]`;
}

function pixelLine(picture: Picture, side: Side): Socket {
  const { width, height } = picture;
  return side === NORTH || side === SOUTH
    ? Array.from({ length: width }, (_, x) =>
        formatColor(colorAt(picture, x, side === NORTH ? 0 : height - 1)),
      )
    : Array.from({ length: height }, (_, y) =>
        formatColor(colorAt(picture, side === WEST ? 0 : width - 1, y)),
      );
}

/** The two axes along which the cells of a side are counted. */
export const axesAlong = (side: Side): Axis[] => AXES.filter((axis) => axis !== axisOf(side));

/** The property that gives a side of the unturned tile its socket, in one of its cells. */
export function socketProperty(
  tile: ast.Tile,
  side: Side,
  at: Point = [0, 0, 0],
): ast.Edges | ast.SideSockets | undefined {
  let edges: ast.Edges | undefined;
  let own: ast.SideSockets | undefined;
  let single: ast.SideSockets | undefined;
  const [along, upwards] = axesAlong(side);
  for (const property of tile.properties) {
    if (property.$type === 'Edges' && HORIZONTAL_SIDES.includes(side)) edges = property;
    if (property.$type !== 'SideSockets' || !property.sides.includes(SIDE_NAMES[side])) continue;
    if (property.cell === undefined) own = property;
    else if (property.cell === at[along] && (property.layer ?? 0) === at[upwards]) single = property;
  }
  return single ?? own ?? edges;
}

export function declaredSocket(
  tile: ast.Tile,
  side: Side,
  picture: Picture | undefined,
  at?: Point,
): Socket | undefined {
  const property = socketProperty(tile, side, at);
  if (!property) return undefined;
  return property.socket?.labels ?? (picture && pixelLine(picture, side));
}

/** Moves and reorders sockets as a picture would move its pixels. */
export function orientSockets(sockets: Sockets, { turns, mirrored }: Orientation): Sockets {
  let [east, west, south, north] = sockets;
  if (mirrored) [east, west, south, north] = [west, east, south?.toReversed(), north?.toReversed()];
  for (let turn = 0; turn < turns; turn++)
    [east, west, south, north] = [north, south, east?.toReversed(), west?.toReversed()];
  return [east, west, south, north, ...sockets.slice(4)];
}

/** The side of the unturned tile that a variant shows on this side. */
export function originalSide(side: Side, { turns, mirrored }: Orientation): Side {
  let original = side;
  for (let turn = turns; turn % 4 !== 0; turn++) original = turnSide(original);
  return mirrored && original <= WEST ? (original === EAST ? WEST : EAST) : original;
}
