import { PAUSES } from './limits.js';
import type { Pausable } from './pausable.js';

interface Schedulers {
  setImmediate?: (work: () => void) => unknown;
  MessageChannel?: typeof MessageChannel;
}

/** A timer waits for a millisecond in Node, four in a browser and a second in a hidden tab, so it is the last choice. */
export const takeBreak = (): Promise<void> =>
  new Promise((resume) => {
    const { setImmediate, MessageChannel } = globalThis as Schedulers;
    if (setImmediate) return void setImmediate(resume);
    if (!MessageChannel) return void setTimeout(resume);
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener('message', () => resume(port1.close()));
    port1.start();
    port2.postMessage(null);
  });

/** After work in the caller's own turn, one break would end before any timer has run. */
export const takeFirstBreak = (): Promise<void> => takeBreak().then(takeBreak);

/** Runs steps that need no other thread to their end, with breaks. */
export async function withBreaks<Result>(steps: Pausable<Result>): Promise<Result> {
  for (; ; await takeBreak()) {
    const until = performance.now() + PAUSES.milliseconds;
    do {
      const step = steps.next();
      if (step.done) return step.value;
    } while (performance.now() < until);
  }
}
