import type { Size } from '../base/geometry.js';

/** How far analysis looks. Work is in the unit of `Budget`. */

export const PROOF = {
  /** What a run spends on one, after its first failures. */
  work: 3_000_000,
  windowSides: [2, 3, 4, 5, 6, 8] as readonly number[],
  stripWidths: [1, 2, 3] as readonly number[],
  neighborhood: [96, 96, 12] as Size,
  /** Maps up to this size are searched whole. Within the limits of a tiny one that ignores the budget. */
  smallMapCells: 400,
  tinyMap: { cells: 25, tiles: 6, workWithRequirements: 30_000_000 },
  /** A larger map is counted only if it has requirements. */
  countedCells: 1 << 21,
  /** The largest linear programmes, in unknowns and in inequalities. The simplex method's table is their product. */
  unknowns: 320,
  inequalities: 900,
  pivots: 4000,
  /** One programme cannot be paused, so it may take this share of the budget. A unit of work is so many cells of its table. */
  programmeShare: 0.08,
  tableCellsPerWork: 200,
  /** Failed tries at one block after which an unfinished trial counts as stalled. */
  stallsOfTrial: 4,
} as const;

export const TACCL = {
  flatProbes: [32, 64, 128],
  /** A probe of 16 before it could only stop the series where it ends anyway. */
  deepProbe: 32,
  /** Influence that covers more than this share of the way to the probe's edge is unbounded. */
  boundedShare: 0.75,
  /** The block that is recommended: this many times the TACCL, rounded up to a multiple. */
  blockFactor: 1.5,
  blockMultiple: 8,
  /** With so many tiles it takes seconds: the editor shows a first glance, and the command line uses two threads. */
  manyTiles: 600,
  glancedTiles: 4,
  /** Tiles with more neighbours than this on a side are not alike for being neighbours. */
  fewNeighbors: 3,
  /** Following one tile of news costs about as much as going through this many without looking. */
  costOfNews: 10,
} as const;

/** Of the small probe in which a few tiles show how far influence goes. */
export const quickProbeSide = (size: Size): number => (size[2] > 1 ? 12 : 24);
