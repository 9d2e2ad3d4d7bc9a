import { clamp } from '../../solver/index.js';
import type { Color } from './color.js';
import { type Picture, pixelsOf } from './picture.js';

/** Distances between colours, where black to white is 441. */
const SOFT_BRUSH = 48;
const OFF_THE_BLEND = 40;
/** A colour is one that the sketch was painted in if this share of its pixels are in flat 3×3 areas of it. */
const SOLID_SHARE = 0.002;
const MOST_SOLID = 32;
export const NO_COLOR = -1;

const distanceOf = (a: readonly number[], b: readonly number[]): number =>
  Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

/** How far a colour is from every mixture of two others. */
function distanceFromBlend(color: Color, a: Color, b: Color): number {
  const along = [0, 1, 2].reduce(
    (sum, channel) => sum + (color[channel] - a[channel]) * (b[channel] - a[channel]),
    0,
  );
  const share = clamp(along / (distanceOf(a, b) ** 2 || 1), 0, 1);
  return distanceOf(
    color,
    a.map((value, channel) => value + share * (b[channel] - value)),
  );
}

const colorOfPixel = (pixel: number): Color => [
  pixel & 255,
  (pixel >>> 8) & 255,
  (pixel >>> 16) & 255,
  pixel >>> 24,
];

function commonest(counts: ReadonlyMap<number, number>, least: number): Color[] {
  return [...counts]
    .filter(([, count]) => count >= least)
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_SOLID)
    .map(([pixel]) => colorOfPixel(pixel))
    .filter((color) => color[3] >= 128);
}

/** The colours that cover areas, commonest first. Unlike a blurred edge, they were meant. */
function solidColors(picture: Picture): Color[] {
  const { width, height } = picture;
  const pixels = pixelsOf(picture);
  const around = [-width - 1, -width, -width + 1, -1, 1, width - 1, width, width + 1];
  const counts = new Map<number, number>();
  for (let y = 1; y < height - 1; y++) {
    for (let at = y * width + 1; at < (y + 1) * width - 1; at++)
      if (around.every((offset) => pixels[at + offset] === pixels[at]))
        counts.set(pixels[at], (counts.get(pixels[at]) ?? 0) + 1);
  }
  return commonest(counts, SOLID_SHARE * pixels.length);
}

export function commonColors(picture: Picture): Color[] {
  const counts = new Map<number, number>();
  for (const pixel of pixelsOf(picture))
    if (counts.has(pixel) || counts.size < 1 << 16) counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
  return commonest(counts, 1);
}

/** By pixel: the named colour that it stands for, or NO_COLOR. A pixel where two colours blur into each other goes to the nearer. */
export function sortPixels(picture: Picture, named: readonly Color[]): Int16Array {
  const opaque = named.filter((color) => color[3] >= 128);
  const unnamed = solidColors(picture).filter((color) =>
    opaque.every((other) => distanceOf(color, other) > SOFT_BRUSH),
  );
  const painted = [...opaque, ...unnamed];
  const sort = (color: Color): number => {
    if (color[3] < 128) return named.findIndex((other) => other[3] < 128);
    const nearest = painted.reduce(
      (a, b) => (distanceOf(color, b) < distanceOf(color, a) ? b : a),
      painted[0],
    );
    const isOfIt =
      nearest &&
      (distanceOf(color, nearest) <= SOFT_BRUSH ||
        painted.some((a) => painted.some((b) => distanceFromBlend(color, a, b) <= OFF_THE_BLEND)));
    return isOfIt ? named.indexOf(nearest) : NO_COLOR;
  };
  const known = new Map<number, number>();
  return Int16Array.from(pixelsOf(picture), (pixel) => {
    let sorted = known.get(pixel);
    if (sorted === undefined) {
      // A photograph has millions of colours.
      if (known.size > 1 << 16) known.clear();
      known.set(pixel, (sorted = sort(colorOfPixel(pixel))));
    }
    return sorted;
  });
}
