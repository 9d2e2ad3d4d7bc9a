import { LRUCache } from 'lru-cache';
import { cutToCell } from '../../../formats/pictures/cell-shape.js';
import {
  blankPicture,
  flatPicture,
  paste,
  type Picture as Pixels,
  scale,
} from '../../../formats/pictures/picture.js';
import { gridFrom, type Rectangle } from '../../../formats/pictures/pixel-grid.js';
import { StagePainter } from '../../../formats/pictures/staging.js';
import { type Box, cellsOf, UNDECIDED } from '../../../solver/index.js';
import type { IsLit, Picture } from '../state/inspection.js';
import { imageDataOf } from './art.js';
import type { Viewport } from './viewport.js';

const CHUNK_PIXELS = 256;
const KEPT_CHUNKS = 400;
/** Dims a cell, in any theme. */
const SHADE = [0, 0, 0, 170] as const;

interface Chunk {
  readonly canvas: OffscreenCanvas;
  /** Those that it shows, where no others reach into it. */
  readonly cells?: Box;
}

/** One layer of a map, drawn in chunks at the level of detail that the zoom needs. Panning only copies those. */
export class MapImage {
  private readonly chunks = new LRUCache<string, Chunk>({ max: KEPT_CHUNKS });
  private readonly cells: Uint16Array;
  private readonly painter?: StagePainter;

  /** With `lit`, the image is a shade over all other cells. */
  constructor(
    private readonly picture: Picture,
    private readonly layer: number,
    private readonly lit?: IsLit,
  ) {
    const { art, cells, size } = picture;
    const area = size[0] * size[1];
    this.cells = cells.subarray(layer * area, (layer + 1) * area);
    if (!art.staging) return;
    const grid = gridFrom(art.staging.grid, picture.origin);
    if (lit) this.cells = this.cells.map((_, cell) => (lit(layer * area + cell) ? UNDECIDED : 0));
    const shade = {
      picture: cutToCell(scale(flatPicture(SHADE), grid.width, grid.height), grid),
      left: 0,
      top: 0,
    };
    this.painter = new StagePainter(
      { grid, layers: lit ? [{ offset: [0, 0], stamps: [shade] }] : art.staging.layers },
      size,
    );
  }

  /** Takes over the chunks of an earlier image that show the same cells, so that a stroke redraws only its own. */
  inherit(earlier: MapImage | undefined): this {
    const [{ art, size }, before] = [this.picture, earlier?.picture];
    if (!earlier || this.painter || before?.art !== art || before.size.join() !== size.join()) return this;
    for (const [key, chunk] of earlier.chunks.entries())
      if (chunk.cells && cellsOf(chunk.cells, size).every((cell) => this.cells[cell] === earlier.cells[cell]))
        this.chunks.set(key, chunk);
    return this;
  }

  /** All that it draws, where that is more than the cells. */
  get extent(): Rectangle | undefined {
    return this.painter?.extent;
  }

  draw(context: CanvasRenderingContext2D, viewport: Viewport): void {
    if (this.painter) this.drawStaged(context, viewport, this.painter);
    else this.drawCells(context, viewport);
  }

  /** Tiles overlap here, so chunks are squares of the picture and not of cells. */
  private drawStaged(context: CanvasRenderingContext2D, viewport: Viewport, painter: StagePainter): void {
    const onScreen = viewport.scale * devicePixelRatio;
    const step = 2 ** Math.max(0, Math.floor(-Math.log2(onScreen)));
    const side = CHUNK_PIXELS * step;
    const { extent } = painter;
    const { shown } = viewport;
    const first = (from: number, seen: number): number =>
      from + side * Math.max(0, Math.floor((seen - from) / side));
    const [right, bottom] = [
      Math.min(extent.left + extent.width, shown.left + shown.width),
      Math.min(extent.top + extent.height, shown.top + shown.height),
    ];
    context.imageSmoothingEnabled = onScreen < 1;
    for (let top = first(extent.top, shown.top); top < bottom; top += side) {
      for (let left = first(extent.left, shown.left); left < right; left += side) {
        const chunk = this.chunk(`${step} ${left} ${top}`, () =>
          painter.paint(this.cells, { left, top, width: side, height: side }, step),
        );
        const [[x, y], [endX, endY]] = [
          viewport.ofPixel(left, top),
          viewport.ofPixel(left + side, top + side),
        ];
        context.drawImage(chunk, x, y, endX - x, endY - y);
      }
    }
  }

  private drawCells(context: CanvasRenderingContext2D, viewport: Viewport): void {
    const { levels } = this.picture.art;
    const onScreen = viewport.cellWidth * devicePixelRatio;
    const level = this.lit
      ? levels.length - 1
      : Math.max(
          0,
          levels.findLastIndex(({ width }) => width >= onScreen),
        );
    const span = Math.max(1, Math.floor(CHUNK_PIXELS / Math.max(levels[level].width, levels[level].height)));
    const { left, top, right, bottom } = viewport.visible();
    // The view of an endless map may have left this window altogether.
    if (left === right || top === bottom) return;
    // Pixels stay crisp when enlarged, and are blended only when there are more than the screen has.
    context.imageSmoothingEnabled = levels[level].width > onScreen;
    for (let row = top - (top % span); row < bottom; row += span) {
      for (let column = left - (left % span); column < right; column += span) {
        const [columns, rows] = [
          Math.min(span, this.picture.size[0] - column),
          Math.min(span, this.picture.size[1] - row),
        ];
        const chunk = this.chunk(
          `${level} ${column} ${row}`,
          () => this.renderCells(level, column, row, columns, rows),
          { origin: [column, row, 0], size: [columns, rows, 1] },
        );
        const [[x, y], east, , south] = viewport.outline(column, row, columns, rows);
        context.save();
        context.transform(east[0] - x, east[1] - y, south[0] - x, south[1] - y, x, y);
        context.drawImage(chunk, 0, 0, 1, 1);
        context.restore();
      }
    }
  }

  private renderCells(level: number, column: number, row: number, columns: number, rows: number): Pixels {
    const { art, size } = this.picture;
    const { width, height } = art.levels[level];
    const pixels = blankPicture(columns * width, rows * height);
    for (let y = 0; y < rows; y++) {
      for (let x = 0; x < columns; x++) {
        const tile = this.cells[column + x + size[0] * (row + y)];
        if (this.lit) {
          if (!this.lit(column + x + size[0] * (row + y + size[1] * this.layer)))
            pixels.data.set(SHADE, 4 * (x + y * columns));
        } else if (tile < art.tiles.length) paste(pixels, art.sprite(tile, level), x * width, y * height);
      }
    }
    return pixels;
  }

  private chunk(key: string, render: () => Pixels, cells?: Box): OffscreenCanvas {
    let canvas = this.chunks.get(key)?.canvas;
    if (!canvas) {
      const pixels = render();
      canvas = new OffscreenCanvas(pixels.width, pixels.height);
      canvas.getContext('2d')?.putImageData(imageDataOf(pixels), 0, 0);
      this.chunks.set(key, { canvas, cells });
    }
    return canvas;
  }
}
