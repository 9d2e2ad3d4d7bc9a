import { EVERYWHERE, type Region, type Size } from '../base/geometry.js';
import { maskedRegion } from '../base/regions.js';
import { allTiles, flagsOf, noTiles } from '../base/tile-set.js';
import type { LayoutJson } from './problem-json.js';
import type { Problem, SetupStep } from './problem.js';
import type { Count, Requirement } from './requirement.js';

/** Maps whose regions come from other maps. */

export type Placed = Pick<LayoutJson, 'weightSteps' | 'requirements' | 'retouching'> & {
  readonly setup: readonly { readonly region: Region }[];
};

export function regionsOf({ setup, weightSteps, requirements = [], retouching }: Placed): Region[] {
  const counts = requirements.filter((requirement) => requirement.kind === 'count');
  const spots = requirements.flatMap((each) =>
    'journey' in each ? [each.journey.starts, each.journey.targets] : [],
  );
  const rerolls = (retouching?.lines ?? []).filter((line) => line !== null);
  return [...setup, ...weightSteps, ...counts, ...spots, ...rerolls, ...(retouching?.loosePins ?? [])].map(
    ({ region }) => region,
  );
}

/** The names of the maps that a map's regions come from. */
export const inputsOfMap = (map: Placed): string[] => [
  ...new Set(regionsOf(map).flatMap(([, , , mask]) => (mask?.kind === 'map' ? mask.map : []))),
];

const waits = ({ region }: { readonly region: Region }): boolean => region[3]?.kind === 'map';

function withRegions(problem: Problem, replace: (region: Region) => Region): Problem {
  const placed = <Step extends { readonly region: Region }>(step: Step): Step =>
    waits(step) ? { ...step, region: replace(step.region) } : step;
  const { setup, weightSteps, requirements, retouching } = problem;
  return {
    ...problem,
    setup: setup.map(placed),
    weightSteps: weightSteps.map(placed),
    requirements: requirements.map((requirement) => {
      if (!('journey' in requirement))
        return requirement.kind === 'count' ? placed(requirement) : requirement;
      const { journey } = requirement;
      return {
        ...requirement,
        journey: { ...journey, starts: placed(journey.starts), targets: placed(journey.targets) },
      };
    }),
    ...(retouching && {
      retouching: { ...retouching, lines: retouching.lines.map((line) => line && placed(line)) },
    }),
  };
}

export interface SolvedMap {
  readonly size: Size;
  readonly cells: Uint16Array;
}

export function withInputs(problem: Problem, solved: (name: string) => SolvedMap): Problem {
  return withRegions(problem, ([x, y, z, mask]) => {
    if (mask?.kind !== 'map') return [x, y, z];
    const [{ size, cells }, isNamed] = [solved(mask.map), flagsOf(mask.tiles)];
    return [x, y, z, maskedRegion(size, (cell) => isNamed[cells[cell]] === 1)[3]];
  });
}

const ALWAYS_MET: Count = {
  kind: 'count',
  tiles: [],
  region: EVERYWHERE,
  amount: [0, null],
  isPercent: false,
};

/** A problem that allows all that this one does under any inputs. So what is impossible in it is impossible for every one. */
export function underAnyInputs(problem: Problem): Problem {
  if (inputsOfMap(problem).length === 0) return problem;
  const { tileCount } = problem.rules;
  const setup = problem.setup.map((step): SetupStep => {
    if (!waits(step)) return step;
    if (step.kind === 'hold') return { ...step, tiles: allTiles(tileCount) };
    return step.kind === 'ban' ? { ...step, tiles: noTiles(tileCount) } : { ...step, kind: 'permit' };
  });
  const weightSteps = problem.weightSteps.map((step) =>
    waits(step) ? { ...step, weights: [], shading: undefined } : step,
  );
  const requirements = problem.requirements.map((requirement): Requirement =>
    ('journey' in requirement
      ? [requirement.journey.starts, requirement.journey.targets]
      : requirement.kind === 'count'
        ? [requirement]
        : []
    ).some(waits)
      ? ALWAYS_MET
      : requirement,
  );
  // A hold that may be anywhere leaves nothing that can be said of the requirements.
  const mayHold = problem.setup.some((step) => waits(step) && step.kind === 'hold');
  return withRegions(
    { ...problem, setup, weightSteps, requirements: mayHold ? [] : requirements },
    ([x, y, z]) => [x, y, z],
  );
}
