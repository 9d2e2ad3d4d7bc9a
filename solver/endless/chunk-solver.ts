import { refine } from '../algorithms/making.js';
import { redraw } from '../algorithms/remodelling.js';
import type { Point } from '../base/geometry.js';
import { atOnce, type Pausable } from '../base/pausable.js';
import { createRandom } from '../base/random.js';
import { Grid } from '../blocks/grid.js';
import type { Job } from '../blocks/job.js';
import { portfolioFor } from '../blocks/portfolio.js';
import { solveWithRestarts } from '../blocks/restarts.js';
import { UNDECIDED } from '../model/problem.js';
import type { SolverSettings } from '../model/settings.js';
import { type PlacedCells, reframed, relativeTo } from '../model/world-regions.js';
import { WorkingMap } from '../repair/working-map.js';
import type { SolverContext } from '../search/context.js';
import type { Strategy } from '../search/strategy.js';
import { holdAllBut } from './background.js';
import type { Chunk } from './passes.js';

const CHUNK = {
  tries: 4,
  /** Of solving and repairing together. */
  rounds: 2,
  /** Where in its chunk a crossing starts to grow, and how strongly the order of cells leans. */
  crossingStart: 0.2,
  slope: 0.03,
} as const;

/**
 * A search carries on what it starts beside, so a seam that was reached from the background would be dull. It is
 * grown from the crossings at its ends instead. A crossing is grown from afar, to forget its first few tiles.
 */
function growthOf({
  box: {
    size: [width, height],
  },
  pass,
}: Chunk): Partial<Strategy> {
  const starts: Point[][] = [
    [[CHUNK.crossingStart * width, CHUNK.crossingStart * height, 0]],
    [
      [0, height / 2, 0],
      [width + 1, height / 2, 0],
    ],
    [
      [width / 2, 0, 0],
      [width / 2, height + 1, 0],
    ],
  ];
  const from = starts.at(pass);
  return from ? { ignoresRim: true, front: { way: { from }, slope: CHUNK.slope } } : {};
}

/** Matches and repairs the chunk, with all round it held. */
function* refineChunk(
  { context, grid, isImpossible }: Job,
  chunk: Chunk,
  known: PlacedCells,
  round: number,
): Pausable<boolean> {
  const { problem, seed } = context;
  function* open(stream: string): Pausable<WorkingMap> {
    const start = yield* context.start.allCells();
    grid.load(grid.cells);
    holdAllBut(chunk.box, { box: known.box, cells: grid.cells }, start);
    return new WorkingMap(context, grid.cells, createRandom(seed, `${stream} ${round}`), start);
  }
  // Clumps have their shares over many chunks, and would be lost if each chunk had to.
  const matchesWeights = problem.soft?.matchesWeights === true && problem.soft.clumps.length === 0;
  return yield* refine(open, problem, matchesWeights, isImpossible);
}

/**
 * Solves one chunk of an endless map again, and returns its cells. If all fails they are those that it had, so that the map
 * stays valid. The context's problem is the cutout round it, and `known` that cutout's cells.
 */
export function* solveChunk(
  context: SolverContext,
  settings: SolverSettings,
  chunk: Chunk,
  known: PlacedCells,
): Pausable<Uint16Array> {
  const grid = new Grid(known.box.size);
  const job = { context, grid, settings, isImpossible: (): Pausable<boolean> => atOnce(false) };
  const box = relativeTo(known.box, chunk.box);
  const [first, ...others] = portfolioFor(context, settings, false);
  const portfolio = [{ ...first, ...growthOf(chunk) }, ...others];
  const result = (): Uint16Array => reframed({ box: known.box, cells: grid.cells }, chunk.box).cells;
  for (let round = 0; round < CHUNK.rounds && context.start.consistent; round++) {
    grid.cells.set(known.cells);
    const { status } = yield* solveWithRestarts(job, {
      box,
      portfolio,
      tries: CHUNK.tries,
      stream: `chunk ${round}`,
    });
    if (status !== 'solved') yield* redraw(job, box, false, Math.max(box.size[0], box.size[1]) / 2);
    if (result().includes(UNDECIDED) || (yield* refineChunk(job, chunk, known, round))) return result();
  }
  return reframed(known, chunk.box).cells;
}
