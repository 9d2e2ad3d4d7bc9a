import type { Color, Orientation, Picture } from '../art.js';
import { TRANSPARENT } from './color.js';

export const UPRIGHT: Orientation = { turns: 0, mirrored: false };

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

/** A picture whose pixel (x, y) is the source's pixel number `sourceIndex(x, y)`. */
function resample(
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

export function orient(source: Picture, { turns, mirrored }: Orientation): Picture {
  const { width, height } = source;
  let result = mirrored ? resample(source, width, height, (x, y) => width - 1 - x + y * width) : source;
  for (let turn = 0; turn < turns; turn++) {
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

/** Draws a picture over another, clipped to it. */
export function overlay(target: Picture, source: Picture, left: number, top: number, opacity = 1): void {
  for (let y = Math.max(0, -top); y < Math.min(source.height, target.height - top); y++) {
    for (let x = Math.max(0, -left); x < Math.min(source.width, target.width - left); x++) {
      const from = 4 * (x + y * source.width);
      const to = 4 * (left + x + (top + y) * target.width);
      const above = source.data[from + 3] * opacity;
      if (above === 0) continue;
      const below = (target.data[to + 3] * (255 - above)) / 255;
      for (let channel = 0; channel < 3; channel++) {
        const mixed = source.data[from + channel] * above + target.data[to + channel] * below;
        target.data[to + channel] = Math.round(mixed / (above + below));
      }
      target.data[to + 3] = Math.round(above + below);
    }
  }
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
