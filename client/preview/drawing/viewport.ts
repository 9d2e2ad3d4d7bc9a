import type { Pair, Projection, PixelGrid, Rectangle } from '../../../formats/pictures/pixel-grid.js';
import { projectionOf } from '../../../formats/pictures/projection.js';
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

/** On whole device pixels, so that shapes which share an edge leave no seam. */
const snap = (at: number): number => Math.round(at * devicePixelRatio) / devicePixelRatio;

/** Converts between cells, the pixels of the map's picture, and the CSS pixels of a canvas. */
export class Viewport {
  readonly view: View;
  /** CSS pixels for each pixel of the picture. */
  readonly scale: number;
  readonly cellWidth: number;
  readonly cellHeight: number;
  private readonly projection: Projection;
  private readonly left: number;
  private readonly top: number;

  /** Without a view, all of `extent` shows: by default, the cells. */
  constructor(
    readonly width: number,
    readonly height: number,
    readonly mapSize: Size,
    grid: PixelGrid,
    extent?: Rectangle,
    view?: View,
  ) {
    this.projection = projectionOf(grid, mapSize);
    const whole = extent ?? this.projection.bounds;
    const [x, y] = this.projection.placeAt(whole.left + whole.width / 2, whole.top + whole.height / 2);
    this.view = view ?? { x, y, zoom: 1 };
    const fitting = Math.min(
      (width - 2 * FIT_MARGIN) / whole.width,
      (height - 2 * FIT_MARGIN) / whole.height,
    );
    this.scale = Math.max(1e-3 / grid.width, fitting) * this.view.zoom;
    this.cellWidth = this.scale * grid.width;
    this.cellHeight = this.scale * grid.height;
    const [middleLeft, middleTop] = this.projection.pixelAt(this.view.x, this.view.y);
    this.left = width / 2 - middleLeft * this.scale;
    this.top = height / 2 - middleTop * this.scale;
  }

  /** The part of the picture that is in view. */
  get shown(): Rectangle {
    const { height, left, scale, top, width } = this;
    return { left: -left / scale, top: -top / scale, width: width / scale, height: height / scale };
  }

  /** In cells, with fractions; possibly outside the map. */
  placeAt(x: number, y: number): Pair {
    return this.projection.placeAt((x - this.left) / this.scale, (y - this.top) / this.scale);
  }

  /** Where a pixel of the picture is on the canvas. */
  ofPixel(left: number, top: number): Pair {
    return [snap(this.left + left * this.scale), snap(this.top + top * this.scale)];
  }

  /** Possibly outside the map. */
  cellAt(x: number, y: number): Pair {
    return this.projection.cellAt((x - this.left) / this.scale, (y - this.top) / this.scale);
  }

  /** The corners of a box of cells on the canvas, from its north-west one. */
  outline(column: number, row: number, columns: number, rows: number): Pair[] {
    return this.projection.outline(column, row, columns, rows).map((corner) => this.ofPixel(...corner));
  }

  /** The cells in view: the first column and row, and those just past the last. */
  visible(): { left: number; top: number; right: number; bottom: number } {
    const corners = [0, this.width].flatMap((x) => [this.placeAt(x, 0), this.placeAt(x, this.height)]);
    const [[left, right], [top, bottom]] = [0, 1].map((axis) => {
      const places = corners.map((corner) => corner[axis]);
      const [first, end] = [Math.floor(Math.min(...places)) - 1, Math.ceil(Math.max(...places)) + 1];
      return [clamp(first, 0, this.mapSize[axis]), clamp(end, 0, this.mapSize[axis])];
    });
    return { left, top, right, bottom };
  }

  panned(byX: number, byY: number): View {
    const [x, y] = this.placeAt(this.width / 2 - byX, this.height / 2 - byY);
    return this.inReach({ ...this.view, x, y });
  }

  /** The place under (x, y) stays there. */
  zoomed(factor: number, x = this.width / 2, y = this.height / 2): View {
    const largest = (this.view.zoom * LARGEST_CELL) / this.cellWidth;
    const zoom = clamp(this.view.zoom * factor, SMALLEST_ZOOM, Math.max(1, largest));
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
