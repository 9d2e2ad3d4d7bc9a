import type { Orientation, Point, Size } from '../../solver/index.js';
import type { CellLook } from '../art.js';

/** Symbols by cell; x runs fastest, then y, then z. */
export interface SymbolGrid {
  readonly size: Size;
  readonly cells: Uint32Array;
  /** Which cell of the lattice its first is, if not the origin. */
  readonly origin?: Point;
}

/** Grids to learn from, one for each file. A symbol stands for one distinct picture, stack of tiles or value in all of them. */
export interface Sample {
  readonly grids: readonly SymbolGrid[];
  lookOf(symbol: number): CellLook;
  /** The symbol for this one mirrored and turned, which may be a new one. */
  orient(symbol: number, orientation: Orientation): number;
}
