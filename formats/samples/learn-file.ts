import type { Picture } from '../art.js';
import { isTiledMap, openDocument } from '../document.js';
import type { Files } from '../files.js';
import { FormatError } from '../format-error.js';
import { readPng } from '../pictures/png.js';
import { readTiledMap } from '../tiled/map.js';
import { csvSample } from './csv-sample.js';
import { findPatches, type Patches, type PatchOptions } from './patches.js';
import { pictureSample } from './picture-sample.js';
import { likelyTileSide } from './tile-size.js';
import { tiledSample } from './tiled-sample.js';

export interface LearnOptions extends PatchOptions {
  readonly tile?: readonly [width: number, height: number];
  readonly layer?: string;
}

/** With no `tile`, more patches than this from a picture that looks tiled mean that it was forgotten. */
const SUSPICIOUSLY_MANY = 1000;

function checkSquare(width: number, height: number, { orientations }: PatchOptions): void {
  if (width !== height && orientations.some(({ turns }) => turns > 0))
    throw new FormatError(
      `Tiles of ${width}×${height} pixels are not square, so \`rotate\` cannot turn them.`,
    );
}

function learnPicture(picture: Picture, options: LearnOptions): Patches {
  const [tileWidth, tileHeight] = options.tile ?? [1, 1];
  const advice = (otherwise: string): string => {
    const side = likelyTileSide(picture);
    const fits = side !== undefined && picture.width % side === 0 && picture.height % side === 0;
    if (side === undefined || (fits && side === tileWidth && side === tileHeight)) return otherwise;
    return `Its tiles seem to be ${side} pixels: ${fits ? `write \`tile ${side}\`` : `crop it to a multiple of that and write \`tile ${side}\``}.`;
  };
  if (picture.width % tileWidth !== 0 || picture.height % tileHeight !== 0) {
    const dividing = Array.from({ length: 128 }, (_, index) => index + 1).filter(
      (side) => picture.width % side === 0 && picture.height % side === 0,
    );
    const nearest = dividing.reduce((best, side) =>
      Math.abs(side - tileWidth) <= Math.abs(best - tileWidth) ? side : best,
    );
    throw new FormatError(
      `The picture is ${picture.width}×${picture.height} pixels, which is no multiple of ${tileWidth}×${tileHeight}. ${advice(`The nearest size that divides it is \`tile ${nearest}\`.`)}`,
    );
  }
  checkSquare(tileWidth, tileHeight, options);

  let learned: Patches;
  try {
    learned = findPatches(pictureSample(picture, tileWidth, tileHeight), options);
  } catch (error) {
    if (!(error instanceof FormatError) || error.code !== 'too-large') throw error;
    throw new FormatError(
      `${error.message} ${advice('Use a smaller window, or a picture with less detail.')}`,
      error.code,
    );
  }
  const guess =
    !options.tile && learned.patches.length > SUSPICIOUSLY_MANY * options.orientations.length
      ? advice('')
      : '';
  if (guess)
    throw new FormatError(
      `Pixel by pixel the picture yields ${learned.patches.length} tiles. ${guess} If single pixels are meant, write \`tile 1\`.`,
      'too-large',
    );
  return learned;
}

/** Learns from a PNG picture, a Tiled map or a CSV table. */
export function learnFile(path: string, files: Files, options: LearnOptions): Patches {
  const bytes = files.read(path);
  const document = openDocument(bytes);
  if (isTiledMap(document)) {
    const map = readTiledMap(document, path, files, options.layer);
    checkSquare(map.frame.tileWidth, map.frame.tileHeight, options);
    return findPatches(tiledSample(map), options);
  }
  if (options.layer !== undefined) throw new FormatError('`layer` is for Tiled maps, and this is not one.');
  if (document.syntax === 'png') return learnPicture(readPng(bytes), options);
  if (document.syntax === 'text') return findPatches(csvSample(document.text), options);
  throw new FormatError(
    'A sample is a PNG picture, a Tiled map or a CSV table. A tile set is brought in with `tilewright import`.',
  );
}
