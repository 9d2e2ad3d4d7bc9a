import type { Lattice, Point, RequirementReport, Size, SolveResult } from '../../solver/index.js';
import type { TileArt } from '../art.js';
import type { Deflate } from '../pictures/png.js';
import { EXPORT_FORMATS, type ExportFormat, kindOfFormat } from '../registry.js';

/** A generated map with the look of its tiles: all that an exporter needs. */
export interface ExportedMap extends Pick<SolveResult, 'status' | 'size' | 'seed' | 'cells'> {
  readonly tiles: readonly TileArt[];
  /** For a window of an endless map. */
  readonly origin?: Point;
  /** For a map that lies over others: its own name, and those, bottom first. */
  readonly name?: string;
  readonly under?: readonly { readonly name: string; readonly cells: Uint16Array }[];
  /** For JSON: the maps that it needed and does not lie over, and what each requirement obtained. */
  readonly inputs?: readonly { readonly name: string; readonly size: Size; readonly cells: Uint16Array }[];
  readonly requirements?: readonly RequirementReport[];
}

/** Bottom first. */
export const layersOf = ({ under = [], cells }: ExportedMap): Uint16Array[] => [
  ...under.map((layer) => layer.cells),
  cells,
];

export interface ExportOptions {
  /** A Tiled map holds all its tile sets, and refers to none. */
  readonly embed?: boolean;
  /** A table holds what each learned tile shows in its sample, in place of its name. */
  readonly values?: boolean;
  /** Hears of what the format cannot carry. */
  readonly warn?: (message: string) => void;
  /** A quicker one than every platform has. */
  readonly deflate?: Deflate;
}

/** Why a map cannot have a format, if it cannot. */
export const formatObstacle = (
  format: ExportFormat,
  [, , depth]: Size,
  lattice: Lattice,
): string | undefined => kindOfFormat(format).obstacle?.(depth, lattice.isMadeOfBoxes);

export const formatsFor = (size: Size, lattice: Lattice): ExportFormat[] =>
  EXPORT_FORMATS.filter((format) => !formatObstacle(format, size, lattice));
