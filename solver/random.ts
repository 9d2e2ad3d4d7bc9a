import seedrandom from 'seedrandom';

/** Uniform in [0, 1). */
export type Random = () => number;

/** Each `stream` of a seed is independent, so work may be done in any order or on any thread. */
export function createRandom(seed: number, stream: string | number = ''): Random {
  return seedrandom.alea(`${seed}/${stream}`);
}

export const randomBelow = (random: Random, bound: number): number => Math.floor(random() * bound);
