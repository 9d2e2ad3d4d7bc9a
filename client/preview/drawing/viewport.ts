import type { Pair, PixelGrid, Projection, Rectangle } from '../../../formats/pictures/pixel-grid.js';
import { projectionOf } from '../../../formats/pictures/projection.js';
import {
  type Box,
  boxRound,
  clamp,
  overlapOf,
  type Point,
  relativeTo,
  type Size,
  widened,
} from '../../../solver/index.js';

/** Where the user has moved to: the middle of the view in cells, and the zoom as a multiple of the one that fits. */
export interface View {
  readonly x: number;
  readonly y: number;
  readonly zoom: number;
}

const FIT_MARGIN = 8;
const LARGEST_CELL = 256;
const SMALLEST_ZOOM = { finite: 0.5, endless: 0.25 };
/** What fits the view of an endless map at a zoom of 1. */
const WORLD_IN_VIEW: Size = [48, 48, 1];

/** On whole device pixels, so that shapes which share an edge leave no seam. */
const snap = (at: number, ratio: number): number => Math.round(at * ratio) / ratio;

/** Converts between cells, the pixels of the map's picture, and the CSS pixels of a canvas. */
export class Viewport {
  readonly view: View;
  /** CSS pixels for each pixel of the picture. */
  readonly scale: number;
  readonly cellWidth: number;
  readonly cellHeight: number;
  /** The place of the first cell. */
  readonly origin: Point;
  private readonly projection: Projection;
  private readonly left: number;
  private readonly top: number;
  /** Reading the browser's is slow, and each corner of each mark needs it. */
  private readonly pixelRatio = devicePixelRatio;

  /** Without a view, all of `extent` shows: by default, the cells. The map may be a window of a `world`, where views are places. */
  constructor(
    readonly width: number,
    readonly height: number,
    readonly mapSize: Size,
    grid: PixelGrid,
    extent?: Rectangle,
    view?: View,
    private readonly world?: { readonly origin: Point; readonly home: Point },
  ) {
    this.projection = projectionOf(grid, mapSize);
    const whole = world ? projectionOf(grid, WORLD_IN_VIEW).bounds : (extent ?? this.projection.bounds);
    const [x, y] =
      world?.home ?? this.projection.placeAt(whole.left + whole.width / 2, whole.top + whole.height / 2);
    this.origin = world?.origin ?? [0, 0, 0];
    this.view = view ?? { x, y, zoom: 1 };
    const fitting = Math.min(
      (width - 2 * FIT_MARGIN) / whole.width,
      (height - 2 * FIT_MARGIN) / whole.height,
    );
    this.scale = Math.max(1e-3 / grid.width, fitting) * this.view.zoom;
    this.cellWidth = this.scale * grid.width;
    this.cellHeight = this.scale * grid.height;
    const [middleLeft, middleTop] = this.projection.pixelAt(
      this.view.x - this.origin[0],
      this.view.y - this.origin[1],
    );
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
    const [column, row] = this.projection.placeAt((x - this.left) / this.scale, (y - this.top) / this.scale);
    return [this.origin[0] + column, this.origin[1] + row];
  }

  /** Where a pixel of the picture is on the canvas. */
  ofPixel(left: number, top: number): Pair {
    return [
      snap(this.left + left * this.scale, this.pixelRatio),
      snap(this.top + top * this.scale, this.pixelRatio),
    ];
  }

  /** Possibly outside the map. */
  cellAt(x: number, y: number): Pair {
    return this.projection.cellAt((x - this.left) / this.scale, (y - this.top) / this.scale);
  }

  /** The corners of a box of cells on the canvas, from its north-west one. */
  outline(column: number, row: number, columns: number, rows: number): Pair[] {
    return this.projection.outline(column, row, columns, rows).map((corner) => this.ofPixel(...corner));
  }

  /** The places in view, in the map or not. */
  seen(): Box {
    const corners = [0, this.width].flatMap((x) => [this.placeAt(x, 0), this.placeAt(x, this.height)]);
    return widened(boxRound(corners.map(([x, y]) => [Math.floor(x), Math.floor(y), 0])), 1);
  }

  /** The cells in view: the first column and row, and those just past the last. */
  visible(): { left: number; top: number; right: number; bottom: number } {
    const { origin, size } = overlapOf(relativeTo(this, this.seen()), {
      origin: [0, 0, 0],
      size: this.mapSize,
    });
    return { left: origin[0], top: origin[1], right: origin[0] + size[0], bottom: origin[1] + size[1] };
  }

  panned(byX: number, byY: number): View {
    const [x, y] = this.placeAt(this.width / 2 - byX, this.height / 2 - byY);
    return this.inReach({ ...this.view, x, y });
  }

  /** The place under (x, y) stays there. */
  zoomed(factor: number, x = this.width / 2, y = this.height / 2): View {
    const largest = (this.view.zoom * LARGEST_CELL) / this.cellWidth;
    const zoom = clamp(
      this.view.zoom * factor,
      SMALLEST_ZOOM[this.world ? 'endless' : 'finite'],
      Math.max(1, largest),
    );
    const [column, row] = this.placeAt(x, y);
    const kept = this.view.zoom / zoom;
    return this.inReach({
      zoom,
      x: column + (this.view.x - column) * kept,
      y: row + (this.view.y - row) * kept,
    });
  }

  private inReach({ x, y, zoom }: View): View {
    if (this.world) return { zoom, x, y };
    return { zoom, x: clamp(x, 0, this.mapSize[0]), y: clamp(y, 0, this.mapSize[1]) };
  }
}
