import { foldMap } from '../grid/folding.js';
import { Draft } from '../mending/draft.js';
import { Matcher } from '../mending/matching.js';
import { Mender } from '../mending/mender.js';
import type { Setback } from '../outcome.js';
import { symmetriesOf, type Problem } from '../problem.js';
import { createRandom } from '../random.js';
import type { Steps } from '../steps.js';
import { TUNING } from '../tuning.js';
import { fillRest } from './automatic.js';
import { fillerFor } from './index.js';
import type { Job } from './job.js';

/** Whether mending has anything to do. */
export const needsMending = ({ requirements }: Problem): boolean =>
  requirements.some(({ kind }) => kind !== 'symmetry');

/** Any algorithm makes a valid map. That is then made symmetric, matched to its weights, and mended, as far as each is asked. */
export function* makeMap(job: Job): Steps<Setback | undefined> {
  const { grid, workshop } = job;
  const { monitor, problem, seed } = workshop;
  if (!(yield* workshop.starting()).consistent) return { kind: 'budget' };
  let setback = yield* fillerFor(job.settings)(job);
  if (!setback && symmetriesOf(problem).length > 0 && (yield* foldMap(workshop, grid))) {
    if (grid.undecided > 0) setback = yield* fillRest(job);
    monitor.recoveries.add('folding');
  }
  if (setback) return setback;
  const draftFor = (stream: string): Steps<Draft> =>
    Draft.of(workshop, grid.cells, createRandom(seed, stream));
  if (problem.look?.matchesWeights && grid.cells.length <= TUNING.matching.mostCells)
    yield* Matcher.match(yield* draftFor('matching'), monitor);
  if (!needsMending(problem)) return undefined;
  const mender = yield* Mender.of(yield* draftFor('mending'), monitor, job.isImpossible);
  return (yield* mender.run()) ? undefined : { kind: 'unmet' };
}
