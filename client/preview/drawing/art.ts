import { fromBase64 } from '../../../formats/bytes.js';
import {
  drawInGrid,
  drawPiece,
  drawTile,
  type FlatLook,
  gridOfTiles,
} from '../../../formats/pictures/draw-map.js';
import { halve, type Picture, tinted } from '../../../formats/pictures/picture.js';
import type { CellSize, PixelGrid } from '../../../formats/pictures/pixel-grid.js';
import { drawStack, StagePainter, type Staging, type Stamp } from '../../../formats/pictures/staging.js';
import type { SceneArt, SceneTile } from '../../../server/protocol.js';
import { type Lattice, latticeOf, onGrid, UPRIGHT } from '../../../solver/index.js';

const SURROUNDINGS_OPACITY = 0.6;

export function imageDataOf({ width, height, data }: Picture): ImageData {
  return new ImageData(
    new Uint8ClampedArray(data.buffer as ArrayBuffer, data.byteOffset, data.length),
    width,
    height,
  );
}

/** The cell of a patch that its tile shows. */
export function shownCellOf(patch: readonly number[]): number {
  const side = Math.sqrt(patch.length);
  return ((side - 1) >> 1) * (side + 1);
}

export interface PreviewTile extends FlatLook, Omit<SceneTile, 'picture' | 'portrait'> {
  readonly portrait?: Picture;
  /** What the user reads: a learned tile goes by its value where it has one. */
  readonly label: string;
}

/** The tiles' pictures at full size and at each half of it, made when first needed. */
export class Art {
  readonly tiles: readonly PreviewTile[];
  /** What the cells of learned patches show. */
  readonly swatches: readonly FlatLook[];
  readonly models?: Uint8Array;
  readonly staging?: Staging;
  readonly grid: PixelGrid;
  readonly lattice: Lattice;
  /** The pixels of a cell at each level, down to one. */
  readonly levels: readonly CellSize[];
  /** By tile: how it looks from above. */
  private readonly flats: readonly FlatLook[];
  private readonly sprites: Picture[][];

  constructor({ tiles, swatches, pictures, models, staging }: SceneArt) {
    const decoded = pictures.map((picture) => ({ ...picture, data: fromBase64(picture.data) }));
    this.tiles = tiles.map((tile) => ({
      ...tile,
      picture: decoded[tile.picture ?? -1],
      portrait: decoded[tile.portrait ?? -1],
      label: tile.hasValue || tile.piece ? tile.reference : tile.name,
    }));
    this.flats = this.tiles.map((tile) =>
      tile.plan === undefined ? tile : { ...tile, picture: decoded[tile.plan], orientation: UPRIGHT },
    );
    this.lattice = latticeOf(tiles.at(0));
    this.swatches = swatches.map(({ color, picture = -1 }) => ({
      ...onGrid(this.lattice),
      color,
      picture: decoded[picture],
      orientation: UPRIGHT,
      invisible: false,
    }));
    this.models = models === undefined ? undefined : fromBase64(models);
    this.staging = staging && {
      grid: staging.grid,
      layers: staging.layers.map(({ offset, stamps }) => ({
        offset,
        stamps: stamps.map((stamp) => (stamp ? { ...stamp, picture: decoded[stamp.picture] } : undefined)),
      })),
    };
    this.grid = staging?.grid ?? gridOfTiles(this.flats);
    const levels: CellSize[] = [this.grid];
    for (let { width, height } = levels[0]; width * height > 1; levels.push({ width, height }))
      [width, height] = [Math.ceil(width / 2), Math.ceil(height / 2)];
    this.levels = levels;
    this.sprites = levels.map(() => []);
  }

  sprite(tile: number, level: number): Picture {
    return (this.sprites[level][tile] ??=
      level === 0 ? drawTile(this.flats[tile], this.levels[0]) : halve(this.sprite(tile, level - 1)));
  }

  /** A tile by itself. One that overhangs its cell is shown whole. */
  portrait(tile: number): Picture {
    const { piece, portrait } = this.tiles[tile];
    if (portrait) return portrait;
    if (piece) return drawPiece(this.tiles.slice(tile - piece.index), piece.size);
    const stamps = this.staging?.layers.map((layer) => layer.stamps[tile]);
    return stamps ? drawStack(this.grid, stamps) : this.sprite(tile, 0);
  }

  /** A learned tile among the cells of its patch, which are paler. Any other tile's portrait. */
  inPatch(tile: number): Picture {
    const { patch = [] } = this.tiles[tile];
    const side = Math.sqrt(patch.length);
    if (side <= 1) return this.portrait(tile);
    const shown = shownCellOf(patch);
    const stamps = patch.map((swatch, cell): Stamp | undefined => {
      if (swatch < 0) return undefined;
      const look = this.swatches[swatch];
      const whole =
        this.staging && look.picture && look.picture.height >= this.grid.height
          ? look.picture
          : drawInGrid(look, this.grid);
      return {
        picture: tinted(whole, [1, 1, 1, cell === shown ? 1 : SURROUNDINGS_OPACITY]),
        left: 0,
        top: this.grid.height - whole.height,
      };
    });
    const painter = new StagePainter({ grid: this.grid, layers: [{ offset: [0, 0], stamps }] }, [
      side,
      side,
      1,
    ]);
    return painter.paint(Uint16Array.from(patch.keys()), painter.extent);
  }
}
