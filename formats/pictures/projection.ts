import type { Size } from '../../solver/index.js';
import type { PixelGrid, Projection, Rectangle } from './pixel-grid.js';
import { staggered } from './staggered.js';

type Linear = Omit<Projection, 'cellAt' | 'outline'>;

function orthogonal({ width, height, renderOrder }: PixelGrid, [columns, rows]: Size): Linear {
  const [isLeftward, isUpward] = [renderOrder.startsWith('left'), renderOrder.endsWith('up')];
  return {
    bounds: { left: 0, top: 0, width: columns * width, height: rows * height },
    pixelAt: (x, y) => [x * width, y * height],
    placeAt: (left, top) => [left / width, top / height],
    forEachCell(within, visit) {
      const [west, east] = [
        Math.max(0, Math.floor(within.left / width)),
        Math.min(columns, Math.ceil((within.left + within.width) / width)) - 1,
      ];
      const [north, south] = [
        Math.max(0, Math.floor(within.top / height)),
        Math.min(rows, Math.ceil((within.top + within.height) / height)) - 1,
      ];
      for (let row = 0; row <= south - north; row++) {
        const y = isUpward ? south - row : north + row;
        for (let column = 0; column <= east - west; column++) {
          const x = isLeftward ? east - column : west + column;
          visit(x + y * columns, x * width, y * height);
        }
      }
    },
  };
}

/** North is up and to the right. Odd sizes are rounded as Tiled rounds them. */
function isometric({ width, height }: PixelGrid, [columns, rows]: Size): Linear {
  const [halfWidth, halfHeight] = [width / 2, height / 2];
  const apex = Math.floor(rows * halfWidth);
  return {
    bounds: {
      left: 0,
      top: 0,
      width: Math.floor((columns + rows) * halfWidth),
      height: Math.floor((columns + rows) * halfHeight),
    },
    pixelAt: (x, y) => [apex + (x - y) * halfWidth, (x + y) * halfHeight],
    placeAt: (left, top) => [top / height + (left - apex) / width, top / height - (left - apex) / width],
    forEachCell(within, visit) {
      // A row of the picture holds the cells with one sum of x and y.
      const lastSum = Math.min(columns + rows - 2, (within.top + within.height) / halfHeight);
      for (let sum = Math.max(0, Math.floor(within.top / halfHeight) - 2); sum <= lastSum; sum++) {
        const leftOfFirst = apex - (sum + 1) * halfWidth;
        const firstX = Math.max(0, sum - rows + 1, Math.floor((within.left - leftOfFirst) / width) - 1);
        const lastX = Math.min(columns - 1, sum, (within.left + within.width - leftOfFirst) / width + 1);
        for (let x = firstX; x <= lastX; x++)
          visit(x + (sum - x) * columns, Math.round(leftOfFirst + x * width), Math.round(sum * halfHeight));
      }
    },
  };
}

export function projectionOf(grid: PixelGrid, size: Size): Projection {
  if (grid.stagger) return staggered(grid, grid.stagger, size);
  const linear = (grid.orientation === 'isometric' ? isometric : orthogonal)(grid, size);
  return {
    ...linear,
    cellAt(left, top) {
      const [x, y] = linear.placeAt(left, top);
      return [Math.floor(x), Math.floor(y)];
    },
    outline: (column, row, columns, rows) => [
      linear.pixelAt(column, row),
      linear.pixelAt(column + columns, row),
      linear.pixelAt(column + columns, row + rows),
      linear.pixelAt(column, row + rows),
    ],
  };
}

/** The smallest rectangle round all of these. */
export function enclosing(rectangles: readonly Rectangle[]): Rectangle {
  return rectangles.reduce((a, b) => {
    const [left, top] = [Math.min(a.left, b.left), Math.min(a.top, b.top)];
    return {
      left,
      top,
      width: Math.max(a.left + a.width, b.left + b.width) - left,
      height: Math.max(a.top + a.height, b.top + b.height) - top,
    };
  });
}
