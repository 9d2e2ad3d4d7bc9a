import { PAUSES } from './limits.js';

/** Work that pauses now and then. It yields a promise when it waits for other threads. */
export type Pausable<Result> = Generator<Promise<unknown> | undefined, Result, void>;

/** Runs steps that need no other thread to their end. */
export function finish<Result>(steps: Pausable<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** What is steps only where it may take long. */
export type Work<Result> = Result | Pausable<Result>;

const isSteps = <Result>(work: Work<Result>): work is Pausable<Result> =>
  typeof work === 'object' && work !== null && 'next' in work;

export function* doing<Result>(work: Work<Result>): Pausable<Result> {
  return isSteps(work) ? yield* work : work;
}

const STRETCH = PAUSES.work;

/** Whether a loop should pause after the round with this number. */
export const isPauseDue = (round: number): boolean => round % STRETCH === STRETCH - 1;

/** Visits the numbers from 0 to before `count`. */
export function* countingTo(count: number, visit: (index: number) => void): Pausable<void> {
  for (let index = 0; index < count; index++) {
    visit(index);
    if (isPauseDue(index)) yield;
  }
}

export const visiting = <Item>(items: ArrayLike<Item>, visit: (item: Item) => void): Pausable<void> =>
  countingTo(items.length, (index) => visit(items[index]));

/** The numbers below `count` that pass a test. */
export function* finding(count: number, test: (index: number) => boolean): Pausable<number[]> {
  const found: number[] = [];
  yield* countingTo(count, (index) => test(index) && found.push(index));
  return found;
}

export function* filtering<Item>(items: ArrayLike<Item>, test: (item: Item) => boolean): Pausable<Item[]> {
  const kept: Item[] = [];
  yield* visiting(items, (item) => test(item) && kept.push(item));
  return kept;
}

/** Steps with nothing to do. */
export function* atOnce<Result>(result: Result): Pausable<Result> {
  yield;
  return result;
}
