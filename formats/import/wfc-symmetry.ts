import type { Orientation } from '../../solver/index.js';

/** A symmetry letter of Gumin's tile sets. Variants are numbered by counter-clockwise quarter turns. */
export interface Symmetry {
  readonly turnCount: 1 | 2 | 4;
  /** By variant: its mirror image, west to east. */
  readonly mirrored: readonly number[];
}

export const SYMMETRIES: ReadonlyMap<string, Symmetry> = new Map([
  ['X', { turnCount: 1, mirrored: [0] }],
  ['I', { turnCount: 2, mirrored: [0, 1] }],
  ['\\', { turnCount: 2, mirrored: [1, 0] }],
  ['L', { turnCount: 4, mirrored: [1, 0, 3, 2] }],
  ['T', { turnCount: 4, mirrored: [0, 3, 2, 1] }],
  ['F', { turnCount: 4, mirrored: [4, 5, 6, 7, 0, 1, 2, 3] }],
]);

/** After one more counter-clockwise quarter turn. A mirror image turns the other way. */
export function turnedOnce({ turnCount }: Symmetry, variant: number): number {
  return variant < 4 ? (variant + 1) % turnCount : 4 + ((variant + 3) % 4);
}

export function orientationOf({ turnCount }: Symmetry, variant: number): Orientation {
  const turns = variant < 4 ? (turnCount - variant) % turnCount : variant - 4;
  return { degrees: 90 * turns, mirrored: variant >= 4 };
}
