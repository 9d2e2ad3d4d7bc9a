import { FormatError } from '../formats/format-error.js';

export const EXIT = { fine: 0, invalid: 1, usage: 2, gaveUp: 3, interrupted: 130 } as const;

/** Ends the command with a message and no stack trace. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly status: number = EXIT.usage,
  ) {
    super(message);
  }
}

/** Runs work that must clean up after Ctrl-C. Outside it the signal ends the process at once, as nothing is half done. */
export async function interruptibly<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const interrupt = (): void => controller.abort(new Refusal('Interrupted.', EXIT.interrupted));
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  for (const name of signals) process.on(name, interrupt);
  try {
    return await work(controller.signal);
  } catch (error) {
    throw controller.signal.aborted ? controller.signal.reason : error;
  } finally {
    for (const name of signals) process.off(name, interrupt);
  }
}

export const statusOf = (error: unknown): number =>
  error instanceof Refusal ? error.status : error instanceof FormatError ? EXIT.invalid : EXIT.usage;
