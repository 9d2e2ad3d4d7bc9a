import { clamp, type Size } from '../../../solver/geometry.js';

/** Where the user has moved to: the middle of the view in cells, and the zoom as a multiple of the one that fits. */
export interface View {
  readonly x: number;
  readonly y: number;
  readonly zoom: number;
}

const FIT_MARGIN = 8;
const LARGEST_CELL = 256;
const SMALLEST_ZOOM = 0.5;

/** Converts between cells and the CSS pixels of a canvas. */
export class Viewport {
  readonly view: View;
  readonly cellWidth: number;
  readonly cellHeight: number;
  readonly left: number;
  readonly top: number;
  private readonly fitting: number;

  /** Without a view, the whole map shows. */
  constructor(
    readonly width: number,
    readonly height: number,
    readonly mapSize: Size,
    aspect: number,
    view?: View,
  ) {
    const [columns, rows] = mapSize;
    this.view = view ?? { x: columns / 2, y: rows / 2, zoom: 1 };
    this.fitting = Math.max(
      1e-3,
      Math.min((width - 2 * FIT_MARGIN) / columns, (height - 2 * FIT_MARGIN) / (rows * aspect)),
    );
    this.cellWidth = this.fitting * this.view.zoom;
    this.cellHeight = this.cellWidth * aspect;
    this.left = width / 2 - this.view.x * this.cellWidth;
    this.top = height / 2 - this.view.y * this.cellHeight;
  }

  /** In cells, with fractions; possibly outside the map. */
  placeAt(x: number, y: number): [number, number] {
    return [(x - this.left) / this.cellWidth, (y - this.top) / this.cellHeight];
  }

  /** On whole device pixels, so that rectangles which share an edge leave no seam. */
  rectangle(
    column: number,
    row: number,
    columns: number,
    rows: number,
  ): [x: number, y: number, width: number, height: number] {
    const snap = (at: number): number => Math.round(at * devicePixelRatio) / devicePixelRatio;
    const [x, y] = [snap(this.left + column * this.cellWidth), snap(this.top + row * this.cellHeight)];
    return [
      x,
      y,
      snap(this.left + (column + columns) * this.cellWidth) - x,
      snap(this.top + (row + rows) * this.cellHeight) - y,
    ];
  }

  /** The cells in view: the first column and row, and those just past the last. */
  visible(): { left: number; top: number; right: number; bottom: number } {
    const [[left, top], [right, bottom]] = [this.placeAt(0, 0), this.placeAt(this.width, this.height)];
    const [columns, rows] = this.mapSize;
    return {
      left: clamp(Math.floor(left), 0, columns),
      top: clamp(Math.floor(top), 0, rows),
      right: clamp(Math.ceil(right), 0, columns),
      bottom: clamp(Math.ceil(bottom), 0, rows),
    };
  }

  panned(byX: number, byY: number): View {
    return this.inReach({
      ...this.view,
      x: this.view.x - byX / this.cellWidth,
      y: this.view.y - byY / this.cellHeight,
    });
  }

  /** The place under (x, y) stays there. */
  zoomed(factor: number, x = this.width / 2, y = this.height / 2): View {
    const zoom = clamp(this.view.zoom * factor, SMALLEST_ZOOM, Math.max(1, LARGEST_CELL / this.fitting));
    const [column, row] = this.placeAt(x, y);
    const kept = this.view.zoom / zoom;
    return this.inReach({
      zoom,
      x: column + (this.view.x - column) * kept,
      y: row + (this.view.y - row) * kept,
    });
  }

  private inReach({ x, y, zoom }: View): View {
    return { zoom, x: clamp(x, 0, this.mapSize[0]), y: clamp(y, 0, this.mapSize[1]) };
  }
}
