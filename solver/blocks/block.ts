import { grown, perAxis, type Box } from '../base/geometry.js';
import { LEFT_OPEN, symmetriesOf, UNDECIDED, wraps, type Problem } from '../model/problem.js';
import { domainOfTile, tileOfDomain } from '../propagation/domain-table.js';
import { forEachCombination, Frame, NO_CELL } from '../propagation/frame.js';
import type { CellStates } from '../propagation/setup.js';
import { followPartners, partnersIn, tieCells, withImages } from '../propagation/ties.js';
import { Wave } from '../propagation/wave.js';
import { createRandom } from '../base/random.js';
import { VariableOrder } from '../search/variable-order.js';
import { Search } from '../search/search.js';
import { forEachCellAround } from '../search/softener.js';
import type { Strategy } from '../search/strategy.js';
import { countingTo, type Pausable } from '../base/pausable.js';
import type { SolverContext } from '../search/context.js';
import { nearestCells, withFarEdges } from './foresight.js';

/** One block to solve. Its outcome depends on nothing else, so any thread may solve it. */
export interface BlockTask {
  /** The cells to decide. */
  readonly box: Box;
  /** Round the box, undecided cells this near are looked ahead into, and decided ones may be changed. */
  readonly margin: number;
  /** Start from the tiles already there, rather than clearing them. */
  readonly keepsTiles: boolean;
  /** Look ahead to the map's far edges too. See foresight.ts. */
  readonly foresees?: boolean;
  /** Solve its images with it, so that the problem's symmetries hold. Not with `foresees`. */
  readonly isSymmetric?: boolean;
  readonly strategy: Strategy;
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
export function frameOf(
  problem: Problem,
  { box, margin, isSymmetric }: Pick<BlockTask, 'box' | 'margin' | 'isSymmetric'>,
): Frame {
  const frame = Frame.ofBox(problem, grown(box, margin + 1));
  return isSymmetric ? withImages(problem, frame) : frame;
}

/** The frame in which the block is searched, which may be larger than its own. */
export function searchedFrameOf(problem: Problem, task: BlockTask): Frame {
  const own = frameOf(problem, task);
  return task.foresees ? withFarEdges(problem, own) : own;
}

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
function* restoreTiles(wave: Wave, tiles: Uint16Array): Pausable<void> {
  for (let reach = 2; ; reach += 1 + (reach >> 2)) {
    for (let cell = 0; cell < tiles.length; cell++) {
      const fits = tiles[cell] < LEFT_OPEN && wave.table.has(wave.domains[cell], tiles[cell]);
      if (fits && !wave.held[cell]) wave.set(cell, domainOfTile(tiles[cell]));
    }
    yield;
    if (yield* wave.propagating()) return;
    wave.undo(0);
    const cleared = new Set<number>();
    forEachCellAround(wave.frame, wave.conflict, reach, (near) =>
      followPartners(
        wave.ties.map(({ partners }) => partners),
        near,
        (cell) => !cleared.has(cell) && !!cleared.add(cell),
      ),
    );
    for (const cell of cleared) tiles[cell] = UNDECIDED;
  }
}

/** A block ready to search. */
interface Prepared extends CellStates {
  readonly frame: Frame;
  /** By cell: the grid's tile, whether it must end up decided, and its cell in the task's frame or NO_CELL. */
  readonly tiles: Uint16Array;
  readonly wanted: Uint8Array;
  readonly source: Int32Array;
  /** How many of the wanted cells the grid lacks. */
  readonly blanks: number;
}

function* prepare(
  context: SolverContext,
  task: BlockTask,
  known: Uint16Array,
  start?: CellStates,
): Pausable<Prepared> {
  const { problem } = context;
  const [own, frame] = [frameOf(problem, task), searchedFrameOf(problem, task)];
  const { domains, held } = start ?? context.start.cellsOf(frame);
  const partners = task.isSymmetric
    ? symmetriesOf(problem).map(({ motion }) => partnersIn(frame, motion))
    : [];
  function* cellsWithin(margin: number): Pausable<Uint8Array> {
    yield;
    const mask = maskOf(problem, frame, grown(task.box, margin));
    if (partners.length === 0) return mask;
    const closed = new Uint8Array(mask.length);
    const enter = (cell: number): boolean => !closed[cell] && !!(closed[cell] = 1);
    yield* countingTo(mask.length, (cell) => mask[cell] && followPartners(partners, cell, enter));
    return closed;
  }
  const [wanted, free, real] = [
    yield* cellsWithin(0),
    yield* cellsWithin(task.margin),
    yield* cellsWithin(task.margin + 1),
  ];
  const source = nearestCells(frame, own);
  const tiles = new Uint16Array(frame.cellCount).fill(UNDECIDED);
  let blanks = 0;
  yield* countingTo(tiles.length, (cell) => {
    const tile = known[source[cell]];
    if (real[cell]) tiles[cell] = tile;
    else source[cell] = NO_CELL;
    if (tile === UNDECIDED) blanks += wanted[cell];
    if (held[cell] || (tile === UNDECIDED && (free[cell] || task.foresees))) return;
    // The rim is held. So are the far edges behind a decided part of it, where there is nothing to foresee.
    if (free[cell]) wanted[cell] = 1;
    else held[cell] = 1;
    if (!free[cell] && tiles[cell] < LEFT_OPEN) domains[cell] = domainOfTile(tile);
  });
  return { frame, domains, held, tiles, wanted, source, blanks };
}

/** `known` is what the grid has in the task's frame, and `start` the start state of the searched one, if not the context's. */
export function* solveBlock(
  context: SolverContext,
  task: BlockTask,
  known: Uint16Array,
  start?: CellStates,
): Pausable<BlockOutcome> {
  const { problem, table } = context;
  const { frame, domains, held, tiles, wanted, source, blanks } = yield* prepare(context, task, known, start);
  context.monitor.onEvent?.({ kind: 'block', box: task.box });
  yield;
  const wave = new Wave(table, frame, domains, held);
  if (task.isSymmetric) yield* tieCells(problem, wave);
  yield;
  wave.threshold = task.strategy.threshold;
  const consistent = yield* wave.settling();
  wave.commit();
  const initial = domains.slice();
  if (consistent && task.keepsTiles) yield* restoreTiles(wave, tiles);
  wave.commit();
  context.budget.payFor(wave);
  if (!consistent) {
    context.monitor.noteContradiction(frame.pointAt(wave.conflict));
    return { status: 'inconsistent', cells: known };
  }

  yield;
  const random = createRandom(context.seed, task.stream);
  const order = yield* VariableOrder.of(wave, wanted, context.entropies, task.strategy, random);
  context.monitor.active = { wave, wanted, gain: () => blanks - order.remaining };
  const search = new Search(context, wave, initial, order, task.strategy, random);
  yield;
  const solved = yield* search.run();
  context.monitor.active = undefined;
  const cells = known.slice();
  for (let cell = 0; cell < wanted.length; cell++) {
    if (!wanted[cell]) continue;
    cells[source[cell]] = table.isDecided(domains[cell])
      ? tileOfDomain(domains[cell])
      : held[cell]
        ? LEFT_OPEN
        : UNDECIDED;
  }
  return { status: solved ? 'solved' : 'stalled', cells };
}
