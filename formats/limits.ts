import { volume, type Size } from '../solver/geometry.js';
import { formatCount } from '../solver/numbers.js';
import type { Requirement } from '../solver/requirement.js';

/** The largest inputs that are accepted. docs/limits.md explains them. */
export const LIMITS = {
  cells: 2 ** 26,
  cellsWithRequirements: 2 ** 24,
  clumps: 16,
  pieceCells: 1024,
  voxels: 2 ** 26,
  side: 2 ** 16,
  tiles: 16_384,
  textLength: 8_000_000,
  usedFiles: 1024,
  nesting: 64,
  fileBytes: 2 ** 27,
  pictureSide: 2 ** 15,
  picturePixels: 2 ** 26,
  decompressedBytes: 2 ** 28,
  sampleCells: 2 ** 22,
  window: 8,
  probeCells: 2 ** 21,
  tileSide: 2 ** 12,
  exportedPixels: 2 ** 33,
  modelTriangles: 2 ** 21,
  faceCorners: 2 ** 13,
  sceneNodes: 2 ** 20,
  triangles: 2 ** 27,
} as const;

export function tooLarge(subject: string, count: number, limit: number, unit: string): string {
  return `${subject} has ${formatCount(count)} ${unit}; the limit is ${formatCount(limit)}.`;
}

/** Why a map cannot have this size, if it cannot. */
export function sizeProblem(size: Size): string | undefined {
  if (volume(size) > LIMITS.cells) return tooLarge('The map', volume(size), LIMITS.cells, 'cells');
  return Math.max(...size) > LIMITS.side
    ? tooLarge('The map', Math.max(...size), LIMITS.side, 'cells on a side')
    : undefined;
}

/** Why a map of this size cannot have a requirement, if it cannot. */
export function requirementProblem(
  requirement: Requirement,
  size: Size,
): [code: 'too-large' | 'bad-value', message: string] | undefined {
  if (volume(size) > LIMITS.cellsWithRequirements)
    return [
      'too-large',
      tooLarge('A map with requirements', volume(size), LIMITS.cellsWithRequirements, 'cells'),
    ];
  return requirement.kind === 'symmetry' && requirement.motion === 'quarter-turn' && size[0] !== size[1]
    ? ['bad-value', `\`symmetry rotate 4\` needs a square map, and this one is ${size[0]}×${size[1]}.`]
    : undefined;
}
