import type { Point, Size } from '../../../../solver/geometry.js';

export const SIDE_LABELS = ['East', 'West', 'South', 'North', 'Up', 'Down'];
export const RELATION_LABELS = ['east of', 'west of', 'south of', 'north of', 'above', 'below'];

const axesOf = (values: Point, mapSize: Size): number[] => values.slice(0, mapSize[2] > 1 ? 3 : 2);
export const sizeLabel = (size: Size, mapSize = size): string => axesOf(size, mapSize).join('×');
export const pointLabel = (point: Point, mapSize: Size): string => axesOf(point, mapSize).join(', ');
export const timeLabel = (milliseconds: number): string =>
  milliseconds < 1000
    ? `${Math.max(1, Math.round(milliseconds))} ms`
    : `${(milliseconds / 1000).toFixed(1)} s`;
export const percentLabel = (share: number): string =>
  `${(100 * share).toFixed(share > 0 && share < 0.001 ? 3 : 1)}%`;
