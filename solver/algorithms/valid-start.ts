import { type Box, boxesOver, volume } from '../base/geometry.js';
import { MEMORY } from '../base/limits.js';
import { atOnce, type Pausable } from '../base/pausable.js';
import type { Job } from '../blocks/job.js';
import { strategiesWith } from '../blocks/portfolio.js';
import { type Plan, solveWithRestarts } from '../blocks/restarts.js';
import { sideFor } from '../blocks/sweep.js';
import { LEFT_OPEN, sidesOf, UNDECIDED } from '../model/problem.js';
import { mayTouch } from '../model/rules.js';
import type { Domain } from '../propagation/domain-table.js';
import { Frame } from '../propagation/frame.js';
import type { SolverContext } from '../search/context.js';
import { offerPatterns, type Pattern, spreadOver } from './patterns.js';

/** By tile: in how many cells the boundary and the setup leave it. A tile of weight 0 would stay wherever a block fails, so it comes last. */
function roomOfTiles({ problem: { rules }, start, table }: SolverContext): Float64Array {
  const cellsByDomain = new Map<Domain, number>();
  for (const domain of start.condensed?.domains ?? [table.full])
    cellsByDomain.set(domain, (cellsByDomain.get(domain) ?? 0) + 1);
  const room = new Float64Array(rules.tileCount);
  cellsByDomain.forEach((cells, domain) => {
    for (let at = table.list(domain) - 1; at >= 0; at--) room[table.listed[at]] += cells;
  });
  return room.map((cells, tile) => (rules.weights[tile] > 0 ? cells : -1 / cells));
}

/** Repeats the pattern wherever the setup lets it stand. Held cells are left for the search, which gives them their value. */
function spread({ context: { problem, start, table }, grid }: Job, pattern: Pattern, box: Box): void {
  const frame = Frame.ofBox(problem, box);
  const { domains, held } = start.cellsOf(frame);
  const tiles = spreadOver(pattern, box);
  grid.write(
    frame,
    tiles.map((tile, cell) =>
      !held[cell] && tile < LEFT_OPEN && table.has(domains[cell], tile) ? tile : UNDECIDED,
    ),
  );
}

/** A gap among decided cells is small but may need a large structure, so its search is patient and softens far. */
export function gapPlan(context: SolverContext, box: Box): Plan & { margin: number } {
  const { gapAllowance, gapSoftening, gapTries, margin } = context.options;
  const [strategy] = strategiesWith([['free', 1]], context, { soften: [gapSoftening, Infinity] });
  const portfolio = [{ ...strategy, allowance: gapAllowance, isPlain: true }];
  return { box, margin, keepsTiles: true, portfolio, tries: gapTries, stream: 'gaps' };
}

function* fillGaps(job: Job, box: Box): Pausable<boolean> {
  const { context, grid } = job;
  if (!grid.read(Frame.ofBox(context.problem, box)).includes(UNDECIDED)) return true;
  // With more left, it is no gap: the pattern does not suit this place.
  const plan = { ...gapPlan(context, box), mostLeft: volume(box.size) / 2 };
  return (yield* solveWithRestarts(job, plan, () => [])).status === 'solved';
}

/** For edges that need a structure across the whole map: one front sweeps it, and takes a plain tile wherever it can. */
function* sweepWithFillers(job: Job, room: Float64Array): Pausable<boolean> {
  const { context, grid } = job;
  const { options, problem } = context;
  const isPlain = (tile: number): boolean =>
    sidesOf(problem).every((side) => mayTouch(problem.rules, tile, side, tile));
  const fillers = [...room.keys()]
    .filter((tile) => room[tile] !== 0 && isPlain(tile))
    .sort((a, b) => room[b] - room[a])
    .slice(0, 4);
  if (!options.favors || fillers.length === 0 || grid.cells.length > MEMORY.blockCells / 4) return false;
  grid.clear();
  const portfolio = strategiesWith(
    [
      ['south', 3],
      ['diagonal', 2],
      ['rows', 2],
    ],
    context,
  ).flatMap((strategy) => fillers.map((favorite) => ({ ...strategy, favorite, isPlain: true })));
  const box = { origin: [0, 0, 0], size: grid.size } as const;
  return (
    (yield* solveWithRestarts(
      job,
      { box, portfolio, tries: 2 * portfolio.length, stream: 'fillers' },
      () => [],
    )).status === 'solved'
  );
}

/** Fills the grid with a valid but dull map: a small pattern repeated, and solved again where pins and edges need something else. */
export function* validStart(job: Job): Pausable<boolean> {
  const { budget, options, problem, table } = job.context;
  const room = roomOfTiles(job.context);
  let found: Pattern | undefined;
  yield* offerPatterns(problem, table, room, budget, (pattern) => atOnce(Boolean((found = pattern))));
  if (!found) return false;
  const side = sideFor(options.blockSide, problem.size);
  const boxes = [...boxesOver(problem.size, [side, side, side])];
  for (const box of boxes) {
    spread(job, found, box);
    yield;
  }
  for (const box of boxes) if (!(yield* fillGaps(job, box))) return yield* sweepWithFillers(job, room);
  return true;
}
