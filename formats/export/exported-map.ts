import type { Size } from '../../solver/geometry.js';
import type { SolveResult } from '../../solver/outcome.js';
import type { TileArt } from '../art.js';

/** A generated map with the look of its tiles: all that an exporter needs. */
export interface ExportedMap extends Pick<SolveResult, 'status' | 'size' | 'seed' | 'cells'> {
  readonly tiles: readonly TileArt[];
  /** For a map that lies over others: its own name, and those, bottom first. */
  readonly name?: string;
  readonly under?: readonly { readonly name: string; readonly cells: Uint16Array }[];
}

/** Bottom first. */
export const layersOf = ({ under = [], cells }: ExportedMap): Uint16Array[] => [
  ...under.map((layer) => layer.cells),
  cells,
];

export interface ExportOptions {
  /** A table holds what each learned tile shows in its sample, in place of its name. */
  readonly values?: boolean;
}

export const EXPORT_FORMATS = ['png', 'json', 'csv', 'tmx', 'tmj', 'glb', 'stl', 'vox'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** Tiled maps are flat. */
export function formatsFor([, , depth]: Size): ExportFormat[] {
  return EXPORT_FORMATS.filter((format) => depth === 1 || (format !== 'tmx' && format !== 'tmj'));
}
