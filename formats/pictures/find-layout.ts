import { type Picture, pixelsOf } from './picture.js';
import type { SheetLayout } from './sheet.js';

/** Finds the grid of a sheet of pictures from its pixels alone. */

const SIDES = { least: 6, most: 256 };
const WIDEST_GAP = 8;
/** Of a very large picture, so many pixels of each line are looked at. */
const MOST_ALONG = 1024;
/** How far the changes at the lines of a grid must stand out, in standard errors. */
const LEAST_CONTRAST = 3;
/** How alike the shapes on a clear ground must be. */
const LEAST_REPETITION = 0.6;

/** A picture's columns, or its rows. */
interface Lines {
  /** By line: its one colour, if it has no other. */
  readonly colors: readonly (number | undefined)[];
  /** By line: how much it differs from the one before. */
  readonly changes: readonly number[];
  /** By line: how much of it is not transparent. */
  readonly covers: readonly number[];
}

function linesOf(picture: Picture, axis: 0 | 1): Lines {
  const { data, height, width } = picture;
  const pixels = pixelsOf(picture);
  const [count, length, across, along] = axis === 0 ? [width, height, 1, width] : [height, width, width, 1];
  const stride = Math.ceil(length / MOST_ALONG);
  const [colors, changes, covers] = [
    new Array<number | undefined>(),
    new Array<number>(),
    new Array<number>(),
  ];
  for (let line = 0; line < count; line++) {
    let [isPlain, change, cover] = [true, 0, 0];
    for (let step = 0; step < length; step += stride) {
      const at = line * across + step * along;
      cover += data[4 * at + 3];
      isPlain &&= pixels[at] === pixels[line * across];
      for (let channel = 0; channel < 4 && line > 0; channel++)
        change += Math.abs(data[4 * at + channel] - data[4 * (at - across) + channel]);
    }
    colors.push(isPlain ? pixels[line * across] : undefined);
    changes.push(change);
    covers.push(cover);
  }
  return { colors, changes, covers };
}

const squareLayout = (side: number, margin = 0, spacing = 0): SheetLayout => ({
  tileWidth: side,
  tileHeight: side,
  margin,
  spacing,
});

/** The lines between and round the pictures, if all are of one colour and the pictures reach them. */
function gapsOf({ colors }: Lines, { margin, spacing, tileWidth: side }: SheetLayout): number | undefined {
  const period = side + spacing;
  const count = Math.floor((colors.length - margin + spacing) / period);
  const end = margin + count * period - spacing;
  if (count === 0 || colors.length - end > Math.max(margin, spacing)) return undefined;
  if (count === 1) return 0;
  const color = colors[margin + side];
  const isGap = (line: number): boolean => line < margin || (line - margin) % period >= side;
  const isParted =
    color !== undefined && colors.slice(0, end).every((own, line) => own === color || !isGap(line));
  const isReached = (offset: number): boolean =>
    Array.from({ length: count }, (_, index) => colors[margin + index * period + offset]).some(
      (own) => own !== color,
    );
  return isParted && isReached(0) && isReached(side - 1) ? count - 1 : undefined;
}

function spacedLayout(axes: readonly Lines[]): SheetLayout | undefined {
  for (let side = SIDES.least; side <= SIDES.most; side++) {
    for (let spacing = 1; spacing <= Math.min(WIDEST_GAP, side / 4); spacing++) {
      for (let margin = 0; margin <= Math.min(WIDEST_GAP, side / 4); margin++) {
        const layout = squareLayout(side, margin, spacing);
        const gaps = axes.map((lines) => gapsOf(lines, layout) ?? -Infinity);
        if (gaps[0] + gaps[1] < 2) continue;
        // Pictures that keep clear of their own edges look spaced too.
        const isPadded = spacing === 2 * margin && (side + spacing) % 8 === 0;
        return isPadded ? squareLayout(side + spacing) : layout;
      }
    }
  }
  return undefined;
}

/** By line: how far its change stands out from those near it. The root keeps a few strong ones from deciding. */
function peaksOf({ changes }: Lines): number[] {
  const roots = changes.map(Math.sqrt);
  const peaks = roots.map((root, line) => {
    const near = [-2, -1, 1, 2].flatMap((step) => (line + step > 0 ? (roots.at(line + step) ?? []) : []));
    return line === 0 ? 0 : root - near.reduce((sum, other) => sum + other, 0) / near.length;
  });
  const spread = Math.sqrt(peaks.reduce((sum, peak) => sum + peak * peak, 0) / peaks.length) || 1;
  return peaks.map((peak) => peak / spread);
}

/** Where pictures meet, the lines differ more than elsewhere; or less, where all keep clear of their edges or join up. */
function contrastAt(peaks: readonly (readonly number[])[], side: number): number {
  const onGrid = peaks.flatMap((own) => own.filter((_, line) => line > 0 && line % side === 0));
  return Math.abs(onGrid.reduce((sum, peak) => sum + peak, 0)) / Math.sqrt(onGrid.length || 1);
}

/** Shapes on a clear ground, such as hexagons, thin out at the lines of their grid and repeat with it. From -1 to 1. */
function repetitionAt(axes: readonly Lines[], side: number): number {
  let [product, square, count] = [0, 0, 0];
  for (const { covers } of axes) {
    const mean = covers.reduce((sum, cover) => sum + cover, 0) / covers.length;
    const onGrid = covers.filter((_, line) => line % side === 0);
    if (onGrid.reduce((sum, cover) => sum + cover, 0) > mean * onGrid.length) return -1;
    for (let line = side; line < covers.length; line++, count++) {
      const [here, before] = [covers[line] - mean, covers[line - side] - mean];
      product += here * before;
      square += (here * here + before * before) / 2;
    }
  }
  return count >= 2 * side && square > 0 ? product / square : -1;
}

/** The first of the sides with the best score, if that is enough. */
function bestSide(
  { height, width }: Picture,
  least: number,
  scoreOf: (side: number) => number,
): number | undefined {
  let best: number | undefined;
  for (let side = SIDES.least, most = least; side <= Math.min(SIDES.most, width, height); side++) {
    const score = scoreOf(side);
    if (score > most) [best, most] = [side, score];
  }
  return best;
}

/** Square pictures, with a margin and spacing if lines of one colour part them. */
export function findLayout(picture: Picture): SheetLayout | undefined {
  const axes = [linesOf(picture, 0), linesOf(picture, 1)];
  const spaced = spacedLayout(axes);
  if (spaced) return spaced;
  const peaks = axes.map(peaksOf);
  const fitOf = (side: number): number =>
    (1 + Number(picture.width % side === 0) + Number(picture.height % side === 0)) / 3;
  const side =
    bestSide(picture, LEAST_CONTRAST, (each) => fitOf(each) * contrastAt(peaks, each)) ??
    // Twice the true side repeats as well, but over fewer lines.
    bestSide(picture, LEAST_REPETITION, (each) => {
      const repetition = repetitionAt(axes, each);
      const isSmooth = repetitionAt(axes, each >> 1) > repetition - LEAST_REPETITION / 2;
      return isSmooth ? 0 : repetition * (1 - each / (picture.width + picture.height)) + fitOf(each) / 10;
    });
  return side === undefined ? undefined : squareLayout(side);
}
