import type { Orientation, TileArt } from '../art.js';

export type SymbolLook = Pick<TileArt, 'color' | 'picture' | 'tiled'>;

/** A grid of symbols to learn from. A symbol stands for one distinct picture, stack of tiles or name. */
export interface Sample {
  readonly width: number;
  readonly height: number;
  readonly cells: Uint32Array;
  lookOf(symbol: number): SymbolLook;
  /** The symbol for this one mirrored and turned, which may be a new one. */
  orient(symbol: number, orientation: Orientation): number;
}
