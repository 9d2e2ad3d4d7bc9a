import { indexOf, perAxis, volume, type Point, type Size } from './geometry.js';

/** Small numbers on a grid, as plain data. It is stretched over whatever map it is used on. */
export interface Raster {
  readonly size: Size;
  /** In reading order: a value, how many cells have it, a value, how many, … */
  readonly runs: readonly number[];
}

export function rasterOf(size: Size, values: ArrayLike<number>): Raster {
  const runs: number[] = [];
  for (let at = 0; at < values.length; at++) {
    if (at > 0 && values[at] === values[at - 1]) runs[runs.length - 1]++;
    else runs.push(values[at], 1);
  }
  return { size, runs };
}

export function valuesOf({ size, runs }: Raster): Uint8Array {
  const values = new Uint8Array(volume(size));
  for (let at = 0, cell = 0; at < runs.length; at += 2) values.fill(runs[at], cell, (cell += runs[at + 1]));
  return values;
}

/** The cell of a source that a map's cell takes after: the one under its middle. */
export const stretched = (at: number, mapLength: number, sourceLength: number): number =>
  Math.floor(((at + 0.5) * sourceLength) / mapLength);

export function sourceCell(point: Point, mapSize: Size, size: Size): number {
  return indexOf(
    perAxis((axis) => stretched(point[axis], mapSize[axis], size[axis])),
    size,
  );
}
