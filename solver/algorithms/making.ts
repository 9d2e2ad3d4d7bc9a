import { MEMORY } from '../base/limits.js';
import type { Pausable } from '../base/pausable.js';
import { createRandom } from '../base/random.js';
import type { Job } from '../blocks/job.js';
import type { Failure } from '../model/outcome.js';
import { type Problem, symmetriesOf } from '../model/problem.js';
import { Fewest } from '../repair/fewest.js';
import { PatchObjective } from '../repair/patch-objective.js';
import { repair } from '../repair/repair.js';
import { ShareObjective } from '../repair/share-objective.js';
import { WorkingMap } from '../repair/working-map.js';
import { constraintsOf } from '../requirements/index.js';
import { automatic } from './automatic.js';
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
  const isMet = yield* repair(map, { constraints, objective: fewest ?? objective, isImpossible });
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
export function* makeMap(job: Job): Pausable<Failure | undefined> {
  const { context, grid } = job;
  const { monitor, problem, seed } = context;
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
  return (yield* refine(open, problem, matchesWeights, job.isImpossible)) ? undefined : { kind: 'unmet' };
}
