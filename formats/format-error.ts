import { tooLarge } from './limits.js';

/** A fault in a user's file. The message names the cause and is shown as it is. */
export class FormatError extends Error {
  constructor(
    message: string,
    readonly code: 'bad-value' | 'too-large' | 'missing-file' = 'bad-value',
    /** Which file it is about, where several are read together. */
    readonly path?: string,
  ) {
    super(message);
  }
}

export function checkLimit(subject: string, count: number, limit: number, unit: string): void {
  if (!(count <= limit)) throw new FormatError(tooLarge(subject, count, limit, unit), 'too-large');
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The result, or the fault in the user's file that prevents it. */
export function attempt<T>(read: () => T): T | FormatError {
  try {
    return read();
  } catch (error) {
    if (error instanceof FormatError) return error;
    throw error;
  }
}

/** Runs a library's parser and turns whatever it throws into a FormatError. */
export function parsing<T>(what: string, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    if (error instanceof FormatError) throw error;
    throw new FormatError(`${what}: ${messageOf(error).split('\n')[0]}`);
  }
}
