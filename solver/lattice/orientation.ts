import type { Motion } from '../base/geometry.js';

/** Mirrored west to east first, then turned clockwise. */
export interface Orientation {
  readonly degrees: number;
  readonly mirrored: boolean;
}

export const UPRIGHT: Orientation = { degrees: 0, mirrored: false };

export const ORIENTATION_OF: Readonly<Record<Motion, Orientation>> = {
  'mirror-x': { degrees: 0, mirrored: true },
  'mirror-y': { degrees: 180, mirrored: true },
  'half-turn': { degrees: 180, mirrored: false },
  'quarter-turn': { degrees: 90, mirrored: false },
};

export const composed = (first: Orientation, then: Orientation): Orientation => ({
  degrees: (then.degrees + (then.mirrored ? 360 - first.degrees : first.degrees)) % 360,
  mirrored: first.mirrored !== then.mirrored,
});

export const undoing = ({ degrees, mirrored }: Orientation): Orientation => ({
  degrees: mirrored ? degrees : (360 - degrees) % 360,
  mirrored,
});

/** From a table, so that right angles are exact and every engine agrees. */
const COSINES = [1, Math.sqrt(3) / 2, 0.5, 0, -0.5, -Math.sqrt(3) / 2, -1];

/** For multiples of 30°. */
export function cosineAndSine(degrees: number): readonly [number, number] {
  const cosine = (angle: number): number => COSINES[Math.min(angle % 360, 360 - (angle % 360)) / 30];
  return [cosine(degrees), cosine(degrees + 270)];
}

/** A vector whose y runs south. */
export function orientVector(x: number, y: number, { degrees, mirrored }: Orientation): [number, number] {
  const [cosine, sine] = cosineAndSine(degrees);
  const east = mirrored ? -x : x;
  return [east * cosine - y * sine, east * sine + y * cosine];
}
