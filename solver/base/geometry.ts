/** x grows east, y south, z up. */
export type Point = readonly [x: number, y: number, z: number];
export type Size = readonly [width: number, height: number, depth: number];
export type Axis = 0 | 1 | 2;
export const AXES: readonly Axis[] = [0, 1, 2];

/** The six ends of a box, such as a map. Even ones point along their axis, odd ones against it. */
export type Face = 0 | 1 | 2 | 3 | 4 | 5;
export const EAST = 0;
export const WEST = 1;
export const SOUTH = 2;
export const NORTH = 3;
export const UP = 4;
export const DOWN = 5;
export const FACES: readonly Face[] = [EAST, WEST, SOUTH, NORTH, UP, DOWN];
export const FACE_NAMES = ['east', 'west', 'south', 'north', 'up', 'down'] as const;
export const axisOf = (face: Face): Axis => (face >> 1) as Axis;
export const stepOf = (face: Face): number => 1 - 2 * (face & 1);

/** A side of a cell: see `Lattice`. Those of a square cell are its faces. Each even side is followed by its opposite. */
export type Side = Face | 6 | 7;
export const opposite = (side: Side): Side => (side ^ 1) as Side;
export const isForward = (side: number): boolean => side % 2 === 0;

/** The ways to lay a map on itself. Turns are clockwise, and a quarter turn needs a square map. */
export const MOTIONS = ['mirror-x', 'mirror-y', 'half-turn', 'quarter-turn'] as const;
export type Motion = (typeof MOTIONS)[number];

export function moved(motion: Motion, [x, y, z]: Point, [width, height]: Size): Point {
  if (motion === 'quarter-turn') return [height - 1 - y, x, z];
  return [motion === 'mirror-y' ? x : width - 1 - x, motion === 'mirror-x' ? y : height - 1 - y, z];
}

export const perAxis = <T>(value: (axis: Axis) => T): [T, T, T] => [value(0), value(1), value(2)];
export const volume = (size: Size): number => size[0] * size[1] * size[2];
export const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(high, value));

/** Never negative. */
export const modulo = (value: number, length: number): number => ((value % length) + length) % length;

/** x runs fastest, then y, then z. */
export const indexOf = ([x, y, z]: Point, size: Size): number => x + size[0] * (y + size[1] * z);
export const pointOf = (index: number, [width, height]: Size): Point => [
  index % width,
  Math.floor(index / width) % height,
  Math.floor(index / (width * height)),
];

/** Concrete cells. On a wrapped axis a box may run past the map's end and continue at its start. */
export interface Box {
  readonly origin: Point;
  readonly size: Size;
}

/** An inclusive range as the user wrote it: negative ends count from the far end, so it survives a change of size. */
export type Span = readonly [from: number, to: number];
/** A box, or the cells of it that a mask has. `regions.ts` tells which those are; the functions here see only the box. */
export type Region = readonly [x: Span, y: Span, z: Span, mask?: Mask];

export type Mask =
  /** A bit for each cell of a source, in base64. It is stretched over the map. */
  | { readonly kind: 'bits'; readonly size: Size; readonly bits: string }
  /** Cells of the region's box in reading order, as runs: first, last, first, last, … */
  | { readonly kind: 'runs'; readonly runs: readonly number[] }
  /** Where another map holds one of these tiles. It becomes bits before solving. */
  | { readonly kind: 'map'; readonly map: string; readonly tiles: readonly number[] };
export const WHOLE_AXIS: Span = [0, -1];
export const EVERYWHERE: Region = [WHOLE_AXIS, WHOLE_AXIS, WHOLE_AXIS];

export function resolveSpan([from, to]: Span, length: number): Span {
  return [from < 0 ? from + length : from, to < 0 ? to + length : to];
}

/** The cells of a region that lie inside a map of this size; the box is empty when none do. */
export function resolveRegion(region: Region, size: Size): Box {
  const spans = perAxis((axis) => resolveSpan(region[axis], size[axis]));
  const origin = perAxis((axis) => Math.max(0, spans[axis][0]));
  return {
    origin,
    size: perAxis((axis) => Math.max(0, Math.min(size[axis] - 1, spans[axis][1]) - origin[axis] + 1)),
  };
}

export const regionOfBox = ({ origin, size }: Box): Region =>
  perAxis((axis): Span => [origin[axis], origin[axis] + size[axis] - 1]);

export function boxContains({ origin, size }: Box, point: Point): boolean {
  return AXES.every((axis) => point[axis] >= origin[axis] && point[axis] < origin[axis] + size[axis]);
}

export function grown({ origin, size }: Box, margin: number): Box {
  return {
    origin: perAxis((axis) => origin[axis] - margin),
    size: perAxis((axis) => size[axis] + 2 * margin),
  };
}

/** Boxes of at most `block` that cover a map, every `step` cells, in reading order. */
export function* boxesOver(size: Size, block: Size, step: Size = block): Generator<Box> {
  const starts = perAxis((axis) => Math.max(1, Math.ceil((size[axis] - block[axis]) / step[axis]) + 1));
  for (let index = 0; index < volume(starts); index++) {
    const place = pointOf(index, starts);
    const origin = perAxis((axis) => place[axis] * step[axis]);
    yield { origin, size: perAxis((axis) => Math.min(block[axis], size[axis] - origin[axis])) };
  }
}

export function boxesOverlap(a: Box, b: Box): boolean {
  return AXES.every(
    (axis) =>
      a.origin[axis] < b.origin[axis] + b.size[axis] && b.origin[axis] < a.origin[axis] + a.size[axis],
  );
}

export const regionsOverlap = (a: Region, b: Region, size: Size): boolean =>
  boxesOverlap(resolveRegion(a, size), resolveRegion(b, size));

export function sameCells(a: Region, b: Region, size: Size): boolean {
  return (
    a[3] === b[3] &&
    AXES.every((axis) => resolveSpan(a[axis], size[axis]).join() === resolveSpan(b[axis], size[axis]).join())
  );
}

/** Visits the cells of a box that lies inside the map. */
export function forEachIndexIn({ origin, size }: Box, mapSize: Size, visit: (index: number) => void): void {
  for (let z = origin[2]; z < origin[2] + size[2]; z++) {
    for (let y = origin[1]; y < origin[1] + size[1]; y++) {
      const first = indexOf([origin[0], y, z], mapSize);
      for (let index = first; index < first + size[0]; index++) visit(index);
    }
  }
}

/** The smallest box that holds some points. There must be one. */
export function boxRound(points: readonly Point[]): Box {
  const [low, high] = [Math.min, Math.max].map((pick) =>
    perAxis((axis) => points.reduce((end, point) => pick(end, point[axis]), points[0][axis])),
  );
  return { origin: low, size: perAxis((axis) => high[axis] - low[axis] + 1) };
}
