import type { Pair } from '../../formats/pictures/pixel-grid.js';
import type { TerrainKind } from '../../formats/terrains/spots.js';

/** Some columns and rows of a sheet, both ends included. */
export interface PictureArea {
  readonly columns: Pair;
  readonly rows: Pair;
}

export interface SheetPlace {
  readonly sheet: string;
  readonly column: number;
  readonly row: number;
}

/** What a click or a key on a sheet asks for. */
export type SheetEdit =
  /** Names a plain picture. A terrain that is not there is made, of this area. */
  | ({ readonly action: 'like'; readonly terrain: string; readonly area?: PictureArea } & SheetPlace)
  | { readonly action: 'area'; readonly terrain: string; readonly sheet: string; readonly area: PictureArea }
  | { readonly action: 'by'; readonly terrain: string; readonly kind: TerrainKind }
  /** Gives one of a picture's spots the next label. Without a spot, leaves the picture out, or takes it back. */
  | ({ readonly action: 'correct'; readonly terrain: string; readonly spot?: number } & SheetPlace)
  /** Gives a file without a map one in which all the grounds of this terrain appear. */
  | { readonly action: 'map'; readonly terrain: string }
  | { readonly action: 'rename'; readonly label: string; readonly to: string }
  | ({ readonly action: 'tile' } & SheetPlace);
