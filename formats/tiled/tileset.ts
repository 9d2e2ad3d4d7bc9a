import type { Structured } from '../document.js';
import { type Files, readReferred } from '../files.js';
import { attempt, FormatError } from '../format-error.js';
import { conform } from '../json.js';
import { resolveBeside } from '../paths.js';
import { type Color, parseColor } from '../pictures/color.js';
import { crop, type Picture } from '../pictures/picture.js';
import { readPicture } from '../pictures/read-picture.js';
import { Sheet, type SheetLayout } from '../pictures/sheet.js';
import { ForeignTileset } from './foreign.js';
import { tilesetFromXml } from './from-xml.js';
import { wangSetsOf, withListedTiles } from './old-forms.js';
import { type TilesetData, tilesetShape, type WangSet } from './shapes.js';

const decoded = new WeakMap<Uint8Array, Picture>();

/** A game's maps share their pictures, which are large. */
export function readSharedPicture(bytes: Uint8Array): Picture {
  const picture = decoded.get(bytes) ?? readPicture(bytes);
  decoded.set(bytes, picture);
  return picture;
}

/** A Tiled tile set. Its pictures are read when first asked for. */
export class Tileset {
  readonly document: Structured;
  readonly data: TilesetData;
  readonly wangSets: readonly WangSet[];
  readonly tiles: ReadonlyMap<number, TilesetData['tiles'][number]>;
  private loadedSheet?: Sheet;

  private readonly loose = new Map<number, Picture>();
  private readonly pictureFiles = new Map<string, Picture>();

  /** `path` is the file that holds it: its own, or a map. */
  constructor(
    document: Structured,
    readonly path: string,
    private readonly files: Files,
    readonly isEmbedded = false,
  ) {
    this.document =
      document.syntax === 'xml' ? document : { syntax: 'json', root: withListedTiles(document.root) };
    const { syntax, root } = this.document;
    this.data = conform(tilesetShape, syntax === 'xml' ? tilesetFromXml(root) : root, 'as a Tiled tile set');
    if (this.data.image && this.data.tilewidth * this.data.tileheight === 0)
      throw new FormatError(`The tile set "${this.data.name}" has no tile size.`);
    this.tiles = new Map(this.data.tiles.map((tile) => [tile.id, tile]));
    this.wangSets = wangSetsOf(this.data);
  }

  get foreign(): ForeignTileset | undefined {
    const { root, syntax } = this.document;
    return syntax === 'json' && root.foreign instanceof ForeignTileset ? root.foreign : undefined;
  }

  /** Equal for one file, and for copies that several maps embed. */
  get identity(): string {
    if (this.foreign) return this.foreign.identity;
    const { image, tiles, tileoffset } = this.data;
    const pictures = (image ? [{ id: 0, image }] : tiles).map((tile) => [
      tile.id,
      resolveBeside(this.path, tile.image ?? ''),
    ]);
    return this.isEmbedded ? JSON.stringify([pictures, this.layout, tileoffset]) : this.path;
  }

  /** How many gids it takes in a map. */
  countIds(): number {
    const sheet = attempt(() => this.sheet);
    const counted = Math.max(this.data.tilecount, sheet instanceof Sheet ? sheet.columns * sheet.rows : 0);
    return this.data.tiles.reduce((count, { id }) => Math.max(count, id + 1), counted);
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
    // Asking for all the pictures at once lets one round of loading fetch them.
    if (this.pictureFiles.size === 0)
      for (const { image } of this.data.tiles) if (image) this.files.exists(resolveBeside(this.path, image));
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
    const picture =
      this.foreign?.picture ??
      this.pictureFiles.get(image) ??
      readReferred(this.files, resolveBeside(this.path, image), readSharedPicture);
    this.pictureFiles.set(image, picture);
    return picture;
  }
}
