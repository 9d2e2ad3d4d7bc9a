import type { Color, Picture } from '../art.js';
import type { Structured } from '../document.js';
import { readReferred, resolveBeside, type Files } from '../files.js';
import { FormatError } from '../format-error.js';
import { conform } from '../json.js';
import { parseColor } from '../pictures/color.js';
import { crop } from '../pictures/picture.js';
import { readPng } from '../pictures/png.js';
import { Sheet, type SheetLayout } from '../pictures/sheet.js';
import { tilesetFromXml } from './from-xml.js';
import { tilesetShape, type TilesetData } from './shapes.js';

/** A Tiled tile set. Its pictures are read when first asked for. */
export class Tileset {
  readonly data: TilesetData;
  readonly tiles: ReadonlyMap<number, TilesetData['tiles'][number]>;
  private loadedSheet?: Sheet;
  private readonly loose = new Map<number, Picture>();

  /** `path` is the file that holds it: its own, or a map. */
  constructor(
    readonly document: Structured,
    readonly path: string,
    private readonly files: Files,
  ) {
    this.data = conform(
      tilesetShape,
      document.syntax === 'xml' ? tilesetFromXml(document.root) : document.root,
      'as a Tiled tile set',
    );
    this.tiles = new Map(this.data.tiles.map((tile) => [tile.id, tile]));
  }

  get layout(): SheetLayout {
    const { tilewidth: tileWidth, tileheight: tileHeight, margin, spacing } = this.data;
    return { tileWidth, tileHeight, margin, spacing, transparent: this.colorKey() };
  }

  /** Absent for a collection of pictures. */
  get sheet(): Sheet | undefined {
    const { image } = this.data;
    return image ? (this.loadedSheet ??= new Sheet(this.read(image), this.layout)) : undefined;
  }

  pictureOf(id: number): Picture {
    const { sheet } = this;
    const picture = sheet
      ? sheet.at(id % sheet.columns, Math.floor(id / sheet.columns))
      : this.loosePicture(id);
    if (!picture)
      throw new FormatError(`The tile set "${this.data.name}" has no picture for its tile ${id}.`);
    return picture;
  }

  private loosePicture(id: number): Picture | undefined {
    const tile = this.tiles.get(id);
    if (tile?.image && !this.loose.has(id)) {
      const whole = this.read(tile.image);
      const [width, height] = [
        Math.min(tile.width || Infinity, whole.width - tile.x),
        Math.min(tile.height || Infinity, whole.height - tile.y),
      ];
      if (width > 0 && height > 0) this.loose.set(id, crop(whole, tile.x, tile.y, width, height));
    }
    return this.loose.get(id);
  }

  private colorKey(): Color | undefined {
    const written = this.data.transparentcolor;
    const color = written ? parseColor(`#${written.slice(-6)}`) : undefined;
    if (written && !color)
      throw new FormatError(
        `The transparent colour "${written}" of the tile set "${this.data.name}" is not a colour.`,
      );
    return color;
  }

  private read(image: string): Picture {
    return readReferred(this.files, resolveBeside(this.path, image), readPng);
  }
}
