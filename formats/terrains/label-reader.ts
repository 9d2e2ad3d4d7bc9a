import { type Color, TRANSPARENT } from '../pictures/color.js';
import { colorAt, type Picture, pixelsOf } from '../pictures/picture.js';
import { SPOT_PLACES, SPOTS, SPOTS_OF } from './spots.js';

/** A picture of nothing but one kind of ground. Without a picture, that ground is transparent. */
export interface PlainPicture {
  readonly label: string;
  readonly picture?: Picture;
}

export interface SpotReading {
  readonly label: string;
  /** Another label that the spot is nearly as like. */
  readonly rival?: string;
}

/** A spot is this share of the tile's side. */
const SPOT_SIDE = 1 / 8;
/** It is looked at in so many points each way. */
const POINTS_ACROSS = 4;
/** A reading is unsure when the best label is more than this share as far off as the next. */
const SURE_RATIO = 0.6;

/** From a place in the tile, both from 0 to 1, to one in its picture. */
type Outline = (east: number, south: number) => readonly [x: number, y: number];

/** What shows: red, green and blue times alpha, and alpha. */
type Points = readonly Color[];

const isClear = (picture: Picture, x: number, y: number): boolean => colorAt(picture, x, y)[3] < 128;

export const isBlank = (picture: Picture): boolean => pixelsOf(picture).every((pixel) => pixel === 0);

/** The tiles of an isometric sheet are diamonds, whose north-west corner is at the top. */
function diamondOf(picture: Picture): Outline | undefined {
  const { width, height } = picture;
  const rows = Array.from({ length: height }, (_, y) => y).filter((y) => !isClear(picture, width >> 1, y));
  const [top, bottom] = [rows.at(0) ?? 0, (rows.at(-1) ?? 0) + 1];
  const [inset, drop] = [width >> 3, (bottom - top) >> 3];
  const hasCorners = [inset, width - 1 - inset].some((x) =>
    [top + drop, bottom - 1 - drop].some((y) => !isClear(picture, x, y)),
  );
  if (rows.length === 0 || hasCorners || isClear(picture, inset, (top + bottom) >> 1)) return undefined;
  return (east, south) => [(1 + east - south) / 2, (top + ((bottom - top) * (east + south)) / 2) / height];
}

function difference(a: Color, b: Color): number {
  return Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]) + Math.abs(a[2] - b[2]) + Math.abs(a[3] - b[3]);
}

function meanOf(points: Points): Color {
  const mean = (channel: number): number =>
    points.reduce((sum, point) => sum + point[channel], 0) / points.length;
  return [mean(0), mean(1), mean(2), mean(3)];
}

/** Reads the labels of a tile's corners and sides from its art, by their likeness to some plain pictures. */
export class LabelReader {
  private readonly outline: Outline;
  /** By plain picture and spot. */
  private readonly known: readonly (readonly Color[])[];

  constructor(private readonly plain: readonly PlainPicture[]) {
    const diamonds = plain.flatMap(({ picture }) =>
      picture && !isBlank(picture) ? [diamondOf(picture)] : [],
    );
    this.outline = (diamonds.every(Boolean) && diamonds.at(0)) || ((east, south) => [east, south]);
    this.known = plain.map(({ picture }) => SPOTS.map((_, spot) => this.colorOf(picture, spot)));
  }

  read(picture: Picture, spot: number): SpotReading {
    const color = this.colorOf(picture, spot);
    const [best, ...others] = this.plain
      .map(({ label }, index) => ({ label, distance: difference(color, this.known[index][spot]) }))
      .sort((a, b) => a.distance - b.distance);
    const next = others.find(({ label }) => label !== best.label);
    const isSure = !next || best.distance < SURE_RATIO * next.distance;
    return { label: best.label, rival: isSure ? undefined : next.label };
  }

  /** A crossing of roads is all road at its sides, but its corners show the ground that roads run over. */
  isCrossing(label: string): boolean {
    const own = this.known[this.plain.findIndex((each) => each.label === label)];
    const unlikeness = (other: readonly Color[], spots: readonly number[]): number =>
      spots.reduce((sum, spot) => sum + difference(own[spot], other[spot]), 0);
    return this.known.some(
      (other, index) =>
        this.plain[index].label !== label &&
        unlikeness(other, SPOTS_OF.corners) < SURE_RATIO * unlikeness(other, SPOTS_OF.edges) &&
        difference(own[0], own[1]) > difference(other[0], other[1]),
    );
  }

  private colorOf(picture: Picture | undefined, spot: number): Color {
    if (!picture) return TRANSPARENT;
    const along = (half: number, point: number): number =>
      (half / 2) * (1 - SPOT_SIDE) + (SPOT_SIDE * (point + 0.5)) / POINTS_ACROSS;
    return meanOf(
      Array.from({ length: POINTS_ACROSS ** 2 }, (_, point): Color => {
        const [x, y] = this.outline(
          along(SPOT_PLACES[spot][0], point % POINTS_ACROSS),
          along(SPOT_PLACES[spot][1], Math.floor(point / POINTS_ACROSS)),
        );
        const [red, green, blue, alpha] = colorAt(
          picture,
          Math.floor(x * picture.width),
          Math.floor(y * picture.height),
        );
        return [(red * alpha) / 255, (green * alpha) / 255, (blue * alpha) / 255, alpha];
      }),
    );
  }
}
