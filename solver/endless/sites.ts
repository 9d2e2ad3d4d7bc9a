import { type Box, volume, perAxis } from '../geometry.js';
import { underAnyInputs } from '../inputs.js';
import { latticeOf } from '../lattice/lattice.js';
import type { Problem } from '../problem.js';
import { TUNING } from '../tuning.js';
import { tiesOf } from './courses.js';
import { isEverywhere, boxInWorld, overlapOf, widened, FARTHEST, inPhase, cutOut } from './places.js';

/** The parts of an endless map that analysis looks at: round the corners of what the setup names, or else the first window. */
export function boxesToAnalyze(problem: Problem, near?: Box): Box[] {
  const { most, side } = TUNING.endless.sites;
  const half = side / 2;
  const boxes = new Map<string, Box>();
  for (const step of problem.setup.filter((each) => !isEverywhere(each) && each.kind !== 'permit')) {
    const named = boxInWorld(step.region, problem.size);
    const box = near ? overlapOf(named, widened(near, half)) : named;
    for (const end of volume(box.size) > 0 ? [0, 1] : []) {
      const corner = perAxis((axis) => box.origin[axis] + end * (box.size[axis] - 1));
      const origin = perAxis((axis) =>
        axis === 2
          ? 0
          : half * Math.round((Math.abs(corner[axis]) > FARTHEST ? 0 : corner[axis]) / half) - half,
      );
      if (boxes.size < most) boxes.set(origin.join(), { origin, size: [side, side, problem.size[2]] });
    }
  }
  return boxes.size > 0 ? [...boxes.values()] : [{ origin: [0, 0, 0], size: [side, side, problem.size[2]] }];
}

/** What is impossible in one of these is impossible. Their steps are parallel to the problem's. */
export function windowsToAnalyze(problem: Problem, near?: Box): Problem[] {
  return boxesToAnalyze(problem, near).map((box) => {
    const around = inPhase(widened(box, tiesOf(problem).sight), latticeOf(problem.rules));
    return underAnyInputs(cutOut(problem, around, box));
  });
}

/** The one problem that stands for any map in an analysis. */
export const toAnalyze = (problem: Problem): Problem =>
  problem.isEndless ? windowsToAnalyze(problem)[0] : underAnyInputs(problem);
