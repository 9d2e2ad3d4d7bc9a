import { boxesOver, indexOf, perAxis, pointOf, volume, type Box, type Size } from '../geometry.js';
import { frameOf, solveBlock, type BlockTask } from '../grid/block.js';
import { UNDECIDED } from '../problem.js';
import { domainOfTile } from '../propagation/domain-table.js';
import { Frame } from '../propagation/frame.js';
import type { Steps } from '../workshop.js';
import type { Job } from './job.js';
import { plainTactics } from './plain-tactics.js';
import { findPatch, type Patch } from './repeating-patch.js';
import { MAX_BLOCK_CELLS, TOO_BIG_FOR_ONE_BLOCK } from './strategy.js';

const CHUNK: Size = [32, 32, 32];
const MENDING_MARGINS = [2, 8, 24];
const MENDING_ALLOWANCE = 500;
const TRIES_PER_BLOCK = 4;
const NO_START =
  'Modifying in blocks starts from a valid map: one tile or a small patch, repeated. None was found that suits the rules, the boundary and the setup. `solver poms` needs no start.';

/** A patch that suits every cell; failing that, one that suits the middle of the map. */
function startingPatch({ workshop }: Job): Patch | undefined {
  const { problem, start, table } = workshop;
  const middle = Frame.ofBox(problem, {
    origin: perAxis((axis) => problem.size[axis] >> 1),
    size: [1, 1, 1],
  });
  const [inMiddle] = start.cellsOf(middle).domains;
  const everywhere =
    start.condensed?.domains.reduce(
      (common, domain, cell) => (start.condensed?.held[cell] ? common : table.meet(common, domain)),
      table.full,
    ) ?? inMiddle;
  const patchOf = (domain: number): Patch | undefined =>
    findPatch(workshop, (size) => new Int32Array(volume(size)).fill(domain));
  return patchOf(table.keep(everywhere)) ?? patchOf(table.keep(inMiddle)) ?? patchOf(table.full);
}

/** Repeats the patch wherever the setup lets it stand. Held cells are left for mending, which gives them their value. */
function spread({ grid, workshop }: Job, patch: Patch, box: Box): void {
  const { problem, start, table } = workshop;
  const frame = Frame.ofBox(problem, box);
  const { domains, held } = start.cellsOf(frame);
  frame.forEachCell((cell, mapIndex) => {
    const point = pointOf(mapIndex, problem.size);
    const tile =
      patch.tiles[
        indexOf(
          perAxis((axis) => point[axis] % patch.size[axis]),
          patch.size,
        )
      ];
    if (!held[cell] && table.meet(domainOfTile(tile), domains[cell])) grid.set(mapIndex, tile);
  });
}

function* tryBlock({ grid, workshop }: Job, task: BlockTask): Steps<boolean> {
  const frame = frameOf(workshop.problem, task);
  const { status, cells } = yield* solveBlock(workshop, task, grid.read(frame));
  if (status === 'solved') grid.write(frame, cells);
  else workshop.report({ kind: 'reverted', box: task.box });
  yield;
  return status === 'solved';
}

/** Fills what the patch could not: the cells at pins and edges. */
function* mend(job: Job, box: Box): Steps<boolean> {
  if (!job.grid.read(Frame.ofBox(job.workshop.problem, box)).includes(UNDECIDED)) return true;
  const tactics = plainTactics({}, 'bms', MENDING_ALLOWANCE);
  for (const margin of MENDING_MARGINS) {
    if (
      yield* tryBlock(job, {
        box,
        margin,
        keepsTiles: true,
        tactics,
        stream: `mend ${box.origin.join()} ${margin}`,
      })
    )
      return true;
  }
  return false;
}

/** Merrell's Model Synthesis: from a valid map, re-solve overlapping blocks, and keep the old content where that fails. */
export function* modifyInBlocks(job: Job): Steps<string | undefined> {
  const { size } = job.grid;
  const side = size[2] > 1 ? 8 : 16;
  const block = perAxis((axis) => Math.min(size[axis], job.settings.block?.[axis] ?? side));
  if (volume(block) > MAX_BLOCK_CELLS) return TOO_BIG_FOR_ONE_BLOCK;
  const patch = startingPatch(job);
  if (!patch) return NO_START;
  for (const box of boxesOver(size, CHUNK)) spread(job, patch, box);
  for (const box of boxesOver(size, CHUNK)) if (!(yield* mend(job, box))) return NO_START;

  const tactics = plainTactics(job.settings, 'wfc', Infinity);
  for (const box of boxesOver(
    size,
    block,
    perAxis((axis) => Math.ceil(block[axis] / 2)),
  )) {
    for (let attempt = 0; attempt < TRIES_PER_BLOCK; attempt++) {
      if (
        yield* tryBlock(job, {
          box,
          margin: 0,
          keepsTiles: false,
          tactics,
          stream: `${box.origin.join()} ${attempt}`,
        })
      )
        break;
    }
  }
  return undefined;
}
