import { toBase64 } from './base64.js';
import { coverWithBoxes } from './cell-boxes.js';
import {
  type Box,
  boxContains,
  forEachIndexIn,
  indexOf,
  type Mask,
  type Point,
  pointOf,
  type Region,
  regionOfBox,
  resolveRegion,
  type Size,
  volume,
  WHOLE_AXIS,
} from './geometry.js';
import { isPauseDue, type Pausable } from './pausable.js';
import { stretched } from './raster.js';

const decoded = new WeakMap<Mask, string>();

/** The region of the cells of a source that pass a test. */
export function maskedRegion(size: Size, isIn: (cell: number) => boolean): Region {
  const cellCount = volume(size);
  const bytes = new Uint8Array(Math.ceil(cellCount / 8));
  for (let cell = 0; cell < cellCount; cell++) if (isIn(cell)) bytes[cell >> 3] |= 1 << (cell & 7);
  return [WHOLE_AXIS, WHOLE_AXIS, WHOLE_AXIS, { kind: 'bits', size, bits: toBase64(bytes) }];
}

export const hasMask = ({ region }: { readonly region: Region }): boolean => region[3] !== undefined;

function isInRuns(runs: readonly number[], cell: number): boolean {
  let [low, high] = [0, runs.length / 2];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (runs[2 * middle + 1] < cell) low = middle + 1;
    else high = middle;
  }
  return runs[2 * low] <= cell;
}

/** A test of the points of the region's box. */
export function maskTest(region: Region, mapSize: Size): (x: number, y: number, z: number) => boolean {
  const mask = region[3];
  if (!mask) return () => true;
  if (mask.kind === 'map') throw new Error(`The map ${mask.map} must be solved first.`);
  if (mask.kind === 'runs') {
    const { origin, size } = resolveRegion(region, mapSize);
    return (x, y, z) =>
      isInRuns(mask.runs, x - origin[0] + size[0] * (y - origin[1] + size[1] * (z - origin[2])));
  }
  const bytes = decoded.get(mask) ?? atob(mask.bits);
  decoded.set(mask, bytes);
  const [width, height, depth] = mask.size;
  return (x, y, z) => {
    const cell =
      stretched(x, mapSize[0], width) +
      width * (stretched(y, mapSize[1], height) + height * stretched(z, mapSize[2], depth));
    return ((bytes.charCodeAt(cell >> 3) >> (cell & 7)) & 1) === 1;
  };
}

export const regionContains = (region: Region, mapSize: Size, point: Point): boolean =>
  boxContains(resolveRegion(region, mapSize), point) && maskTest(region, mapSize)(...point);

function withinMask(region: Region, mapSize: Size, visit: (cell: number) => void): (cell: number) => void {
  if (!region[3]) return visit;
  const isIn = maskTest(region, mapSize);
  const [width, height] = mapSize;
  return (cell) => {
    const row = Math.floor(cell / width);
    if (isIn(cell % width, row % height, Math.floor(row / height))) visit(cell);
  };
}

/** Visits the cells of a region, in reading order. */
export function forEachIndexOf(region: Region, mapSize: Size, visit: (cell: number) => void): void {
  const [box, mask] = [resolveRegion(region, mapSize), region[3]];
  if (mask?.kind !== 'runs') return forEachIndexIn(box, mapSize, withinMask(region, mapSize, visit));
  for (let run = 0; run < mask.runs.length; run += 2) {
    for (let cell = mask.runs[run]; cell <= mask.runs[run + 1]; cell++) {
      const [x, y, z] = pointOf(cell, box.size);
      visit(indexOf([box.origin[0] + x, box.origin[1] + y, box.origin[2] + z], mapSize));
    }
  }
}

export function* visitingBox(box: Box, mapSize: Size, visit: (cell: number) => void): Pausable<void> {
  const [[west, north, bottom], [width, height, depth]] = [box.origin, box.size];
  for (let row = 0, visited = 0; row < height * depth; row++) {
    const first = indexOf([west, north + (row % height), bottom + Math.floor(row / height)], mapSize);
    for (let cell = first; cell < first + width; cell++) {
      visit(cell);
      if (isPauseDue(visited++)) yield;
    }
  }
}

/** `forEachIndexOf`, for a region that may be as large as the map. */
export function* visitingRegion(
  region: Region,
  mapSize: Size,
  visit: (cell: number) => void,
): Pausable<void> {
  if (region[3]?.kind === 'runs') return forEachIndexOf(region, mapSize, visit);
  yield* visitingBox(resolveRegion(region, mapSize), mapSize, withinMask(region, mapSize, visit));
}

export function cellCountOf(region: Region, mapSize: Size): number {
  if (!region[3]) return volume(resolveRegion(region, mapSize).size);
  let count = 0;
  forEachIndexOf(region, mapSize, () => count++);
  return count;
}

/** Few boxes that cover a region of a map, or as much of it as `most` cells. None for one that waits for another map. */
export function boxesOfRegion(region: Region, mapSize: Size, most: number): Box[] {
  if (!region[3]) return [resolveRegion(region, mapSize)];
  const cells: number[] = [];
  if (region[3].kind !== 'map')
    forEachIndexOf(region, mapSize, (cell) => cells.length < most && cells.push(cell));
  return coverWithBoxes(cells, mapSize);
}

/** For each value but -1, the cells of a box that have it. */
export function regionsByValue(values: ArrayLike<number>, box: Box): Map<number, Region> {
  const runsByValue = new Map<number, number[]>();
  for (let cell = 0; cell < values.length; cell++) {
    if (values[cell] < 0) continue;
    const runs = runsByValue.get(values[cell]) ?? [];
    runsByValue.set(values[cell], runs);
    if (runs.at(-1) === cell - 1) runs[runs.length - 1] = cell;
    else runs.push(cell, cell);
  }
  const [x, y, z] = regionOfBox(box);
  return new Map([...runsByValue].map(([value, runs]) => [value, [x, y, z, { kind: 'runs', runs }]]));
}
