import type { Point, Size } from './geometry.js';

export const formatCount = (count: number): string => count.toLocaleString('en-US');

/** The axes that a map of this size has. */
export const inMap = <T>(values: readonly T[], mapSize: Size): T[] => values.slice(0, mapSize[2] > 1 ? 3 : 2);
export const describePoint = (point: Point, mapSize: Size): string => `(${inMap(point, mapSize).join(', ')})`;
export const describeSize = (size: Size, mapSize = size): string => inMap(size, mapSize).join('×');
