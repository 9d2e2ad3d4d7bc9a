import type { Size } from '../../solver/index.js';
import type { Pair, PixelGrid, Rectangle } from '../pictures/pixel-grid.js';
import { enclosing, projectionOf } from '../pictures/projection.js';

/** Where a map's cells lie in the coordinates of its objects. Those of an isometric map run along its two axes. */
export interface ObjectSpace {
  /** Whether the box round some cells covers no others. */
  readonly isMadeOfBoxes: boolean;
  boxOf(column: number, row: number, columns?: number, rows?: number): Rectangle;
  cellAt(x: number, y: number): Pair;
}

export function objectSpaceOf(grid: PixelGrid, size: Size): ObjectSpace {
  const width = grid.orientation === 'isometric' ? grid.height : grid.width;
  const projection = projectionOf(grid.stagger ? grid : { ...grid, width, orientation: 'orthogonal' }, size);
  return {
    isMadeOfBoxes: !grid.stagger,
    cellAt: (x, y) => projection.cellAt(x, y),
    boxOf: (column, row, columns = 1, rows = 1) =>
      enclosing(
        projection
          .outline(column, row, columns, rows)
          .map(([left, top]) => ({ left, top, width: 0, height: 0 })),
      ),
  };
}
