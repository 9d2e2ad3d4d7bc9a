import { log } from '../base/exact.js';
import { pointOf, volume } from '../base/geometry.js';
import type { Problem } from '../model/problem.js';
import { AskedWeights } from './asked.js';

export interface Frequencies {
  /** By tile: its share of the weight, and of the decided cells. */
  readonly asked: Float64Array;
  readonly obtained: Float64Array;
  /** The Kullback-Leibler divergence of obtained from asked, in bits. Tiles of weight 0 would make it infinite, and are left out. */
  readonly divergence: number;
}

/** Regional weights are averaged over this many. */
const SAMPLED_CELLS = 4096;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

function shares(values: Float64Array): Float64Array {
  const total = values.reduce((sum, value) => sum + value, 0);
  return values.map((value) => (total > 0 ? value / total : 0));
}

function askedShares(problem: Problem): Float64Array {
  const field = new AskedWeights(problem, true);
  const cellCount = volume(problem.size);
  const cellsByWeights = new Map<Float64Array, number>();
  for (let sample = 0; sample < Math.min(cellCount, SAMPLED_CELLS); sample++) {
    const cell = cellCount <= SAMPLED_CELLS ? sample : Math.floor(((sample * GOLDEN_RATIO) % 1) * cellCount);
    const weights = field.at(pointOf(cell, problem.size));
    cellsByWeights.set(weights, (cellsByWeights.get(weights) ?? 0) + 1);
  }
  const asked = new Float64Array(problem.rules.tileCount);
  for (const [weights, cells] of cellsByWeights)
    shares(weights).forEach((share, tile) => (asked[tile] += cells * share));
  return shares(asked);
}

export function compareFrequencies(problem: Problem, cells: Uint16Array): Frequencies {
  const asked = askedShares(problem);
  const counts = new Float64Array(asked.length);
  for (const tile of cells) if (tile < counts.length) counts[tile]++;
  const comparable = shares(counts.map((count, tile) => (asked[tile] > 0 ? count : 0)));
  const divergence = comparable.reduce(
    (sum, share, tile) => (share > 0 ? sum + share * log(share / asked[tile]) * Math.LOG2E : sum),
    0,
  );
  return { asked, obtained: shares(counts), divergence: Math.max(0, divergence) };
}

/** In nats. e to this is the number of equally common tiles that would be as varied: the effective tiles. */
export const entropyOf = (shares: Float64Array): number =>
  shares.reduce((sum, share) => (share > 0 ? sum - share * log(share) : sum), 0);

/** The share of the cells that would have to change for the map to follow its weights. */
export const distanceFromWeights = ({ asked, obtained }: Frequencies): number =>
  asked.reduce((sum, share, tile) => sum + Math.abs(share - obtained[tile]), 0) / 2;

/** The entropy of a map's tiles, as a share of that of their weights. Counting distinct tiles would miss a map that is nearly all one. */
export function varietyOf(problem: Problem, cells: Uint16Array): number {
  const { asked, obtained } = compareFrequencies(problem, cells);
  return entropyOf(asked) > 0 ? entropyOf(obtained) / entropyOf(asked) : 1;
}
