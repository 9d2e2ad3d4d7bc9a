import {
  type Axis,
  FARTHEST,
  formatCount,
  type Lattice,
  MEMORY,
  type Obstacle,
  type Requirement,
  type Size,
  type SolverSettings,
  volume,
} from '../solver/index.js';

/** The largest inputs that are accepted. docs/limits.md explains them. */
export const LIMITS = {
  cells: 2 ** 26,
  cellsWithRequirements: 2 ** 24,
  /** Also the most that painting cuts out of one statement. */
  erasedCells: 1 << 20,
  clumps: 16,
  /** Of a mover. */
  jump: 16,
  height: 16,
  keys: 8,
  /** The cells of its map, doubled for each key. */
  moverStates: 2 ** 22,
  /** In an endless map. */
  coordinate: FARTHEST,
  reach: 64,
  layers: 256,
  pieceCells: 1024,
  voxels: 2 ** 26,
  side: 2 ** 16,
  tiles: 16_384,
  looseEdges: 2048,
  textLength: 8_000_000,
  usedFiles: 1024,
  /** Tiles that stand `on` each other in one cell. */
  stack: 8,
  /** Of a Godot TileSet, with their alternatives. */
  atlasTiles: 65_536,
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
  /** Of all variants together. Beyond it, tiles are shown by their colours. */
  portrayedTriangles: 2 ** 18,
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
  lattice: Lattice,
): [code: 'too-large' | 'bad-value', message: string] | undefined {
  if (volume(size) > LIMITS.cellsWithRequirements)
    return [
      'too-large',
      tooLarge('A map with requirements', volume(size), LIMITS.cellsWithRequirements, 'cells'),
    ];
  const states = 'journey' in requirement ? volume(size) * 2 ** requirement.journey.mover.keys.length : 0;
  if (states > LIMITS.moverStates)
    return [
      'too-large',
      tooLarge('A map with `reach`', states, LIMITS.moverStates, 'cells, counting twice for each key'),
    ];
  const misfit = requirement.kind === 'symmetry' ? lattice.misfitOf(requirement.motion, size) : undefined;
  return misfit === undefined ? undefined : ['bad-value', `This symmetry ${misfit}.`];
}

export const NOT_ENDLESS: Readonly<Record<Obstacle['kind'], string>> = {
  'dead-ends':
    'These rules cannot be continued for ever: whatever tile is placed, going on from it ends at one that nothing may follow.',
  'no-background':
    'An endless map is built on a patch of tiles that repeats, and none was found: no wrapped map that was tried obeys the rules and the requirements. A tile that fits beside itself would be one.',
};

/** Why an endless map cannot have this solver, if it cannot. */
export const solverProblem = (algorithm: string): string | undefined =>
  algorithm === 'poms' || algorithm === 'mms'
    ? undefined
    : `The solver ${algorithm} needs a whole map. An endless one is always made in blocks.`;

/** Why an endless map of this depth cannot have this block, if it cannot. No edge clips it, and it is as high as it is wide. */
export function blockProblem({ block }: SolverSettings, depth: number): string | undefined {
  const cells = block ? block[0] * block[0] * depth : 0;
  return cells > MEMORY.blockCells
    ? tooLarge('A block of this endless map', cells, MEMORY.blockCells, 'cells')
    : undefined;
}

/** Why a map with this depth, if it is endless, or else no such map, cannot give this window. */
export function windowProblem(
  origin: readonly number[] | undefined,
  size: Size,
  depth: number | undefined,
): string | undefined {
  if (depth === undefined)
    return origin && 'An origin is for a map with `size endless`, and this one has an edge.';
  if (
    origin &&
    (origin.length !== 2 || !origin.every((at) => Number.isInteger(at) && Math.abs(at) <= LIMITS.coordinate))
  )
    return `An origin is two whole numbers of at most ${formatCount(LIMITS.coordinate)} either way, not ${origin.join(', ')}.`;
  return size[2] === depth
    ? undefined
    : `A window has all the layers of its endless map, which are ${depth}, not ${size[2]}.`;
}

/** Why a map of this size cannot wrap as it is asked to, if it cannot. */
export function wrappingProblem(
  size: Size,
  lattice: Lattice,
  wraps: (axis: Axis) => boolean,
): string | undefined {
  const axis = lattice.unwrappableAxis(size, wraps);
  const lines = axis === 0 ? 'columns' : 'rows';
  return axis === undefined
    ? undefined
    : `Every other one of the ${lines} is shifted, so a map wraps this way only with an even number of them. This one has ${size[axis]}.`;
}
