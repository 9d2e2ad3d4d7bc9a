import { colorsAlong } from '../../formats/pictures/cell-shape.js';
import { formatColor } from '../../formats/pictures/color.js';
import type { Picture } from '../../formats/pictures/picture.js';
import { type Lattice, type Orientation, type Side, undoing } from '../../solver/index.js';
import type * as ast from '../generated/ast.js';
import { quoteName } from '../syntax/names.js';
import type { PlaceOnSide, Socket } from './model.js';

type Sockets = readonly (Socket | undefined)[];

export const socketKey = (socket: Socket | undefined): string | undefined => socket?.join('\n');

export function describeSocket(socket: Socket): string {
  return socket.length === 1 ? quoteName(socket[0]) : `[${socket.map(quoteName).join(' ')}]`;
}

/** The property that gives a side of the unturned tile its socket, in one of its cells. */
export function socketProperty(
  tile: ast.Tile,
  lattice: Lattice,
  side: Side,
  [along, upwards]: PlaceOnSide,
): ast.Edges | ast.SideSockets | undefined {
  let edges: ast.Edges | undefined;
  let own: ast.SideSockets | undefined;
  let single: ast.SideSockets | undefined;
  for (const property of tile.properties) {
    if (property.$type === 'Edges' && side < lattice.up) edges = property;
    if (property.$type !== 'SideSockets' || !property.sides.some((name) => name === lattice.sideNames[side]))
      continue;
    if (property.cell === undefined) own = property;
    else if (property.cell === along && (property.layer ?? 0) === upwards) single = property;
  }
  return single ?? own ?? edges;
}

export function declaredSocket(
  property: ast.Edges | ast.SideSockets | undefined,
  lattice: Lattice,
  side: Side,
  picture: Picture | undefined,
): Socket | undefined {
  return (
    property && (property.socket?.labels ?? (picture && colorsAlong(picture, side, lattice).map(formatColor)))
  );
}

/** By side: the side of the unturned tile that a variant shows there. */
export const originalSides = (lattice: Lattice, orientation: Orientation): Side[] =>
  lattice.sides.map((side) => lattice.orientSide(side, undoing(orientation)));

/** Moves and reorders sockets as a picture would move its pixels. */
export function orientSockets(
  sockets: Sockets,
  lattice: Lattice,
  orientation: Orientation,
): (Socket | undefined)[] {
  return originalSides(lattice, orientation).map((original, side) => {
    const isKept =
      (lattice.isReadClockwise(original) === lattice.isReadClockwise(side as Side)) !== orientation.mirrored;
    return isKept || side >= lattice.up ? sockets[original] : sockets[original]?.toReversed();
  });
}
