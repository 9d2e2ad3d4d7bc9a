import {
  AXES,
  DOWN,
  EAST,
  FACES,
  NORTH,
  UP,
  axisOf,
  isForward,
  opposite,
  perAxis,
  pointOf,
  type Axis,
  type Face,
  type Motion,
  type Point,
  type Side,
  type Size,
} from '../base/geometry.js';
import { cosineAndSine, type Orientation } from './orientation.js';
import { SHAPES, type GridName, type Shape } from './grids.js';

/** A way out of a map: through which of its faces, by which side of a cell. */
export interface Exit {
  readonly face: Face;
  readonly side: Side;
}

type Pair = readonly [number, number];

/** How the cells of one kind of grid lie beside each other. Code elsewhere asks this, and never which grid it is. */
export class Lattice {
  /** The horizontal ones, then up and down. */
  readonly sides: readonly Side[];
  readonly horizontal: readonly Side[];
  /** The horizontal ones, from north on. */
  readonly clockwise: readonly Side[];
  readonly up: Side;
  readonly sideNames: readonly string[];
  /** The degrees of one turn. */
  readonly turn: number;
  /** A move by a multiple of this leaves every step as it was. */
  readonly period: Size;
  /** By phase and side: where the neighbour lies. */
  readonly steps: readonly (readonly Point[])[];
  /** The first six go by face. Each even one is followed by its opposite. */
  readonly exits: readonly Exit[];
  /** Clockwise round the centre, where neighbours are 1 apart. The side `clockwise[i]` starts at corner i. */
  readonly corners: readonly Pair[];
  /** The width and height of the box round those. */
  readonly cellBox: Pair;
  private readonly shape: Shape;

  constructor(readonly name: GridName) {
    const { sides, stagger } = (this.shape = SHAPES[name]);
    this.horizontal = sides.map((_, side) => side as Side);
    this.up = sides.length as Side;
    this.sides = [...this.horizontal, this.up, opposite(this.up)];
    this.sideNames = [...sides.map((side) => side.name), 'up', 'down'];
    this.turn = 360 / sides.length;
    const fromNorth = (side: Side): number => (sides[side].degrees + 90) % 360;
    this.clockwise = this.horizontal.toSorted((a, b) => fromNorth(a) - fromNorth(b));
    this.period = perAxis((axis) => (axis === stagger ? 2 : 1));
    this.steps = [0, 1].map((at) =>
      this.sides.map((side) => {
        const next = this.shifted([at, at, 0], this.axialStep(side));
        return [next[0] - at, next[1] - at, next[2]];
      }),
    );
    this.exits = this.findExits();
    this.corners = this.clockwise.map((side, at) => {
      // A corner is half a step out along both of the sides that meet there.
      const [[ax, ay], [bx, by]] = [this.heading(side), this.heading(this.clockwise.at(at - 1) ?? side)];
      const scale = 2 * (1 + ax * bx + ay * by);
      return [(ax + bx) / scale, (ay + by) / scale];
    });
    const across = (axis: number): number => 2 * Math.max(...this.corners.map((corner) => corner[axis]));
    this.cellBox = [across(0), across(1)];
  }

  get words(): string {
    return this.shape.words;
  }

  /** Whether each cell fills the box round it, as pixels and voxels do. */
  get isMadeOfBoxes(): boolean {
    return this.shape.stagger === undefined;
  }

  /** A map of depth 1 is 2D and ignores up and down. */
  sidesIn(size: Size): readonly Side[] {
    return size[2] > 1 ? this.sides : this.horizontal;
  }

  sideNamed(name: string): Side | undefined {
    return this.sides.find((side) => this.sideNames[side] === name);
  }

  faceOf(side: Side): Face {
    return side < this.up ? this.shape.sides[side].face : side === this.up ? UP : DOWN;
  }

  /** 1 in a shifted line, else 0. */
  phaseOf(x: number, y: number): number {
    return ((x & (this.period[0] - 1)) | (y & (this.period[1] - 1))) & 1;
  }

  neighbor([x, y, z]: Point, side: Side): Point {
    const step = this.steps[this.phaseOf(x, y)][side];
    return [x + step[0], y + step[1], z + step[2]];
  }

  axialStep(side: Side): Point {
    return side < this.up ? [...this.shape.sides[side].step, 0] : [0, 0, side === this.up ? 1 : -1];
  }

  /** The axial vector from one cell to another. */
  between(from: Point, to: Point): Point {
    const [start, end] = [this.skewed(from, -1), this.skewed(to, -1)];
    return [end[0] - start[0], end[1] - start[1], end[2] - start[2]];
  }

  /** The cell that an axial vector leads to. */
  shifted(point: Point, by: Point): Point {
    const [q, r, z] = this.skewed(point, -1);
    return this.skewed([q + by[0], r + by[1], z + by[2]], 1);
  }

  /** The steps in an axial vector. */
  lengthOf([q, r, z]: Point): number {
    return Math.abs(z) + this.flatLength(q, r);
  }

  /** The fewest steps between two cells of one layer. */
  flatSteps(fromX: number, fromY: number, toX: number, toY: number): number {
    const { stagger } = this.shape;
    const q = toX - fromX - (stagger === 1 ? (toY >> 1) - (fromY >> 1) : 0);
    const r = toY - fromY - (stagger === 0 ? (toX >> 1) - (fromX >> 1) : 0);
    return this.flatLength(q, r);
  }

  orientSide(side: Side, { degrees, mirrored }: Orientation): Side {
    if (side >= this.up) return side;
    const { sides } = this.shape;
    const moved = (degrees + (mirrored ? 540 - sides[side].degrees : sides[side].degrees)) % 360;
    return sides.findIndex((other) => other.degrees === moved) as Side;
  }

  orientAxial([q, r, z]: Point, orientation: Orientation): Point {
    const [first, second] = ([0, 2] as const).map((side) =>
      this.axialStep(this.orientSide(side, orientation)),
    );
    return [q * first[0] + r * second[0], q * first[1] + r * second[1], z];
  }

  /** A side that looks north or south is read west to east, and the others north to south. */
  isReadClockwise(side: Side): boolean {
    return this.faceOf(side) === EAST || this.faceOf(side) === NORTH;
  }

  /** The unit vector out through a side. */
  heading(side: Side): Point {
    return side < this.up ? [...cosineAndSine(this.shape.sides[side].degrees), 0] : this.axialStep(side);
  }

  /** Where a cell lies from the cell (0, 0), when neighbours are 1 apart. */
  centerOf(point: Point): Point {
    const [[q, r, z], first, second] = [this.skewed(point, -1), this.heading(0), this.heading(2)];
    return [q * first[0] + r * second[0], q * first[1] + r * second[1], z];
  }

  /** The cells within so many steps of one, itself included. */
  ballSize(radius: number, isDeep: boolean): number {
    const half = this.horizontal.length / 2;
    const disc = half * radius * (radius + 1) + 1;
    return isDeep ? disc + 2 * (radius + (half * (radius - 1) * radius * (radius + 1)) / 3) : disc;
  }

  /** So many cells can all be fewer than `distance` steps from each other. */
  huddleSize(distance: number, isDeep: boolean): number {
    const radius = (distance - 1) >> 1;
    const isStretched = distance % 2 === 0 && (isDeep || this.shape.stagger === undefined);
    const crossSection = isDeep ? this.ballSize(radius, false) : 2 * radius + 1;
    return this.ballSize(radius, isDeep) + (isStretched ? crossSection : 0);
  }

  /** The roundest patch of a given size, as axial vectors from its middle cell, in reading order. */
  window(size: Size): Point[] {
    const middle = perAxis((axis) => (size[axis] - 1) >> 1);
    const all = Array.from({ length: size[0] * size[1] * size[2] }, (_, cell) => pointOf(cell, size));
    return all
      .filter(
        ([q, r]) => this.shape.stagger === undefined || (q + r >= middle[0] && q + r < middle[0] + size[0]),
      )
      .map((point) => perAxis((axis) => point[axis] - middle[axis]));
  }

  /** What keeps a motion from laying a map of this size on itself, neighbours on neighbours. It follows "This symmetry". */
  misfitOf(motion: Motion, size: Size): string | undefined {
    const { stagger } = this.shape;
    if (stagger === undefined)
      return motion === 'quarter-turn' && size[0] !== size[1]
        ? `needs a square map, and this one is ${size[0]}×${size[1]}`
        : undefined;
    const lines = ['columns', 'rows'][stagger];
    const fitting = `\`mirror ${'xy'[stagger]}\` fits a map with an odd number of ${lines}, and \`rotate 2\` one with an even number`;
    if (motion === 'quarter-turn') return `does not fit hexagons: ${fitting}`;
    if (size[stagger] === 1) return undefined;
    if (motion === `mirror-${'yx'[stagger]}`) return `would shift the odd ${lines} the other way: ${fitting}`;
    return size[stagger] % 2 === Number(motion !== 'half-turn')
      ? undefined
      : `does not fit ${size[stagger]} ${lines} of hexagons: ${fitting}`;
  }

  /** The first axis along which a map of this size would not meet itself, if it wrapped there. */
  unwrappableAxis(size: Size, wraps: (axis: Axis) => boolean): Axis | undefined {
    return AXES.find((axis) => wraps(axis) && size[axis] % this.period[axis] !== 0);
  }

  private flatLength(q: number, r: number): number {
    const flat = Math.abs(q) + Math.abs(r);
    return this.shape.stagger === undefined ? flat : (flat + Math.abs(q + r)) / 2;
  }

  /** From a cell to its axial coordinates with -1, and back with 1. */
  private skewed(point: Point, sign: number): Point {
    const { stagger } = this.shape;
    if (stagger === undefined) return point;
    const [x, y, z] = point;
    return stagger === 1 ? [x + sign * Math.floor(y / 2), y, z] : [x, y + sign * Math.floor(x / 2), z];
  }

  private findExits(): Exit[] {
    const own = FACES.map((face) => ({ face, side: face < UP ? face : this.sides[face - UP + this.up] }));
    const others = this.sides.flatMap((side) =>
      FACES.filter(
        (face) =>
          isForward(face) &&
          own[face].side !== side &&
          this.steps.some((steps) => steps[side][axisOf(face)] > 0),
      ).flatMap((face) => [
        { face, side },
        { face: (face + 1) as Face, side: opposite(side) },
      ]),
    );
    return [...own, ...others];
  }
}

export const SQUARE = new Lattice('square');
const LATTICES = { square: SQUARE, hex: new Lattice('hex'), 'hex-flat': new Lattice('hex-flat') };

/** What has no `grid` is square. */
export interface OnGrid {
  readonly grid?: GridName;
}

export const latticeOf = ({ grid = 'square' }: OnGrid = {}): Lattice => LATTICES[grid];

/** The field that says which grid something is on. */
export const onGrid = ({ name }: Lattice): OnGrid => (name === 'square' ? {} : { grid: name });
