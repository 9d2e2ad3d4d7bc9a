import {
  cellCountOf,
  cellsWanted,
  type Count,
  describePoint,
  formatCount,
  type Interval,
  type Measurement,
  perAxis,
  type Point,
  pointOf,
  type Problem,
  type Requirement,
  type Size,
} from '../../solver/index.js';
import { counted } from './counts.js';

/** "3", "3 to 5" or "3 or more" */
export function describeInterval([least, most]: Interval): string {
  if (most === Infinity) return `${formatCount(least)} or more`;
  return least === most ? formatCount(least) : `${formatCount(least)} to ${formatCount(most)}`;
}

function describeCount(count: Count, found: number, size: Size, isMet: boolean): string {
  if (count.region[3]?.kind === 'map')
    return `${counted(found, 'cell')}${isMet ? '' : ', which is not what is asked'}`;
  const [least, most] = cellsWanted(count, size);
  const share = Number(((100 * found) / (cellCountOf(count.region, size) || 1)).toFixed(1));
  const figure = count.isPercent ? `${share}%` : formatCount(found);
  if (found < least) return `${figure}, which is ${counted(least - found, 'cell')} too few`;
  return found > most ? `${figure}, which is ${counted(found - most, 'cell')} too many` : figure;
}

/** What a map obtained, in a few words that follow the requirement's own text. */
export function describeMeasurement(
  requirement: Requirement,
  { obtained, faultCount, gap, isMet }: Measurement,
  size: Size,
): string {
  const [first, last = first] = obtained;
  const wrong = counted(faultCount, 'cell');
  switch (requirement.kind) {
    case 'count':
      return describeCount(requirement, first, size, isMet);
    case 'apart':
      return obtained.length === 0
        ? 'no pair'
        : `nearest ${formatCount(first)}${isMet ? '' : `; ${wrong} too near`}`;
    case 'near':
      return !isMet
        ? `${wrong} too far`
        : obtained.length === 0
          ? 'none placed'
          : `farthest ${formatCount(last)}`;
    case 'run':
      return obtained.length === 0
        ? 'no line'
        : `lines of ${describeInterval([first, last])}${isMet ? '' : `; ${wrong} in wrong ones`}`;
    case 'symmetry':
      return isMet ? 'holds' : `${wrong} unlike`;
    case 'connect':
      return first === 0 ? 'none placed' : counted(first, 'part');
    case 'loops':
      return isMet ? 'no loop' : counted(first, 'loop');
    case 'routes':
      return isMet ? 'no choke point' : counted(first, 'choke point');
    case 'steps':
      if (obtained.length === 0) return 'no walk';
      return `shortest walk ${formatCount(first)}${last > first ? `, longest ${formatCount(last)}` : ''}`;
    case 'reach':
      if (gap)
        return `${formatCount(first)} of ${formatCount(last)} reached; the way ends at ${describePoint(pointOf(gap[0], size), size)}`;
      if (!isMet) return last === 0 && requirement.journey.isOneOf ? 'no target' : 'no start';
      return last === 0
        ? 'no target'
        : last === 1 || requirement.journey.isOneOf
          ? 'reached'
          : `all ${formatCount(last)} reached`;
    case 'journey-steps':
      return obtained.length === 0
        ? 'no way'
        : `${describeInterval([first, last])} ${last === 1 ? 'step' : 'steps'}`;
    case 'traps':
      return isMet ? 'no trap' : counted(first, 'trap');
    case 'needs':
      return isMet ? 'no way round' : `${counted(first, 'target')} reached without`;
    case 'parts':
      if (requirement.measure === 'number') return counted(first, 'part');
      return obtained.length === 0
        ? 'no such part'
        : `${describeInterval([first, last])}${isMet ? '' : `; wrong in ${counted(faultCount, 'part')}`}`;
  }
}

/** A sentence for each requirement that is missed. `texts` are the requirements as they are written. */
export function describeUnmet(
  { requirements, size }: Pick<Problem, 'requirements' | 'size'>,
  texts: readonly string[],
  measurements: readonly Measurement[],
  origin: Point = [0, 0, 0],
): string[] {
  return measurements.flatMap((measurement, index) => {
    const [fault] = measurement.faults;
    const where =
      fault === undefined
        ? ''
        : `, ${measurement.gap ? 'short of' : 'as at'} ${describePoint(
            perAxis((axis) => origin[axis] + pointOf(fault, size)[axis]),
            size,
          )}`;
    return measurement.isMet
      ? []
      : `\`${texts[index]}\` is not met: ${describeMeasurement(requirements[index], measurement, size)}${where}.`;
  });
}
