import { crop, type Picture } from '../pictures/picture.js';
import { cutIntoSymbols } from './picture-sample.js';

const SIDES = [4, 5, 6, 7, 8, 9, 10, 12, 14, 15, 16, 18, 20, 24, 28, 30, 32, 36, 40, 48, 64, 96, 128];
/** Only a corner of a large picture is examined. */
const EXAMINED = 768;
const LEAST_CONTRAST = 1.3;
const LEAST_ACROSS = 4;

/**
 * The side of the tiles that a picture seems to be made of. On the true grid pictures repeat, and on the same grid
 * moved by half a tile they repeat far less. Half the true side shows that too, but more weakly; twice it, not at all.
 */
export function likelyTileSide(whole: Picture): number | undefined {
  const picture = crop(whole, 0, 0, Math.min(EXAMINED, whole.width), Math.min(EXAMINED, whole.height));
  const distinct = (side: number, offset: number): number =>
    cutIntoSymbols(picture, side, side, { left: offset, top: offset }).symbols.vectors.length;
  let likeliest: number | undefined;
  let best = LEAST_CONTRAST;
  for (const side of SIDES.filter(
    (candidate) => LEAST_ACROSS * candidate <= Math.min(picture.width, picture.height),
  )) {
    // Of two moves one is even, so that art drawn with doubled pixels does not favour every even side.
    const contrast = Math.min(distinct(side, side >> 1), distinct(side, (side >> 1) + 1)) / distinct(side, 0);
    if (contrast > best) [likeliest, best] = [side, contrast];
  }
  return likeliest;
}
