import { LRUCache } from 'lru-cache';
import { blankPicture, paste } from '../../../formats/pictures/picture.js';
import type { Picture } from '../state/inspection.js';
import { imageDataOf } from './art.js';
import type { Viewport } from './viewport.js';

const CHUNK_PIXELS = 256;
const KEPT_CHUNKS = 400;
/** Dims a cell, in any theme. */
const SHADE = [0, 0, 0, 170];

/** One layer of a map, drawn in chunks at the level of detail that the zoom needs. Panning only copies those. */
export class MapImage {
  private readonly chunks = new LRUCache<string, OffscreenCanvas>({ max: KEPT_CHUNKS });

  /** With `lit`, the image is a shade over the cells that hold other tiles. */
  constructor(
    private readonly picture: Picture,
    private readonly layer: number,
    private readonly lit?: ReadonlySet<number>,
  ) {}

  draw(context: CanvasRenderingContext2D, viewport: Viewport): void {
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
    // Pixels stay crisp when enlarged, and are blended only when there are more than the screen has.
    context.imageSmoothingEnabled = levels[level].width > onScreen;
    for (let row = top - (top % span); row < bottom; row += span) {
      for (let column = left - (left % span); column < right; column += span) {
        const [columns, rows] = [
          Math.min(span, this.picture.size[0] - column),
          Math.min(span, this.picture.size[1] - row),
        ];
        const key = `${level} ${column} ${row}`;
        const chunk = this.chunks.get(key) ?? this.render(level, column, row, columns, rows);
        this.chunks.set(key, chunk);
        context.drawImage(chunk, ...viewport.rectangle(column, row, columns, rows));
      }
    }
  }

  private render(level: number, column: number, row: number, columns: number, rows: number): OffscreenCanvas {
    const { art, cells, size } = this.picture;
    const { width, height } = art.levels[level];
    const pixels = blankPicture(columns * width, rows * height);
    for (let y = 0; y < rows; y++) {
      const first = column + size[0] * (row + y + size[1] * this.layer);
      for (let x = 0; x < columns; x++) {
        const tile = cells[first + x];
        if (this.lit) {
          if (!this.lit.has(tile)) pixels.data.set(SHADE, 4 * (x + y * columns));
        } else if (tile < art.tiles.length) paste(pixels, art.sprite(tile, level), x * width, y * height);
      }
    }
    const canvas = new OffscreenCanvas(pixels.width, pixels.height);
    canvas.getContext('2d')?.putImageData(imageDataOf(pixels), 0, 0);
    return canvas;
  }
}
