import { sha1 } from '@noble/hashes/legacy.js';
import { LRUCache } from 'lru-cache';
import type { SceneMap } from '../../../server/protocol.js';
import {
  kindsByCell,
  type LayoutJson,
  NO_KIND,
  type StackOptions,
  strokeOrder,
  toBase64,
  UNDECIDED,
} from '../../../solver/index.js';
import type { RunReport } from './messages.js';

/** Stacks of maps, bottom first, that a retouching can be taken up from, or that others need: some 32 MB of them. */
const known = new LRUCache<string, readonly Uint16Array[]>({
  max: 256,
  maxSize: 1 << 24,
  sizeCalculation: (maps) => maps.reduce((sum, cells) => sum + cells.length, 0),
});

/** A stroke asks again for the key of each stage before it. */
const digests = new LRUCache<string, string>({
  maxSize: 1 << 22,
  sizeCalculation: (_, text) => text.length,
  memoMethod: (text) => toBase64(sha1(new TextEncoder().encode(text))),
});

/** A key for a stack before its retouchings, and one for it after each line. */
export function stagesOf(start: string, maps: readonly Pick<SceneMap, 'name' | 'layout'>[]): string[] {
  const keys = [start];
  const steps = maps.map(({ layout }) => layout.retouching?.firstStep ?? 0);
  for (const { map, line } of strokeOrder(maps)) {
    const { retouching, setup } = maps[map].layout;
    const written = JSON.stringify([map, retouching?.lines[line] ?? setup[steps[map]++]]);
    keys.push(digests.memo(keys[keys.length - 1] + written));
  }
  return keys;
}

export function latestStage(stages: readonly string[]): StackOptions['resumed'] {
  // Asking for the first keeps it the longest: it is the dearest to make again.
  known.get(stages[0]);
  const lines = stages.findLastIndex((key) => known.has(key));
  const maps = known.get(stages[lines]);
  return maps && { lines, cells: maps[maps.length - 1], below: maps.slice(0, -1) };
}

/** A map before any retouching, by the key of its first stage. */
export const unretouchedCells = (start: string): Uint16Array | undefined =>
  (known.get(start) ?? known.get(`${start} alone`))?.at(-1);

/** Whether a map's frozen file holds just these cells, and leaves nothing to choose or to carry out. */
export const isAsFrozen = ({ frozen, retouching, size }: LayoutJson, cells: Uint16Array): boolean =>
  frozen !== undefined &&
  !retouching &&
  kindsByCell(frozen, size).every((kind, cell) =>
    kind === NO_KIND
      ? cells[cell] === UNDECIDED
      : frozen.kinds[kind].length === 1 && frozen.kinds[kind][0] === cells[cell],
  );

/** `starts` has the key of the first stage of each map that the run needed. */
export function rememberStages(
  stages: readonly string[],
  starts: readonly string[],
  { cells, outcome }: RunReport,
): void {
  if (!outcome || outcome.recoveries.includes('other-seeds-below')) return;
  const below = outcome.below ?? [];
  const isUntouched = stages.length === 1;
  const bases = below.map((lower) => (isUntouched ? lower.cells : lower.unretouched));
  bases.forEach((base, index) => base && known.set(`${starts[index]} alone`, [base]));
  if (outcome.unretouched)
    known.set(stages[0], [...bases.filter((base) => base !== undefined), outcome.unretouched]);
  // Only what was reached line by line can be gone on from.
  const isByLines = isUntouched || (known.has(stages[0]) && !outcome.recoveries.includes('complete-search'));
  if (outcome.status === 'solved' && isByLines)
    known.set(stages[stages.length - 1], [...below.map((lower) => lower.cells), cells]);
}
