import { EAST, NORTH, SOUTH, WEST, type Face } from '../base/geometry.js';

export const GRID_NAMES = ['square', 'hex', 'hex-flat'] as const;
export type GridName = (typeof GRID_NAMES)[number];

export interface ShapeSide {
  readonly name: string;
  /** Of the way out through it, clockwise from east. */
  readonly degrees: number;
  /** The edge of the map that it looks at most. */
  readonly face: Face;
  /** In axial coordinates, where a step is the same from every cell. */
  readonly step: readonly [number, number];
}

/** All that tells one kind of cell from another. `Lattice` works out the rest. */
export interface Shape {
  /** As it is written after `grid`. */
  readonly words: string;
  /** Opposite sides follow each other. The first four step along the axial axes. */
  readonly sides: readonly ShapeSide[];
  /** The lines with an odd coordinate on this axis are shifted by half a cell along the other. */
  readonly stagger?: 0 | 1;
}

export const SHAPES: Readonly<Record<GridName, Shape>> = {
  square: {
    words: 'square',
    sides: [
      { name: 'east', degrees: 0, face: EAST, step: [1, 0] },
      { name: 'west', degrees: 180, face: WEST, step: [-1, 0] },
      { name: 'south', degrees: 90, face: SOUTH, step: [0, 1] },
      { name: 'north', degrees: 270, face: NORTH, step: [0, -1] },
    ],
  },
  hex: {
    words: 'hex',
    stagger: 1,
    sides: [
      { name: 'east', degrees: 0, face: EAST, step: [1, 0] },
      { name: 'west', degrees: 180, face: WEST, step: [-1, 0] },
      { name: 'southeast', degrees: 60, face: SOUTH, step: [0, 1] },
      { name: 'northwest', degrees: 240, face: NORTH, step: [0, -1] },
      { name: 'southwest', degrees: 120, face: SOUTH, step: [-1, 1] },
      { name: 'northeast', degrees: 300, face: NORTH, step: [1, -1] },
    ],
  },
  'hex-flat': {
    words: 'hex flat',
    stagger: 0,
    sides: [
      { name: 'southeast', degrees: 30, face: EAST, step: [1, 0] },
      { name: 'northwest', degrees: 210, face: WEST, step: [-1, 0] },
      { name: 'south', degrees: 90, face: SOUTH, step: [0, 1] },
      { name: 'north', degrees: 270, face: NORTH, step: [0, -1] },
      { name: 'northeast', degrees: 330, face: EAST, step: [1, -1] },
      { name: 'southwest', degrees: 150, face: WEST, step: [-1, 1] },
    ],
  },
};
