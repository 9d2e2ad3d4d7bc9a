import { changedSince, describePoint, perAxis, pointOf, type Problem, volume } from '../../solver/index.js';
import { counted } from './counts.js';

/** What had to change in a frozen map, before any stroke. Undefined if nothing did. */
export function describeFrozenChanges(
  { frozen, size }: Pick<Problem, 'frozen' | 'size'>,
  cells: Uint16Array,
): string | undefined {
  if (!frozen) return undefined;
  const changed = changedSince(frozen, size, cells);
  const cutOff = volume(frozen.size) - volume(perAxis((axis) => Math.min(size[axis], frozen.size[axis])));
  const sentences = [
    changed.length > 0 &&
      `${counted(changed.length, 'cell')} of the frozen map had to change for its lines to hold, such as ${describePoint(pointOf(changed[0], size), size)}.`,
    cutOff > 0 && `This size leaves out ${counted(cutOff, 'cell')} of the frozen map.`,
  ];
  return sentences.filter(Boolean).join(' ') || undefined;
}
