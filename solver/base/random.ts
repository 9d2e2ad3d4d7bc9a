import seedrandom from 'seedrandom';
import { isPauseDue, type Pausable } from './pausable.js';

/** Uniform in [0, 1). */
export type Random = () => number;

/** Each `stream` of a seed is independent, so work may be done in any order or on any thread. */
export function createRandom(seed: number, stream: string | number = ''): Random {
  return seedrandom.alea(`${seed}/${stream}`);
}

export const randomBelow = (random: Random, bound: number): number => Math.floor(random() * bound);

export const pickFrom = <T>(items: ArrayLike<T>, random: Random): T =>
  items[randomBelow(random, items.length)];

/** In place. */
export function* shuffling(items: number[], random: Random): Pausable<number[]> {
  for (let last = items.length - 1; last > 0; last--) {
    const other = randomBelow(random, last + 1);
    const item = items[other];
    items[other] = items[last];
    items[last] = item;
    if (isPauseDue(last)) yield;
  }
  return items;
}

/** A run of cells is short enough for all that lies round it to stay in the processor's cache. */
const NEARBY_RUN = 512;

/** Shuffles cells that are in reading order, but keeps runs of them together. On a large map that is far quicker to work through. */
export function* shufflingNearby(cells: readonly number[], random: Random): Pausable<number[]> {
  if (cells.length < 8 * NEARBY_RUN) return yield* shuffling([...cells], random);
  const starts = Array.from({ length: Math.ceil(cells.length / NEARBY_RUN) }, (_, run) => run * NEARBY_RUN);
  const shuffled: number[] = [];
  for (const start of yield* shuffling(starts, random)) {
    shuffled.push(...(yield* shuffling(cells.slice(start, start + NEARBY_RUN), random)));
    yield;
  }
  return shuffled;
}
