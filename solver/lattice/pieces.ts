import { boxRound, indexOf, pointOf, volume, type Point, type Side, type Size } from '../base/geometry.js';
import type { Lattice } from './lattice.js';
import type { Orientation } from './orientation.js';

/** A cell of a piece as it is placed, with its top row in an unshifted line. */
export interface PieceCell {
  /** From the north-west and lowest cell of the box round the piece. */
  readonly at: Point;
  readonly size: Size;
  /** Its place among the piece's cells, in reading order. */
  readonly index: number;
  /** The axial vector to the first of those. */
  readonly toFirst: Point;
  /** A bit for each side on which the piece goes on. */
  readonly joints: number;
}

export const goesOn = (piece: PieceCell | null | undefined, side: Side): boolean =>
  !!piece && ((piece.joints >> side) & 1) === 1;

/** Where each cell of a piece of this size ends up when it is mirrored and turned. */
export function layOutPiece(lattice: Lattice, upright: Size, orientation: Orientation): PieceCell[] {
  const vectors = Array.from({ length: volume(upright) }, (_, cell) =>
    lattice.orientAxial(lattice.between([0, 0, 0], pointOf(cell, upright)), orientation),
  );
  const placedFrom = (start: Point): Point[] => vectors.map((vector) => lattice.shifted(start, vector));
  // Moving it by an odd number of lines changes its box, so it is moved twice.
  let points = placedFrom([0, 0, 0]);
  for (let move = 0; move < 2; move++)
    points = placedFrom(lattice.shifted(points[0], lattice.between(boxRound(points).origin, [0, 0, 0])));
  const { size } = boxRound(points);
  const ordered = points.toSorted((a, b) => indexOf(a, size) - indexOf(b, size));
  const indices = new Map(ordered.map((point, index) => [point.join(), index]));
  return points.map((at) => ({
    at,
    size,
    index: indices.get(at.join()) ?? 0,
    toFirst: lattice.between(at, ordered[0]),
    joints: lattice.sides.reduce(
      (bits: number, side) => bits | (Number(indices.has(lattice.neighbor(at, side).join())) << side),
      0,
    ),
  }));
}
