import { Prover } from '../analysis/prove.js';
import type { Pausable } from '../base/pausable.js';
import { regionsByValue } from '../base/regions.js';
import { tileSetOf } from '../base/tile-set.js';
import type { Job } from '../blocks/job.js';
import { type FrozenMap, kindsByCell, NO_KIND } from '../model/frozen.js';
import type { Failure } from '../model/outcome.js';
import { type Problem, type SetupStep, UNDECIDED } from '../model/problem.js';
import { SolverContext } from '../search/context.js';
import { automatic } from './automatic.js';
import { Stroke } from './stroke.js';

/** Finds tiles that fit each other, where a cell stands for several: a sample's value does for all patches that show it. */
function* chooseAmong(job: Job, frozen: FrozenMap, kinds: Int32Array): Pausable<boolean> {
  const { monitor, problem, seed } = job.context;
  const known = kinds.map((kind) => (frozen.kinds[kind]?.length ? kind : NO_KIND));
  const setup = [...regionsByValue(known, { origin: [0, 0, 0], size: problem.size })].map(
    ([kind, region]): SetupStep => ({
      kind: 'pin',
      tiles: tileSetOf(problem.rules.tileCount, frozen.kinds[kind]),
      region,
    }),
  );
  const pinned = { ...problem, setup, requirements: [] };
  const context = new SolverContext(pinned, seed, monitor, job.context);
  const { isImpossible } = new Prover(pinned);
  job.grid.clear();
  return (yield* context.starting()).consistent && !(yield* automatic({ ...job, context, isImpossible }));
}

/**
 * Fills the grid with a frozen map, changed as little as the job's problem needs. If that fails, the grid has the map as it was
 * frozen. Where cells have to be made anew, `asWeighted` gives the job that does it.
 */
export function* startFrozen(
  job: Job,
  frozen: FrozenMap,
  asWeighted: () => Job,
): Pausable<Failure | undefined> {
  const { grid } = job;
  const kinds = kindsByCell(frozen, grid.size);
  const stored = Uint16Array.from(kinds, (kind) => frozen.kinds[kind]?.[0] ?? UNDECIDED);
  yield;
  const maker = stored.includes(UNDECIDED) ? asWeighted() : job;
  const isChosen =
    frozen.kinds.some(({ length }) => length > 1) && (yield* chooseAmong(maker, frozen, kinds));
  if (!isChosen) grid.load(stored);
  const failure = yield* new Stroke(maker, maker.context.problem).run();
  if (failure) grid.load(stored);
  return failure;
}

/** No weight or wish may change a frozen map, so what is drawn in it follows the shares that its own tiles have. */
export function ownSharesOf(problem: Problem, frozen: FrozenMap): Partial<Problem> {
  const counts = new Float64Array(frozen.kinds.length);
  for (const kind of kindsByCell(frozen, frozen.size)) if (kind !== NO_KIND) counts[kind]++;
  const weights = new Float64Array(problem.rules.tileCount);
  frozen.kinds.forEach((tiles, kind) =>
    tiles.forEach((tile) => (weights[tile] += counts[kind] / tiles.length)),
  );
  return weights.some((weight) => weight > 0)
    ? { rules: { ...problem.rules, weights }, weightSteps: [], soft: undefined }
    : {};
}
