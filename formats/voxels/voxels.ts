import type { Size } from '../../solver/index.js';
import { type Color, TRANSPARENT } from '../pictures/color.js';

/** A box of voxels, laid out like a map: x east, y south, z up. */
export interface Voxels {
  readonly size: Size;
  /** Indices into `palette`; 0 is empty. */
  readonly cells: Uint8Array;
  readonly palette: readonly Color[];
}

/** The palette of a file that brings none: a cube of six levels without black, then ramps of red, green, blue and grey. */
export function defaultPalette(): Color[] {
  const levels = [255, 204, 153, 102, 51, 0];
  const cube = levels.flatMap((red) =>
    levels.flatMap((green) => levels.map((blue): Color => [red, green, blue, 255])),
  );
  const steps = [238, 221, 187, 170, 136, 119, 85, 68, 34, 17];
  const ramps = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
    [1, 1, 1],
  ].flatMap(([red, green, blue]) => steps.map((step): Color => [red * step, green * step, blue * step, 255]));
  return [TRANSPARENT, ...cube.slice(0, -1), ...ramps];
}
