import type { Color } from './color.js';

/** Finds the edges of pictures that differ only as anti-aliasing, scaling or noise make them differ. */

/** Differences are in levels of one channel, out of 255. A greater one than this is always meant. */
const LARGEST_NOISE = 48;
/** Measuring stops here. */
const PLAINLY_UNLIKE = 2 * LARGEST_NOISE;
/** Added to two differences before they are compared, so that the step from 0 to 1 is no great gap. */
const UNSEEN = 4;
/** Scaling may move a line by this share of the edge, and anti-aliasing by half a pixel. */
const DRIFT = 1 / 64;

/** By pixel and channel: the value, and the least and the greatest within the drift. */
interface Profile {
  readonly values: Float32Array;
  readonly low: Float32Array;
  readonly high: Float32Array;
}

function profileOf(edge: readonly Color[]): Profile {
  // The colour of a transparent pixel does not count.
  const values = Float32Array.from(
    edge.flatMap(([red, green, blue, alpha]) => [
      ...[red, green, blue].map((value) => (value * alpha) / 255),
      alpha,
    ]),
  );
  const [low, high] = [values.slice(), values.slice()];
  const reach = Math.floor(edge.length * DRIFT);
  values.forEach((value, at) => {
    for (let step = -Math.max(1, reach); step <= Math.max(1, reach); step++) {
      const other = values[at + 4 * step] ?? value;
      const seen = reach > 0 ? other : (value + other) / 2;
      [low[at], high[at]] = [Math.min(low[at], seen), Math.max(high[at], seen)];
    }
  });
  return { values, low, high };
}

/** How far the worst pixel of either lies outside what the other has near it. It stops at `enough`. */
function difference(a: Profile, b: Profile, enough: number): number {
  if (a.values.length !== b.values.length) return enough;
  let worst = 0;
  for (let at = 0; at < a.values.length && worst < enough; at++) {
    const outsideB = Math.max(b.low[at] - a.values[at], a.values[at] - b.high[at]);
    const outsideA = Math.max(a.low[at] - b.values[at], b.values[at] - a.high[at]);
    worst = Math.max(worst, outsideA, outsideB);
  }
  return worst;
}

interface Link {
  readonly edge: number;
  to: number;
  difference: number;
}

/** A minimum spanning tree, by Prim's method. Each edge comes after the one that it is linked to. */
function spanningTree(profiles: readonly Profile[]): Link[] {
  const waiting = profiles.map((_, edge): Link => ({ edge, to: edge, difference: PLAINLY_UNLIKE }));
  const tree: Link[] = [];
  for (let nearest = 0; waiting.length > 0;) {
    const [joined] = waiting.splice(nearest, 1);
    tree.push(joined);
    nearest = 0;
    waiting.forEach((link, index) => {
      const measured = difference(profiles[joined.edge], profiles[link.edge], link.difference);
      if (measured < link.difference) [link.to, link.difference] = [joined.edge, measured];
      if (link.difference < waiting[nearest].difference) nearest = index;
    });
  }
  return tree;
}

/** Noise ends where the differences make their greatest jump. */
function thresholdOf(differences: readonly number[]): number {
  const levels = [...new Set([0, ...differences, PLAINLY_UNLIKE])].sort((a, b) => a - b);
  const jumpAfter = (index: number): number => (levels[index + 1] + UNSEEN) / (levels[index] + UNSEEN);
  let best = 0;
  for (let index = 1; levels[index] <= LARGEST_NOISE; index++)
    if (jumpAfter(index) > jumpAfter(best)) best = index;
  return levels[best];
}

/** By edge: a number that it shares with those that are like it. */
export function groupLikeEdges(edges: readonly (readonly Color[])[]): number[] {
  const tree = spanningTree(edges.map(profileOf));
  const threshold = thresholdOf(tree.map((link) => link.difference));
  const groups = edges.map((_, edge) => edge);
  for (const link of tree) if (link.difference <= threshold) groups[link.edge] = groups[link.to];
  return groups;
}
