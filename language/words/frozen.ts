import {
  changedSince,
  describePoint,
  formatCount,
  perAxis,
  pointOf,
  type Problem,
  volume,
} from '../../solver/index.js';

/** What had to change in a frozen map, before any stroke. Undefined if nothing did. */
export function describeFrozenChanges(
  { frozen, size }: Pick<Problem, 'frozen' | 'size'>,
  cells: Uint16Array,
): string | undefined {
  if (!frozen) return undefined;
  const changed = changedSince(frozen, size, cells);
  const cutOff = volume(frozen.size) - volume(perAxis((axis) => Math.min(size[axis], frozen.size[axis])));
  const cellsOf = (count: number): string => `${formatCount(count)} ${count === 1 ? 'cell' : 'cells'}`;
  const sentences = [
    changed.length > 0 &&
      `${cellsOf(changed.length)} of the frozen map had to change for its lines to hold, such as ${describePoint(pointOf(changed[0], size), size)}.`,
    cutOff > 0 && `This size leaves out ${cellsOf(cutOff)} of the frozen map.`,
  ];
  return sentences.filter(Boolean).join(' ') || undefined;
}
