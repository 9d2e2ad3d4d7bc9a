import { requirementProblem, sizeProblem, wrappingProblem } from '../formats/limits.js';
import { AXES, type Lattice, regionsOf, resolveSpan } from '../solver/index.js';
import type { StoredMap } from './stored.js';
import type { Size } from './types.js';

/** Why a map cannot have this size, if it cannot. */
export function misfitOf(map: StoredMap, size: Size, lattice: Lattice): string | undefined {
  const { name, requirements = [] } = map;
  if (!size.every((side) => Number.isInteger(side) && side >= 1))
    return `A size is whole numbers of at least 1, not ${size.join(' x ')}.`;
  const tooLarge = sizeProblem(size);
  if (tooLarge) return `too-large: ${tooLarge}`;
  const [problem] = requirements.flatMap(
    (requirement) => requirementProblem(requirement, size, lattice)?.join(': ') ?? [],
  );
  if (problem) return problem;
  const seam = wrappingProblem(size, lattice, (axis) => map.boundaries[2 * axis] === 'wrap');
  if (seam) return `bad-value: ${seam}`;
  for (const region of map.isEndless ? [] : regionsOf(map)) {
    for (const axis of AXES) {
      const [from, to] = resolveSpan(region[axis], size[axis]);
      if (from >= 0 && from <= to && to < size[axis]) continue;
      return `outside-map: The map ${name} names ${'xyz'[axis]} = ${[...new Set(region[axis])].join('..')}, which a size of ${size.join(' x ')} does not have.`;
    }
  }
  return undefined;
}
