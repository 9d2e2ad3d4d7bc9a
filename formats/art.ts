import type { TiledFrame } from './tiled/map.js';

/** 8-bit RGBA, row by row from the top left. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

export type Color = readonly [red: number, green: number, blue: number, alpha: number];

/** Mirrored west to east first, then turned clockwise by quarter turns. */
export interface Orientation {
  readonly turns: 0 | 1 | 2 | 3;
  readonly mirrored: boolean;
}

/** The bytes of an OBJ or GLB file. Tiles that use one file share one object. */
export interface ModelFile {
  readonly format: 'obj' | 'glb';
  readonly bytes: Uint8Array;
}

/** How one variant looks. Indexed like the solver's tiles. */
export interface TileArt {
  /** As written in output: `road@90`, without backticks. */
  readonly name: string;
  /** The stated colour, else the picture's mean, else a stable one from the name. */
  readonly color: Color;
  /** Not yet turned: the variants of a tile share one object, and `orientation` applies to it. */
  readonly picture?: Picture;
  readonly model?: ModelFile;
  readonly orientation: Orientation;
  readonly invisible: boolean;
  /** Shared by the variants of a tile, and by learned tiles that show the same picture. */
  readonly family?: string;
  /** For a tile that was learned from a Tiled map: that map's frame, and the tile's gid in each layer. */
  readonly tiled?: { readonly frame: TiledFrame; readonly gids: readonly number[] };
}
