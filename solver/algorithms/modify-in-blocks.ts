import { boxesOver, perAxis, volume, type Box, type Size } from '../geometry.js';
import type { Tactics } from '../search/tactics.js';
import type { Steps } from '../workshop.js';
import { tryBlock } from './blocks.js';
import type { Job } from './job.js';
import { plainTactics } from './plain-tactics.js';
import { MAX_BLOCK_CELLS, TOO_BIG_FOR_ONE_BLOCK } from './strategy.js';
import { validStart } from './valid-start.js';

const TRIES_PER_BLOCK = 2;
const START_TRIES = 4;
const SMALLEST_BLOCK = 6;
/** Blocks step on by this share of their size, and so overlap by the rest. */
const STEP = 2 / 3;
const NO_START =
  'Modifying in blocks starts from a valid map: one tile or a small patch, repeated. None was found that suits the rules, the boundary and the setup. `solver poms` needs no start.';

/**
 * Re-solves overlapping blocks of a valid map, which stays valid: a block that fails keeps its content. It is then
 * tried in smaller blocks, so that no bare rectangle is left.
 */
export function* remodel(job: Job, area: Box, block: Size, tactics: Tactics): Steps<void> {
  for (const { origin, size } of boxesOver(
    area.size,
    block,
    perAxis((axis) => Math.ceil(STEP * block[axis])),
  )) {
    const box = { origin: perAxis((axis) => area.origin[axis] + origin[axis]), size };
    let isSolved = false;
    for (let attempt = 0; attempt < TRIES_PER_BLOCK && !isSolved; attempt++) {
      const stream = `${box.origin.join()} ${size.join()} ${attempt}`;
      isSolved =
        (yield* tryBlock(job, { box, margin: 0, keepsTiles: false, tactics, stream })).status === 'solved';
    }
    if (isSolved) continue;
    job.workshop.report({ kind: 'reverted', box });
    if (Math.max(...size) > 2 * SMALLEST_BLOCK)
      yield* remodel(
        job,
        box,
        perAxis((axis) => Math.ceil(0.6 * size[axis])),
        tactics,
      );
  }
}

/** Merrell's Model Synthesis. */
export function* modifyInBlocks(job: Job): Steps<string | undefined> {
  const { size } = job.grid;
  const side = size[2] > 1 ? 8 : 16;
  const block = perAxis((axis) => Math.min(size[axis], job.settings.block?.[axis] ?? side));
  if (volume(block) > MAX_BLOCK_CELLS) return TOO_BIG_FOR_ONE_BLOCK;
  if (!(yield* validStart(job, 0, START_TRIES))) return NO_START;
  yield* remodel(job, { origin: [0, 0, 0], size }, block, plainTactics(job.settings, 'wfc', Infinity));
  return undefined;
}
