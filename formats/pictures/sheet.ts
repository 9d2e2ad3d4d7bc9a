import type { Color } from './color.js';
import { crop, flatPicture, pixelsOf, type Picture } from './picture.js';

export interface SheetLayout {
  readonly tileWidth: number;
  readonly tileHeight: number;
  readonly margin: number;
  readonly spacing: number;
  /** A colour key: pixels of this colour are transparent. */
  readonly transparent?: Color;
}

/** A picture that holds a grid of smaller ones. Each is cut once. */
export class Sheet {
  readonly columns: number;
  readonly rows: number;
  private readonly cut = new Map<number, Picture>();

  constructor(
    readonly picture: Picture,
    readonly layout: SheetLayout,
  ) {
    const { tileWidth, tileHeight, margin, spacing } = layout;
    const fitting = (length: number, tile: number): number =>
      Math.max(0, Math.floor((length - margin + spacing) / (tile + spacing)));
    this.columns = fitting(picture.width, tileWidth);
    this.rows = fitting(picture.height, tileHeight);
  }

  at(column: number, row: number): Picture | undefined {
    if (!(column >= 0 && column < this.columns && row >= 0 && row < this.rows)) return undefined;
    const { tileWidth, tileHeight, margin, spacing } = this.layout;
    const index = column + row * this.columns;
    const picture =
      this.cut.get(index) ??
      crop(
        this.picture,
        margin + column * (tileWidth + spacing),
        margin + row * (tileHeight + spacing),
        tileWidth,
        tileHeight,
      );
    if (!this.cut.has(index)) this.cut.set(index, this.keyed(picture));
    return picture;
  }

  private keyed(picture: Picture): Picture {
    const { transparent } = this.layout;
    const [key] = transparent ? pixelsOf(flatPicture(transparent)) : [0];
    pixelsOf(picture).forEach((pixel, at, pixels) => (pixels[at] = pixel === key ? 0 : pixel));
    return picture;
  }
}
