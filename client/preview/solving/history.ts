import { sha1 } from '@noble/hashes/legacy.js';
import { LRUCache } from 'lru-cache';
import { toBase64 } from '../../../formats/bytes.js';
import type { LayoutJson, SolverOptions } from '../../../solver/index.js';
import type { RunReport } from './messages.js';

/** Maps that a retouching can be taken up from, or that others need: some 32 MB of them. */
const known = new LRUCache<string, Uint16Array>({
  max: 256,
  maxSize: 1 << 24,
  sizeCalculation: (cells) => cells.length,
});

/** A key for the map before its retouching, and one for the map after each line. */
export function stagesOf(start: string, { retouching, setup }: LayoutJson): string[] {
  const keys = [start];
  let step = retouching?.firstStep ?? 0;
  for (const line of retouching?.lines ?? [])
    keys.push(
      toBase64(sha1(new TextEncoder().encode(keys[keys.length - 1] + JSON.stringify(line ?? setup[step++])))),
    );
  return keys;
}

export function latestStage(stages: readonly string[]): SolverOptions['resumed'] {
  // Asking for the first keeps it the longest: it is the dearest to make again.
  known.get(stages[0]);
  const lines = stages.findLastIndex((key) => known.has(key));
  const cells = known.get(stages[lines]);
  return cells && { lines, cells };
}

export const knownCells = (stages: readonly string[]): Uint16Array | undefined =>
  known.get(stages[stages.length - 1]);

/** `below` has the stages of each map that the run needed. */
export function rememberStages(
  stages: readonly string[],
  below: readonly (readonly string[])[],
  { cells, outcome }: RunReport,
): void {
  if (outcome?.recoveries.includes('other-seeds-below')) return;
  outcome?.below?.forEach((lower, index) => known.set(below[index][below[index].length - 1], lower.cells));
  if (outcome?.unretouched) known.set(stages[0], outcome.unretouched);
  // Only what was reached line by line can be gone on from.
  const isByLines =
    stages.length === 1 || (known.has(stages[0]) && !outcome?.recoveries.includes('complete-search'));
  if (outcome?.status === 'solved' && isByLines) known.set(stages[stages.length - 1], cells);
}
