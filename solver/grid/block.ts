import { grown, perAxis, type Box } from '../geometry.js';
import { UNDECIDED, type Problem } from '../problem.js';
import { domainOfTile, tileOfDomain } from '../propagation/domain-table.js';
import { forEachCombination, Frame, wraps } from '../propagation/frame.js';
import { Wave } from '../propagation/wave.js';
import { createRandom } from '../random.js';
import { Search } from '../search/search.js';
import { forEachCellAround } from '../search/softener.js';
import type { Tactics } from '../search/tactics.js';
import type { Steps, Workshop } from '../workshop.js';
import { LEFT_OPEN } from './grid.js';

/** One block to solve. Its outcome depends on nothing else, so any thread may solve it. */
export interface BlockTask {
  /** The cells to decide. */
  readonly box: Box;
  /** Round the box, undecided cells this near are looked ahead into, and decided ones may be changed. */
  readonly margin: number;
  /** Start from the tiles already there, rather than punching them out. */
  readonly keepsTiles: boolean;
  readonly tactics: Tactics;
  /** Names the block's random numbers. */
  readonly stream: string;
}

export interface BlockOutcome {
  /** `inconsistent`: the rim leaves no way to fill the block. `stalled`: the search found none. */
  readonly status: 'solved' | 'inconsistent' | 'stalled';
  /** The frame's cells. After a stall, as far as the search had come. */
  readonly cells: Uint16Array;
}

/** The block with its margin and, one cell beyond, its rim. */
export const frameOf = (problem: Problem, { box, margin }: Pick<BlockTask, 'box' | 'margin'>): Frame =>
  Frame.ofBox(problem, grown(box, margin + 1));

/** Marks the cells of a frame that lie in a box. */
export function maskOf(problem: Problem, frame: Frame, box: Box): Uint8Array {
  const positions = perAxis((axis) => {
    const length = problem.size[axis];
    const { coordinates } = frame.axes[axis];
    return [...coordinates.keys()].filter((position) => {
      const offset = coordinates[position] - box.origin[axis];
      return wraps(problem, axis)
        ? ((offset % length) + length) % length < box.size[axis]
        : offset >= 0 && offset < box.size[axis];
    });
  });
  const mask = new Uint8Array(frame.cellCount);
  forEachCombination(positions, frame.size, (cell) => (mask[cell] = 1));
  return mask;
}

/** Puts the known tiles back, leaving out those round which the rest of the block could not be filled. */
function restoreTiles(wave: Wave, known: Uint16Array): void {
  const tiles = known.slice();
  for (let reach = 2; ; reach += 1 + (reach >> 2)) {
    for (let cell = 0; cell < tiles.length; cell++) {
      const fits = tiles[cell] < LEFT_OPEN && wave.table.has(wave.domains[cell], tiles[cell]);
      if (fits && !wave.held[cell]) wave.set(cell, domainOfTile(tiles[cell]));
    }
    if (wave.propagate()) return;
    wave.undo(0);
    forEachCellAround(wave.frame, wave.conflict, reach, (cell) => (tiles[cell] = UNDECIDED));
  }
}

/** `known` is what the grid has in the task's frame. */
export function* solveBlock(workshop: Workshop, task: BlockTask, known: Uint16Array): Steps<BlockOutcome> {
  const { problem, table } = workshop;
  const frame = frameOf(problem, task);
  const { domains, held } = workshop.start.cellsOf(frame);
  const free = maskOf(problem, frame, grown(task.box, task.margin));
  const wanted = maskOf(problem, frame, task.box);
  const cells = known.slice();
  for (let cell = 0; cell < cells.length; cell++) {
    if (held[cell]) {
      if (wanted[cell])
        cells[cell] = table.isDecided(domains[cell]) ? tileOfDomain(domains[cell]) : LEFT_OPEN;
      wanted[cell] = 0;
    } else if (!free[cell]) {
      held[cell] = 1;
      if (known[cell] !== UNDECIDED) domains[cell] = domainOfTile(known[cell]);
    } else if (known[cell] !== UNDECIDED) wanted[cell] = 1;
  }

  workshop.report({ kind: 'block', box: task.box });
  const wave = new Wave(table, frame, domains, held);
  wave.horizon = task.tactics.horizon;
  const consistent = wave.settle();
  wave.commit();
  const initial = domains.slice();
  if (consistent && task.keepsTiles) restoreTiles(wave, known);
  wave.commit();
  workshop.work += wave.work;
  if (!consistent) {
    workshop.noteContradiction(frame.pointAt(wave.conflict));
    return { status: 'inconsistent', cells: known };
  }

  workshop.active = { wave, wanted };
  const solved = yield* new Search(
    workshop,
    wave,
    initial,
    wanted,
    task.tactics,
    createRandom(workshop.seed, task.stream),
  ).run();
  workshop.active = undefined;
  for (let cell = 0; cell < cells.length; cell++) {
    if (wanted[cell]) cells[cell] = table.isDecided(domains[cell]) ? tileOfDomain(domains[cell]) : UNDECIDED;
  }
  return { status: solved ? 'solved' : 'stalled', cells };
}
