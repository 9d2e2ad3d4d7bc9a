/** The eight spots of a tile that a terrain may label, clockwise from the north-west corner. */
export const SPOTS = [
  'north-west corner',
  'north side',
  'north-east corner',
  'east side',
  'south-east corner',
  'south side',
  'south-west corner',
  'west side',
] as const;

/** By spot: where it lies, in halves of the tile. */
export const SPOT_PLACES = [
  [0, 0],
  [1, 0],
  [2, 0],
  [2, 1],
  [2, 2],
  [1, 2],
  [0, 2],
  [0, 1],
] as const;

export const TERRAIN_KINDS = ['corners', 'edges', 'both'] as const;
export type TerrainKind = (typeof TERRAIN_KINDS)[number];

/** The spots that each kind labels, in the order in which their labels are written. */
export const SPOTS_OF: Readonly<Record<TerrainKind, readonly number[]>> = {
  corners: [0, 2, 4, 6],
  edges: [1, 3, 5, 7],
  both: [0, 1, 2, 3, 4, 5, 6, 7],
};

/** By side of a square, its spots in the order in which a socket reads. */
const ALONG_SIDES = [
  [2, 3, 4],
  [0, 7, 6],
  [6, 5, 4],
  [0, 1, 2],
];

/** The sockets of a tile with these labels, by side. */
export function socketsOfLabels(kind: TerrainKind, labels: readonly string[]): string[][] {
  const spots = SPOTS_OF[kind];
  return ALONG_SIDES.map((along) => along.flatMap((spot) => labels[spots.indexOf(spot)] ?? []));
}
