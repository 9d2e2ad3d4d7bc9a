import type { CellLook } from './art.js';

/** Where `image NAME(column, row)` gets its pictures. */
export interface PictureSource {
  readonly columns: number;
  readonly rows: number;
  /** Undefined for a place that it does not have. Throws a FormatError for a picture that could not be read. */
  lookAt(column: number, row: number): Pick<CellLook, 'picture' | 'tiled'> | undefined;
}
