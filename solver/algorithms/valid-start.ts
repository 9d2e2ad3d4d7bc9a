import { canBeFilled } from '../analysis/complete-search.js';
import { Budget } from '../budget.js';
import { boxesOver, indexOf, perAxis, volume, type Box, type Size } from '../geometry.js';
import { latticeOf } from '../lattice/lattice.js';
import { UNDECIDED, type Problem, sidesOf } from '../problem.js';
import { tileOfDomain, type Domain } from '../propagation/domain-table.js';
import { Frame } from '../propagation/frame.js';
import { Wave } from '../propagation/wave.js';
import { mayTouch } from '../rules.js';
import type { Steps } from '../steps.js';
import { TUNING } from '../tuning.js';
import type { Workshop } from '../workshop.js';
import { tryBlock } from './blocks.js';
import type { Job } from './job.js';

/** Tiles that fit each other when repeated in every direction. */
interface Patch {
  readonly size: Size;
  readonly tiles: readonly number[];
}

/** The sizes that a patch can have, smallest first. */
function periodsFor({ rules, size, boundaries }: Problem): Size[] {
  const [xs, ys, zs] = perAxis((axis) =>
    Array.from({ length: Math.min(TUNING.start.longestPeriod, size[axis]) }, (_, index) => index + 1).filter(
      (period) =>
        period % latticeOf(rules).period[axis] === 0 &&
        (boundaries[2 * axis].kind !== 'wrap' || size[axis] % period === 0),
    ),
  );
  return zs
    .flatMap((z) => ys.flatMap((y) => xs.map((x): Size => [x, y, z])))
    .sort((a, b) => volume(a) - volume(b));
}

/** The tiles that fit themselves, by the share of the cells in which the boundary and the setup leave them. */
export function fillersOf({
  problem: { rules, size },
  start,
  table,
}: Workshop): { tile: number; share: number }[] {
  const cellsByDomain = new Map<Domain, number>();
  for (const domain of start.condensed?.domains ?? [table.full])
    cellsByDomain.set(domain, (cellsByDomain.get(domain) ?? 0) + 1);
  const sides = sidesOf({ rules, size });
  const plain = [...rules.weights.keys()].filter((tile) =>
    sides.every((side) => mayTouch(rules, tile, side, tile)),
  );
  const room = new Float64Array(rules.tileCount);
  cellsByDomain.forEach((cells, domain) => {
    for (const tile of plain) if (table.has(domain, tile)) room[tile] += cells;
  });
  const fillers = plain.filter((tile) => room[tile] > 0);
  // A tile of weight 0 would stay wherever a block fails.
  fillers.sort((a, b) => Math.sign(rules.weights[b]) - Math.sign(rules.weights[a]) || room[b] - room[a]);
  return fillers.map((tile) => ({ tile, share: room[tile] / (start.condensed?.domains.length ?? 1) }));
}

function* smallestPatch({ problem, table }: Workshop): Steps<Patch | undefined> {
  for (const size of periodsFor(problem)) {
    const axes = perAxis((axis) => ({
      coordinates: Int32Array.from({ length: size[axis] }, (_, at) => at),
      cyclic: true,
    }));
    const wave = new Wave(
      table,
      new Frame(axes, problem),
      new Int32Array(volume(size)).fill(table.full),
      new Uint8Array(volume(size)),
    );
    if (yield* canBeFilled(wave, new Budget(TUNING.start.searchWork)))
      return { size, tiles: [...wave.domains].map(tileOfDomain) };
  }
  return undefined;
}

/** Repeats the patch wherever the setup lets it stand. Held cells are left for mending, which gives them their value. */
function spread({ grid, workshop: { problem, start, table } }: Job, patch: Patch, box: Box): void {
  const frame = Frame.ofBox(problem, box);
  const { domains, held } = start.cellsOf(frame);
  frame.forEachCell((cell, mapIndex) => {
    const point = frame.pointAt(cell);
    const tile =
      patch.tiles[
        indexOf(
          perAxis((axis) => point[axis] % patch.size[axis]),
          patch.size,
        )
      ];
    grid.set(mapIndex, !held[cell] && table.has(domains[cell], tile) ? tile : UNDECIDED);
  });
}

function* fillGaps(job: Job, box: Box, margin: number, round: number, patientTries: number): Steps<boolean> {
  if (!job.grid.read(Frame.ofBox(job.workshop.problem, box)).includes(UNDECIDED)) return true;
  const { quick, quickTries, tactics: patient } = TUNING.start;
  const tries = Array.from({ length: quickTries + patientTries }, (_, attempt) => ({
    box,
    margin,
    keepsTiles: true,
    tactics: attempt < quickTries ? { ...patient, ...quick } : patient,
    stream: `mend ${box.origin.join()} ${round} ${attempt}`,
  }));
  for (const [attempt, task] of tries.entries()) {
    const { status } = yield* tryBlock(job, task, () => ({ retries: tries.slice(attempt + 1) }));
    if (status !== 'stalled') return status === 'solved';
  }
  return false;
}

/** For edges that need a structure across the whole map: one front sweeps it, and takes a filler wherever it can. */
function* sweepWithFillers(job: Job, round: number): Steps<boolean> {
  const { grid, workshop } = job;
  const { fillers, fronts, sweeping, tactics } = TUNING.start;
  if (grid.cells.length > TUNING.memory.blockCells / 4) return false;
  grid.clear();
  for (const [index, front] of fronts.entries()) {
    for (const { tile } of fillersOf(workshop).slice(0, fillers)) {
      const task = {
        box: { origin: [0, 0, 0], size: grid.size } as const,
        margin: 0,
        keepsTiles: false,
        tactics: { ...tactics, ...front, ...sweeping },
        stream: `filler ${round} ${index} ${tile}`,
      };
      if ((yield* tryBlock({ ...job, workshop: workshop.favoring(tile) }, task)).status === 'solved')
        return true;
    }
  }
  return false;
}

/** Fills the grid with a valid but dull map: one tile or a small patch repeated, mended where pins and edges need something else. */
export function* validStart(job: Job, round: number, patientTries: number): Steps<boolean> {
  const { size } = job.grid;
  const filler = fillersOf(job.workshop).at(0);
  const patch: Patch | undefined = filler
    ? { size: [1, 1, 1], tiles: [filler.tile] }
    : yield* smallestPatch(job.workshop);
  if (!patch) return false;
  const { side, margin } = TUNING.start.chunk[size[2] > TUNING.blocks.lowDepth ? 'deep' : 'low'];
  const chunks = [...boxesOver(size, [side, side, side])];

  for (const box of chunks) {
    spread(job, patch, box);
    yield;
  }
  for (const box of chunks)
    if (!(yield* fillGaps(job, box, margin, round, patientTries))) return yield* sweepWithFillers(job, round);
  return true;
}
