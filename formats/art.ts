import type { OnGrid, Orientation, PieceCell } from '../solver/index.js';
import type { Model } from './models/model.js';
import type { Properties } from './objects.js';
import type { Color } from './pictures/color.js';
import type { Picture } from './pictures/picture.js';
import type { TiledFrame } from './tiled/frame.js';
import type { ObjectKind } from './tiled/objects.js';

/** What a learned tile shows in its sample: a table's value, a colour as `#rrggbb`, or the Tiled gid in each layer. */
export type SampleValue = string | readonly number[];

export const valueText = (value: SampleValue): string =>
  typeof value === 'string' ? value : value.join(' ');

/** What one cell of a sample or a sheet shows. */
export interface CellLook {
  /** The stated colour, else the picture's mean, else a stable one from the name. */
  readonly color: Color;
  /** Not yet turned: the variants of a tile share one object. */
  readonly picture?: Picture;
  /** For a tile from Tiled: its frame, and its gid in each layer, not yet turned. */
  readonly tiled?: { readonly frame: TiledFrame; readonly gids: readonly number[] };
  readonly value?: SampleValue;
  /** Those of a Tiled sample that cover the cell. */
  readonly objects?: readonly ObjectKind[];
}

/** How one variant looks. Indexed like the solver's tiles. */
export interface TileArt extends CellLook, OnGrid {
  /** As written in output: `road@90`, without backticks. */
  readonly name: string;
  /** Tiles that use one file share one object. */
  readonly model?: Model;
  readonly orientation: Orientation;
  readonly invisible: boolean;
  /** Shared by the variants of a tile, and by learned tiles that show the same picture. */
  readonly family?: string;
  /** Those that the text states. `propertiesOf` has all. */
  readonly properties?: Properties;
  /** The tile's name, if it is exported as an object. */
  readonly object?: string;
  /** For a tile that stands `on` another, and whose own look is all of them together: each by itself, bottom first. */
  readonly stack?: readonly TileArt[];
  /** For a cell of a piece. The cells of one variant follow each other in reading order. */
  readonly piece?: PieceCell;
  /** For a learned tile: the square of cells round it in reading order, with gaps outside the sample. */
  readonly patch?: readonly (CellLook | undefined)[];
}

export const stackOf = (tile: TileArt): readonly TileArt[] => tile.stack ?? [tile];

/** Such a tile is an empty cell in a level editor. */
export const isNothing = (tile: TileArt): boolean =>
  !tile.object &&
  !tile.properties &&
  !tile.stack &&
  (tile.invisible || tile.tiled?.gids.every((gid) => gid === 0) === true);

/** By level of the stacks, and then by tile: its part there, or an invisible one. */
export function levelsOf(tiles: readonly TileArt[]): TileArt[][] {
  const count = tiles.reduce((most, tile) => Math.max(most, stackOf(tile).length), 1);
  return Array.from({ length: count }, (_, level) =>
    tiles.map((tile) => {
      const { color, grid, name, orientation } = tile;
      return stackOf(tile).at(level) ?? { color, grid, name, orientation, invisible: true };
    }),
  );
}

/** Without the place of a piece's cell. */
export const variantNameOf = ({ name, piece }: TileArt): string =>
  piece ? name.replace(/(?::\d+){2,3}$/, '') : name;
