import type { Picture, TileArt } from '../../../formats/art.js';
import { cellSizeOf, drawTile, type CellSize } from '../../../formats/pictures/draw-map.js';
import { halve } from '../../../formats/pictures/picture.js';
import type { SceneArt } from '../../../server/protocol.js';

export function fromBase64(text: string): Uint8Array {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

export function toBase64(bytes: Uint8Array): string {
  const parts: string[] = [];
  for (let at = 0; at < bytes.length; at += 0x8000)
    parts.push(String.fromCharCode(...bytes.subarray(at, at + 0x8000)));
  return btoa(parts.join(''));
}

export function imageDataOf({ width, height, data }: Picture): ImageData {
  return new ImageData(
    new Uint8ClampedArray(data.buffer as ArrayBuffer, data.byteOffset, data.length),
    width,
    height,
  );
}

/** The tiles' pictures at full size and at each half of it, made when first needed. */
export class Art {
  readonly tiles: readonly (TileArt & { readonly reference: string })[];
  /** The pixels of a cell at each level, down to one. */
  readonly levels: readonly CellSize[];
  private readonly sprites: Picture[][];

  constructor({ tiles, pictures, models }: SceneArt) {
    const decodedPictures = pictures.map((picture) => ({ ...picture, data: fromBase64(picture.data) }));
    const decodedModels = models.map((model) => ({ ...model, bytes: fromBase64(model.bytes) }));
    this.tiles = tiles.map((tile) => ({
      ...tile,
      picture: decodedPictures[tile.picture ?? -1],
      model: decodedModels[tile.model ?? -1],
    }));
    const levels = [cellSizeOf(this.tiles)];
    for (let { width, height } = levels[0]; width * height > 1; levels.push({ width, height }))
      [width, height] = [Math.ceil(width / 2), Math.ceil(height / 2)];
    this.levels = levels;
    this.sprites = levels.map(() => []);
  }

  /** A cell's height over its width. */
  get aspect(): number {
    return this.levels[0].height / this.levels[0].width;
  }

  sprite(tile: number, level: number): Picture {
    return (this.sprites[level][tile] ??=
      level === 0 ? drawTile(this.tiles[tile], this.levels[0]) : halve(this.sprite(tile, level - 1)));
  }
}
