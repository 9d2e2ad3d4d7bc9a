import { BRIGHTEST, type Raster, rasterOf } from '../../solver/index.js';
import type { Picture } from './picture.js';

/** How bright each pixel is, from 0 to BRIGHTEST. What is transparent counts as black. */
export function shadesOf({ width, height, data }: Picture): Raster {
  const shades = new Uint8Array(width * height);
  for (let pixel = 0, at = 0; pixel < shades.length; pixel++, at += 4) {
    const luma = (299 * data[at] + 587 * data[at + 1] + 114 * data[at + 2]) / 255_000;
    shades[pixel] = Math.round((BRIGHTEST * luma * data[at + 3]) / 255);
  }
  return rasterOf([width, height, 1], shades);
}
