import { boxesOver, perAxis, volume, type Box, type Size } from '../geometry.js';
import type { Forecast } from '../grid/block-pool.js';
import type { BlockTask } from '../grid/block.js';
import { Front } from '../grid/front.js';
import type { Setback } from '../outcome.js';
import type { Tactics } from '../search/tactics.js';
import type { Steps } from '../steps.js';
import { byDepth, TUNING } from '../tuning.js';
import { tryBlock } from './blocks.js';
import type { Job } from './job.js';
import { plainTactics } from './plain-tactics.js';
import { validStart } from './valid-start.js';

const stepOf = (block: Size): Size => perAxis((axis) => Math.ceil(TUNING.modify.step * block[axis]));

/** What all the blocks of one remodelling share. More threads help only with `ready`. */
interface Remodelling extends Pick<BlockTask, 'tactics' | 'isSymmetric'> {
  readonly ready?: () => Forecast['ready'];
}

const triesAt = (box: Box, { tactics, isSymmetric }: Remodelling): BlockTask[] =>
  Array.from({ length: TUNING.modify.triesPerBlock }, (_, attempt) => ({
    box,
    margin: 0,
    keepsTiles: false,
    isSymmetric,
    tactics,
    stream: `${box.origin.join()} ${box.size.join()} ${attempt}`,
  }));

/** A block that fails keeps its content. It is then tried in smaller blocks, so that no bare rectangle is left. */
function* remodelBlock(job: Job, box: Box, how: Remodelling): Steps<void> {
  const { ready } = how;
  const tries = triesAt(box, how);
  for (const [attempt, task] of tries.entries()) {
    const forecast = ready && ((): Forecast => ({ retries: tries.slice(attempt + 1), ready: ready() }));
    if ((yield* tryBlock(job, task, forecast)).status === 'solved') return;
  }
  job.workshop.monitor.onEvent?.({ kind: 'reverted', box });
  if (Math.max(...box.size) <= 2 * TUNING.modify.smallestBlock) return;
  const smaller = perAxis((axis) => Math.ceil(TUNING.modify.shrink * box.size[axis]));
  yield* remodel(job, box, smaller, how);
}

/** Re-solves overlapping blocks of a valid map, which stays valid. */
export function* remodel(job: Job, area: Box, block: Size, how: Remodelling): Steps<void> {
  for (const { origin, size } of boxesOver(area.size, block, stepOf(block)))
    yield* remodelBlock(job, { origin: perAxis((axis) => area.origin[axis] + origin[axis]), size }, how);
}

/** The same for the whole map, in an order that lets the job's pool work ahead. */
export function* remodelAll(job: Job, block: Size, tactics: Tactics): Steps<void> {
  const front = new Front(job.workshop.problem, block, 0, stepOf(block));
  for (const [index, box] of front.boxes.entries()) {
    const ready = (): BlockTask[][] => front.readyAt(index).map((other) => triesAt(other, { tactics }));
    yield* remodelBlock(job, box, { tactics, ready });
  }
}

/** Merrell's Model Synthesis. */
export function* modifyInBlocks(job: Job): Steps<Setback | undefined> {
  const { size } = job.grid;
  const side = byDepth(TUNING.modify.side, size);
  const block = perAxis((axis) => Math.min(size[axis], job.settings.block?.[axis] ?? side));
  if (volume(block) > TUNING.memory.blockCells) return { kind: 'block-too-large' };
  if (!(yield* validStart(job, 0, TUNING.modify.startTries))) return { kind: 'no-start' };
  const tactics = plainTactics(job.settings, 'wfc', Infinity);
  yield* remodel(job, { origin: [0, 0, 0], size }, block, { tactics });
  return undefined;
}
