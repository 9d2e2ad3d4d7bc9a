import { cosineAndSine, type Orientation, orientVector, undoing } from '../../solver/index.js';
import { type Color, TRANSPARENT } from './color.js';

/** 8-bit RGBA, row by row from the top left. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

export function blankPicture(width: number, height: number): Picture {
  return { width, height, data: new Uint8Array(width * height * 4) };
}

/** The same memory, one number a pixel. */
export function pixelsOf({ data }: Picture): Uint32Array {
  return new Uint32Array(data.buffer, data.byteOffset, data.length / 4);
}

export function colorAt({ width, data }: Picture, x: number, y: number): Color {
  const at = 4 * (x + y * width);
  return [data[at], data[at + 1], data[at + 2], data[at + 3]];
}

export const flatPicture = (color: Color): Picture => ({ width: 1, height: 1, data: Uint8Array.from(color) });

/** A picture whose pixel (x, y) is the source's pixel number `sourceIndex(x, y)`, or clear for -1. */
export function resample(
  source: Picture,
  width: number,
  height: number,
  sourceIndex: (x: number, y: number) => number,
): Picture {
  const result = blankPicture(width, height);
  const from = pixelsOf(source);
  const to = pixelsOf(result);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) to[x + y * width] = from[sourceIndex(x, y)];
  return result;
}

export function crop(source: Picture, left: number, top: number, width: number, height: number): Picture {
  return resample(source, width, height, (x, y) => left + x + (top + y) * source.width);
}

export function scale(source: Picture, width: number, height: number): Picture {
  if (width === source.width && height === source.height) return source;
  const nearest = (at: number, from: number, to: number): number => Math.floor(((at + 0.5) * from) / to);
  return resample(
    source,
    width,
    height,
    (x, y) => nearest(x, source.width, width) + nearest(y, source.height, height) * source.width,
  );
}

/** Turned about its centre, in a picture that is as much larger on both sides as it needs. */
function slanted(source: Picture, orientation: Orientation): Picture {
  const { width, height } = source;
  const [cosine, sine] = cosineAndSine(orientation.degrees).map(Math.abs);
  const enough = (length: number, needed: number): number => length + 2 * Math.ceil((needed - length) / 2);
  const [across, down] = [
    enough(width, width * cosine + height * sine),
    enough(height, width * sine + height * cosine),
  ];
  return resample(source, across, down, (x, y) => {
    const [east, south] = orientVector(x + 0.5 - across / 2, y + 0.5 - down / 2, undoing(orientation));
    const [column, row] = [Math.floor(east + width / 2), Math.floor(south + height / 2)];
    return column >= 0 && column < width && row >= 0 && row < height ? column + row * width : -1;
  });
}

export function orient(source: Picture, { degrees, mirrored }: Orientation): Picture {
  if (degrees % 90 !== 0) return slanted(source, { degrees, mirrored });
  const { width, height } = source;
  let result = mirrored ? resample(source, width, height, (x, y) => width - 1 - x + y * width) : source;
  for (let turn = 0; turn < degrees / 90; turn++) {
    const before = result;
    result = resample(
      before,
      before.height,
      before.width,
      (x, y) => y + (before.height - 1 - x) * before.width,
    );
  }
  return result;
}

/** Copies a picture in, replacing what was there. */
export function paste(target: Picture, source: Picture, left: number, top: number): void {
  const from = pixelsOf(source);
  const to = pixelsOf(target);
  for (let y = 0; y < source.height; y++) {
    const row = left + (top + y) * target.width;
    for (let x = 0; x < source.width; x++) to[row + x] = from[x + y * source.width];
  }
}

/** Draws a picture over another, clipped to it. With a `step`, the target holds one pixel in that many along each axis. */
export function overlay(target: Picture, source: Picture, left: number, top: number, step = 1): void {
  const [sourcePixels, targetPixels] = [pixelsOf(source), pixelsOf(target)];
  const [firstX, endX] = [
    Math.max(0, Math.ceil(left / step)),
    Math.min(target.width, (left + source.width) / step),
  ];
  const [firstY, endY] = [
    Math.max(0, Math.ceil(top / step)),
    Math.min(target.height, (top + source.height) / step),
  ];
  for (let y = firstY; y < endY; y++) {
    for (let x = firstX; x < endX; x++) {
      const from = x * step - left + (y * step - top) * source.width;
      const to = x + y * target.width;
      const above = source.data[4 * from + 3];
      if (above === 255) targetPixels[to] = sourcePixels[from];
      if (above === 255 || above === 0) continue;
      const below = (target.data[4 * to + 3] * (255 - above)) / 255;
      for (let channel = 0; channel < 3; channel++) {
        const mixed = source.data[4 * from + channel] * above + target.data[4 * to + channel] * below;
        target.data[4 * to + channel] = Math.round(mixed / (above + below));
      }
      target.data[4 * to + 3] = Math.round(above + below);
    }
  }
}

/** Each channel multiplied by its factor, from 0 to 1. */
export function tinted(source: Picture, factors: readonly number[]): Picture {
  if (factors.every((factor) => factor === 1)) return source;
  return { ...source, data: source.data.map((value, at) => Math.round(value * factors[at % 4])) };
}

const meanColors = new WeakMap<Picture, Color>();

/** The mean of what shows, as an opaque colour. */
export function meanColor(picture: Picture): Color {
  let mean = meanColors.get(picture);
  if (mean) return mean;
  const sums = [0, 0, 0, 0];
  for (let at = 0; at < picture.data.length; at += 4) {
    const alpha = picture.data[at + 3];
    for (let channel = 0; channel < 3; channel++) sums[channel] += picture.data[at + channel] * alpha;
    sums[3] += alpha;
  }
  const channel = (index: number): number => Math.round(sums[index] / sums[3]);
  mean = sums[3] === 0 ? TRANSPARENT : [channel(0), channel(1), channel(2), 255];
  meanColors.set(picture, mean);
  return mean;
}

/** Half the size, rounded up, each pixel the mean of those it replaces. */
export function halve(source: Picture): Picture {
  const result = blankPicture(Math.ceil(source.width / 2), Math.ceil(source.height / 2));
  for (let y = 0; y < result.height; y++) {
    for (let x = 0; x < result.width; x++) {
      const corners = [0, 1, 2, 3].map((corner) =>
        colorAt(
          source,
          Math.min(source.width - 1, 2 * x + (corner & 1)),
          Math.min(source.height - 1, 2 * y + (corner >> 1)),
        ),
      );
      const alpha = corners.reduce((sum, color) => sum + color[3], 0);
      const mean = (channel: number): number =>
        corners.reduce((sum, color) => sum + color[channel] * color[3], 0) / (alpha || 1);
      result.data.set([mean(0), mean(1), mean(2), alpha / 4], 4 * (x + y * result.width));
    }
  }
  return result;
}
