import { MEMORY } from '../base/limits.js';
import type { Pausable } from '../base/pausable.js';
import { createRandom, randomBelow } from '../base/random.js';
import type { Job } from '../blocks/job.js';
import type { Failure } from '../model/outcome.js';
import { type Problem, symmetriesOf } from '../model/problem.js';
import { Fewest } from '../repair/fewest.js';
import { PatchObjective } from '../repair/patch-objective.js';
import { repair } from '../repair/repair.js';
import { ShareObjective } from '../repair/share-objective.js';
import { WorkingMap } from '../repair/working-map.js';
import { constraintsOf } from '../requirements/index.js';
import { SolverContext } from '../search/context.js';
import { automatic, isOneBlock } from './automatic.js';
import { foldMap } from './folding.js';
import { fillerFor } from './index.js';

/** Whether repair has anything to do. */
export const needsRepair = ({ requirements, soft }: Problem): boolean =>
  soft?.fewest !== undefined || requirements.some(({ kind }) => kind !== 'symmetry');

/** Matches a valid map to its weights, and then makes it meet its requirements. False if that fails. */
export function* refine(
  open: (stream: string) => Pausable<WorkingMap>,
  problem: Problem,
  matchesWeights: boolean,
  isImpossible: () => Pausable<boolean>,
  patience = 1,
): Pausable<boolean> {
  if (matchesWeights) {
    const map = yield* open('weights');
    const { patches } = map.weights;
    const objective = yield* patches ? PatchObjective.of(map, patches) : ShareObjective.asWeighted(map);
    if (map.options.matches) yield* repair(map, { constraints: [], objective });
  }
  if (!needsRepair(problem)) return true;
  const map = yield* open('requirements');
  const constraints = [...(yield* constraintsOf(map)).keys()];
  const objective = ShareObjective.asFound(map);
  const fewest = problem.soft?.fewest && new Fewest(map, yield* map.membersOf(problem.soft.fewest));
  const isMet = yield* repair(map, { constraints, objective: fewest ?? objective, isImpossible, patience });
  if (isMet && fewest) {
    yield* repair(map, { constraints: [...constraints, fewest.ceiling], objective });
    // Restoring the shares may have moved some of those cells to where they serve nothing.
    yield* repair(map, { constraints, objective: fewest });
  }
  if (constraints.some((constraint) => map.changedBy.has(constraint))) map.monitor.recoveries.add('mending');
  if (map.changedBy.has(objective)) map.monitor.recoveries.add('restoring');
  return isMet;
}

/** Any algorithm makes a valid map. That is then made symmetric, matched to its weights, and repaired, as far as each is asked. */
function* makeFor(problem: Problem, job: Job, patience: number): Pausable<Failure | undefined> {
  const { context, grid } = job;
  const { monitor, seed } = context;
  if (!(yield* context.starting()).consistent) return { kind: 'budget' };
  let failure = yield* fillerFor(job.settings)(job);
  if (!failure && symmetriesOf(problem).length > 0 && (yield* foldMap(context, grid))) {
    if (grid.undecided > 0) failure = yield* automatic(job, true);
    monitor.recoveries.add('folding');
  }
  if (failure) return failure;
  const open = (stream: string): Pausable<WorkingMap> =>
    WorkingMap.of(context, grid.cells, createRandom(seed, stream));
  const matchesWeights = problem.soft?.matchesWeights === true && grid.cells.length <= MEMORY.matchedCells;
  return (yield* refine(open, problem, matchesWeights, job.isImpossible, patience))
    ? undefined
    : { kind: 'unmet' };
}

/**
 * Repair can be stuck in the map that it was given, where another would be easy. So a map of one block is started afresh
 * a few times, early on, before a last try gets all the patience.
 */
export function* makeMap(job: Job): Pausable<Failure | undefined> {
  const { context, grid } = job;
  const { budget, monitor, options, problem, seed, table } = context;
  if (!options.startsAfresh || !needsRepair(problem) || !isOneBlock(problem.size, options))
    return yield* makeFor(problem, job, 1);
  // A wish must not cost the map. Some requirements need many of these tiles, which are easier to take away than to add.
  const unthrifty = { ...problem, soft: problem.soft && { ...problem.soft, fewest: undefined } };
  const random = createRandom(seed, 'fresh starts');
  let failure = yield* makeFor(problem, job, options.hastyPatience);
  for (
    let left = options.freshStarts;
    left > 0 && failure?.kind === 'unmet' && !(yield* job.isImpossible());
    left--
  ) {
    const fresh = new SolverContext(unthrifty, randomBelow(random, 2 ** 31), monitor, {
      budget,
      options,
      table,
    });
    grid.clear();
    monitor.recoveries.clear();
    monitor.recoveries.add('restart');
    failure = yield* makeFor(
      problem,
      { ...job, context: fresh, pool: undefined },
      left > 1 ? options.hastyPatience : 1,
    );
  }
  return failure;
}
