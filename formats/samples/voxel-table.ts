import { checkLimit } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { formatColor } from '../pictures/color.js';
import type { Voxels } from '../voxels/voxels.js';
import type { Table } from './csv-sample.js';

/** Colours as `#rrggbb`, and nothing where there is no voxel. */
export function voxelTable({ size, cells, palette }: Voxels): Table {
  checkLimit('The sample', cells.length, LIMITS.sampleCells, 'cells');
  const texts = palette.map((color, index) => (index === 0 ? '' : formatColor(color)));
  return { size, values: Array.from(cells, (index) => texts[index]), isOfColors: true };
}
