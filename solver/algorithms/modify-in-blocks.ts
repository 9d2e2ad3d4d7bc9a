import { boxesOver, perAxis, volume, type Box, type Size } from '../geometry.js';
import type { Setback } from '../outcome.js';
import type { Tactics } from '../search/tactics.js';
import type { Steps } from '../steps.js';
import { byDepth, TUNING } from '../tuning.js';
import { tryBlock } from './blocks.js';
import type { Job } from './job.js';
import { plainTactics } from './plain-tactics.js';
import { validStart } from './valid-start.js';

/**
 * Re-solves overlapping blocks of a valid map, which stays valid: a block that fails keeps its content. It is then
 * tried in smaller blocks, so that no bare rectangle is left.
 */
export function* remodel(
  job: Job,
  area: Box,
  block: Size,
  tactics: Tactics,
  isSymmetric = false,
): Steps<void> {
  for (const { origin, size } of boxesOver(
    area.size,
    block,
    perAxis((axis) => Math.ceil(TUNING.modify.step * block[axis])),
  )) {
    const box = { origin: perAxis((axis) => area.origin[axis] + origin[axis]), size };
    let isSolved = false;
    for (let attempt = 0; attempt < TUNING.modify.triesPerBlock && !isSolved; attempt++) {
      const stream = `${box.origin.join()} ${size.join()} ${attempt}`;
      isSolved =
        (yield* tryBlock(job, { box, margin: 0, keepsTiles: false, isSymmetric, tactics, stream })).status ===
        'solved';
    }
    if (isSolved) continue;
    job.workshop.monitor.onEvent?.({ kind: 'reverted', box });
    if (Math.max(...size) > 2 * TUNING.modify.smallestBlock)
      yield* remodel(
        job,
        box,
        perAxis((axis) => Math.ceil(TUNING.modify.shrink * size[axis])),
        tactics,
        isSymmetric,
      );
  }
}

/** Merrell's Model Synthesis. */
export function* modifyInBlocks(job: Job): Steps<Setback | undefined> {
  const { size } = job.grid;
  const side = byDepth(TUNING.modify.side, size);
  const block = perAxis((axis) => Math.min(size[axis], job.settings.block?.[axis] ?? side));
  if (volume(block) > TUNING.memory.blockCells) return { kind: 'block-too-large' };
  if (!(yield* validStart(job, 0, TUNING.modify.startTries))) return { kind: 'no-start' };
  yield* remodel(job, { origin: [0, 0, 0], size }, block, plainTactics(job.settings, 'wfc', Infinity));
  return undefined;
}
