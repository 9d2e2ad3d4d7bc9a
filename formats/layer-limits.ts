import { checkLimit } from './format-error.js';
import { LIMITS } from './limits.js';

export const checkUnpackedSize = (gidCount: number): void =>
  checkLimit('The map, in all its layers,', 4 * gidCount, LIMITS.decompressedBytes, 'bytes when unpacked');

/** A level editor's file lists only the cells that are drawn, and each layer is unpacked to a gid for every cell. */
export function checkLayersFit(cellCount: number, layerCount: number): void {
  checkLimit('The sample', cellCount, LIMITS.sampleCells, 'cells');
  checkUnpackedSize(cellCount * layerCount);
}
