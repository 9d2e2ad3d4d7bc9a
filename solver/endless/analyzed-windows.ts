import { type Box, perAxis, volume } from '../base/geometry.js';
import { latticeOf } from '../lattice/lattice.js';
import { underAnyInputs } from '../model/inputs.js';
import type { Problem } from '../model/problem.js';
import {
  boxInWorld,
  cutOut,
  FARTHEST,
  inPhase,
  isEverywhere,
  overlapOf,
  widened,
} from '../model/world-regions.js';
import { tiesOf } from './passes.js';

/** At most so many windows of this side. */
export const ANALYZED = { most: 16, side: 64 } as const;

/** Windows round the corners of what the setup names. */
export function namedBoxes(problem: Problem, near?: Box): Box[] {
  const { most, side } = ANALYZED;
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
  return [...boxes.values()];
}

/** The parts of an endless map that analysis looks at: those that the setup names, or else the first window. */
export function boxesToAnalyze(problem: Problem, near?: Box): Box[] {
  const named = namedBoxes(problem, near);
  return named.length > 0
    ? named
    : [{ origin: [0, 0, 0], size: [ANALYZED.side, ANALYZED.side, problem.size[2]] }];
}

/** What is impossible in it is impossible. Its steps are parallel to the problem's. */
export function windowAt(problem: Problem, box: Box): Problem {
  const around = inPhase(widened(box, tiesOf(problem).sight), latticeOf(problem.rules));
  return underAnyInputs(cutOut(problem, around, box));
}

export const windowsToAnalyze = (problem: Problem, near?: Box): Problem[] =>
  boxesToAnalyze(problem, near).map((box) => windowAt(problem, box));

/** The one problem that stands for any map in an analysis. */
export const toAnalyze = (problem: Problem): Problem =>
  problem.isEndless ? windowsToAnalyze(problem)[0] : underAnyInputs(problem);
