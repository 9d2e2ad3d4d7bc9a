import { WebPDecoder } from 'image-in-browser/lib/src/formats/webp-decoder.js';
import jpeg from 'jpeg-js';
import { viewOf } from '../bytes.js';
import { checkLimit, parsing } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { type Picture, pixelsOf } from './picture.js';
import { isPng, readPng } from './png.js';

const startOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 12));
const isJpeg = (bytes: Uint8Array): boolean => startOf(bytes).startsWith('\xff\xd8\xff');
const isWebp = (bytes: Uint8Array): boolean => /^RIFF.{4}WEBP/s.test(startOf(bytes));

export const isPicture = (bytes: Uint8Array): boolean => isPng(bytes) || isJpeg(bytes) || isWebp(bytes);

/** Of an animation, the first frame. */
function readWebp(bytes: Uint8Array): Picture {
  if (bytes.length < 8 + viewOf(bytes).getUint32(4, true)) throw new Error('the file ends too early.');
  const decoder = new WebPDecoder();
  const header = decoder.startDecode(bytes);
  if (header) checkLimit('The picture', header.width * header.height, LIMITS.picturePixels, 'pixels');
  const image = header && decoder.decodeFrame(0);
  if (!image) throw new Error('it holds no picture.');
  const { height, width } = image;
  const picture = {
    width,
    height,
    data: image.convert({ numChannels: 4, alpha: 255 }).toUint8Array().slice(),
  };
  pixelsOf(picture).forEach((_, at, pixels) => picture.data[4 * at + 3] === 0 && (pixels[at] = 0));
  return picture;
}

function readJpeg(bytes: Uint8Array): Picture {
  const { data, height, width } = jpeg.decode(bytes, {
    useTArray: true,
    maxResolutionInMP: LIMITS.picturePixels / 1e6,
  });
  return { width, height, data };
}

/** A PNG, WebP or JPEG, as 8-bit RGBA. Fully transparent pixels become equal. */
export function readPicture(bytes: Uint8Array): Picture {
  if (isWebp(bytes)) return parsing('The WebP picture is damaged', () => readWebp(bytes));
  return isJpeg(bytes) ? parsing('The JPEG picture is damaged', () => readJpeg(bytes)) : readPng(bytes);
}
