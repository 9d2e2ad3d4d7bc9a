import { EXIT, Refusal } from './exit.js';
import { printable } from './printable.js';

/** One unreadable file does not stop the others. Returns the worst status. */
export async function forEachFile(
  files: readonly string[],
  handle: (file: string) => number | Promise<number>,
): Promise<number> {
  let worst: number = EXIT.fine;
  for (const file of files) {
    try {
      worst = Math.max(worst, await handle(file));
    } catch (error) {
      if (!(error instanceof Refusal) || error.status === EXIT.interrupted) throw error;
      console.error(`tilewright: ${printable(error.message)}`);
      worst = Math.max(worst, error.status);
    }
  }
  return worst;
}
