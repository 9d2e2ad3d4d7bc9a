/** Work that pauses now and then. It yields a promise when it waits for other threads. */
export type Steps<Result> = Generator<Promise<unknown> | undefined, Result, void>;

/** Runs steps that need no other thread to their end. */
export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Steps with nothing to do. */
export function* atOnce<Result>(result: Result): Steps<Result> {
  yield;
  return result;
}
