import { boxesOver, perAxis, volume, type Box, type Size } from '../geometry.js';
import { batchesOf } from '../grid/batches.js';
import type { Setback } from '../outcome.js';
import type { Tactics } from '../search/tactics.js';
import type { Steps } from '../steps.js';
import { byDepth, TUNING } from '../tuning.js';
import { runErrand, runErrands, type Errand } from './blocks.js';
import type { Job } from './job.js';
import { plainTactics } from './plain-tactics.js';
import { validStart } from './valid-start.js';

const stepOf = (block: Size): Size => perAxis((axis) => Math.ceil(TUNING.modify.step * block[axis]));

/** A block that fails keeps its content. It is then tried in smaller blocks, so that no bare rectangle is left. */
function* remodelBlock(job: Job, box: Box, tactics: Tactics, isSymmetric: boolean): Errand {
  const { origin, size } = box;
  for (let attempt = 0; attempt < TUNING.modify.triesPerBlock; attempt++) {
    const stream = `${origin.join()} ${size.join()} ${attempt}`;
    const { status } = yield { box, margin: 0, keepsTiles: false, isSymmetric, tactics, stream };
    if (status === 'solved') return;
  }
  job.workshop.monitor.onEvent?.({ kind: 'reverted', box });
  if (Math.max(...size) <= 2 * TUNING.modify.smallestBlock) return;
  const smaller = perAxis((axis) => Math.ceil(TUNING.modify.shrink * size[axis]));
  yield* remodelArea(job, box, smaller, tactics, isSymmetric);
}

function* remodelArea(job: Job, area: Box, block: Size, tactics: Tactics, isSymmetric: boolean): Errand {
  for (const { origin, size } of boxesOver(area.size, block, stepOf(block))) {
    const box = { origin: perAxis((axis) => area.origin[axis] + origin[axis]), size };
    yield* remodelBlock(job, box, tactics, isSymmetric);
  }
}

/** Re-solves overlapping blocks of a valid map, which stays valid. */
export const remodel = (
  job: Job,
  area: Box,
  block: Size,
  tactics: Tactics,
  isSymmetric = false,
): Steps<void> => runErrand(job, remodelArea(job, area, block, tactics, isSymmetric));

/** The same for the whole map, with blocks that do not touch on the threads of the job's pool. */
export function* remodelAll(job: Job, block: Size, tactics: Tactics): Steps<void> {
  for (const batch of batchesOf(job.workshop.problem, block, 0, stepOf(block)))
    yield* runErrands(
      job,
      batch.map((box) => remodelBlock(job, box, tactics, false)),
    );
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
